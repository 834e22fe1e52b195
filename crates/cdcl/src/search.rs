//! The loop: propagate, then learn from a conflict or decide.
//!
//! All assumptions share level 1, the *base*. Restarts stop there and glue does not count it, so
//! thousands of assumptions cost little more than one. While a theory is at work, it has as many
//! levels open as the trail.

mod assume;
mod conflict;
mod maintain;
mod scopes;
mod theory;

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use quod_term::StopReason;
use quod_theory::Failure;
use quod_theory::engine::{Board, Lit, StepId, Theories, Var};

use scopes::Scope;

use crate::branch::{Order, Phases, Rephaser};
use crate::eliminated::Eliminated;
use crate::event::{Event, Observer};
use crate::formula::{Formula, Kind};
use crate::inprocess::{Duplicates, Inprocessor, Stripper};
use crate::learn::Learner;
use crate::link::Link;
use crate::schedule::{Clock, Mode, Modes, Reducer, Restarts};
use crate::tuning::Tuning;

/// The answer of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is a model, which [`Search::holds`] reads.
    Sat,
    /// There is none.
    Unsat {
        /// Assumptions that cannot all hold. If there are none, no later query has a model either.
        core: Vec<Lit>,
        /// The clause of the negated core. It stays valid until the search is next changed.
        step: StepId,
    },
}

/// An incremental CDCL(T) search. Every call must be given the same board and the same theories.
pub struct Search {
    /// The values in force.
    tuning: Tuning,
    has_theories: bool,
    formula: Formula,
    eliminated: Eliminated,
    learner: Learner,
    order: Order,
    phases: Phases,
    modes: Modes,
    restarts: Restarts,
    reducer: Reducer,
    rephaser: Rephaser,
    inprocessor: Inprocessor,
    stripper: Stripper,
    duplicates: Duplicates,
    scopes: Vec<Scope>,
    /// The level of the assumptions: 1, or 0 if there are none.
    base: u32,
    /// Whether a clause was lost for lack of room, so that no model can be trusted.
    overflowed: bool,
    clock: Clock,
    counters: Counters,
    progress: Arc<AtomicU64>,
    observer: Option<Observer>,
}

#[derive(Default)]
struct Counters {
    decisions: u64,
    learned_literals: u64,
    theory_conflicts: u64,
    theory_implications: u64,
    lemmas: u64,
    final_checks: u64,
    /// The ticks at the last check of the invariants.
    checked_at: u64,
}

impl Search {
    /// A search with no clauses. It adds each conflict to `conflicts`, for another thread to show.
    pub fn new(tuning: Tuning, seed: u64, conflicts: Arc<AtomicU64>) -> Search {
        Search {
            tuning,
            has_theories: false,
            formula: Formula::default(),
            eliminated: Eliminated::default(),
            learner: Learner::default(),
            order: Order::new(seed),
            phases: Phases::default(),
            modes: Modes::default(),
            restarts: Restarts::default(),
            reducer: Reducer::default(),
            rephaser: Rephaser::new(seed),
            inprocessor: Inprocessor::default(),
            stripper: Stripper::default(),
            duplicates: Duplicates::default(),
            scopes: Vec::new(),
            base: 0,
            overflowed: false,
            clock: Clock::default(),
            counters: Counters::default(),
            progress: conflicts,
            observer: None,
        }
    }

    /// Tells `observer` of each step from now on.
    pub fn observe(&mut self, observer: Observer) {
        self.observer = Some(observer);
    }

    /// Adds a clause, whose literals may be repeated, true, false or none, and takes over its step.
    /// The search must be [at the root](Search::backtrack_to_root).
    pub fn add_clause(&mut self, board: &mut Board, lits: &[Lit], step: StepId) {
        assert_eq!(self.formula.trail.level(), 0, "clauses are added at the root");
        self.grow(board);
        tell(&mut self.observer, board, Event::Clause(lits));
        self.overflowed |= self.formula.clauses.lacks_room(lits.len());
        if !self.overflowed {
            self.restore(board, lits);
            self.formula.add(&mut board.proof, lits, step, Kind::Irredundant);
        }
    }

