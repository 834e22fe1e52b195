//! The true literals, in the order in which they were assigned.
//!
//! Levels never decrease along the trail, and the other literals of a reason stand before the
//! literal that it implies. Level 0, the *root*, holds what follows from the clauses alone.

use quod_theory::engine::{Lit, TheoryId, Var};

use super::ClauseRef;
use crate::table::{ByLit, ByVar};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(i8)]
pub(crate) enum Value {
    False = -1,
    #[default]
    Open = 0,
    True = 1,
}

/// Why a literal is true. The reason of a literal at the root means nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Reason {
    /// It was decided or assumed.
    #[default]
    Decision,
    /// It is the only literal of this clause that is not false.
    Clause(ClauseRef),
    /// This theory implied it, and has not been asked why.
    Theory(TheoryId),
}

/// How a variable got its value. It is stale once the variable has none.
#[derive(Clone, Copy, Default)]
pub(crate) struct Assignment {
    pub(crate) level: u32,
    pub(crate) position: u32,
    pub(crate) reason: Reason,
}

#[derive(Default)]
pub(crate) struct Trail {
    values: ByLit<Value>,
    assignments: ByVar<Assignment>,
    lits: Vec<Lit>,
    /// Where each level above the root starts.
    level_starts: Vec<u32>,
    /// The literals before this position have been propagated.
    propagated: usize,
}

impl Trail {
    pub(super) fn resize(&mut self, var_count: usize) {
        self.values.resize(var_count);
        self.assignments.resize(var_count);
    }

    pub(crate) fn var_count(&self) -> usize {
        self.assignments.var_count()
    }

    #[inline]
    pub(crate) fn value(&self, lit: Lit) -> Value {
        self.values[lit]
    }

    #[inline]
    pub(crate) fn is_open(&self, var: Var) -> bool {
        self.value(Lit::new(var, true)) == Value::Open
    }

    /// The value that the literal has for good.
    #[inline]
    pub(crate) fn root_value(&self, lit: Lit) -> Value {
        match self.value(lit) {
            Value::Open => Value::Open,
            _ if self.level_of(lit) > 0 => Value::Open,
            value => value,
        }
    }

    #[inline]
    pub(crate) fn assignment(&self, var: Var) -> Assignment {
        self.assignments[var]
    }

    #[inline]
    pub(crate) fn level_of(&self, lit: Lit) -> u32 {
        self.assignments[lit.var()].level
    }

    #[inline]
    pub(crate) fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    #[inline]
    pub(crate) fn lits(&self) -> &[Lit] {
        &self.lits
    }

    /// How many literals have at most this level.
    #[inline]
    pub(crate) fn end_of(&self, level: u32) -> usize {
        self.level_starts.get(level as usize).map_or(self.lits.len(), |&start| start as usize)
    }

    /// The literals with a higher level than this.
    #[inline]
    pub(crate) fn above(&self, level: u32) -> &[Lit] {
        &self.lits[self.end_of(level)..]
    }

    /// The decision that opened this level.
    pub(crate) fn decision(&self, level: u32) -> Lit {
        self.lits[self.end_of(level - 1)]
    }

    #[inline]
    pub(crate) fn open_level(&mut self) {
        self.level_starts.push(self.lits.len() as u32);
    }

    /// Opens a level with this decision.
    #[inline]
    pub(crate) fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.assign(lit, Reason::Decision);
    }

    #[inline]
    pub(crate) fn assign(&mut self, lit: Lit, reason: Reason) {
        debug_assert_eq!(self.value(lit), Value::Open);
        self.values[lit] = Value::True;
        self.values[!lit] = Value::False;
        self.assignments[lit.var()] =
            Assignment { level: self.level(), position: self.lits.len() as u32, reason };
        self.lits.push(lit);
    }

    pub(crate) fn set_reason(&mut self, var: Var, clause: ClauseRef) {
        self.assignments[var].reason = Reason::Clause(clause);
    }

    #[inline]
    pub(super) fn next_to_propagate(&mut self) -> Option<Lit> {
        let lit = *self.lits.get(self.propagated)?;
        self.propagated += 1;
        Some(lit)
    }

    /// Undoes the levels above `level`.
    pub(crate) fn backtrack(&mut self, level: u32) {
        let end = self.end_of(level);
        for lit in self.lits.drain(end..) {
            self.values[lit] = Value::Open;
            self.values[!lit] = Value::Open;
        }
        self.level_starts.truncate(level as usize);
        self.propagated = self.propagated.min(end);
    }

    /// At the root, drops the literals of all but the first `var_count` variables. None of them
    /// stands before `start`. The others keep their order.
    pub(super) fn drop_vars(&mut self, start: usize, var_count: usize) {
        let mut kept = start;
        for position in start..self.lits.len() {
            let lit = self.lits[position];
            if lit.var().index() < var_count {
                self.assignments[lit.var()].position = kept as u32;
                self.lits[kept] = lit;
                kept += 1;
            }
        }
        self.lits.truncate(kept);
        self.propagated = self.propagated.min(start);
    }
}
