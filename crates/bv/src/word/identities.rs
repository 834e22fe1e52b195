//! Equations about division, shifts and `ite` that no single bit shows.

use num_bigint::BigUint;
use num_traits::Zero;
use quod_term::{BvOp, Op, TermId};
use quod_theory::{Context, Rewrite, Witness, engine};

use super::Rewritten;
use super::builder::{Builder, Built, Simpler};
use crate::syntax::{is_numeral, ones, rule, unsigned};

pub(super) fn apply(term: TermId, cx: &mut Context) -> Rewritten {
    let b = &mut Builder::new(cx.terms);
    let result = match (b.terms.op(term), b.terms.args(term)) {
        (Op::Bv(BvOp::Lshr | BvOp::Urem), &[x, y]) if x == y => Some(b.numeral(b.width(x), 0u8)?),
        (Op::Bv(BvOp::Udiv), &[x, y]) => quotient(b, x, y)?,
        (Op::Bv(BvOp::Urem), &[x, y]) => remainder(b, x, y)?,
        (Op::Ite, &[test, then, otherwise]) => repeated_test(b, test, [then, otherwise])?,
        _ => None,
    };
    Ok(result.map(|result| Rewrite::new(result, Witness::by(rule::IDENTITY)).unfinished()))
}

/// Lifts a choice between numerals out of an operator whose other arguments are numerals, so that
/// both branches fold.
pub(super) fn lift_ite(term: TermId, cx: &mut Context) -> Rewritten {
    let (op, terms) = (cx.terms.op(term), &mut *cx.terms);
    let mut others = terms.args(term).iter().enumerate().filter(|(_, it)| !is_numeral(terms, **it));
    let (Some((at, &ite)), None) = (others.next(), others.next()) else { return Ok(None) };
    let (Op::Ite, &[test, then, otherwise]) = (terms.op(ite), terms.args(ite)) else {
        return Ok(None);
    };
    if !is_numeral(terms, then) || !is_numeral(terms, otherwise) {
        return Ok(None);
    }
    let mut args = terms.args(term).to_vec();
    let [then, otherwise] = [then, otherwise].map(|branch| {
        args[at] = branch;
        terms.apply(op, &args)
    });
    let lifted = terms.apply(Op::Ite, &[test, then?, otherwise?])?;
    Ok(Some(Rewrite::new(lifted, Witness::by(engine::rule::REWRITE)).unfinished()))
}

fn quotient(b: &mut Builder, x: TermId, y: TermId) -> Simpler {
    let width = b.width(x);
    Ok(Some(match (unsigned(b.terms, x), unsigned(b.terms, y)) {
        (_, Some(divisor)) if divisor.is_zero() => b.numeral(width, ones(width))?,
        (_, Some(divisor)) if divisor.count_ones() == 1 => {
            let distance = b.numeral(width, divisor.bits() - 1)?;
            b.make(BvOp::Lshr, &[x, distance])?
        }
        (Some(dividend), _) if dividend.is_zero() => unless_zero(b, y, dividend)?,
        _ if x == y => unless_zero(b, y, 1u8.into())?,
        _ => return Ok(None),
    }))
}

/// The quotient that is this number, unless the divisor is zero.
fn unless_zero(b: &mut Builder, divisor: TermId, quotient: BigUint) -> Built {
    let width = b.width(divisor);
    let [zero, all, quotient] =
        [Zero::zero(), ones(width), quotient].map(|it| b.numeral(width, it));
    let test = b.apply(Op::Eq, &[divisor, zero?])?;
    b.apply(Op::Ite, &[test, all?, quotient?])
}

fn remainder(b: &mut Builder, x: TermId, y: TermId) -> Simpler {
    Ok(Some(match (unsigned(b.terms, x), unsigned(b.terms, y)) {
        (Some(zero), _) | (_, Some(zero)) if zero.is_zero() => x,
        (_, Some(divisor)) if divisor.count_ones() == 1 => {
            let mask = b.numeral(b.width(x), divisor - 1u8)?;
            b.make(BvOp::And, &[mask, x])?
        }
        _ => return Ok(None),
    }))
}

/// A branch that asks the same question again knows the answer.
fn repeated_test(b: &mut Builder, test: TermId, branches: [TermId; 2]) -> Simpler {
    let settled =
        [0, 1].map(|side| match (b.terms.op(branches[side]), b.terms.args(branches[side])) {
            (Op::Ite, inner) if inner[0] == test => inner[1 + side],
            _ => branches[side],
        });
    (settled != branches).then(|| b.apply(Op::Ite, &[test, settled[0], settled[1]])).transpose()
}
