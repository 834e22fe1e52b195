//! The small checker of bit-vectors: bit-blasting and word-level rewriting.
//!
//! It builds a circuit of its own for each term, and a polynomial for each sum and product. Two
//! things are accepted as equal only if those come out the same, so nothing is searched for.

mod blast;
mod circuit;
mod convert;
mod evaluate;
mod graph;
mod identity;
mod operators;
mod ring;

use crate::assignment::Assignment;
use crate::{Claim, Objection};
pub(super) use circuit::Circuit;

/// Checks a claim, if its rule is one of bit-vectors. `circuit` has those of the earlier claims.
pub(super) fn check(
    claim: &Claim,
    assignment: &Assignment,
    circuit: &mut Circuit,
) -> Option<Result<(), Objection>> {
    Some(match claim.rule.strip_prefix("bv/")? {
        "gate" => blast::gate(claim, assignment),
        "blast" => blast::blast(claim, circuit),
        "bits" => blast::bits(claim),
        "ring" => ring::ring(claim),
        "ideal" => ring::ideal(claim),
        "evaluate" => evaluate::evaluate(claim, assignment),
        "identity" => identity::identity(claim),
        "convert" => convert::convert(claim),
        _ => Err(Objection::new("bit-vectors have no such rule")),
    })
}

fn first_literal(claim: &Claim) -> Result<quod_term::Literal, Objection> {
    claim.clause.first().copied().ok_or_else(|| Objection::new("the clause must not be empty"))
}
