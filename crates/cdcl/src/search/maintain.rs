//! Runs what is due between two decisions, when nothing is left to propagate.

use quod_theory::Failure;
use quod_theory::engine::Var;

use super::{Event, Search, tell};
use crate::inprocess::Round;
use crate::link::Link;
use crate::schedule::{Mode, reusable_level};

impl Search {
    /// Says whether the trail or the order may have changed, so that `next` is no longer the
    /// variable to decide.
    #[inline]
    pub(super) fn maintain(&mut self, link: &mut Link, next: Var) -> Result<bool, Failure> {
        self.forget_clauses(link);
        let work = if self.modes.is_due(&self.tuning, self.clock) {
            self.backtrack(link.theories, self.base);
            self.modes.switch(self.clock);
            self.enter_mode();
            "switch modes"
        } else if self.inprocessor.is_due(&self.tuning, self.clock, &self.formula) {
            self.inprocess(link)?;
            "inprocess"
        } else if self.stripper.is_due(&self.tuning, self.clock, &self.formula) {
            self.backtrack(link.theories, 0);
            self.stripper.strip(self.clock, &mut self.formula, &mut link.board.proof);
            self.formula.collect_garbage(&mut link.board.proof);
            "strip fixed literals"
        } else if self.mode() == Mode::Stable && self.rephaser.is_due(&self.tuning, self.clock) {
            self.backtrack(link.theories, self.base);
            let (phases, stop) = (&mut self.phases, &link.board.stop);
            self.rephaser.rephase(&self.tuning, self.clock, &self.formula, phases, stop);
            "rephase"
        } else if self.restarts.is_due(&self.tuning, self.mode()) {
            self.restart(link, next);
            "restart"
        } else {
            return Ok(false);
        };
        tell(
            &mut self.observer,
            link.board,
            Event::Maintain(work, self.formula.clauses.live_count()),
        );
        Ok(true)
    }

    #[inline]
    pub(super) fn forget_clauses(&mut self, link: &mut Link) {
        let is_due = self.reducer.is_due(&self.tuning, self.clock);
        if is_due {
            self.reducer.reduce(&self.tuning, self.clock, &mut self.formula.clauses);
            let event = Event::Maintain("forget clauses", self.formula.clauses.live_count());
            tell(&mut self.observer, link.board, event);
        }
        if is_due || self.formula.has_much_garbage() {
            self.formula.collect_garbage(&mut link.board.proof);
        }
    }

    pub(super) fn enter_mode(&mut self) {
        self.order.use_queue(self.tuning.queue != 0 && self.mode() == Mode::Focused);
        self.restarts.reset();
    }

    fn inprocess(&mut self, link: &mut Link) -> Result<(), Failure> {
        self.backtrack(link.theories, 0);
        let result = self.inprocessor.run(&mut Round {
            outer_vars: self.scopes.last().map_or(0, |scope| scope.var_count),
            formula: &mut self.formula,
            eliminated: &mut self.eliminated,
            learner: &mut self.learner,
            stripper: &mut self.stripper,
            link,
            tuning: &self.tuning,
            clock: self.clock,
        });
        // Trails are shorter by the variables that have gone.
        self.phases.forget_records();
        result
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
