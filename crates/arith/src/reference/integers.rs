//! Branch and bound, on top of a solution in the reals.
//!
//! The reference treats `div`, `mod`, `abs` and `to_int` as variables, and integers as reals. Where its
//! solution shows that, the search gets the term's lemmas, or a branch.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::One;
use quod_term::{Evaluator, Literal, Model, Op, SortId, TermError, TermId, Terms, Value};
use quod_theory::{Lemma, Query};

use super::form::{Form, Point};
use crate::linear::Linearizer;
use crate::piecewise;

/// Branching need not end, so it is given up when one variable has this many branches.
const MAX_BRANCHES: usize = 64;

/// Why a solution in the reals is none.
pub(super) enum Flaw {
    /// This integer has a value that is not whole.
    Fraction(TermId, BigRational),
    /// These terms do not have the values that their arguments give them. One that has its lemmas is
    /// here only through the fault of another that has not.
    Undefined(Vec<TermId>),
}

/// The terms of the query, down to those that arithmetic does not interpret.
pub(super) fn subterms(terms: &Terms, roots: impl IntoIterator<Item = TermId>) -> BTreeSet<TermId> {
    let (mut found, mut open) = (BTreeSet::new(), Vec::from_iter(roots));
    while let Some(term) = open.pop() {
        if found.insert(term)
            && (crate::is_own(terms.op(term)) || matches!(terms.op(term), Op::Eq | Op::Distinct))
        {
            open.extend(terms.args(term));
        }
    }
    found
}

pub(super) fn flaw(query: &Query, point: &Point) -> Option<Flaw> {
    let terms = query.terms;
    let at = |term| Form::of(terms, [(term, BigRational::one())]).at(point);
    let atoms = query.literals.iter().map(|literal| literal.atom());
    let all = subterms(terms, atoms.chain(query.wanted.iter().copied()));
    // Arguments come first, so the first fraction is that of a variable.
    if let Some(&term) =
        all.iter().find(|&&it| terms.sort(it) == SortId::INT && !at(it).is_integer())
    {
        return Some(Flaw::Fraction(term, at(term)));
    }
    let value = |term| Value::of_number(terms.sort(term), at(term).into());
    let is_right = |term| {
        let given = match terms.op(term) {
            Op::IsInt => {
                Value::Bool(query.literals.iter().find(|it| it.atom() == term)?.is_positive())
            }
            op => op.is_piecewise().then(|| value(term))??,
        };
        let mut evaluator = Evaluator::default();
        for &arg in terms.args(term) {
            evaluator.fix(arg, value(arg)?);
        }
        Some(evaluator.evaluate(terms, &Model::new(), term) == Ok(given))
    };
    let wrong: Vec<TermId> =
        all.into_iter().filter(|&term| is_right(term) == Some(false)).collect();
    (!wrong.is_empty()).then_some(Flaw::Undefined(wrong))
}

/// Lemmas that rule the flaw out; none, if branching has gone on too long.
pub(super) fn mend(
    terms: &mut Terms,
    literals: &[Literal],
    flaw: Flaw,
) -> Result<Vec<Lemma>, TermError> {
    let (term, value) = match flaw {
        Flaw::Undefined(wrong) => {
            let lemmas = wrong
                .into_iter()
                .map(|it| piecewise::define(terms, &mut Linearizer::default(), it));
            return Ok(lemmas.collect::<Result<Vec<_>, _>>()?.concat());
        }
        Flaw::Fraction(term, value) => (term, value),
    };
    if literals.iter().filter(|it| terms.args(it.atom()).first() == Some(&term)).count()
        > MAX_BRANCHES
    {
        return Ok(Vec::new());
    }
    let floor = terms.integer(value.into());
    let at_most = Literal::new(terms.apply(Op::Le, &[term, floor])?, true);
    Ok(vec![Lemma::new(vec![at_most, !at_most])])
}
