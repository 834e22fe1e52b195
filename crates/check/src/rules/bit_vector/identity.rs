//! The clause is one of a few equations, read from left to right.

use num_bigint::BigUint;
use quod_term::{BvOp, Op, TermId, Terms};

use super::ring::unsigned;
use crate::rules::{require, sides};
use crate::{Claim, Objection};

pub(super) fn identity(claim: &Claim) -> Result<(), Objection> {
    let (terms, [from, to]) = (claim.terms, sides(claim)?);
    let holds = match (terms.op(from), terms.args(from)) {
        (Op::Bv(BvOp::Lshr), &[x, y]) => x == y && is(terms, to, 0),
        (Op::Bv(BvOp::Udiv), &[x, y]) => is_quotient(terms, [x, y], to),
        (Op::Bv(BvOp::Urem), &[x, y]) => is_remainder(terms, [x, y], to),
        (Op::Ite, &[test, then, otherwise]) => {
            let is_settled = |old: TermId, new: TermId, side: usize| match terms.args(old) {
                inner if terms.op(old) == Op::Ite && inner[0] == test && inner[side] == new => true,
                _ => old == new,
            };
            matches!((terms.op(to), terms.args(to)), (Op::Ite, &[same, a, b])
                if same == test && is_settled(then, a, 1) && is_settled(otherwise, b, 2))
        }
        _ => false,
    };
    require(holds, "the equation is not in the list")
}

fn is_quotient(terms: &Terms, [x, y]: [TermId; 2], result: TermId) -> bool {
    match (terms.op(result), terms.args(result)) {
        (Op::Bv(BvOp::Lshr), &[same, distance]) => {
            same == x && logarithm(terms, y).is_some_and(|power| is(terms, distance, power))
        }
        (Op::Ite, &[test, if_zero, otherwise]) => {
            matches!((terms.op(test), terms.args(test)), (Op::Eq, &[same, zero])
                if same == y && is(terms, zero, 0))
                && is_ones(terms, if_zero)
                && (x == y && is(terms, otherwise, 1) || is(terms, x, 0) && otherwise == x)
        }
        _ => is(terms, y, 0) && is_ones(terms, result),
    }
}

fn is_remainder(terms: &Terms, [x, y]: [TermId; 2], result: TermId) -> bool {
    let is_masked = matches!((terms.op(result), terms.args(result)), (Op::Bv(BvOp::And), &[mask, same])
        if same == x && logarithm(terms, y).is_some()
            && unsigned(terms, mask).map(|mask| mask + 1u8) == unsigned(terms, y));
    is_masked
        || x == y && is(terms, result, 0)
        || result == x && (is(terms, x, 0) || is(terms, y, 0))
}

fn is(terms: &Terms, term: TermId, value: u64) -> bool {
    unsigned(terms, term) == Some(BigUint::from(value))
}

fn is_ones(terms: &Terms, term: TermId) -> bool {
    let width = terms.sort(term).width();
    unsigned(terms, term).is_some_and(|value| Some(value.count_ones()) == width.map(u64::from))
}

/// The exponent of a numeral that is a power of two.
fn logarithm(terms: &Terms, term: TermId) -> Option<u64> {
    unsigned(terms, term).filter(|value| value.count_ones() == 1)?.trailing_zeros()
}
