//! From a real solution of the bounds to a whole one, or to something new for the search to decide.
//!
//! The search does the branching: a branch is a new atom, `p ≤ k`, whose negation is `p ≥ k + 1`.
//! Branches follow the directions that a [`survey`] of the lattice finds, with a Gomory cut now and
//! then. Surveys are paid for in work; while they are in debt, branches are on single variables.
//! Directions are kept for a period, so that what is learned of them is used again, and each period is
//! twice as long as the last.

mod cone;
mod cube;
mod gomory;
mod lattice;
mod reduce;
mod scratch;
mod survey;

use quod_term::{Literal, Op, Rational, TermId};
use quod_theory::{Context, Failure};

use crate::bounds::Side;
use crate::judge::Judge;
use crate::system::{System, total};
use crate::variables::Var;
use crate::{Tuning, normal};
use lattice::Form;
use survey::Finding;

/// How many rows are looked at for one cut.
const CUT_CANDIDATES: usize = 8;

/// The work that one reduction may do, for each check of a period.
const REDUCTION_WORK: u64 = 1 << 15;

#[derive(Default)]
struct Counters {
    branches: u64,
    cuts: u64,
    surveys: u64,
    cubes: u64,
}

pub(crate) struct Integers {
    tuning: Tuning,
    random: fastrand::Rng,
    /// How many checks this period has, and how many it has had.
    period: u64,
    checks: u64,
    /// What the surveys of this period have advised to branch on, best first.
    directions: Vec<Form>,
    /// The work that surveys may still do. Each check adds to it.
    credit: i64,
    /// The side of the last branch that is to be tried first.
    preferred: Option<Literal>,
    counters: Counters,
}

impl Integers {
    pub(crate) fn new(tuning: &Tuning) -> Integers {
        Integers {
            tuning: tuning.clone(),
            random: fastrand::Rng::with_seed(0),

            period: tuning.period.into(),
            checks: 0,
            directions: Vec::new(),
            credit: 0,
            preferred: None,
            counters: Counters::default(),
        }
    }

    /// Moves the judge's values to whole ones within the bounds, and returns true; or else gives the
    /// search a branch or a cut.
    pub(crate) fn check(
        &mut self,
        system: &System,
        judge: &mut Judge,
        cx: &mut Context,
    ) -> Result<bool, Failure> {
        let mut fractional = self.fractional(system, &mut judge.values);
        if fractional.is_empty() {
            return Ok(true);
        }
        self.count_check(system);
        self.random.shuffle(&mut fractional);
        let is_cut_due =
            self.tuning.cuts > 0 && self.checks.is_multiple_of(self.tuning.cuts.into());
        if is_cut_due && self.cut(system, judge, &fractional, cx)? {
            return Ok(false);
        }
        loop {
            if let Some(direction) =
                self.directions.iter().find(|it| !total(it, &judge.values).is_integer())
            {
                return self.branch(system, &direction.clone(), &judge.values, cx);
            }
            if self.credit <= 0 {
                break;
            }
            self.counters.surveys += 1;
            let start = fractional[0];
            let (finding, work) = survey::survey(
                system,
                &mut judge.values,
                start,
                self.period * REDUCTION_WORK,
                &self.tuning,
                cx.stop(),
            )?;
            self.credit = self.credit.saturating_sub_unsigned(work);
            match finding {
                Finding::Directions(directions) => self.directions.extend(directions),
                Finding::Nothing => break,
                Finding::Moved => {
                    self.counters.cubes += 1;
                    // Success is worth its price, and the other variables may be as lucky.
                    self.credit = self.credit.saturating_add_unsigned(work);
                    fractional.retain(|var| !judge.values[var.index()].is_integer());
                    if fractional.is_empty() {
                        return Ok(true);
                    }
                }
            }
        }
        let range = |&var: &Var| {
            let limits = system.limit(var, Side::Upper).zip(system.limit(var, Side::Lower));
            (limits.is_none(), limits.map(|(upper, lower)| &upper.real - &lower.real))
        };
        let narrowest = fractional.iter().copied().min_by_key(range).unwrap_or(fractional[0]);
        self.branch(system, &[(narrowest, Rational::ONE)], &judge.values, cx)
    }

