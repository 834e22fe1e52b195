//! When to wipe out rounding errors by rebuilding the tableau.
//!
//! Errors grow with each pivot until comparisons go wrong and a check wanders. Rebuilding is paid
//! for in work, so that it stays a bounded share of the whole however bad the numbers are.

use crate::Tuning;

pub(super) struct Drift {
    tolerance: f64,
    has_drifted: bool,
    /// The tableau's work at which to rebuild, without and with a sign of drift.
    due: u64,
    due_early: u64,
}

impl Drift {
    /// For a tableau that took this much work to build.
    pub(super) fn new(tuning: &Tuning, cost: u64) -> Drift {
        let after = |times: u32| cost.saturating_mul(1 + u64::from(times));
        Drift {
            tolerance: 1.0 / (0..tuning.digits).fold(1.0, |power, _| power * 10.0),
            has_drifted: false,
            due: after(tuning.rebuild),
            due_early: after(if tuning.early_rebuild == 0 {
                tuning.rebuild
            } else {
                tuning.early_rebuild
            }),
        }
    }

    /// Notes the relative error of a value.
    pub(super) fn note(&mut self, error: f64) {
        self.has_drifted |= error > self.tolerance;
    }

    pub(super) fn is_rebuild_due(&self, work: u64) -> bool {
        work >= if self.has_drifted { self.due_early } else { self.due }
    }
}
