//! Resets the saved phases from time to time, so that stable mode does not stay in one region.
//!
//! Two resets in three build on progress: the best phases, and what local search makes of the saved
//! ones. The third starts afresh, from all false or all true.

use quod_term::Stop;

use super::Phases;
use super::walk::Walker;
use crate::formula::Formula;
use crate::schedule::Clock;
use crate::tuning::Tuning;

pub(crate) struct Rephaser {
    walker: Walker,
    count: u64,
    /// In conflicts.
    last: u64,
}

impl Rephaser {
    pub(crate) fn new(seed: u64) -> Rephaser {
        Rephaser { walker: Walker::new(seed), count: 0, last: 0 }
    }

    #[inline]
    pub(crate) fn is_due(&self, tuning: &Tuning, clock: Clock) -> bool {
        tuning.rephase != 0
            && clock.conflicts >= self.last + u64::from(tuning.rephase) * (self.count + 1)
    }

    /// The trail must hold no decision.
    pub(crate) fn rephase(
        &mut self,
        tuning: &Tuning,
        clock: Clock,
        formula: &Formula,
        phases: &mut Phases,
        stop: &Stop,
    ) {
        let initial = tuning.initial_phase != 0;
        match self.count % 6 {
            2 => phases.reset_to(|_| !initial),
            5 => phases.reset_to(|_| initial),
            1 | 4 => {
                let start = |var| phases.saved(var).unwrap_or(initial);
                match self.walker.walk(tuning, clock, formula, start, stop) {
                    Some(values) => phases.reset_to(|var| values[var]),
                    None => phases.reset_to_best(),
                }
            }
            _ => phases.reset_to_best(),
        }
        self.count += 1;
        self.last = clock.conflicts;
    }

    pub(crate) fn statistics(&self) -> [(&'static str, u64); 2] {
        [("rephasings", self.count), ("flips", self.walker.flips())]
    }
}
