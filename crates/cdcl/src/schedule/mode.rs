//! Alternates between two styles of search, and gives both the same effort.
//!
//! The first focused period is measured in conflicts. Its cost in ticks is the unit of all later
//! periods, whose length grows with the square of their number.

use super::Clock;
use crate::tuning::Tuning;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Frequent restarts and a quickly changing order, which suit refutation.
    #[default]
    Focused,
    /// Rare restarts, a slowly changing order and target phases, which suit finding a model.
    Stable,
}

#[derive(Default)]
pub(crate) struct Modes {
    switches: u64,
    unit: u64,
    /// In ticks.
    period_end: u64,
}

impl Modes {
    #[inline]
    pub(crate) fn current(&self, tuning: &Tuning) -> Mode {
        match tuning.modes {
            0 => Mode::Focused,
            1 if self.switches.is_multiple_of(2) => Mode::Focused,
            _ => Mode::Stable,
        }
    }

    #[inline]
    pub(crate) fn is_due(&self, tuning: &Tuning, clock: Clock) -> bool {
        tuning.modes == 1
            && match self.switches {
                0 => clock.conflicts >= u64::from(tuning.mode_interval),
                _ => clock.ticks > self.period_end,
            }
    }

    pub(crate) fn switch(&mut self, clock: Clock) {
        if self.switches == 0 {
            self.unit = clock.ticks.max(1);
        }
        self.switches += 1;
        let round = self.switches / 2 + 1;
        self.period_end = clock.ticks.saturating_add(self.unit.saturating_mul(round * round));
    }

    pub(crate) fn switches(&self) -> u64 {
        self.switches
    }
}