    /// Decides the clauses and the theories, with the assumptions true. After a failure the search
    /// is still usable, and has lost nothing that it learned.
    pub fn solve(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
        assumptions: &[Lit],
    ) -> Result<Outcome, Failure> {
        self.backtrack_to_root(theories);
        let link = &mut Link::new(board, theories, &self.tuning);
        self.grow(link.board);
        self.restore(link.board, assumptions);
        assumptions.iter().for_each(|lit| self.freeze(lit.var()));
        self.base = u32::from(!assumptions.is_empty());
        self.propagate_root(link)?;
        self.phases.forget_records();
        if self.tuning.favour_new != 0 {
            self.order.favour_new();
        }
        self.enter_mode();
        self.run(link, assumptions)
    }

    /// Whether [`resume`](Search::resume) will collect the lemmas that the theories hold.
    pub fn can_resume(&self) -> bool {
        self.has_theories && self.tuning.resume == 1
    }

    /// After [`Outcome::Sat`], goes on from that trail, under the same assumptions, with the lemmas
    /// that the theories have been left since.
    pub fn resume(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
        assumptions: &[Lit],
    ) -> Result<Outcome, Failure> {
        let link = &mut Link::new(board, theories, &self.tuning);
        self.grow(link.board);
        self.run(link, assumptions)
    }

    fn run(&mut self, link: &mut Link, assumptions: &[Lit]) -> Result<Outcome, Failure> {
        loop {
            if let Some(step) = self.formula.refutation() {
                return Ok(Outcome::Unsat { core: Vec::new(), step });
            }
            link.board.stop.poll()?;
            if self.overflowed || self.formula.clauses.lacks_room(0) {
                return Err(StopReason::Memory.into());
            }
            if let Some(outcome) = self.step(link, assumptions)? {
                return Ok(outcome);
            }
        }
    }

    /// Whether the literal is true in the model, from [`Outcome::Sat`] until the next change.
    pub fn holds(&self, lit: Lit) -> bool {
        if lit.var().index() >= self.formula.trail.var_count() {
            return !lit.is_positive();
        }
        self.eliminated.holds(&self.formula.trail, lit)
    }

    /// Undoes all decisions and assumptions. Whatever [`solve`](Search::solve) returned, this must
    /// come before the next change to the clauses or the theories.
    pub fn backtrack_to_root(&mut self, theories: &mut Theories) {
        self.backtrack(theories, 0);
    }

    /// Keeps the variable from being eliminated. That only saves work: an eliminated variable is
    /// restored when a clause, a lemma, an assumption or a theory next needs it.
    pub fn freeze(&mut self, var: Var) {
        self.eliminated.freeze(var);
    }

    /// The counters, by name.
    pub fn statistics(&self) -> Vec<(&'static str, u64)> {
        let mut statistics = vec![
            ("decisions", self.counters.decisions),
            ("conflicts", self.clock.conflicts),
            ("propagations", self.formula.effort().propagations),
            ("ticks", self.clock.ticks),
            ("variables", self.formula.trail.var_count() as u64),
            ("clauses", self.formula.clauses.live_count() as u64),
            ("fixed", self.formula.trail.end_of(0) as u64),
            ("learned_literals", self.counters.learned_literals),
            ("theory_conflicts", self.counters.theory_conflicts),
            ("theory_implications", self.counters.theory_implications),
            ("lemmas", self.counters.lemmas),
            ("final_checks", self.counters.final_checks),
            ("restarts", self.restarts.count()),
            ("mode_switches", self.modes.switches()),
            ("duplicates", self.duplicates.removed()),
        ];
        statistics.extend(self.reducer.statistics());
        statistics.extend(self.rephaser.statistics());
        statistics.extend(self.inprocessor.statistics());
        statistics.extend(self.eliminated.statistics());
        statistics
    }

