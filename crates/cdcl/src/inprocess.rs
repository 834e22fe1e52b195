//! Simplifies the formula between stretches of search.
//!
//! Every technique starts and ends at the root, and only adds clauses that follow by unit
//! propagation. Theories hear nothing of the levels that it opens. A clause is only ever replaced by
//! clauses whose variables live at least as long as its own, so closing a scope loses nothing.

mod components;
mod duplicates;
mod eliminate;
mod equivalence;
mod gates;
mod probe;
mod resolvents;
mod strip;
mod subsume;
mod vivify;

use quod_theory::Failure;
use quod_theory::engine::Var;

pub(crate) use duplicates::Duplicates;
use eliminate::Eliminator;
use equivalence::Substituter;
use probe::Prober;
pub(crate) use strip::Stripper;
use subsume::Subsumer;
use vivify::Vivifier;

use crate::eliminated::Eliminated;
use crate::formula::{ClauseRef, Formula};
use crate::learn::Learner;
use crate::link::Link;
use crate::schedule::{Budget, Clock};
use crate::tuning::Tuning;

/// What one round of inprocessing works on.
pub(crate) struct Round<'a, 'b> {
    pub(crate) formula: &'a mut Formula,
    pub(crate) eliminated: &'a mut Eliminated,
    pub(crate) learner: &'a mut Learner,
    pub(crate) stripper: &'a mut Stripper,
    pub(crate) link: &'a mut Link<'b>,
    pub(crate) tuning: &'a Tuning,
    pub(crate) clock: Clock,
    /// The number of variables that are older than the innermost scope.
    pub(crate) outer_vars: usize,
}

impl Round<'_, '_> {
    fn may_eliminate(&self, var: Var) -> bool {
        var.index() >= self.outer_vars
            && self.eliminated.accepts(var)
            && self.formula.trail.is_open(var)
            && !self.link.theories.watches(self.link.board, var)
    }

    /// Leaves no clause with a literal that has a value. Says whether there is still work to do.
    fn settle(&mut self) -> Result<bool, Failure> {
        self.link.board.stop.poll()?;
        if !self.is_refuted() {
            self.formula.propagate(&mut self.link.board.proof);
        }
        if self.is_refuted() || self.formula.clauses.lacks_room(self.formula.size()) {
            return Ok(false);
        }
        self.stripper.strip(self.clock, self.formula, &mut self.link.board.proof);
        Ok(true)
    }

    fn is_refuted(&self) -> bool {
        self.formula.refutation().is_some()
    }

    fn propagate(&mut self, budget: &mut Budget) -> Option<ClauseRef> {
        let before = self.formula.effort().ticks;
        let conflict = self.formula.propagate(&mut self.link.board.proof);
        budget.spend((self.formula.effort().ticks - before) as usize);
        conflict
    }
}

#[derive(Default)]
pub(crate) struct Inprocessor {
    substituter: Substituter,
    prober: Prober,
    vivifier: Vivifier,
    subsumer: Subsumer,
    eliminator: Eliminator,
    rounds: u64,
    /// When the last round ran, and how many conflicts after it the next one is due, in intervals.
    last: Clock,
    wait: u64,
}

impl Inprocessor {
    #[inline]
    pub(crate) fn is_due(&self, tuning: &Tuning, clock: Clock, formula: &Formula) -> bool {
        let has_searched = |ticks: u64| clock.ticks - self.last.ticks >= ticks;
        tuning.inprocess != 0
            && clock.conflicts
                >= self.last.conflicts + u64::from(tuning.inprocess) * self.wait.max(1)
            && has_searched(formula.size() as u64 * u64::from(tuning.inprocess_spacing))
    }

    pub(crate) fn run(&mut self, round: &mut Round) -> Result<(), Failure> {
        self.rounds += 1;
        (self.last, self.wait) = (round.clock, self.rounds / 2 + 1);
        round.eliminated.drop_stale_entries();
        if round.settle()? {
            self.substituter.run(round);
        }
        if round.settle()? {
            self.prober.run(round)?;
        }
        if round.settle()? {
            self.vivifier.run(round)?;
        }
        if round.settle()? {
            self.subsumer.run(round);
        }
        if round.settle()? {
            self.eliminator.run(round);
        }
        round.settle()?;
        round.formula.collect_garbage(&mut round.link.board.proof);
        if cfg!(debug_assertions) && !round.is_refuted() {
            round.formula.check_watches();
        }
        Ok(())
    }

    /// Forgets all but the first `var_count` variables.
    pub(crate) fn truncate(&mut self, var_count: usize) {
        self.eliminator.truncate(var_count);
    }

    pub(crate) fn statistics(&self) -> Vec<(&'static str, u64)> {
        let mut statistics = vec![("inprocessings", self.rounds)];
        statistics.extend(self.substituter.statistics());
        statistics.extend(self.prober.statistics());
        statistics.extend(self.vivifier.statistics());
        statistics.extend(self.subsumer.statistics());
        statistics.extend(self.eliminator.statistics());
        statistics
    }
}
