//! Normal forms of atoms, so that atoms with one meaning are one term.
//!
//! A normal atom is `(<= p c)`, `(>= p c)` or `(= p c)`, where `p` is a sum with whole, coprime
//! coefficients of which the first is positive. A strict inequality is the negation of a normal
//! atom. The equality of two variables stays `(= x y)`, which other theories can read.

use std::cmp::Ordering;

use quod_term::{Literal, Op, Rational, TermError, TermId, Terms};

use crate::linear::Linear;

/// The term for a sum that is not empty.
pub(crate) fn sum(
    terms: &mut Terms,
    monomials: &[(TermId, Rational)],
    constant: Option<Rational>,
) -> Result<TermId, TermError> {
    let mut summands = Vec::with_capacity(monomials.len() + 1);
    for (term, coefficient) in monomials {
        summands.push(if coefficient.is_one() {
            *term
        } else {
            let coefficient = terms.number(coefficient.clone());
            terms.apply(Op::Mul, &[coefficient, *term])?
        });
    }
    summands.extend(constant.map(|constant| terms.number(constant)));
    if let [only] = summands[..] { Ok(only) } else { terms.apply(Op::Add, &summands) }
}

/// Whether `left op right` holds, given how the sides compare.
pub(crate) fn holds(op: Op, order: Ordering) -> bool {
    match op {
        Op::Le => order.is_le(),
        Op::Lt => order.is_lt(),
        Op::Ge => order.is_ge(),
        Op::Gt => order.is_gt(),
        _ => order.is_eq(),
    }
}

/// The relation that holds after both sides are divided by `scale`.
pub(crate) fn divided(op: Op, scale: &Rational) -> Op {
    match op {
        _ if !scale.is_negative() => op,
        Op::Le => Op::Ge,
        Op::Lt => Op::Gt,
        Op::Ge => Op::Le,
        Op::Gt => Op::Lt,
        _ => op,
    }
}

/// The normal form of `linear op 0`.
pub(crate) fn atom(terms: &mut Terms, op: Op, mut linear: Linear) -> Result<TermId, TermError> {
    let op = divided(op, &linear.normalise());
    match &linear.monomials[..] {
        [] => return Ok(TermId::of_bool(holds(op, linear.constant.cmp(&Rational::ZERO)))),
        [(x, one), (y, other)]
            if op == Op::Eq && linear.constant.is_zero() && one.is_one() && (-other).is_one() =>
        {
            return terms.equality(*x, *y);
        }
        _ => {}
    }
    let (op, sign) = match op {
        Op::Lt => (Op::Ge, false),
        Op::Gt => (Op::Le, false),
        _ => (op, true),
    };
    let sides = [sum(terms, &linear.monomials, None)?, terms.number(-linear.constant)];
    Literal::new(terms.apply(op, &sides)?, sign).to_term(terms)
}

/// Turns `linear = 0` into `(= x t)`, for a variable `x` that may be eliminated.
pub(crate) fn solve(
    terms: &mut Terms,
    mut linear: Linear,
    may_eliminate: &dyn Fn(TermId) -> bool,
) -> Result<Option<TermId>, TermError> {
    // A small coefficient makes few fractions; of those, the newest variable goes.
    let candidates = linear.monomials.iter().enumerate().rev();
    let best = candidates
        .filter(|(_, (term, _))| terms.is_variable(*term) && may_eliminate(*term))
        .min_by_key(|(_, (_, coefficient))| coefficient.bits());
    let Some((position, _)) = best else { return Ok(None) };
    let (variable, coefficient) = linear.monomials.remove(position);
    linear.multiply(&-coefficient.recip());
    let needs_constant = !linear.constant.is_zero() || linear.monomials.is_empty();
    let solution = sum(terms, &linear.monomials, needs_constant.then_some(linear.constant))?;
    terms.apply(Op::Eq, &[variable, solution]).map(Some)
}
