//! Normal forms of atoms, so that atoms with one meaning are one term.
//!
//! A normal atom is `(<= p c)`, `(>= p c)` or `(= p c)`, where `p` is a sum with whole, coprime
//! coefficients of which the first is positive. A strict inequality is the negation of a normal
//! atom. If `p` is a sum of integers, `c` is rounded, and `(<= p c)` is the only inequality. The
//! equality of two variables stays `(= x y)`, which other theories can read.

use quod_term::{Literal, Op, Rational, SortId, TermError, TermId, Terms};

use crate::linear::Linear;

/// `Int` if all the terms are integers, and otherwise `Real`.
pub(crate) fn sort(terms: &Terms, monomials: &[(TermId, Rational)]) -> SortId {
    let is_integer = monomials.iter().all(|(term, _)| terms.sort(*term) == SortId::INT);
    if is_integer { SortId::INT } else { SortId::REAL }
}

/// The numeral for a value, which must be whole if the sort is `Int`.
pub(crate) fn number(terms: &mut Terms, sort: SortId, value: Rational) -> TermId {
    debug_assert!(sort == SortId::REAL || value.is_integer());
    if sort == SortId::INT { terms.integer(value) } else { terms.number(value) }
}

/// The term of this sort for a sum that is not empty.
pub(crate) fn sum(
    terms: &mut Terms,
    sort: SortId,
    monomials: &[(TermId, Rational)],
    constant: Option<Rational>,
) -> Result<TermId, TermError> {
    let mut summands = Vec::with_capacity(monomials.len() + 1);
    for &(term, ref coefficient) in monomials {
        let term =
            if terms.sort(term) == sort { term } else { terms.apply(Op::ToReal, &[term])? };
        summands.push(if coefficient.is_one() {
            term
        } else {
            let coefficient = number(terms, sort, coefficient.clone());
            terms.apply(Op::Mul, &[coefficient, term])?
        });
    }
    summands.extend(constant.map(|constant| number(terms, sort, constant)));
    if let [only] = summands[..] { Ok(only) } else { terms.apply(Op::Add, &summands) }
}

/// Whether `difference op 0` holds, for a comparison `op`.
pub(crate) fn holds(op: Op, difference: &Rational) -> bool {
    op.holds(difference.cmp(&Rational::ZERO)) == Some(true)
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

/// For an integer `p`, the `k` such that the inequality `p op limit`, or its negation, is `p ≤ k`.
pub(crate) fn rounded(op: Op, limit: &Rational) -> Rational {
    if matches!(op, Op::Le | Op::Gt) { limit.floor() } else { &limit.ceil() - &Rational::ONE }
}

/// The normal form of `linear op 0`.
pub(crate) fn atom(terms: &mut Terms, op: Op, mut linear: Linear) -> Result<TermId, TermError> {
    let op = divided(op, &linear.normalise());
    let Linear { monomials, constant } = linear;
    match &monomials[..] {
        [] => return Ok(TermId::of_bool(holds(op, &constant))),
        [(x, one), (y, other)]
            if op == Op::Eq
                && constant.is_zero()
                && one.is_one()
                && (-other).is_one()
                && terms.sort(*x) == terms.sort(*y) =>
        {
            return terms.equality(*x, *y);
        }
        _ => {}
    }
    let (sort, limit) = (sort(terms, &monomials), -constant);
    let (op, limit, sign) = match (op, sort) {
        (Op::Eq, SortId::INT) if !limit.is_integer() => return Ok(TermId::FALSE),
        (Op::Eq, _) => (op, limit, true),
        (_, SortId::INT) => (Op::Le, rounded(op, &limit), matches!(op, Op::Le | Op::Lt)),
        (Op::Lt, _) => (Op::Ge, limit, false),
        (Op::Gt, _) => (Op::Le, limit, false),
        _ => (op, limit, true),
    };
    let sides = [sum(terms, sort, &monomials, None)?, number(terms, sort, limit)];
    Literal::new(terms.apply(op, &sides)?, sign).to_term(terms)
}

/// The literal of the normal form of `linear op 0`.
pub(crate) fn literal(terms: &mut Terms, op: Op, linear: Linear) -> Result<Literal, TermError> {
    atom(terms, op, linear).map(|formula| Literal::of(terms, formula))
}

/// Turns `linear = 0` into `(= x t)`, for a variable `x` that may be eliminated. An integer can only
/// be replaced by a whole sum of integers.
pub(crate) fn solve(
    terms: &mut Terms,
    mut linear: Linear,
    may_eliminate: &dyn Fn(TermId) -> bool,
) -> Result<Option<TermId>, TermError> {
    let sort = sort(terms, &linear.monomials);
    if sort == SortId::INT {
        linear.normalise();
    }
    let keeps_sort = |term: TermId, coefficient: &Rational| match sort {
        SortId::INT => coefficient.abs().is_one() && linear.constant.is_integer(),
        _ => terms.sort(term) == sort,
    };
    // A small coefficient makes few fractions; of those, the newest variable goes.
    let candidates = linear.monomials.iter().enumerate().rev();
    let best = candidates
        .filter(|(_, (term, factor))| {
            terms.is_variable(*term) && keeps_sort(*term, factor) && may_eliminate(*term)
        })
        .min_by_key(|(_, (_, coefficient))| coefficient.bits());
    let Some((position, _)) = best else { return Ok(None) };
    let (variable, coefficient) = linear.monomials.remove(position);
    linear.multiply(&-coefficient.recip());
    let needs_constant = !linear.constant.is_zero() || linear.monomials.is_empty();
    let solution = sum(terms, sort, &linear.monomials, needs_constant.then_some(linear.constant))?;
    terms.apply(Op::Eq, &[variable, solution]).map(Some)
}
