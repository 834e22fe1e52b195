//! Runs the simplex on approximate numbers, and accepts only what exact arithmetic confirms.
//!
//! When a result is not confirmed, the approximate simplex is rebuilt at its vertex, which wipes
//! out the rounding errors so far. If that does not help, an exact simplex takes over from the same
//! vertex for a number of checks, four times as many each time.
//!
//! The simplex sits idle for as long as the constraints are difference logic.

use quod_term::{Rational, Stop, StopReason};
use quod_theory::Failure;

use crate::approximate::Approximate;
use crate::bounds::BoundId;
use crate::delta::Delta;
use crate::difference::Differences;
use crate::farkas::Farkas;
use crate::number::Number;
use crate::simplex::{Simplex, Status};
use crate::system::System;
use crate::variables::Var;
use crate::{Tuning, model};

/// How many checks the exact simplex keeps when it first takes over.
const FIRST_EXACT_CHECKS: u64 = 256;

enum Engine {
    Approximate(Simplex<Approximate>),
    Exact(Simplex<Rational>),
}

/// Evaluates an expression on the simplex, whichever kind it is.
macro_rules! with_simplex {
    ($engine:expr, $simplex:ident => $body:expr) => {
        match $engine {
            Engine::Approximate($simplex) => $body,
            Engine::Exact($simplex) => $body,
        }
    };
}

/// What a check is to establish.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// A conflict, if there is one. Missing it is no fault.
    Conflict,
    /// A conflict, or else exact values.
    Model,
}

pub(crate) struct Judge {
    tuning: Tuning,
    differences: Option<Differences>,
    engine: Engine,
    farkas: Farkas,
    /// After a check for a model, the value of each plain variable.
    pub(crate) values: Vec<Rational>,
    /// How many checks are left to the exact simplex, and how many it will get next time.
    exact_checks: u64,
    exact_term: u64,
    fallbacks: u64,
}

impl Judge {
    pub(crate) fn new(tuning: &Tuning) -> Judge {
        Judge {
            tuning: tuning.clone(),
            differences: (tuning.differences == 1).then(|| Differences::new(tuning)),
            engine: Judge::fresh_engine(tuning),
            farkas: Farkas::new(tuning),
            values: Vec::new(),
            exact_checks: 0,
            exact_term: FIRST_EXACT_CHECKS,
            fallbacks: 0,
        }
    }

    /// Whether the bounds are consistent. If not, there is a [`conflict`](Judge::conflict).
    pub(crate) fn check(
        &mut self,
        system: &System,
        goal: Goal,
        stop: &Stop,
    ) -> Result<bool, Failure> {
        let checks_invariants = self.tuning.invariants == 1;
        let Some(differences) = self.differences(system) else {
            return self.run_simplex(system, goal, stop);
        };
        let cycle = differences.check(system, stop)?;
        if checks_invariants {
            differences.check_invariants(system);
        }
        match cycle {
            Some(cycle) => {
                self.farkas.accept_cycle(&system.bounds, cycle);
                return Ok(false);
            }
            None if goal == Goal::Model => self.values = differences.model(system),
            None => {}
        }
        Ok(true)
    }

    /// Bounds that contradict each other, each with its variable's factor in an identity.
    pub(crate) fn conflict(&self) -> &[(BoundId, Rational)] {
        &self.farkas.weighted
    }

    /// An exact identity `Σ factor · variable = 0` that is probably the row of a basic variable.
    pub(crate) fn identity(&mut self, system: &System, var: Var) -> Option<Vec<(Var, Rational)>> {
        with_simplex!(&mut self.engine, simplex => {
            simplex.grow(system);
            (!simplex.basis().is_nonbasic(var)).then(|| simplex.load_row(system, var))?;
            self.farkas.identity(system, simplex, var)
        })
    }

    /// How many entries of tableaus have been visited.
    pub(crate) fn work(&self) -> u64 {
        with_simplex!(&self.engine, simplex => simplex.counters().work)
    }

    /// The decider of difference logic, if it is still in charge.
    #[inline]
    pub(crate) fn differences(&mut self, system: &System) -> Option<&mut Differences> {
        self.differences.take_if(|differences| !differences.grow(system));
        self.differences.as_mut()
    }

