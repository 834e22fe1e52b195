//! Propagation with theories, their lemmas, and the final check.
//!
//! Clauses propagate first, as that is cheap. Theories are called when the clauses have nothing to
//! add, and a level is opened only when neither has.

use quod_theory::Failure;
use quod_theory::engine::{Lit, TheoryClause};

use super::{Event, Outcome, Search, tell};
use crate::formula::{ClauseRef, Kind, Reason, Value};
use crate::link::Link;

impl Search {
    /// Propagates at the root, where a conflict is a refutation, and sees if theories are at work.
    pub(super) fn propagate_root(&mut self, link: &mut Link) -> Result<(), Failure> {
        if let Some(conflict) = self.propagate(link)? {
            self.resolve_conflict(link, conflict)?;
        }
        if !self.has_theories && !link.theories.is_idle() {
            self.has_theories = true;
            self.tuning = self.tuning.with_theories();
        }
        // A run of queries may have conflicts and never reach a decision.
        self.forget_clauses(link);
        Ok(())
    }

    /// Returns a false clause, or else stops when nothing is left to do or the formula is refuted.
    pub(super) fn propagate(&mut self, link: &mut Link) -> Result<Option<ClauseRef>, Failure> {
        while self.formula.refutation().is_none() {
            let (before, start) = (self.formula.effort().ticks, self.formula.trail.lits().len());
            let conflict = self.formula.propagate(&mut link.board.proof);
            if self.observer.is_some() {
                self.tell_propagations(link, start);
            }
            self.clock.ticks += self.formula.effort().ticks - before;
            // At the root even idle theories are called, as they may have left lemmas.
            let calls_theories = self.has_theories || self.formula.trail.level() == 0;
            if conflict.is_some() || !calls_theories || self.formula.refutation().is_some() {
                return Ok(conflict);
            }

            let verdict = link.theories.propagate(link.board, self.formula.trail.lits());
            self.grow(link.board);
            if let Some(clause) = verdict? {
                self.counters.theory_conflicts += 1;
                tell(&mut self.observer, link.board, Event::TheoryConflict(&clause.lits));
                return link.conflict(&mut self.formula, clause).map(Some);
            }
            let news = self.counters.theory_implications + self.counters.lemmas;
            if let Some(conflict) = self.collect_news(link)? {
                return Ok(Some(conflict));
            }
            if news == self.counters.theory_implications + self.counters.lemmas {
                break;
            }
            link.board.stop.poll()?;
        }
        Ok(None)
    }

    #[cold]
    fn tell_propagations(&mut self, link: &Link, start: usize) {
        let (trail, clauses) = (&self.formula.trail, &self.formula.clauses);
        for &lit in &trail.lits()[start..] {
            if let Reason::Clause(reason) = trail.assignment(lit.var()).reason {
                tell(&mut self.observer, link.board, Event::Propagate(lit, clauses.lits(reason)));
            }
        }
    }

    /// Asks the theories about a trail that gives every variable a value.
    pub(super) fn final_check(&mut self, link: &mut Link) -> Result<Option<Outcome>, Failure> {
        if self.has_theories && self.restore_atoms(link) {
            return Ok(None);
        }
        self.counters.final_checks += 1;
        let verdict = link.theories.final_check(link.board, self.formula.trail.lits());
        self.grow(link.board);
        match verdict? {
            Ok(true) => {
                debug_assert!(self.formula.is_satisfied());
                self.eliminated.extend_model(&self.formula.trail);
                Ok(Some(Outcome::Sat))
            }
            Ok(false) => Ok(None),
            Err(clause) => {
                self.counters.theory_conflicts += 1;
                tell(&mut self.observer, link.board, Event::TheoryConflict(&clause.lits));
                let conflict = link.conflict(&mut self.formula, clause)?;
                self.resolve_conflict(link, conflict)
            }
        }
    }

    /// Restores the eliminated variables that a theory has come to know since, as `p` does in a new
    /// atom `f(p)`, and says whether there were any.
    fn restore_atoms(&mut self, link: &mut Link) -> bool {
        let atoms = self.eliminated.vars().filter(|&var| link.theories.watches(link.board, var));
        let atoms: Vec<Lit> = atoms.map(|var| Lit::new(var, true)).collect();
        if !atoms.is_empty() {
            self.backtrack(link.theories, 0);
            self.restore(link.board, &atoms);
        }
        !atoms.is_empty()
    }

    /// Takes implied literals and lemmas from the theories, up to the first conflict.
    fn collect_news(&mut self, link: &mut Link) -> Result<Option<ClauseRef>, Failure> {
        while let Some(implied) = link.theories.next_implied() {
            self.counters.theory_implications += 1;
            if self.eliminated.contains(implied.lit.var()) {
                continue;
            }
            if self.observer.is_some() && self.formula.trail.is_open(implied.lit.var()) {
                tell(&mut self.observer, link.board, Event::Imply(implied.lit));
            }
            if let Some(conflict) = link.imply(&mut self.formula, implied)? {
                self.counters.theory_conflicts += 1;
                return Ok(Some(conflict));
            }
        }
        while let Some(lemma) = link.theories.next_lemma() {
            if let Some(conflict) = self.add_lemma(link, &lemma) {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    /// Adds a clause at any level. If it would have propagated, the search goes back to the level
    /// where it would have. It is returned if it is false even there.
    pub(super) fn add_lemma(&mut self, link: &mut Link, lemma: &TheoryClause) -> Option<ClauseRef> {
        self.counters.lemmas += 1;
        tell(&mut self.observer, link.board, Event::Lemma(&lemma.lits));
        self.overflowed |= self.formula.clauses.lacks_room(lemma.lits.len());
        if self.overflowed {
            return None;
        }
        if self.eliminated.mentioned_in(&lemma.lits) {
            self.backtrack(link.theories, 0);
            self.restore(link.board, &lemma.lits);
        }
        let mut lits = Vec::with_capacity(lemma.lits.len());
        let proof = &mut link.board.proof;
        let step = self.formula.normalise(proof, &lemma.lits, lemma.step, &mut lits)?;
        if lits.len() < 2 {
            self.backtrack(link.theories, 0);
            self.formula.fix(lits.first().copied(), step);
            return None;
        }
        let kind = match lemma.redundant && lits.len() > 2 {
            true => Kind::Redundant { glue: lits.len() as u32 - 1 },
            false => Kind::Irredundant,
        };
        self.formula.choose_watches(&mut lits);
        let clause = self.formula.attach(&lits, step, kind);
        let trail = &self.formula.trail;
        if trail.value(lits[0]) == Value::True || trail.value(lits[1]) != Value::False {
            return None;
        }
        self.backtrack(link.theories, trail.level_of(lits[1]));
        if self.formula.trail.value(lits[0]) == Value::False {
            return Some(clause);
        }
        self.formula.trail.assign(lits[0], Reason::Clause(clause));
        None
    }
}
