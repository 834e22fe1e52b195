//! Turns a blocked row into a conflict, in exact arithmetic.
//!
//! A row is an identity `Σ factor · variable = 0`. If the sum is negative even with each variable at
//! the bound that makes it largest, those bounds contradict each other (Farkas's lemma). Only the
//! factors of the slacks are taken from the row. Those of the plain variables are computed here,
//! from the definitions, so the identity holds whatever the row was.

use quod_term::{Rational, Stop, StopReason};
use quod_theory::{Context, Lemma};
use rustc_hash::FxHashMap;

use crate::bounds::{BoundId, Bounds, Side};
use crate::delta::Delta;
use crate::dialect::Dialect;
use crate::gauss::{self, Equation};
use crate::number::Number;
use crate::simplex::Simplex;
use crate::system::System;
use crate::variables::{Var, Variables};
use crate::{Tuning, weaken};

/// The conflict between an upper and a lower bound of one variable.
pub(crate) fn crossing(
    bounds: &Bounds,
    pair: [BoundId; 2],
    dialect: Dialect,
    cx: &Context,
) -> Lemma {
    lemma(bounds, &pair.map(|bound| (bound, Rational::ONE)), dialect, cx)
}

/// The conflict between bounds, each with its variable's factor in an identity.
pub(crate) fn lemma(
    bounds: &Bounds,
    weighted: &[(BoundId, Rational)],
    dialect: Dialect,
    cx: &Context,
) -> Lemma {
    let lemma = Lemma::conflict(weighted.iter().map(|(bound, _)| bounds.get(*bound).literal));
    let factors = weighted.iter().map(|(bound, factor)| &factor.abs() * bounds.scale(*bound));
    lemma.with_witness(dialect.lazy_sum(factors, cx))
}

#[derive(Default)]
pub(crate) struct Farkas {
    weakens: bool,
    /// The identity.
    factors: Vec<(Var, Rational)>,
    /// For a plain variable, one more than its position in `factors`. Zero between calls.
    positions: Vec<u32>,
    /// The last conflict.
    pub(crate) weighted: Vec<(BoundId, Rational)>,
    /// How often the factors had to be found by elimination.
    pub(crate) eliminations: u64,
}

impl Farkas {
    pub(crate) fn new(tuning: &Tuning) -> Farkas {
        Farkas { weakens: tuning.weaken == 1, ..Farkas::default() }
    }

    /// Whether the row of `blocked`, which is beyond its bound on `side`, really is a conflict.
    pub(crate) fn confirm<N: Number>(
        &mut self,
        system: &System,
        simplex: &Simplex<N>,
        (blocked, side): (Var, Side),
        stop: &Stop,
    ) -> Result<bool, StopReason> {
        let sign = Rational::from(if side == Side::Upper { 1 } else { -1 });
        if self.guess(system, simplex, blocked, &sign) && self.is_absurd(system) {
            return Ok(true);
        }
        self.eliminations += 1;
        self.eliminate(system, simplex, blocked, &sign, stop)?;
        Ok(self.is_absurd(system))
    }

    /// Takes a negative cycle of differences for the conflict.
    pub(crate) fn accept_cycle(&mut self, bounds: &Bounds, cycle: Vec<BoundId>) {
        let factor =
            |bound: BoundId| Rational::from(if bound.side() == Side::Upper { 1 } else { -1 });
        self.weighted.clear();
        self.weighted.extend(cycle.into_iter().map(|bound| (bound, factor(bound))));
        let is_negative = self.is_negative(bounds);
        debug_assert!(is_negative);
    }

    /// The identity that the loaded row of `basic` seems to be, if its factors are short.
    pub(crate) fn identity<N: Number>(
        &mut self,
        system: &System,
        simplex: &Simplex<N>,
        basic: Var,
    ) -> Option<Vec<(Var, Rational)>> {
        self.guess(system, simplex, basic, &Rational::ONE).then(|| {
            self.complete(&system.variables);
            self.factors.drain(..).filter(|(_, factor)| !factor.is_zero()).collect()
        })
    }

