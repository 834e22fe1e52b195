//! Conversions between bit-vectors and integers, said with bits and linear arithmetic.
//!
//! No integer is left under an operator of this theory, so the two theories meet only in formulae.

use num_bigint::BigInt;
use quod_term::{BvOp, Op, Rational, TermId};
use quod_theory::{Context, Failure, Rewrite, Witness};

use crate::syntax::{bit, rule, width};
use crate::word::fold;

/// The definition of a conversion. Other terms have none.
pub(crate) fn expand(term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
    let Op::Bv(op @ (BvOp::UbvToInt | BvOp::SbvToInt | BvOp::IntToBv(_))) = cx.terms.op(term)
    else {
        return Ok(None);
    };
    if let Some(folded) = fold(term, cx)? {
        return Ok(Some(folded));
    }
    let arg = cx.terms.args(term)[0];
    let definition = match op {
        BvOp::IntToBv(width) => digits(arg, width, cx)?,
        _ => weighted_sum(arg, op == BvOp::SbvToInt, cx)?,
    };
    Ok(Some(Rewrite::new(definition, Witness::by(rule::CONVERT))))
}

fn weighted_sum(vector: TermId, is_signed: bool, cx: &mut Context) -> Result<TermId, Failure> {
    let (width, zero) = (width(cx.terms, vector), cx.terms.integer(Rational::ZERO));
    let mut summands = Vec::new();
    for position in 0..width {
        cx.stop().poll()?;
        let sign = if is_signed && position + 1 == width { -1 } else { 1 };
        let weight = cx.terms.integer((BigInt::from(sign) << position).into());
        let is_set = bit(cx.terms, vector, position)?.atom();
        summands.push(cx.terms.apply(Op::Ite, &[is_set, weight, zero])?);
    }
    Ok(cx.terms.apply(Op::Add, &summands)?)
}

/// The remainders of halving the integer again and again.
fn digits(mut integer: TermId, width: u32, cx: &mut Context) -> Result<TermId, Failure> {
    let [one, two] = [1, 2].map(|number: i64| cx.terms.integer(number.into()));
    let mut bits = Vec::new();
    for _ in 0..width {
        let remainder = cx.terms.apply(Op::Mod, &[integer, two])?;
        bits.push(cx.terms.apply(Op::Ge, &[remainder, one])?);
        integer = cx.terms.apply(Op::IntDiv, &[integer, two])?;
    }
    Ok(cx.terms.apply(Op::Bv(BvOp::FromBits), &bits)?)
}
