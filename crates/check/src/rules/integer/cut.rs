//! The rounded hypotheses, each times its number, add up to a false comparison of constants.
//!
//! A cut is a conclusion whose negation is among the hypotheses. With a witness, which is a formula
//! to branch on, there are two such sums: one with the witness as a last hypothesis, and one with
//! its negation.

use quod_term::{Literal, Rational, SortId, TermId, Terms};
use rustc_hash::FxHashMap;

use super::constraint::{Constraint, Relation};
use crate::rules::require;
use crate::verdict::sketch;
use crate::{Claim, Objection};

/// The constraints of the literals met so far, and the room to add them up.
#[derive(Default)]
pub(in crate::rules) struct Cuts {
    constraints: FxHashMap<Literal, Option<Constraint>>,
    sum: FxHashMap<TermId, Rational>,
}

impl Cuts {
    pub(in crate::rules) fn cut(&mut self, claim: &Claim) -> Result<(), Objection> {
        let Claim { terms, hypotheses, numbers, .. } = *claim;
        let branch = match *claim.witness {
            [] => return self.refute(terms, hypotheses, numbers),
            [branch] if terms.sort(branch) == SortId::BOOL => Literal::of(terms, branch),
            _ => return Err(Objection::new("the witness must be one formula, or none")),
        };
        let (if_true, if_false) = numbers.split_at(numbers.len() / 2);
        self.refute(terms, &[hypotheses, &[branch]].concat(), if_true)?;
        self.refute(terms, &[hypotheses, &[!branch]].concat(), if_false)
    }

    fn refute(
        &mut self,
        terms: &Terms,
        literals: &[Literal],
        numbers: &[Rational],
    ) -> Result<(), Objection> {
        require(numbers.len() == literals.len(), "each literal must have one number")?;
        let (mut constant, mut strictest) = (Rational::ZERO, Relation::Equal);
        self.sum.clear();
        for (&literal, number) in literals.iter().zip(numbers).filter(|(_, it)| !it.is_zero()) {
            let known =
                self.constraints.entry(literal).or_insert_with(|| Constraint::of(terms, literal));
            let usable = known.as_ref().filter(|constraint| match constraint.relation {
                Relation::Equal => true,
                Relation::AtMost | Relation::Below => number.is_positive(),
                Relation::Different => false,
            });
            let Some(Constraint { form, relation }) = usable else {
                let atom = sketch(terms, literal.atom());
                return Err(Objection::new(format!("{atom} cannot have the factor {number}")));
            };
            for (variable, coefficient) in &form.variables {
                *self.sum.entry(*variable).or_default() += &(coefficient * number);
            }
            constant += &(&form.constant * number);
            strictest = strictest.max(*relation);
        }
        require(self.sum.values().all(Rational::is_zero), "the variables do not cancel")?;
        require(!strictest.holds_of(&constant), "the sum is a true comparison")
    }
}
