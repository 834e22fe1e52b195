//! The built-in small checkers. Each confirms that the hypotheses of a claim cannot all hold.

mod arithmetic;
mod bit_vector;
mod clausify;
mod congruence;
mod connective;
mod integer;
mod linear_form;
mod rewrite;

use quod_term::{Op, TermId};

use crate::assignment::Assignment;
use crate::{Claim, Objection};

/// What the rules keep between steps. None of it is a fact about the problem.
#[derive(Default)]
pub(crate) struct Rules {
    classes: congruence::Classes,
    farkas: arithmetic::Farkas,
    cuts: integer::Cuts,
    circuit: bit_vector::Circuit,
}

impl Rules {
    /// Checks a claim, whose hypotheses are `assignment`, if its rule is built in.
    pub(crate) fn check(
        &mut self,
        claim: &Claim,
        assignment: &Assignment,
    ) -> Option<Result<(), Objection>> {
        Some(match claim.rule {
            "clausify" => clausify::clausify(claim, assignment),
            "rewrite" => rewrite::rewrite(claim),
            "congruence" => congruence::congruence(claim, &mut self.classes),
            "farkas" => self.farkas.farkas(claim),
            "linear" => arithmetic::linear(claim),
            "trichotomy" => arithmetic::trichotomy(claim),
            "cut" => self.cuts.cut(claim),
            "round" => integer::round(claim),
            "piecewise" => integer::piecewise(claim),
            "cases" => integer::cases(claim),
            _ => return bit_vector::check(claim, assignment, &mut self.circuit),
        })
    }
}

fn require(condition: bool, otherwise: &str) -> Result<(), Objection> {
    if condition { Ok(()) } else { Err(Objection::new(otherwise)) }
}

/// The sides of a claim that is one binary equality.
fn sides(claim: &Claim) -> Result<[TermId; 2], Objection> {
    if let &[literal] = claim.clause
        && literal.is_positive()
        && claim.terms.op(literal.atom()) == Op::Eq
        && let &[left, right] = claim.terms.args(literal.atom())
    {
        return Ok([left, right]);
    }
    Err(Objection::new("the clause must be one equality of two terms"))
}
