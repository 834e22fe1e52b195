//! The rules that compare circuits.

use quod_term::{BvOp, Literal, Op};
use rustc_hash::FxHashSet;

use super::circuit::{Circuit, has_wires, look_up};
use super::first_literal;
use super::graph::{ONE, Wire};
use crate::assignment::Assignment;
use crate::rules::{require, sides};
use crate::{Claim, Objection};

const TOO_LARGE: &str = "the circuit is too large to check";

/// The first literal is of a gate, and is true in each row that the hypotheses leave possible.
pub(super) fn gate(claim: &Claim, assignment: &Assignment) -> Result<(), Objection> {
    let (terms, gate) = (claim.terms, first_literal(claim)?);
    let Op::Bv(BvOp::Gate(table)) = terms.op(gate.atom()) else {
        return Err(Objection::new("the first literal must be of a gate"));
    };
    let known = [0, 1, 2].map(|at| match terms.args(gate.atom()).get(at) {
        Some(&arg) => assignment.value(Literal::of(terms, arg)),
        None => Some(false),
    });
    let mut rows = (0..8).map(|row| [0, 1, 2].map(|at| known[at].unwrap_or(row >> at & 1 == 1)));
    require(rows.all(|row| look_up(table, row) == gate.is_positive()), "the table has another row")
}

/// The first literal is of an atom, and the hypotheses give its circuit the value that makes the
/// literal true. For an equality, they make all bits of the sides equal, or the one at the given
/// position different.
pub(super) fn blast(claim: &Claim, circuit: &mut Circuit) -> Result<(), Objection> {
    let (terms, literal) = (claim.terms, first_literal(claim)?);
    let wires = claim.hypotheses.iter().map(|&hypothesis| circuit.wire(terms, hypothesis));
    let holding: FxHashSet<Wire> = wires.chain([ONE]).collect();
    let follows = match (terms.op(literal.atom()), terms.args(literal.atom()), claim.numbers) {
        (Op::Eq, &[left, right], []) if has_wires(terms, left) && literal.is_positive() => {
            let [left, right] = [left, right].map(|side| circuit.word(terms, side).to_vec());
            left.into_iter().zip(right).all(|(a, b)| holding.contains(&!circuit.graph.xor(a, b)))
        }
        (Op::Eq, &[left, right], [position])
            if has_wires(terms, left) && !literal.is_positive() =>
        {
            let at = position.as_words().filter(|&(_, denominator)| denominator == 1);
            let at = at.and_then(|(at, _)| usize::try_from(at).ok());
            match [left, right].map(|side| circuit.word(terms, side).get(at?).copied()) {
                [Some(a), Some(b)] => {
                    [[a, !b], [!a, b]].iter().any(|pair| pair.iter().all(|it| holding.contains(it)))
                }
                _ => false,
            }
        }
        _ => circuit
            .open(terms, literal.atom())
            .is_some_and(|word| holding.contains(&word[0].negated_if(!literal.is_positive()))),
    };
    require(!circuit.graph.is_full(), TOO_LARGE)?;
    require(follows, "the clause does not follow from the circuit of its first atom")
}

/// The clause equates two terms that have the same wires when the terms of the witness are opened.
pub(super) fn bits(claim: &Claim) -> Result<(), Objection> {
    let ([left, right], mut circuit) = (sides(claim)?, Circuit::opening(claim.witness));
    require(has_wires(claim.terms, left), "the sides must be bit-vectors or formulae")?;
    let [left, right] = [left, right].map(|side| circuit.word(claim.terms, side).to_vec());
    require(!circuit.graph.is_full(), TOO_LARGE)?;
    require(left == right, "the sides have different circuits")
}
