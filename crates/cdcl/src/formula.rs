//! The clauses under a partial assignment, kept in step with the certificate.
//!
//! A watched clause has at least two literals, of different variables. A unit clause is a literal
//! at the root of the trail, and the empty clause is the *refutation*, which is final. Each of them
//! owns one step of the certificate, which is deleted when the clause is freed.

mod clauses;
mod collect;
mod hints;
mod invariants;
mod propagate;
mod trail;
mod watches;

use quod_theory::engine::{Lit, Proof, StepId, Var};

pub(crate) use clauses::{ClauseRef, Clauses, Flag, Kind, Offset};
use hints::Hints;
use propagate::Effort;
pub(crate) use trail::{Reason, Trail, Value};
use watches::Watches;

use crate::table::ByLit;

#[derive(Default)]
pub(crate) struct Formula {
    pub(crate) trail: Trail,
    pub(crate) clauses: Clauses,
    watches: Watches,
    hints: Hints,
    refutation: Option<StepId>,
    effort: Effort,
    /// All false between calls.
    marks: ByLit<bool>,
    scratch: Vec<Lit>,
}

impl Formula {
    pub(crate) fn resize(&mut self, proof: &Proof, var_count: usize) {
        self.clauses.record_steps(proof.is_on());
        self.trail.resize(var_count);
        self.watches.resize(var_count);
        self.hints.resize(proof, var_count);
        self.marks.resize(var_count);
    }

    /// The step of the empty clause, once it has been derived.
    #[inline]
    pub(crate) fn refutation(&self) -> Option<StepId> {
        self.refutation
    }

    #[inline]
    pub(crate) fn effort(&self) -> Effort {
        self.effort
    }

