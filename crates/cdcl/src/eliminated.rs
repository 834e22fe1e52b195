//! The variables that have been taken out of the formula, with the clauses that they took along.
//!
//! No clause of the formula has an eliminated variable. All resolvents on one follow from the
//! formula and the clauses of those eliminated later, so a model extends to them in reverse order.
//! Their clauses keep their steps, so restoring them adds nothing to the certificate.
//!
//! Only variables of the innermost scope are eliminated. So those of a scope are the last in order,
//! and no clause that should outlive a scope is kept here under a variable that does not.

use quod_theory::engine::{Lit, Proof, StepId, Var};

use crate::formula::{Formula, Kind, Trail, Value};
use crate::table::ByVar;

/// Clauses that are out of the formula.
#[derive(Clone, Default)]
pub(crate) struct Removed {
    lits: Vec<Lit>,
    /// The length and the step of each.
    clauses: Vec<(usize, StepId)>,
}

impl Removed {
    pub(crate) fn push(&mut self, lits: &[Lit], step: StepId) {
        self.lits.extend_from_slice(lits);
        self.clauses.push((lits.len(), step));
    }

    fn iter(&self) -> impl Iterator<Item = (&[Lit], StepId)> {
        self.clauses.iter().scan(0, |end, &(length, step)| {
            *end += length;
            Some((&self.lits[*end - length..*end], step))
        })
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Active,
    /// Active, and never to be eliminated.
    Frozen,
    /// With its value in the last model.
    Eliminated(bool),
}

#[derive(Default)]
pub(crate) struct Eliminated {
    status: ByVar<Status>,
    /// In the order of elimination. An entry is stale once its variable has been restored.
    entries: Vec<(Var, Removed)>,
    positions: ByVar<u32>,
    count: usize,
    restored: u64,
}

impl Eliminated {
    pub(crate) fn grow(&mut self, var_count: usize) {
        if var_count > self.status.var_count() {
            self.status.resize(var_count);
            self.positions.resize(var_count);
        }
    }

    /// Forgets all but the first `var_count` variables.
    pub(crate) fn truncate(&mut self, proof: &mut Proof, var_count: usize) {
        while let Some((var, removed)) = self.entries.pop_if(|(var, _)| var.index() >= var_count) {
            self.count -= usize::from(self.contains(var));
            self.status[var] = Status::Active;
            proof.delete(&removed.iter().map(|(_, step)| step).collect::<Vec<_>>());
        }
        self.status.resize(var_count);
        self.positions.resize(var_count);
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn contains(&self, var: Var) -> bool {
        matches!(self.status[var], Status::Eliminated(_))
    }

    #[inline]
    pub(crate) fn mentioned_in(&self, lits: &[Lit]) -> bool {
        self.count > 0 && lits.iter().any(|lit| self.contains(lit.var()))
    }

    pub(crate) fn vars(&self) -> impl Iterator<Item = Var> {
        self.entries.iter().map(|&(var, _)| var).filter(|&var| self.contains(var))
    }

    /// Whether the variable is neither frozen nor eliminated.
    pub(crate) fn accepts(&self, var: Var) -> bool {
        self.status[var] == Status::Active
    }

    /// Has no effect on an eliminated variable.
    pub(crate) fn freeze(&mut self, var: Var) {
        self.grow(var.index() + 1);
        if self.accepts(var) {
            self.status[var] = Status::Frozen;
        }
    }

    /// Records a variable with all its irredundant clauses. There must be no stale entry.
    pub(crate) fn push(&mut self, var: Var, removed: Removed) {
        debug_assert!(self.accepts(var) && self.entries.len() == self.count);
        self.status[var] = Status::Eliminated(false);
        self.positions[var] = self.entries.len() as u32;
        self.entries.push((var, removed));
        self.count += 1;
    }

    pub(crate) fn drop_stale_entries(&mut self) {
        self.entries.retain(|&(var, _)| matches!(self.status[var], Status::Eliminated(_)));
        for (position, &(var, _)) in self.entries.iter().enumerate() {
            self.positions[var] = position as u32;
        }
    }

    /// At the root, gives back the clauses of a variable, and of each eliminated variable in them.
    /// Tells `restored` of every variable that returns.
    pub(crate) fn restore(
        &mut self,
        formula: &mut Formula,
        proof: &mut Proof,
        var: Var,
        mut restored: impl FnMut(Var),
    ) {
        let mut pending = vec![var];
        while let Some(var) = pending.pop() {
            if !self.contains(var) {
                continue;
            }
            self.status[var] = Status::Active;
            self.count -= 1;
            self.restored += 1;
            restored(var);
            let removed = std::mem::take(&mut self.entries[self.positions[var] as usize].1);
            pending.extend(removed.lits.iter().map(|lit| lit.var()).filter(|&v| self.contains(v)));
            for (lits, step) in removed.iter() {
                formula.add(proof, lits, step, Kind::Irredundant);
            }
        }
    }

    /// Given a model of the formula, finds values that satisfy the removed clauses too.
    pub(crate) fn extend_model(&mut self, trail: &Trail) {
        for (var, removed) in self.entries.iter().rev() {
            if self.contains(*var) {
                let positive = Lit::new(*var, true);
                let needs_it = |lits: &[Lit]| {
                    lits.contains(&positive)
                        && !lits.iter().any(|&lit| lit != positive && self.holds(trail, lit))
                };
                let value = removed.iter().any(|(lits, _)| needs_it(lits));
                self.status[*var] = Status::Eliminated(value);
            }
        }
        debug_assert!(
            (self.entries.iter().flat_map(|(_, removed)| removed.iter()))
                .all(|(lits, _)| lits.iter().any(|&lit| self.holds(trail, lit)))
        );
    }

    /// The value of any literal in the extended model.
    #[inline]
    pub(crate) fn holds(&self, trail: &Trail, lit: Lit) -> bool {
        match self.status[lit.var()] {
            Status::Eliminated(value) => value == lit.is_positive(),
            _ => trail.value(lit) == Value::True,
        }
    }

    pub(crate) fn statistics(&self) -> [(&'static str, u64); 2] {
        [("eliminated", self.count as u64), ("restored", self.restored)]
    }
}
