//! Adds the axioms that relate comparisons of one linear form, up to scaling, with constants.

use quod_term::{Literal, Op, Rational, TermId};
use rustc_hash::FxHashMap;

use super::Axiom;
use super::pool::Pool;
use crate::error::Result;
use crate::linear::{self, LinearForm, Relation};
use crate::rounding::IntegerConstraint;

/// A bound is related to at most this many older ones, which keeps the axioms linear in number.
const MAX_NEIGHBOURS: usize = 16;

/// An atom whose left side less its right side is `slope · form + constant`.
struct Bound {
    atom: TermId,
    slope: Rational,
    constant: Rational,
}

#[derive(Default)]
pub(super) struct Bounds {
    /// By the form, whose first factor is one.
    groups: FxHashMap<Vec<(TermId, Rational)>, Vec<Bound>>,
    seen: usize,
}

impl Bounds {
    pub(super) fn relate_new_atoms(&mut self, pool: &mut Pool) -> Result<()> {
        while let Some(&atom) = pool.atoms().get(self.seen) {
            self.seen += 1;
            let Some(sides) = linear::sides(pool.terms, atom) else { continue };
            let LinearForm { mut summands, constant } = LinearForm::difference(pool.terms, sides);
            let Some((_, slope)) = summands.first().cloned() else {
                settle(pool, atom, &constant)?;
                continue;
            };
            let holds = Literal::new(atom, true);
            if IntegerConstraint::of(pool.terms, holds).is_some_and(|it| it.is_absurd()) {
                pool.offer(Axiom::Farkas(vec![(!holds, Rational::ONE)]))?;
                continue;
            }
            summands.iter_mut().for_each(|(_, factor)| *factor = &*factor / &slope);
            let group = self.groups.entry(summands).or_default();
            let bound = Bound { atom, slope, constant };
            for older in group.iter().rev().take(MAX_NEIGHBOURS) {
                relate(pool, [older, &bound])?;
            }
            group.push(bound);
        }
        Ok(())
    }
}

fn is_absurd(constant: &Rational, is_strict: bool) -> bool {
    constant.is_positive() || constant.is_zero() && is_strict
}

/// A comparison in a Farkas sum.
struct Use {
    /// The literal of the clause, with its factor.
    summand: (Literal, Rational),
    is_strict: bool,
    /// What rounding adds to the sum.
    slack: Rational,
}

/// The ways to use a comparison with its `left − right` scaled by `scale`.
fn uses(pool: &Pool, atom: TermId, scale: &Rational) -> Vec<Use> {
    let literals = [true, false].map(|sign| Literal::new(atom, sign));
    let usage = |literal: Literal| {
        let (sign, relation) = linear::constraint(pool.terms, literal)?;
        let factor =
            Some(scale * &sign).filter(|it| relation == Relation::Equal || it.is_positive())?;
        let (is_strict, slack) = match IntegerConstraint::of(pool.terms, literal) {
            Some(constraint) => (false, &constraint.slack() * &factor),
            None => (relation == Relation::Less, Rational::ZERO),
        };
        Some(Use { summand: (!literal, factor), is_strict, slack })
    };
    literals.into_iter().filter_map(usage).collect()
}

/// Gives its value to a comparison whose sides differ by a constant.
fn settle(pool: &mut Pool, atom: TermId, difference: &Rational) -> Result<()> {
    if pool.terms.op(atom) == Op::Eq && difference.is_zero() {
        return pool.offer(Axiom::Linear(atom));
    }
    for scale in [Rational::ONE, -Rational::ONE] {
        for Use { summand, is_strict, .. } in uses(pool, atom, &scale) {
            if is_absurd(&(&scale * difference), is_strict) {
                pool.offer(Axiom::Farkas(vec![summand]))?;
            }
        }
    }
    Ok(())
}

fn relate(pool: &mut Pool, [first, second]: [&Bound; 2]) -> Result<()> {
    for direction in [Rational::ONE, -Rational::ONE] {
        let scales = [&direction / &first.slope, -(&direction / &second.slope)];
        let sum = &(&scales[0] * &first.constant) + &(&scales[1] * &second.constant);
        for one in uses(pool, first.atom, &scales[0]) {
            for other in uses(pool, second.atom, &scales[1]) {
                let sum = &(&sum + &one.slack) + &other.slack;
                if is_absurd(&sum, one.is_strict || other.is_strict) {
                    pool.offer(Axiom::Farkas(vec![one.summand.clone(), other.summand]))?;
                }
            }
        }
    }
    for atom in [first.atom, second.atom] {
        if pool.terms.op(atom) == Op::Eq {
            pool.offer(Axiom::Trichotomy(atom))?;
        }
    }
    Ok(())
}