    /// About the cost, in ticks, of a pass that looks at every literal and every variable.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.clauses.live_size() + self.trail.var_count()
    }

    /// The literals without a value that `lit` implies through a binary clause, with that clause.
    pub(crate) fn binary_implications(&self, lit: Lit) -> impl Iterator<Item = (Lit, ClauseRef)> {
        let watches = self.watches[!lit].iter();
        watches
            .filter(|watch| watch.is_binary() && self.trail.is_open(watch.blocker.var()))
            .map(|watch| (watch.blocker, watch.clause()))
    }

    /// The step that gives this variable its value at the root.
    pub(crate) fn unit_step(&self, var: Var) -> StepId {
        self.hints.unit(var)
    }

    /// At the root, adds any clause. Returns it if it is neither satisfied nor shorter than two.
    pub(crate) fn add(
        &mut self,
        proof: &mut Proof,
        lits: &[Lit],
        step: StepId,
        kind: Kind,
    ) -> Option<ClauseRef> {
        debug_assert_eq!(self.trail.level(), 0);
        let mut normal = std::mem::take(&mut self.scratch);
        let clause = match self.normalise(proof, lits, step, &mut normal) {
            Some(step) if normal.len() >= 2 => Some(self.attach(&normal, step, kind)),
            Some(step) => {
                self.fix(normal.first().copied(), step);
                None
            }
            None => None,
        };
        self.scratch = normal;
        clause
    }

    /// At the root, discards a clause for one that implies it, and that inherits its standing.
    pub(crate) fn replace(
        &mut self,
        proof: &mut Proof,
        old: ClauseRef,
        lits: &[Lit],
        step: StepId,
    ) -> Option<ClauseRef> {
        let kind = match self.clauses.kind(old) {
            Kind::Redundant { glue } => {
                Kind::Redundant { glue: glue.min((lits.len() as u32).saturating_sub(1)) }
            }
            Kind::Irredundant => Kind::Irredundant,
        };
        self.clauses.discard(old);
        let new = self.add(proof, lits, step, kind)?;
        self.clauses.set_age(new, self.clauses.age(old));
        Some(new)
    }

    /// Puts the literals in `normal`, in order, without repeats and those false at the root, and
    /// exchanges `step` for theirs. Returns nothing if the clause is always true.
    pub(crate) fn normalise(
        &mut self,
        proof: &mut Proof,
        lits: &[Lit],
        step: StepId,
        normal: &mut Vec<Lit>,
    ) -> Option<StepId> {
        normal.clear();
        let mut is_true = false;
        for &lit in lits {
            let value = self.trail.root_value(lit);
            is_true |= value == Value::True || self.marks[!lit];
            if value == Value::Open && !std::mem::replace(&mut self.marks[lit], true) {
                normal.push(lit);
            }
        }
        normal.iter().for_each(|&lit| self.marks[lit] = false);
        if is_true {
            proof.delete(&[step]);
            return None;
        }
        if normal.len() == lits.len() || !proof.is_on() {
            return Some(step);
        }
        let removed =
            lits.iter().copied().filter(|&lit| self.trail.root_value(lit) == Value::False);
        let shorter = self.hints.strip(proof, normal, removed, step);
        proof.delete(&[step]);
        Some(shorter)
    }

    /// Stores a clause, and watches its first two literals.
    pub(crate) fn attach(&mut self, lits: &[Lit], step: StepId, kind: Kind) -> ClauseRef {
        let clause = self.clauses.push(lits, step, kind);
        watches::attach(&mut self.watches, clause, lits);
        clause
    }

    /// Stores a clause that is not watched, and that lives only as long as it is a reason.
    pub(crate) fn store_briefly(&mut self, lits: &[Lit], step: StepId) -> ClauseRef {
        let clause = self.clauses.push(lits, step, Kind::Irredundant);
        self.clauses.discard(clause);
        clause
    }

    /// Moves to the front the two literals that are best watched: those that are not false, and
    /// then those that became false last.
    pub(crate) fn choose_watches(&self, lits: &mut [Lit]) {
        let rank = |lit: Lit| match self.trail.value(lit) {
            Value::True => u32::MAX,
            Value::Open => u32::MAX - 1,
            Value::False => self.trail.level_of(lit),
        };
        for front in 0..lits.len().min(2) {
            let best = (front..lits.len()).rev().max_by_key(|&position| rank(lits[position]));
            lits.swap(front, best.unwrap_or(front));
        }
    }

    /// Propagates the new literals, and returns a clause that they make false. At the root such a
    /// clause is not returned: it refutes the formula.
    pub(crate) fn propagate(&mut self, proof: &mut Proof) -> Option<ClauseRef> {
        let start = self.trail.lits().len();
        let Formula { trail, clauses, watches, effort, .. } = self;
        let conflict = propagate::propagate(trail, clauses, watches, effort);
        if self.trail.level() > 0 {
            return conflict;
        }
        if proof.is_on() {
            for position in start..self.trail.lits().len() {
                let lit = self.trail.lits()[position];
                if let Reason::Clause(reason) = self.trail.assignment(lit.var()).reason {
                    let step = self.derive(proof, &[lit], reason);
                    self.hints.set_unit(lit.var(), step);
                }
            }
        }
        if let Some(conflict) = conflict {
            let step = self.derive(proof, &[], conflict);
            self.fix(None, step);
        }
        None
    }

    /// The step for a clause whose negation propagates to `conflict`, along the present reasons.
    #[inline]
    pub(crate) fn derive(
        &mut self,
        proof: &mut Proof,
        lits: &[Lit],
        conflict: ClauseRef,
    ) -> StepId {
        if !proof.is_on() {
            return StepId::NONE;
        }
        self.hints.derive(proof, (&self.trail, &self.clauses), lits, conflict)
    }

    /// At the root, records a unit clause whose literal has no value, or else the empty clause.
    pub(crate) fn fix(&mut self, unit: Option<Lit>, step: StepId) {
        debug_assert_eq!(self.trail.level(), 0);
        match unit {
            Some(lit) => {
                self.trail.assign(lit, Reason::Decision);
                self.hints.set_unit(lit.var(), step);
            }
            None => _ = self.refutation.get_or_insert(step),
        }
    }

    /// Whether every clause has a true literal.
    pub(crate) fn is_satisfied(&self) -> bool {
        let is_true = |&lit: &Lit| self.trail.value(lit) == Value::True;
        self.clauses.live().all(|clause| self.clauses.lits(clause).iter().any(is_true))
    }
}