    /// The value to try first for the atom of the last branch, once.
    #[inline]
    pub(crate) fn phase(&mut self, atom: TermId) -> Option<bool> {
        self.preferred.take_if(|literal| literal.atom() == atom).map(Literal::is_positive)
    }

    /// Forgets all variables and terms, as some are about to go.
    pub(crate) fn forget(&mut self) {
        *self = Integers {
            counters: std::mem::take(&mut self.counters),
            ..Integers::new(&self.tuning)
        };
    }

    pub(crate) fn statistics(&self) -> [(&'static str, u64); 4] {
        let Counters { branches, cuts, surveys, cubes } = self.counters;
        [("branches", branches), ("cuts", cuts), ("surveys", surveys), ("cubes", cubes)]
    }

    /// The integers whose values are not whole, and that cannot be rounded alone.
    fn fractional(&self, system: &System, values: &mut [Rational]) -> Vec<Var> {
        let mut vars: Vec<Var> = system
            .variables
            .all()
            .filter(|&var| system.variables.is_integer(var) && !values[var.index()].is_integer())
            .collect();
        if self.tuning.round == 1 {
            // The rest of the work needs the vertex, so either all are rounded or none.
            let mut moved = values.to_vec();
            let mut round = |var: &Var| {
                let value = &values[var.index()];
                [value.floor(), value.ceil()]
                    .iter()
                    .any(|to| system.try_move(&mut moved, *var, &(to - value)))
            };
            if !vars.is_empty() && vars.iter().all(&mut round) {
                values.clone_from_slice(&moved);
                vars.clear();
            }
        }
        vars
    }

    fn count_check(&mut self, system: &System) {
        self.checks += 1;
        if self.checks > self.period {
            (self.period, self.checks) = ((2 * self.period).min(u32::MAX.into()), 1);
            self.directions.clear();
            self.credit = self.credit.max(0);
        }
        // The longer the branching has gone on, the less there is to lose by a survey.
        let share = u64::from(self.tuning.lattice) * (self.period / u64::from(self.tuning.period));
        self.credit = self
            .credit
            .saturating_add_unsigned(share.saturating_mul(system.variables.len() as u64));
    }

    /// Adds the shortest of the cuts from the first few variables, if there is one.
    fn cut(
        &mut self,
        system: &System,
        judge: &mut Judge,
        vars: &[Var],
        cx: &mut Context,
    ) -> Result<bool, Failure> {
        let mut cuts = Vec::new();
        for &var in vars.iter().take(CUT_CANDIDATES) {
            let identity = judge.identity(system, var);
            cuts.extend(identity.and_then(|it| gomory::Cut::new(system, &judge.values, var, &it)));
        }
        let small = cuts.into_iter().filter(|cut| cut.bits() <= self.tuning.cut_bits.into());
        let Some(cut) = small.min_by_key(gomory::Cut::size) else { return Ok(false) };
        self.counters.cuts += 1;
        let lemma = cut.lemma(system, cx)?;
        cx.add_lemma(lemma);
        Ok(true)
    }

    /// Splits on a sum of integers whose value is not whole. The side nearer to zero comes first, as
    /// the other may lead away for ever.
    fn branch(
        &mut self,
        system: &System,
        sum: &[(Var, Rational)],
        values: &[Rational],
        cx: &mut Context,
    ) -> Result<bool, Failure> {
        self.counters.branches += 1;
        let value = total(sum, values);
        let at_most = normal::literal(cx.terms, Op::Le, system.linear(sum, -value.floor()))?;
        self.preferred = Some(at_most.with_sign(value.is_positive()));
        cx.split(at_most.atom());
        Ok(false)
    }
}
