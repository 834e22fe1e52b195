//! Says the operators that only move bits with `extract` and `concat`, and pushes the first through
//! the second.

use num_traits::{ToPrimitive, Zero};
use quod_term::{BvOp, Op, TermId};

use super::builder::{Builder, Simpler};
use crate::syntax::{is_numeral, unsigned};

/// The most parts of a concatenation that takes in those of its arguments, or that is searched for a
/// slice. Without a limit, a long chain would take quadratic time.
const MAX_PARTS: usize = 64;

pub(super) fn simplify(b: &mut Builder, term: TermId) -> Simpler {
    let (Op::Bv(op), &[x, ..]) = (b.terms.op(term), b.terms.args(term)) else { return Ok(None) };
    let width = b.width(x);
    Ok(Some(match op {
        BvOp::Extract(high, low) => return extract(b, x, low.into(), u32::from(high) + 1),
        BvOp::Concat => return concat(b, term),
        BvOp::Bit(position) if b.terms.op(x) == Op::Bv(BvOp::FromBits) => {
            b.open(x)[position as usize]
        }
        BvOp::ZeroExtend(0) | BvOp::SignExtend(0) | BvOp::Repeat(1) => x,
        BvOp::ZeroExtend(more) => {
            let zeros = b.numeral(more, 0u8)?;
            b.concat(&[zeros, x])?
        }
        BvOp::RotateLeft(count) | BvOp::RotateRight(count) if count % width == 0 => x,
        BvOp::RotateRight(count) => b.make(BvOp::RotateLeft(width - count % width), &[x])?,
        BvOp::RotateLeft(count) => {
            let cut = width - count % width;
            let parts = [b.slice(x, 0, cut)?, b.slice(x, cut, width)?];
            b.concat(&parts)?
        }
        BvOp::Lshr | BvOp::Ashr => return shift_down(b, op, x, b.terms.args(term)[1]),
        _ => return Ok(None),
    }))
}

fn shift_down(b: &mut Builder, op: BvOp, x: TermId, distance: TermId) -> Simpler {
    let Some(distance) = unsigned(b.terms, distance) else { return Ok(None) };
    let width = b.width(x);
    let most = if op == BvOp::Ashr { width - 1 } else { width };
    let distance = distance.to_u32().map_or(most, |distance| distance.min(most));
    if distance == width {
        return b.numeral(width, 0u8).map(Some);
    }
    let kept = b.slice(x, distance, width)?;
    let extend = if op == BvOp::Ashr { BvOp::SignExtend } else { BvOp::ZeroExtend };
    b.make(extend(distance), &[kept]).map(Some)
}

fn extract(b: &mut Builder, x: TermId, low: u32, end: u32) -> Simpler {
    Ok(Some(match (b.terms.op(x), b.terms.args(x)) {
        _ if end - low == b.width(x) => x,
        (Op::Bv(BvOp::Extract(_, offset)), _) => {
            let inner = b.open(x)[0];
            b.slice(inner, low + u32::from(offset), end + u32::from(offset))?
        }
        (Op::Bv(BvOp::SignExtend(_)), &[inner]) if end <= b.width(inner) => {
            b.open(x);
            b.slice(inner, low, end)?
        }
        (Op::Bv(BvOp::Concat), parts) if parts.len() <= MAX_PARTS => {
            let (mut slices, mut top) = (Vec::new(), b.width(x));
            for part in b.open(x).to_vec() {
                let bottom = top - b.width(part);
                if low < top && bottom < end {
                    slices.push(b.slice(part, low.max(bottom) - bottom, end.min(top) - bottom)?);
                }
                top = bottom;
            }
            b.concat(&slices)?
        }
        _ => return Ok(None),
    }))
}

/// Flattens a concatenation, and joins neighbours.
fn concat(b: &mut Builder, term: TermId) -> Simpler {
    let args = b.terms.args(term).to_vec();
    let is_nested = |b: &Builder, arg| b.terms.op(arg) == Op::Bv(BvOp::Concat);
    let size = |&arg: &TermId| if is_nested(b, arg) { b.terms.args(arg).len() } else { 1 };
    let flattens = args.iter().map(size).sum::<usize>() <= MAX_PARTS;
    let mut parts: Vec<TermId> = Vec::new();
    for arg in args {
        let inner = if flattens && is_nested(b, arg) { b.open(arg).to_vec() } else { vec![arg] };
        for part in inner {
            match parts.last().map(|&high| join(b, high, part)).transpose()?.flatten() {
                Some(joined) => *parts.last_mut().expect("it was joined") = joined,
                None => parts.push(part),
            }
        }
    }
    b.concat(&parts).map(Some)
}

/// One term for two numerals, or for two adjacent slices of a term.
fn join(b: &mut Builder, high: TermId, low: TermId) -> Simpler {
    if is_numeral(b.terms, high) && is_numeral(b.terms, low) {
        let [upper, lower] = [high, low].map(|it| unsigned(b.terms, it).unwrap_or_else(Zero::zero));
        return b.numeral(b.width(high) + b.width(low), upper << b.width(low) | lower).map(Some);
    }
    match (b.terms.op(high), b.terms.op(low)) {
        (Op::Bv(BvOp::Extract(top, above)), Op::Bv(BvOp::Extract(below, bottom)))
            if b.terms.args(high) == b.terms.args(low) && above.checked_sub(1) == Some(below) =>
        {
            b.open(high);
            let whole = b.open(low)[0];
            b.slice(whole, bottom.into(), u32::from(top) + 1).map(Some)
        }
        _ => Ok(None),
    }
}