    /// Propagates, and then does the one thing that comes next.
    fn step(&mut self, link: &mut Link, assumptions: &[Lit]) -> Result<Option<Outcome>, Failure> {
        if let Some(conflict) = self.propagate(link)? {
            return self.resolve_conflict(link, conflict);
        }
        if self.formula.refutation().is_some() {
            return Ok(None);
        }
        if self.tuning.invariants == 1 {
            self.check_invariants();
        }
        if self.formula.trail.level() < self.base {
            return Ok(self.assume(link, assumptions));
        }
        let Some(var) = self.next_variable() else { return self.final_check(link) };
        if !self.maintain(link, var)? {
            self.decide(link, var);
        }
        Ok(None)
    }

    /// A check reads the whole formula, so a large one waits until the search has done as much work.
    #[cold]
    fn check_invariants(&mut self) {
        const SMALL: u64 = 2000;
        let size = self.formula.size() as u64;
        if size <= SMALL || self.clock.ticks >= self.counters.checked_at + 4 * size {
            self.counters.checked_at = self.clock.ticks;
            self.formula.check_invariants(self.has_theories);
        }
    }

    fn next_variable(&mut self) -> Option<Var> {
        let trail = &self.formula.trail;
        // Without this, the order would pass over every variable only to have them all released.
        if trail.lits().len() + self.eliminated.count() == trail.var_count() {
            return None;
        }
        self.order.first(|var| trail.is_open(var) && !self.eliminated.contains(var))
    }

    fn decide(&mut self, link: &mut Link, var: Var) {
        let suggest =
            || self.has_theories.then(|| link.theories.suggest_phase(link.board, var)).flatten();
        let lit = self.phases.choose(var, &self.tuning, self.uses_target(), suggest);
        self.counters.decisions += 1;
        if self.has_theories {
            link.theories.push_level();
        }
        self.formula.trail.decide(lit);
        tell(&mut self.observer, link.board, Event::Decide(lit, self.formula.trail.level()));
    }

    fn backtrack(&mut self, theories: &mut Theories, level: u32) {
        let trail = &mut self.formula.trail;
        if level >= trail.level() {
            return;
        }
        if self.has_theories {
            theories.pop_levels((trail.level() - level) as usize);
        }
        for &lit in trail.above(level) {
            self.phases.save(lit);
            self.order.release(lit.var());
        }
        trail.backtrack(level);
    }

    /// At the root, brings back the eliminated variables among these, for good.
    fn restore(&mut self, board: &mut Board, lits: &[Lit]) {
        if !self.eliminated.mentioned_in(lits) {
            return;
        }
        for var in lits.iter().map(|lit| lit.var()) {
            if self.eliminated.contains(var) {
                let release = |var| self.order.release(var);
                self.eliminated.restore(&mut self.formula, &mut board.proof, var, release);
                self.eliminated.freeze(var);
            }
        }
    }

    fn mode(&self) -> Mode {
        self.modes.current(&self.tuning)
    }

    fn uses_target(&self) -> bool {
        self.tuning.target > u32::from(self.mode() == Mode::Focused)
    }

    /// Makes room for the variables that the board has gained.
    #[inline]
    fn grow(&mut self, board: &Board) {
        let var_count = board.atoms.var_count();
        if var_count > self.formula.trail.var_count() {
            self.formula.resize(&board.proof, var_count);
            self.eliminated.grow(var_count);
            self.resize_heuristics(var_count);
        }
    }

    fn resize_heuristics(&mut self, var_count: usize) {
        self.learner.resize(var_count);
        self.order.resize(var_count);
        self.phases.resize(var_count);
    }
}

#[inline]
fn tell(observer: &mut Option<Observer>, board: &Board, event: Event) {
    if let Some(observer) = observer {
        observer(board, event);
    }
}
