//! Turns a blocked row into a conflict, in exact arithmetic.
//!
//! A row is an identity `Σ factor · variable = 0`. If the sum is negative even with each variable at
//! the bound that makes it largest, those bounds contradict each other (Farkas's lemma). Only the
//! factors of the slacks are taken from the row. Those of the plain variables are computed here,
//! from the definitions, so the identity holds whatever the row was.

use quod_term::{Rational, Stop, StopReason};
use quod_theory::engine::rule;
use quod_theory::{Context, Lemma, Witness};
use rustc_hash::FxHashMap;

use crate::bounds::{BoundId, Bounds, Side};
use crate::delta::Delta;
use crate::gauss::{self, Equation};
use crate::number::Number;
use crate::simplex::{Simplex, System};
use crate::variables::Var;
use crate::{Tuning, weaken};

/// The conflict between an upper and a lower bound of one variable.
pub(crate) fn crossing(bounds: &Bounds, pair: [BoundId; 2], cx: &Context) -> Lemma {
    lemma(bounds, &pair.map(|bound| (bound, Rational::ONE)), cx)
}

fn lemma(bounds: &Bounds, weighted: &[(BoundId, Rational)], cx: &Context) -> Lemma {
    let lemma = Lemma::conflict(weighted.iter().map(|(bound, _)| bounds.get(*bound).literal));
    if !cx.wants_witnesses() {
        return lemma;
    }
    let factors = weighted.iter().map(|(bound, factor)| &factor.abs() * bounds.scale(*bound));
    lemma.with_witness(Witness::by(rule::FARKAS).with_numbers(factors.collect()))
}

#[derive(Default)]
pub(crate) struct Farkas {
    weakens: bool,
    /// The identity.
    factors: Vec<(Var, Rational)>,
    /// For a plain variable, one more than its position in `factors`. Zero between calls.
    positions: Vec<u32>,
    weighted: Vec<(BoundId, Rational)>,
    /// How often the factors had to be found by elimination.
    pub(crate) eliminations: u64,
}

impl Farkas {
    pub(crate) fn new(tuning: &Tuning) -> Farkas {
        Farkas { weakens: tuning.weaken == 1, ..Farkas::default() }
    }

    /// The conflict, if the row of `blocked`, which is beyond its bound on `side`, really is one.
    pub(crate) fn confirm<N: Number>(
        &mut self,
        system: &System,
        simplex: &Simplex<N>,
        (blocked, side): (Var, Side),
        cx: &Context,
    ) -> Result<Option<Lemma>, StopReason> {
        let sign = Rational::from(if side == Side::Upper { 1 } else { -1 });
        if !(self.guess(system, simplex, blocked, &sign) && self.is_absurd(system)) {
            self.eliminations += 1;
            self.eliminate(system, simplex, blocked, &sign, cx.stop())?;
            if !self.is_absurd(system) {
                return Ok(None);
            }
        }
        Ok(Some(lemma(&system.bounds, &self.weighted, cx)))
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

    /// Completes the identity, and says whether the asserted bounds make its sum negative.
    fn is_absurd(&mut self, System { variables, bounds }: &System) -> bool {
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
        self.weighted.clear();
        let mut largest = Delta::<Rational>::ZERO;
        for (var, factor) in self.factors.drain(..).filter(|(_, factor)| !factor.is_zero()) {
            let side = Side::Upper.flipped_if(factor.is_negative());
            let Some(bound) = bounds.tightest(var, side) else { return false };
            largest.add_product(&bounds.get(bound).limit, &factor);
            self.weighted.push((bound, factor));
        }
        let is_absurd = largest < Delta::ZERO;
        if is_absurd && self.weakens {
            weaken::weaken(bounds, &mut self.weighted, largest);
        }
        is_absurd
    }
}
