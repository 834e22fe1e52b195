//! Rewriting of whole words, at the top of a term whose arguments are simplified.
//!
//! Blasting finds by itself what is plain from single bits. These rules are for what it does not
//! see, such as the laws of a ring, and for the rewrites that bring those cases to light.
//!
//! | module | holds |
//! |---|---|
//! | `slices`, `local` | rewrites that leave each bit as it is |
//! | `identities` | division, shifts and `ite` |
//! | `polynomial`, `forms`, `ring` | sums and products, and equations between them |
//! | `ideal` | equalities that follow from asserted ones |

mod builder;
mod forms;
mod ideal;
mod identities;
mod local;
mod polynomial;
mod ring;
mod slices;

use quod_term::{Evaluator, Literal, Model, Op, TermId};
use quod_theory::{Context, Failure, Rewrite, Witness};

use crate::Tuning;
use crate::syntax::{is_numeral, rule};
use builder::Builder;
use ring::Ring;

type Rewritten = Result<Option<Rewrite>, Failure>;

pub(crate) struct Rewriter {
    tuning: Tuning,
    ring: Ring,
}

impl Rewriter {
    pub(crate) fn new(tuning: Tuning) -> Rewriter {
        Rewriter { ring: Ring::new(tuning.monomials as usize), tuning }
    }

    pub(crate) fn rewrite(&mut self, term: TermId, cx: &mut Context) -> Rewritten {
        if self.tuning.rewrite == 1 {
            for technique in [fold, identities::lift_ite, identities::apply, same_bits] {
                if let Some(rewrite) = technique(term, cx)? {
                    return Ok(Some(rewrite));
                }
            }
        }
        match cx.terms.op(term) {
            _ if self.tuning.monomials == 0 => Ok(None),
            Op::Eq => self.ring.cancel(term, cx),
            _ => self.ring.normalise(term, cx),
        }
    }

    pub(crate) fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Rewritten {
        if self.tuning.solve == 0 || self.tuning.monomials == 0 {
            return Ok(None);
        }
        self.ring.solve(equality, may_eliminate, cx)
    }

    /// Adds the lemmas by which equations among the assertions decide equalities among `wanted`.
    pub(crate) fn preprocess(
        &mut self,
        assertions: &[Literal],
        wanted: &[Literal],
        cx: &mut Context,
    ) -> Result<(), Failure> {
        let limit = if self.tuning.monomials == 0 { 0 } else { self.tuning.divisors };
        ideal::decide(&mut self.ring, assertions, wanted, limit as usize, cx)
    }

    pub(crate) fn open_scope(&mut self) {
        self.ring.forms.open_scope();
    }

    pub(crate) fn close_scope(&mut self) {
        self.ring.forms.close_scope();
    }
}

/// The value of an operator on constants.
pub(crate) fn fold(term: TermId, cx: &mut Context) -> Rewritten {
    let terms = &*cx.terms;
    let is_constant = |&arg: &TermId| {
        is_numeral(terms, arg) || arg <= TermId::FALSE || terms.constant(arg).is_some()
    };
    if !terms.args(term).iter().all(is_constant) {
        return Ok(None);
    }
    let value = Evaluator::new(cx.stop().clone()).evaluate(terms, &Model::new(), term)?;
    Ok(cx.terms.of_value(&value).map(|value| Rewrite::new(value, Witness::by(rule::EVALUATE))))
}

/// A rewrite after which each bit is computed as it was before.
fn same_bits(term: TermId, cx: &mut Context) -> Rewritten {
    let mut builder = Builder::new(cx.terms);
    let result = match slices::simplify(&mut builder, term)? {
        None => local::simplify(&mut builder, term)?,
        result => result,
    };
    Ok(result.filter(|&result| result != term).map(|result| {
        builder.opened.push(term);
        Rewrite::new(result, Witness::by(rule::BITS).with_terms(builder.opened)).unfinished()
    }))
}
