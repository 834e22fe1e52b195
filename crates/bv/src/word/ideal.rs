//! Decides an equality of polynomials that is a combination of asserted ones.
//!
//! That a loop keeps a polynomial invariant has this form: the new equation is a multiple of the old.
//! No search through multipliers finds that. Division does, within a fixed amount of work; it is not
//! complete, and a miss costs nothing else.

use num_bigint::BigUint;
use quod_term::{Literal, Op, TermId};
use quod_theory::{Context, Failure, Lemma};

use super::builder::Builder;
use super::polynomial::{Monomial, Polynomial, inverse};
use super::ring::{Equation, Ring};
use crate::syntax::rule;

/// The most steps of one division, and the most monomials that a remainder may have on the way.
const MAX_STEPS: usize = 64;
const MAX_MONOMIALS: usize = 256;

/// Adds a lemma for each of the equalities among `wanted` that the first `limit` equations among the
/// assertions decide.
pub(super) fn decide(
    ring: &mut Ring,
    assertions: &[Literal],
    wanted: &[Literal],
    limit: usize,
    cx: &mut Context,
) -> Result<(), Failure> {
    let mut divisors = Vec::new();
    for &assertion in assertions.iter().filter(|it| it.is_positive()) {
        if divisors.len() < limit {
            divisors.extend(nonlinear(ring, assertion.atom(), cx)?.map(|it| (assertion, it)));
        }
    }
    for goal in wanted.iter().map(|literal| literal.atom()).filter(|_| !divisors.is_empty()) {
        let Some(Equation { difference, mut witness, .. }) = nonlinear(ring, goal, cx)? else {
            continue;
        };
        let others = divisors.iter().filter(|(assertion, _)| assertion.atom() != goal);
        let polynomials: Vec<_> = others.clone().map(|(_, it)| &it.difference).collect();
        let Some((quotients, is_exact)) = divide(difference, &polynomials) else { continue };
        let (mut clause, mut factors) = (vec![Literal::new(goal, is_exact)], Vec::new());
        for ((assertion, divisor), quotient) in others.zip(quotients) {
            if !quotient.summands.is_empty() {
                clause.push(!*assertion);
                factors.push(quotient.build(&mut Builder::new(cx.terms))?);
                witness.terms.extend(&divisor.witness.terms);
            }
        }
        witness.rule = Some(rule::IDEAL);
        witness.terms.splice(..0, factors);
        cx.add_lemma(Lemma::new(clause).with_witness(witness));
    }
    Ok(())
}

fn nonlinear(ring: &mut Ring, atom: TermId, cx: &Context) -> Result<Option<Equation>, Failure> {
    cx.stop().poll()?;
    let equation = if cx.terms.op(atom) == Op::Eq { ring.equation(atom, cx)? } else { None };
    Ok(equation.filter(|equation| equation.difference.degree() > 1))
}

/// The quotient for each divisor, and whether the remainder is zero; if that is a constant.
fn divide(mut rest: Polynomial, divisors: &[&Polynomial]) -> Option<(Vec<Polynomial>, bool)> {
    let mut quotients = vec![Polynomial::new(rest.width, Vec::new()); divisors.len()];
    for _ in 0..MAX_STEPS {
        if rest.degree() == 0 {
            return Some((quotients, rest.summands.is_empty()));
        }
        let ratios = divisors.iter().map(|divisor| ratio(&rest, divisor));
        let (at, ratio) = ratios.enumerate().find_map(|(at, ratio)| Some((at, ratio?)))?;
        rest = rest.plus(&ratio.times(divisors[at]).negated());
        quotients[at] = ratio.plus(&quotients[at]);
        (rest.summands.len() <= MAX_MONOMIALS).then_some(())?;
    }
    None
}

/// The summand of the highest degree, and among those the last.
fn leading(polynomial: &Polynomial) -> Option<&(Monomial, BigUint)> {
    polynomial.summands.iter().max_by_key(|(monomial, _)| monomial.len())
}

/// What the leading summand of `divisor` must be multiplied by to give that of `dividend`.
fn ratio(dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
    let (width, (whole, a), (part, b)) = (dividend.width, leading(dividend)?, leading(divisor)?);
    let twos = b.trailing_zeros()?;
    (divisor.width == width && twos <= a.trailing_zeros()?).then_some(())?;
    let mut monomial = whole.clone();
    for factor in part {
        monomial.remove(monomial.iter().position(|other| other == factor)?);
    }
    Some(Polynomial::new(width, vec![(monomial, (a >> twos) * inverse(&(b >> twos), width))]))
}
