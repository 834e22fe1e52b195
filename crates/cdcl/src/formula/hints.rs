//! The hints with which the certificate derives a clause by unit propagation.
//!
//! They are read off the trail after the clause is known, so the techniques that find clauses know
//! nothing of certificates. Each literal at the root has a unit clause of its own.

use quod_theory::engine::{Lit, Proof, StepId, Var};

use super::{ClauseRef, Clauses, Reason, Trail};
use crate::table::ByVar;

#[derive(Default)]
pub(super) struct Hints {
    /// The step of each root literal. The tables are empty when there is no certificate.
    units: ByVar<StepId>,
    visited: ByVar<bool>,
    to_clear: Vec<Var>,
    /// The reasons being read, each with the position of its next literal.
    stack: Vec<(ClauseRef, usize)>,
    steps: Vec<StepId>,
}

impl Hints {
    pub(super) fn resize(&mut self, proof: &Proof, var_count: usize) {
        if proof.is_on() {
            self.units.resize(var_count);
            self.visited.resize(var_count);
        }
    }

    pub(super) fn unit(&self, var: Var) -> StepId {
        if var.index() < self.units.var_count() { self.units[var] } else { StepId::NONE }
    }

    pub(super) fn set_unit(&mut self, var: Var, step: StepId) {
        if var.index() < self.units.var_count() {
            self.units[var] = step;
        }
    }

    /// Derives `kept` from the clause `lits`, whose other literals are false at the root.
    pub(super) fn strip(
        &mut self,
        proof: &mut Proof,
        kept: &[Lit],
        lits: impl Iterator<Item = Lit>,
        step: StepId,
    ) -> StepId {
        self.steps.clear();
        for lit in lits {
            if self.visit(lit.var()) {
                self.steps.push(self.units[lit.var()]);
            }
        }
        self.to_clear.drain(..).for_each(|var| self.visited[var] = false);
        self.steps.push(step);
        proof.resolve(kept, &self.steps)
    }

    /// Derives `lits`, given that every path back from `conflict` through reasons ends at one of
    /// their variables or at the root. A reason is listed after those of its literals.
    pub(super) fn derive(
        &mut self,
        proof: &mut Proof,
        (trail, clauses): (&Trail, &Clauses),
        lits: &[Lit],
        conflict: ClauseRef,
    ) -> StepId {
        self.steps.clear();
        lits.iter().for_each(|lit| _ = self.visit(lit.var()));
        self.stack.push((conflict, 0));
        'reasons: while let Some((clause, next)) = self.stack.pop() {
            for (position, lit) in clauses.lits(clause).iter().enumerate().skip(next) {
                if !self.visit(lit.var()) {
                    continue;
                }
                let assignment = trail.assignment(lit.var());
                match assignment.reason {
                    _ if assignment.level == 0 => self.steps.push(self.units[lit.var()]),
                    Reason::Clause(reason) => {
                        self.stack.extend([(clause, position + 1), (reason, 0)]);
                        continue 'reasons;
                    }
                    _ => unreachable!("a derived clause cuts off every literal without a clause"),
                }
            }
            self.steps.push(clauses.step(clause));
        }
        self.to_clear.drain(..).for_each(|var| self.visited[var] = false);
        proof.resolve(lits, &self.steps)
    }

    /// Says whether this is the first visit.
    #[inline]
    fn visit(&mut self, var: Var) -> bool {
        let is_first = !std::mem::replace(&mut self.visited[var], true);
        if is_first {
            self.to_clear.push(var);
        }
        is_first
    }
}