    fn run_simplex(&mut self, system: &System, goal: Goal, stop: &Stop) -> Result<bool, Failure> {
        let mut is_fresh = matches!(self.engine, Engine::Exact(_))
            && self.tuning.approximate == 1
            && self.exact_checks == 0;
        if is_fresh {
            self.rebuild(system, stop)?;
        }
        self.exact_checks = self.exact_checks.saturating_sub(1);
        loop {
            let (farkas, values) = (&mut self.farkas, &mut self.values);
            let verdict = with_simplex!(&mut self.engine, simplex => attempt(simplex, system, goal, farkas, values, stop))?;
            if let Some(is_feasible) = verdict {
                return Ok(is_feasible);
            }
            match &mut self.engine {
                Engine::Approximate(_) if !is_fresh => self.rebuild(system, stop)?,
                Engine::Approximate(simplex) => {
                    self.engine = Engine::Exact(simplex.rebuilt(system, stop)?);
                    self.fallbacks += 1;
                    self.exact_checks = self.exact_term;
                    self.exact_term = self.exact_term.saturating_mul(4);
                }
                Engine::Exact(_) => {
                    let reason = "the exact simplex gave a result that does not check";
                    return Err(Failure::Incomplete(reason.to_string()));
                }
            }
            is_fresh = true;
        }
    }

    /// Whether the current point is within the bound, as far as the numbers can tell.
    #[inline]
    pub(crate) fn satisfies(&mut self, system: &System, bound: BoundId) -> bool {
        if let Some(differences) = self.differences(system) {
            return differences.satisfies(bound);
        }
        with_simplex!(&mut self.engine, simplex => {
            simplex.grow(system);
            simplex.satisfies(system.bounds.get(bound).var, bound)
        })
    }

    /// Whether the variable has this value at the current point, as far as the numbers can tell.
    pub(crate) fn is_at(&mut self, system: &System, var: Var, value: &Rational) -> bool {
        if let Some(differences) = self.differences(system) {
            return differences.is_at(var, value);
        }
        with_simplex!(&mut self.engine, simplex => {
            simplex.grow(system);
            simplex.value(var).compare(&Delta::real(Number::of(value))).is_eq()
        })
    }

    /// Says that only the first `count` changes of bounds are left.
    #[inline]
    pub(crate) fn backtrack(&mut self, count: usize) {
        self.differences.iter_mut().for_each(|differences| differences.backtrack(count));
        with_simplex!(&mut self.engine, simplex => simplex.backtrack(count));
    }

    /// Forgets all but the first variables and bounds, before `system` does.
    pub(crate) fn truncate(&mut self, system: &System, var_count: usize, bound_count: usize) {
        if let Some(differences) = &mut self.differences {
            return differences.truncate(var_count, bound_count);
        }
        if !with_simplex!(&mut self.engine, simplex => simplex.truncate(system, var_count, bound_count))
        {
            self.engine = Judge::fresh_engine(&self.tuning);
        }
    }

    pub(crate) fn statistics(&self) -> Vec<(&'static str, u64)> {
        let (counters, entries) =
            with_simplex!(&self.engine, simplex => (simplex.counters(), simplex.entry_count()));
        vec![
            ("pivots", counters.pivots),
            ("tableau-work", counters.work),
            ("tableau-entries", entries as u64),
            ("edge-visits", self.differences.as_ref().map_or(0, |differences| differences.work)),
            ("path-work", self.differences.as_ref().map_or(0, Differences::path_work)),
            ("rebuilds", counters.rebuilds),
            ("eliminations", self.farkas.eliminations),
            ("exact-fallbacks", self.fallbacks),
        ]
    }

    fn fresh_engine(tuning: &Tuning) -> Engine {
        match tuning.approximate {
            0 => Engine::Exact(Simplex::new(tuning)),
            _ => Engine::Approximate(Simplex::new(tuning)),
        }
    }

    fn rebuild(&mut self, system: &System, stop: &Stop) -> Result<(), StopReason> {
        let simplex = with_simplex!(&mut self.engine, simplex => simplex.rebuilt(system, stop))?;
        self.engine = Engine::Approximate(simplex);
        Ok(())
    }
}

/// Runs the simplex, and says whether the bounds are consistent, unless its result is not confirmed.
fn attempt<N: Number>(
    simplex: &mut Simplex<N>,
    system: &System,
    goal: Goal,
    farkas: &mut Farkas,
    values: &mut Vec<Rational>,
    stop: &Stop,
) -> Result<Option<bool>, StopReason> {
    Ok(match simplex.check(system, stop)? {
        Status::Feasible if goal == Goal::Conflict => Some(true),
        Status::Feasible => {
            model::confirm(system, simplex, stop)?.map(|exact| *values = exact).and(Some(true))
        }
        Status::Blocked(var, side) => {
            farkas.confirm(system, simplex, (var, side), stop)?.then_some(false)
        }
        Status::Lost => None,
    })
}
