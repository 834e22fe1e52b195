//! What follows a conflict: learn a clause, favour its variables, and jump back.
//!
//! A theory's conflict may lie wholly below the current level, so a conflict's level is that of its
//! latest literal. At least one level is always undone, as theories require.

use std::sync::atomic::Ordering;

use quod_theory::Failure;

use super::{Event, Outcome, Search, tell};
use crate::formula::{ClauseRef, Kind, Reason};
use crate::link::Link;
use crate::schedule::Mode;

impl Search {
    /// Returns the answer if the conflict rests on no decision.
    pub(super) fn resolve_conflict(
        &mut self,
        link: &mut Link,
        conflict: ClauseRef,
    ) -> Result<Option<Outcome>, Failure> {
        self.clock.conflicts += 1;
        self.progress.fetch_add(1, Ordering::Relaxed);
        tell(&mut self.observer, link.board, Event::Conflict(self.formula.clauses.lits(conflict)));
        let (trail, mode) = (&self.formula.trail, self.mode());
        let levels = self.formula.clauses.lits(conflict).iter().map(|&lit| trail.level_of(lit));
        let level = levels.max().unwrap_or(0);
        if level <= self.base {
            return self.refute_assumptions(link, conflict).map(Some);
        }
        if self.uses_target() {
            self.phases.note_consistent(&trail.lits()[..trail.end_of(level - 1)], trail.end_of(0));
        }

        let levels = [self.base, level];
        let glue = self.learner.learn(&mut self.formula, link, &self.tuning, conflict, levels)?;
        if mode == Mode::Stable && self.tuning.bump_reasons != 0 {
            self.learner.involve_reasons(&self.formula);
        }
        self.order.bump(self.learner.involved(), self.tuning.decay);
        self.restarts.note_conflict(mode, glue);

        let clause = self.learner.clause();
        self.counters.learned_literals += clause.len() as u64;
        let step = self.formula.derive(&mut link.board.proof, clause, conflict);
        let jump = clause.get(1).map_or(0, |&lit| self.formula.trail.level_of(lit));
        tell(&mut self.observer, link.board, Event::Learn(clause, jump));
        self.backtrack(link.theories, jump);
        match *self.learner.clause() {
            [unit] => self.formula.fix(Some(unit), step),
            ref clause => {
                let reason = self.formula.attach(clause, step, Kind::Redundant { glue });
                self.formula.trail.assign(clause[0], Reason::Clause(reason));
            }
        }
        Ok(None)
    }
}
