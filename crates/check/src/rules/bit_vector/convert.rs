//! The clause equates a conversion between bit-vectors and integers with its definition.

use quod_term::{BvOp, Op, Rational, TermId, Terms};

use crate::rules::{require, sides};
use crate::{Claim, Objection};

pub(super) fn convert(claim: &Claim) -> Result<(), Objection> {
    let (terms, [from, to]) = (claim.terms, sides(claim)?);
    let holds = match (terms.op(from), terms.args(from), terms.op(to)) {
        (Op::Bv(op @ (BvOp::UbvToInt | BvOp::SbvToInt)), &[vector], Op::Add) => {
            are_weights(terms, vector, op == BvOp::SbvToInt, terms.args(to))
        }
        (Op::Bv(BvOp::IntToBv(_)), &[integer], Op::Bv(BvOp::FromBits)) => {
            are_digits(terms, integer, terms.args(to))
        }
        _ => false,
    };
    require(holds, "the right side is not the definition of the left")
}

/// Summand i is `(ite bit 2^i 0)`, for bit i of the vector. A sign has a negative weight.
fn are_weights(terms: &Terms, vector: TermId, is_signed: bool, summands: &[TermId]) -> bool {
    let (width, mut power) = (summands.len() as u32, Rational::ONE);
    let is_weight = |(position, &summand): (u32, &TermId)| {
        let weight = if is_signed && position + 1 == width { -&power } else { power.clone() };
        power = &power + &power;
        matches!((terms.op(summand), terms.args(summand)), (Op::Ite, &[bit, set, clear])
            if terms.op(bit) == Op::Bv(BvOp::Bit(position))
                && terms.args(bit) == [vector]
                && terms.constant(set) == Some(&weight)
                && terms.constant(clear) == Some(&Rational::ZERO))
    };
    terms.sort(vector).width() == Some(width) && (0..).zip(summands).all(is_weight)
}

/// Each bit is `(>= (mod q 2) 1)`. The first q is the integer, and the next is `(div q 2)`.
fn are_digits(terms: &Terms, integer: TermId, bits: &[TermId]) -> bool {
    let operand = |term: TermId, op: Op, constant: i64| match *terms.args(term) {
        [first, second] if terms.op(term) == op => {
            (terms.constant(second) == Some(&constant.into())).then_some(first)
        }
        _ => None,
    };
    let halved = bits.iter().map(|&bit| operand(operand(bit, Op::Ge, 1)?, Op::Mod, 2));
    halved.collect::<Option<Vec<TermId>>>().is_some_and(|halved| {
        halved[0] == integer
            && halved.windows(2).all(|pair| operand(pair[1], Op::IntDiv, 2) == Some(pair[0]))
    })
}
