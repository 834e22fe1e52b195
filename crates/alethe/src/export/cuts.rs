//! Derives sums of constraints on integers, each of which may be rounded first.
//!
//! `la_generic` is sure to round only a strict bound, by one. Any other rounding is a step of its
//! own, from the constraint to a bound on its form divided by the unit of the coefficients.

use quod_term::{Literal, Op, Rational, SortId, TermId, Terms};

use super::arithmetic::farkas;
use super::writer::{Fact, Writer};
use crate::error::{Error, Fault, Result};
use crate::linear::{self, LinearForm, Relation};
use crate::local::Calculus;
use crate::rounding::IntegerConstraint;

/// The clause whose negated literals, rounded and times their factors, sum to a false constraint.
pub(super) fn cut(
    writer: &mut Writer,
    terms: &mut Terms,
    summands: &[(Literal, Rational)],
) -> Result<Fact> {
    let (mut rounded, mut premises) = (Vec::new(), Vec::new());
    for (literal, factor) in summands {
        match IntegerConstraint::of(terms, !*literal) {
            Some(it) if it.is_absurd() => return absurd_equality(writer, terms, *literal, &it),
            Some(it) if it.slack() != Rational::from(i64::from(it.relation == Relation::Less)) => {
                let limit = -(&(&it.form.constant + &it.slack()) / &it.unit);
                let bound = Literal::new(at_most(terms, &it, limit)?, true);
                let step = [(*literal, Rational::ONE), (bound, it.unit.clone())];
                premises.push(farkas(writer, terms, &step)?);
                rounded.push((!bound, factor * &it.unit));
            }
            _ => rounded.push((*literal, factor.clone())),
        }
    }
    if !is_false(terms, &rounded) {
        let what = "a sum that takes an integer for a real";
        return Err(Fault::Elsewhere(Error::Inexpressible(what.into())));
    }
    premises.push(farkas(writer, terms, &rounded)?);
    let goal: Vec<Literal> = summands.iter().map(|&(literal, _)| literal).collect();
    writer.resolve(terms, &goal, &premises)
}

/// The form would lie strictly between two whole numbers, and it is on one side of them.
fn absurd_equality(
    writer: &mut Writer,
    terms: &mut Terms,
    denial: Literal,
    equality: &IntegerConstraint,
) -> Result<Fact> {
    let limit = (-(&equality.form.constant / &equality.unit)).floor();
    let bound = at_most(terms, equality, limit)?;
    let mut cases = Vec::new();
    for (holds, sign) in [(true, 1), (false, -1)] {
        let step = [(denial, sign.into()), (Literal::new(bound, holds), equality.unit.clone())];
        cases.push(farkas(writer, terms, &step)?);
    }
    writer.resolve(terms, &[denial], &cases)
}

/// The atom that the variable part of the form, divided by its unit, is at most `limit`.
fn at_most(terms: &mut Terms, constraint: &IntegerConstraint, limit: Rational) -> Result<TermId> {
    let IntegerConstraint { form, unit, .. } = constraint;
    let summands = form.summands.iter().map(|(term, factor)| (*term, factor / unit)).collect();
    let sum = LinearForm { summands, constant: Rational::ZERO }.to_term(terms, SortId::INT)?;
    let limit = terms.integer(limit);
    Ok(terms.apply(Op::Le, &[sum, limit])?)
}

/// Whether the sum is false as Alethe reads it, where `to_real` is a function like any other.
fn is_false(terms: &Terms, summands: &[(Literal, Rational)]) -> bool {
    let (mut multiples, mut slack, mut strictest) = (Vec::new(), Rational::ZERO, Relation::Equal);
    for (literal, factor) in summands {
        let (Some([left, right]), Some((sign, mut relation))) =
            (linear::sides(terms, literal.atom()), linear::constraint(terms, !*literal))
        else {
            return false;
        };
        multiples.extend([(left, factor * &sign), (right, -(factor * &sign))]);
        if relation == Relation::Less && terms.sort(left) == SortId::INT {
            (slack, relation) = (&slack + factor, Relation::AtMost);
        }
        strictest = strictest.max(relation);
    }
    let sum = LinearForm::sum(terms, multiples, |_| true);
    let constant = &sum.constant + &slack;
    sum.summands.is_empty()
        && match strictest {
            Relation::Equal => !constant.is_zero(),
            Relation::AtMost => constant.is_positive(),
            Relation::Less => !constant.is_negative(),
        }
}
