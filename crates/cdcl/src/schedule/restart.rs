//! When to undo the decisions, and how many of them.
//!
//! Focused mode restarts when recent clauses have more glue than usual: the present decisions are
//! then poor ones. Stable mode follows the Luby sequence 1, 1, 2, 1, 1, 2, 4, ...

use quod_theory::engine::Var;

use super::Mode;
use crate::branch::Order;
use crate::formula::Trail;
use crate::tuning::Tuning;

/// The windows of the two averages of glue, in conflicts.
const RECENT_WINDOW: u64 = 33;
const LONG_WINDOW: u64 = 100_000;

#[derive(Default)]
pub(crate) struct Restarts {
    recent_glue: f64,
    long_glue: f64,
    samples: u64,
    /// Since the last restart.
    conflicts: u64,
    luby_index: u64,
    count: u64,
}

impl Restarts {
    pub(crate) fn note_conflict(&mut self, mode: Mode, glue: u32) {
        self.conflicts += 1;
        if mode == Mode::Focused {
            self.samples += 1;
            // Until its window is full, each is the plain mean.
            let weight = |window: u64| 1.0 / self.samples.min(window) as f64;
            self.recent_glue += (f64::from(glue) - self.recent_glue) * weight(RECENT_WINDOW);
            self.long_glue += (f64::from(glue) - self.long_glue) * weight(LONG_WINDOW);
        }
    }

    #[inline]
    pub(crate) fn is_due(&self, tuning: &Tuning, mode: Mode) -> bool {
        let has_waited = |interval: u64| interval != 0 && self.conflicts >= interval;
        match mode {
            Mode::Focused => {
                has_waited(tuning.restart_interval.into())
                    && 100.0 * self.recent_glue >= f64::from(tuning.restart_margin) * self.long_glue
            }
            Mode::Stable => {
                has_waited(tuning.luby_interval.into())
                    && has_waited(u64::from(tuning.luby_interval) * luby(self.luby_index))
            }
        }
    }

    pub(crate) fn note_restart(&mut self) {
        self.count += 1;
        self.luby_index += 1;
        self.conflicts = 0;
    }

    /// Starts the sequence again, for a new mode or a new query.
    pub(crate) fn reset(&mut self) {
        (self.conflicts, self.luby_index) = (0, 0);
    }

    pub(crate) fn count(&self) -> u64 {
        self.count
    }
}

/// The level up to which a restart would only repeat the decisions, as they all come before `next`.
pub(crate) fn reusable_level(trail: &Trail, order: &Order, base: u32, next: Var) -> u32 {
    let repeats = |&level: &u32| order.prefers(trail.decision(level).var(), next);
    (base + 1..=trail.level()).take_while(repeats).last().unwrap_or(base)
}

/// The term of the Luby sequence at this index, from zero.
fn luby(index: u64) -> u64 {
    let mut position = index + 1;
    // The first 2^k - 1 terms are the first 2^(k-1) - 1 twice, and then 2^(k-1).
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn luby_starts_as_published() {
        let terms: Vec<u64> = (0..16).map(super::luby).collect();
        assert_eq!(terms, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1]);
    }
}
