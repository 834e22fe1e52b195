//! Bitwise operators and comparisons: one spelling for each, and their trivial cases.

use num_traits::Zero;
use quod_term::{BvOp, Op, TermId};

use super::builder::{Builder, Built, Simpler};
use crate::syntax::{is_numeral, ones, unsigned};

pub(super) fn simplify(b: &mut Builder, term: TermId) -> Simpler {
    let Op::Bv(op) = b.terms.op(term) else { return Ok(None) };
    let (x, y) = match *b.terms.args(term) {
        [x] if op == BvOp::Not && b.terms.op(x) == Op::Bv(op) => return Ok(Some(b.open(x)[0])),
        [x, y] => (x, y),
        _ => return Ok(None),
    };
    Ok(Some(match op {
        BvOp::And | BvOp::Or | BvOp::Xor => return bitwise(b, op, x, y),
        BvOp::Nand => negated(b, Op::Bv(BvOp::Not), BvOp::And, [x, y])?,
        BvOp::Nor => negated(b, Op::Bv(BvOp::Not), BvOp::Or, [x, y])?,
        BvOp::Xnor => negated(b, Op::Bv(BvOp::Not), BvOp::Xor, [x, y])?,
        BvOp::Comp => {
            let args = [b.apply(Op::Eq, &[x, y])?, b.numeral(1, 1u8)?, b.numeral(1, 0u8)?];
            b.apply(Op::Ite, &args)?
        }
        BvOp::Usubo => b.make(BvOp::Ult, &[x, y])?,
        BvOp::Ugt => b.make(BvOp::Ult, &[y, x])?,
        BvOp::Sgt => b.make(BvOp::Slt, &[y, x])?,
        BvOp::Uge => negated(b, Op::Not, BvOp::Ult, [x, y])?,
        BvOp::Sge => negated(b, Op::Not, BvOp::Slt, [x, y])?,
        BvOp::Ule => negated(b, Op::Not, BvOp::Ult, [y, x])?,
        BvOp::Sle => negated(b, Op::Not, BvOp::Slt, [y, x])?,
        BvOp::Ult | BvOp::Slt if x == y => TermId::FALSE,
        BvOp::Ult if is_zero(b, y) || is_ones(b, x) => TermId::FALSE,
        BvOp::Lshr | BvOp::Ashr if is_zero(b, x) => x,
        _ => return Ok(None),
    }))
}

fn negated(b: &mut Builder, not: Op, op: BvOp, args: [TermId; 2]) -> Built {
    let inner = b.make(op, &args)?;
    b.apply(not, &[inner])
}

fn is_zero(b: &Builder, term: TermId) -> bool {
    unsigned(b.terms, term).is_some_and(|value| value.is_zero())
}

fn is_ones(b: &Builder, term: TermId) -> bool {
    unsigned(b.terms, term).is_some_and(|value| value.count_ones() == b.width(term).into())
}

/// Puts a numeral first, and else the older argument.
fn bitwise(b: &mut Builder, op: BvOp, x: TermId, y: TermId) -> Simpler {
    let order = |term| (!is_numeral(b.terms, term), term);
    let (first, second) = if order(x) <= order(y) { (x, y) } else { (y, x) };
    let width = b.width(x);
    let are_opposite = b.terms.op(second) == Op::Bv(BvOp::Not) && b.terms.args(second) == [first];
    Ok(Some(match op {
        BvOp::Xor if x == y => b.numeral(width, 0u8)?,
        _ if x == y => x,
        _ if are_opposite => {
            b.open(second);
            b.numeral(width, ones(if op == BvOp::And { 0 } else { width }))?
        }
        BvOp::And if is_zero(b, first) => first,
        _ if is_zero(b, first) => second,
        BvOp::And if is_ones(b, first) => second,
        BvOp::Or if is_ones(b, first) => first,
        _ if is_ones(b, first) => b.make(BvOp::Not, &[second])?,
        _ if first == x => return Ok(None),
        _ => b.make(op, &[first, second])?,
    }))
}
