//! Lifts a small `ite` out of a comparison: `x ≤ ite(c, a, b)` becomes `ite(c, x ≤ a, x ≤ b)`.
//!
//! The `ite` then needs no variable in a theory, and comparisons of constants fold away. Only one
//! side may be an `ite`, so an atom grows by no more than the limit.

use quod_term::{Op, TermError, TermId, Terms};
use quod_theory::engine::{Replacement, RewriteRule, rule};

pub(crate) struct LiftIte {
    pub(crate) max_leaves: u32,
}

impl RewriteRule for LiftIte {
    fn name(&self) -> &'static str {
        "lift-ite"
    }

    fn apply(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Replacement>, TermError> {
        Ok(lift_ite(terms, term, self.max_leaves)?.map(|it| Replacement::by(rule::REWRITE, it)))
    }
}

fn lift_ite(terms: &mut Terms, atom: TermId, max_leaves: u32) -> Result<Option<TermId>, TermError> {
    let op = terms.op(atom);
    let &[left, right] = terms.args(atom) else { return Ok(None) };
    if !(op == Op::Eq || op.is_inequality()) || !terms.sort(left).is_number() {
        return Ok(None);
    }
    let side = match (terms.op(left), terms.op(right)) {
        (Op::Ite, Op::Ite) => return Ok(None),
        (Op::Ite, _) => 0,
        (_, Op::Ite) => 1,
        _ => return Ok(None),
    };
    let mut sides = [left, right];
    let ite = sides[side];
    if !has_few_leaves(terms, ite, max_leaves) {
        return Ok(None);
    }
    let mut lifted = [terms.args(ite)[0]; 3];
    for (branch, compared) in lifted.iter_mut().enumerate().skip(1) {
        sides[side] = terms.args(ite)[branch];
        *compared = terms.apply(op, &sides)?;
    }
    terms.apply(Op::Ite, &lifted).map(Some)
}

fn has_few_leaves(terms: &Terms, ite: TermId, max_leaves: u32) -> bool {
    let (mut open, mut leaves) = (vec![ite], 1);
    while let Some(term) = open.pop().filter(|_| leaves <= max_leaves) {
        if terms.op(term) == Op::Ite {
            leaves += 1;
            open.extend(&terms.args(term)[1..]);
        }
    }
    leaves <= max_leaves
}
