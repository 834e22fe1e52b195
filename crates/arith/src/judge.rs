//! Runs the simplex on approximate numbers, and accepts only what exact arithmetic confirms.
//!
//! When a result is not confirmed, the approximate simplex is rebuilt at its vertex, which wipes
//! out the rounding errors so far. If that does not help, an exact simplex takes over from the same
//! vertex for a number of checks, four times as many each time.

use quod_term::{Rational, Stop, StopReason};
use quod_theory::{Context, Failure, Halt};

use crate::approximate::Approximate;
use crate::bounds::BoundId;
use crate::delta::Delta;
use crate::farkas::Farkas;
use crate::number::Number;
use crate::simplex::{Simplex, Status, System};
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
            engine: Judge::fresh_engine(tuning),
            farkas: Farkas::new(tuning),
            values: Vec::new(),
            exact_checks: 0,
            exact_term: FIRST_EXACT_CHECKS,
            fallbacks: 0,
        }
    }

    pub(crate) fn check(&mut self, system: &System, goal: Goal, cx: &Context) -> Result<(), Halt> {
        let mut is_fresh = matches!(self.engine, Engine::Exact(_))
            && self.tuning.approximate == 1
            && self.exact_checks == 0;
        if is_fresh {
            self.rebuild(system, cx.stop())?;
        }
        self.exact_checks = self.exact_checks.saturating_sub(1);
        loop {
            let (farkas, values) = (&mut self.farkas, &mut self.values);
            if with_simplex!(&mut self.engine, simplex => attempt(simplex, system, goal, farkas, values, cx))?
            {
                return Ok(());
            }
            match &mut self.engine {
                Engine::Approximate(_) if !is_fresh => self.rebuild(system, cx.stop())?,
                Engine::Approximate(simplex) => {
                    self.engine = Engine::Exact(simplex.rebuilt(system, cx.stop())?);
                    self.fallbacks += 1;
                    self.exact_checks = self.exact_term;
                    self.exact_term = self.exact_term.saturating_mul(4);
                }
                Engine::Exact(_) => {
                    let reason = "the exact simplex gave a result that does not check";
                    return Err(Failure::Incomplete(reason.to_string()).into());
                }
            }
            is_fresh = true;
        }
    }

    /// Whether the current point is within the bound, as far as the numbers can tell.
    #[inline]
    pub(crate) fn satisfies(&mut self, system: &System, bound: BoundId) -> bool {
        with_simplex!(&mut self.engine, simplex => {
            simplex.grow(system);
            simplex.satisfies(system.bounds.get(bound).var, bound)
        })
    }

    /// Whether the variable has this value at the current point, as far as the numbers can tell.
    pub(crate) fn is_at(&mut self, system: &System, var: Var, value: &Rational) -> bool {
        with_simplex!(&mut self.engine, simplex => {
            simplex.grow(system);
            simplex.value(var).compare(&Delta { real: Number::of(value), ..Delta::ZERO }).is_eq()
        })
    }

    /// Says that only the first `count` changes of bounds are left.
    #[inline]
    pub(crate) fn backtrack(&mut self, count: usize) {
        with_simplex!(&mut self.engine, simplex => simplex.backtrack(count));
    }

    /// Forgets all but the first variables and bounds, before `system` does.
    pub(crate) fn truncate(&mut self, system: &System, var_count: usize, bound_count: usize) {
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

/// Runs the simplex, and says whether it reached the goal without a conflict.
fn attempt<N: Number>(
    simplex: &mut Simplex<N>,
    system: &System,
    goal: Goal,
    farkas: &mut Farkas,
    values: &mut Vec<Rational>,
    cx: &Context,
) -> Result<bool, Halt> {
    match simplex.check(system, cx.stop())? {
        Status::Feasible if goal == Goal::Conflict => Ok(true),
        Status::Feasible => {
            Ok(model::confirm(system, simplex, cx.stop())?.map(|exact| *values = exact).is_some())
        }
        Status::Blocked(var, side) => match farkas.confirm(system, simplex, (var, side), cx)? {
            Some(conflict) => Err(conflict.into()),
            None => Ok(false),
        },
        Status::Lost => Ok(false),
    }
}