    /// Reads the slacks' factors back from the row, scaled to whole numbers. The factors tend to
    /// share a denominator, so after the first few the scaled ones are whole already.
    fn guess<N: Number>(
        &mut self,
        system: &System,
        simplex: &Simplex<N>,
        blocked: Var,
        sign: &Rational,
    ) -> bool {
        self.factors.clear();
        self.factors.extend((!system.variables.is_plain(blocked)).then(|| (blocked, sign.clone())));
        let mut scale = N::of(&-sign);
        for (slack, coefficient) in
            simplex.row().filter(|&(var, _)| !system.variables.is_plain(var))
        {
            let Some(factor) = coefficient.times(&scale).guess() else { return false };
            if !factor.is_integer() {
                let denominator = factor.denominator();
                scale = scale.times(&N::of(&denominator));
                self.factors.iter_mut().for_each(|(_, other)| *other = &*other * &denominator);
            }
            self.factors.push((slack, factor.numerator()));
        }
        true
    }

    /// Finds the slacks' factors from which variables are in the row: each basic plain variable
    /// but the blocked one must cancel.
    fn eliminate<N: Number>(
        &mut self,
        system: &System,
        simplex: &Simplex<N>,
        blocked: Var,
        sign: &Rational,
        stop: &Stop,
    ) -> Result<(), StopReason> {
        let mut equations: Vec<Equation> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut position = |plain: Var, equations: &mut Vec<Equation>| {
            *positions.entry(plain).or_insert_with(|| {
                equations.push(Equation::default());
                equations.len() - 1
            })
        };
        let is_basic = |&&(plain, _): &&(Var, Rational)| !simplex.basis().is_nonbasic(plain);
        let itself = [(blocked, Rational::ONE)];
        let is_plain = system.variables.is_plain(blocked);
        let sum = if is_plain { &itself } else { system.variables.definition(blocked) };
        for (plain, coefficient) in sum.iter().filter(is_basic) {
            let at = position(*plain, &mut equations);
            equations[at].total.real = -(coefficient * sign);
        }
        for (slack, _) in simplex.row() {
            for (plain, coefficient) in system.variables.definition(slack).iter().filter(is_basic) {
                let at = position(*plain, &mut equations);
                equations[at].summands.push((slack, coefficient.clone()));
            }
        }
        let mut values = gauss::solve(equations, stop)?;
        self.factors.clear();
        self.factors.extend((!is_plain).then(|| (blocked, sign.clone())));
        let solved =
            simplex.row().filter_map(|(slack, _)| Some((slack, values.remove(&slack)?.real)));
        self.factors.extend(solved);
        let unit = self.factors.iter().fold(Rational::ZERO, |unit, (_, factor)| unit.gcd(factor));
        if !unit.is_zero() {
            self.factors.iter_mut().for_each(|(_, factor)| *factor = &*factor / &unit);
        }
        Ok(())
    }

    /// Adds the factors of the plain variables to those of the slacks.
    fn complete(&mut self, variables: &Variables) {
        self.positions.resize(variables.len(), 0);
        let slack_count = self.factors.len();
        for at in 0..slack_count {
            let (slack, factor) = (self.factors[at].0, -&self.factors[at].1);
            for (plain, coefficient) in variables.definition(slack) {
                match self.positions[plain.index()] {
                    0 => {
                        self.factors.push((*plain, coefficient * &factor));
                        self.positions[plain.index()] = self.factors.len() as u32;
                    }
                    position => {
                        self.factors[position as usize - 1].1.add_product(coefficient, &factor)
                    }
                }
            }
        }
        self.factors[slack_count..].iter().for_each(|(plain, _)| self.positions[plain.index()] = 0);
    }

    /// Completes the identity, and says whether the asserted bounds make its sum negative.
    fn is_absurd(&mut self, System { variables, bounds }: &System) -> bool {
        self.complete(variables);
        self.weighted.clear();
        for (var, factor) in self.factors.drain(..).filter(|(_, factor)| !factor.is_zero()) {
            let side = Side::Upper.flipped_if(factor.is_negative());
            let Some(bound) = bounds.tightest(var, side) else { return false };
            self.weighted.push((bound, factor));
        }
        self.is_negative(bounds)
    }

    /// Whether the limits times their factors have a negative sum. If so, they may be loosened.
    fn is_negative(&mut self, bounds: &Bounds) -> bool {
        let mut largest = Delta::<Rational>::ZERO;
        for (bound, factor) in &self.weighted {
            largest.add_product(&bounds.get(*bound).limit, factor);
        }
        let is_negative = largest < Delta::ZERO;
        if is_negative && self.weakens {
            weaken::weaken(bounds, &mut self.weighted, largest);
        }
        is_negative
    }
}
