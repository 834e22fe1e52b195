//! Runs what is due between two decisions, when nothing is left to propagate.

use quod_theory::Failure;
use quod_theory::engine::Var;

use super::Search;
use crate::link::Link;
use crate::schedule::{Mode, reusable_level};

impl Search {
    /// Says whether the trail or the order may have changed, so that `next` is no longer the
    /// variable to decide.
    #[inline]
    pub(super) fn maintain(&mut self, link: &mut Link, next: Var) -> Result<bool, Failure> {
        self.forget_clauses(link);
        if self.modes.is_due(&self.tuning, self.clock) {
            self.backtrack(link.theories, self.base);
            self.modes.switch(self.clock);
            self.enter_mode();
        } else if self.restarts.is_due(&self.tuning, self.mode()) {
            self.restart(link, next);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    #[inline]
    pub(super) fn forget_clauses(&mut self, link: &mut Link) {
        let is_due = self.reducer.is_due(&self.tuning, self.clock);
        if is_due {
            self.reducer.reduce(&self.tuning, self.clock, &mut self.formula.clauses);
        }
        if is_due || self.formula.has_much_garbage() {
            self.formula.collect_garbage(&mut link.board.proof);
        }
    }

    pub(super) fn enter_mode(&mut self) {
        self.order.use_queue(self.tuning.queue != 0 && self.mode() == Mode::Focused);
        self.restarts.reset();
    }

    fn restart(&mut self, link: &mut Link, next: Var) {
        let level = match self.tuning.reuse_trail {
            0 => self.base,
            _ => reusable_level(&self.formula.trail, &self.order, self.base, next),
        };
        self.backtrack(link.theories, level);
        self.restarts.note_restart();
    }
}
