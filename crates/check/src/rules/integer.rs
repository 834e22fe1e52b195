//! The small checker of integer arithmetic: cuts, branches and rounding.
//!
//! It reads every literal as a [`Constraint`], which is rounded if its variables are integers. On
//! reals alone, its rules accept what `farkas`, `linear` and `trichotomy` do.

mod cases;
mod constraint;
mod cut;
mod piecewise;

use quod_term::{Literal, Rational};

use super::{require, sides};
use crate::{Claim, Objection};
pub(super) use cases::cases;
use constraint::{Constraint, Meaning, Relation};
pub(super) use cut::Cuts;
pub(super) use piecewise::piecewise;

/// The clause equates two numbers with one linear form, or two comparisons with one meaning; or it
/// says that a form is below, at or above zero. With a witness, the numbers have one form for each
/// value of that condition.
pub(super) fn round(claim: &Claim) -> Result<(), Objection> {
    let terms = claim.terms;
    let Ok([left, right]) = sides(claim) else { return trichotomy(claim) };
    if terms.sort(left).is_number() {
        let difference = [(left, Rational::ONE), (right, -Rational::ONE)];
        let are_equal = |holds| {
            let condition = claim.witness.first().map(|&condition| (condition, holds));
            let constraint = Constraint::supposing(
                terms,
                condition,
                &difference,
                Rational::ZERO,
                Relation::Equal,
            );
            constraint.meaning() == Meaning::Constant(true)
        };
        return require(
            are_equal(true) && are_equal(false),
            "the sides have different linear forms",
        );
    }
    let [left, right] = [left, right].map(|side| Meaning::of(terms, Literal::of(terms, side)));
    require(left == right, "the sides are not comparisons with one meaning")
}

fn trichotomy(claim: &Claim) -> Result<(), Objection> {
    require(claim.hypotheses.len() <= 3, "there must be at most three literals")?;
    let meanings = claim.hypotheses.iter().map(|&literal| Meaning::of(claim.terms, literal));
    let meanings: Vec<Meaning> = meanings.collect();
    let is_absurd = |meaning: &Meaning| match meaning {
        Meaning::Constraint(Constraint { form, relation: Relation::Different }) => {
            [1, -1].iter().all(|&sign| {
                let half = Constraint {
                    form: form.clone().scaled(&sign.into()),
                    relation: Relation::AtMost,
                };
                meanings.contains(&half.meaning())
            })
        }
        other => *other == Meaning::Constant(false),
    };
    require(meanings.iter().any(is_absurd), "no disequality has both of its bounds")
}
