//! What the analysis of one conflict has found out about each variable and each level.
//!
//! Marks are cleared when the next analysis starts, so one that fails halfway leaves no trace.

use quod_theory::engine::Var;

use crate::table::ByVar;

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// Resolution has met it. Below the level of the conflict, that put it in the clause.
    Seen = 1,
    /// Its value follows from the negation of the clause.
    Implied = 2,
    /// Minimisation failed to show that.
    NotImplied = 4,
    /// Shrinking has met it.
    InBlock = 8,
}

#[derive(Default)]
pub(super) struct Marks {
    marks: ByVar<u8>,
    marked: Vec<Var>,
    /// For each level, the earliest position on the trail of a literal of the clause.
    earliest: Vec<u32>,
    noted_levels: Vec<u32>,
}

impl Marks {
    pub(super) fn resize(&mut self, var_count: usize) {
        if var_count < self.marks.var_count() {
            self.reset(0);
        }
        self.marks.resize(var_count);
    }

    /// Clears all marks, and makes room for the levels up to `level`.
    pub(super) fn reset(&mut self, level: u32) {
        self.marked.drain(..).for_each(|var| self.marks[var] = 0);
        self.noted_levels.drain(..).for_each(|level| self.earliest[level as usize] = u32::MAX);
        if self.earliest.len() <= level as usize {
            self.earliest.resize(level as usize + 1, u32::MAX);
        }
    }

    #[inline]
    pub(super) fn has(&self, var: Var, mark: Mark) -> bool {
        self.marks[var] & mark as u8 != 0
    }

    /// Whether the variable is in the clause, or its value is known to follow from those that are.
    #[inline]
    pub(super) fn is_covered(&self, var: Var) -> bool {
        self.marks[var] & (Mark::Seen as u8 | Mark::Implied as u8) != 0
    }

    #[inline]
    pub(super) fn set(&mut self, var: Var, mark: Mark) {
        if self.marks[var] == 0 {
            self.marked.push(var);
        }
        self.marks[var] |= mark as u8;
    }

    #[inline]
    pub(super) fn note_in_clause(&mut self, level: u32, position: u32) {
        let earliest = &mut self.earliest[level as usize];
        if *earliest == u32::MAX {
            self.noted_levels.push(level);
        }
        *earliest = position.min(*earliest);
    }

    /// Whether the clause has a literal of this level that was assigned before this position.
    #[inline]
    pub(super) fn clause_precedes(&self, level: u32, position: u32) -> bool {
        self.earliest[level as usize] < position
    }
}
