//! Frees garbage clauses, and what a closed scope owned.
//!
//! Only the end of the arena moves, and only the watch lists that point into it are read. So the
//! cost follows what is new, not the size of the problem.

use quod_theory::engine::{Proof, StepId, Var};

use super::{Flag, Formula, Offset, Reason, Value, watches};

/// Less garbage than this, in words, is not worth a collection of its own.
const TOLERATED_GARBAGE: usize = 1 << 18;

impl Formula {
    pub(crate) fn has_much_garbage(&self) -> bool {
        self.clauses.garbage_size() > TOLERATED_GARBAGE.max(self.clauses.live_size())
    }

    /// Frees the garbage that is no reason. All references held elsewhere become invalid.
    pub(crate) fn collect_garbage(&mut self, proof: &mut Proof) {
        if let Some(start) = self.clauses.first_garbage() {
            self.collect_from(proof, start);
        }
    }

    pub(crate) fn open_scope(&mut self) {
        self.clauses.open_scope();
    }

    /// At the root, drops all but the first `var_count` variables, with their clauses. The scope
    /// opened when the trail had `trail_length` literals. Returns the size of what outlives it.
    pub(crate) fn close_scope(
        &mut self,
        proof: &mut Proof,
        var_count: usize,
        trail_length: usize,
    ) -> usize {
        let start = self.clauses.close_scope();
        let mut cursor = start;
        while let Some(clause) = self.clauses.advance(&mut cursor) {
            if self.clauses.lits(clause).iter().any(|lit| lit.var().index() >= var_count) {
                self.clauses.discard(clause);
            }
        }
        self.collect_from(proof, start);
        if proof.is_on() {
            let dropped = (var_count..self.trail.var_count()).map(Var::from_index);
            let units = dropped.map(|var| self.hints.unit(var));
            proof.delete(&units.filter(|&step| step != StepId::NONE).collect::<Vec<_>>());
        }
        self.trail.drop_vars(trail_length, var_count);
        self.resize(proof, var_count);
        self.clauses.size_since(start)
    }

    fn collect_from(&mut self, proof: &mut Proof, start: Offset) {
        self.detach_from(start);
        for lit in self.trail.above(0) {
            if let Reason::Clause(reason) = self.trail.assignment(lit.var()).reason
                && !start.is_after(reason)
            {
                self.clauses.set(reason, Flag::Pinned, true);
            }
        }
        let mut freed = Vec::new();
        self.clauses.compact(start, &mut freed, |reason, lits| {
            if let Some(implied) = lits.iter().find(|&&lit| self.trail.value(lit) == Value::True) {
                self.trail.set_reason(implied.var(), reason);
            }
        });
        proof.delete(&freed);
        // Binary clauses go first, where propagation meets them before it reads any long clause.
        for binary in [true, false] {
            for clause in self.clauses.since(start) {
                let lits = self.clauses.lits(clause);
                if (lits.len() == 2) == binary && !self.clauses.is(clause, Flag::Garbage) {
                    watches::attach(&mut self.watches, clause, lits);
                }
            }
        }
    }

    fn detach_from(&mut self, start: Offset) {
        self.scratch.clear();
        for clause in self.clauses.since(start) {
            for &lit in self.clauses.lits(clause).iter().take(2) {
                if !std::mem::replace(&mut self.marks[lit], true) {
                    self.scratch.push(lit);
                }
            }
        }
        for &lit in &self.scratch {
            self.marks[lit] = false;
            self.watches[lit].retain(|watch| start.is_after(watch.clause()));
        }
    }
}
