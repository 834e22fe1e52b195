//! Variables by a score that each conflict raises, and that decays (VSIDS), in a binary heap.
//!
//! No variable in the heap has a higher score than its parent. Rather than all scores shrinking at
//! each conflict, the amount that a conflict adds grows.

use quod_theory::engine::Var;

use crate::table::{ByVar, vars};

/// Scores are scaled down before they can overflow.
const MAX_INCREMENT: f64 = 1e150;

#[derive(Clone, Copy)]
struct Slot(u32);

const ABSENT: u32 = u32::MAX;

impl Default for Slot {
    fn default() -> Slot {
        Slot(ABSENT)
    }
}

pub(super) struct Heap {
    heap: Vec<Var>,
    slots: ByVar<Slot>,
    scores: ByVar<f64>,
    increment: f64,
}

impl Default for Heap {
    fn default() -> Heap {
        Heap { heap: Vec::new(), slots: ByVar::default(), scores: ByVar::default(), increment: 1.0 }
    }
}

impl Heap {
    /// New variables are not inserted.
    pub(super) fn resize(&mut self, var_count: usize) {
        for index in var_count..self.slots.var_count() {
            self.remove(Var::from_index(index));
        }
        self.slots.resize(var_count);
        self.scores.resize(var_count);
    }

    pub(super) fn score(&self, var: Var) -> f64 {
        self.scores[var]
    }

    #[inline]
    pub(super) fn insert(&mut self, var: Var) {
        if self.slots[var].0 == ABSENT {
            self.heap.push(var);
            self.sift_up(var, self.heap.len() - 1);
        }
    }

    #[inline]
    pub(super) fn raise(&mut self, var: Var, amount: f64) {
        self.scores[var] += amount;
        if self.slots[var].0 != ABSENT {
            self.sift_up(var, self.slots[var].0 as usize);
        }
    }

    /// Raises variables as much as a conflict does.
    pub(super) fn promote(&mut self, vars: impl Iterator<Item = Var>) {
        vars.for_each(|var| self.raise(var, self.increment));
    }

    pub(super) fn bump(&mut self, bumped: &[Var], decay: u32) {
        self.promote(bumped.iter().copied());
        self.increment *= 1000.0 / f64::from(1000 - decay);
        if self.increment > MAX_INCREMENT {
            vars(self.scores.var_count()).for_each(|var| self.scores[var] /= self.increment);
            self.increment = 1.0;
        }
    }

    #[inline]
    pub(super) fn first(&mut self, is_free: impl Fn(Var) -> bool) -> Option<Var> {
        loop {
            let top = *self.heap.first()?;
            if is_free(top) {
                return Some(top);
            }
            self.remove(top);
        }
    }

    fn remove(&mut self, var: Var) {
        let slot = std::mem::take(&mut self.slots[var]).0;
        if slot != ABSENT
            && let Some(last) = self.heap.pop()
            && last != var
        {
            let slot = self.sink(last, slot as usize);
            self.sift_up(last, slot);
        }
    }

    /// Fills the hole at `slot` with `var`, or with the parents that it beats.
    #[inline]
    fn sift_up(&mut self, var: Var, mut slot: usize) {
        let score = self.scores[var];
        while slot > 0 && self.scores[self.heap[(slot - 1) / 2]] < score {
            self.place(self.heap[(slot - 1) / 2], slot);
            slot = (slot - 1) / 2;
        }
        self.place(var, slot);
    }

    /// Moves the hole at `slot` down past the children that beat `var`, and returns where it ends.
    fn sink(&mut self, var: Var, mut slot: usize) -> usize {
        let score = self.scores[var];
        while let Some(&left) = self.heap.get(2 * slot + 1) {
            let right = self.heap.get(2 * slot + 2).copied().unwrap_or(left);
            let child = 2 * slot + 1 + usize::from(self.scores[right] > self.scores[left]);
            if self.scores[self.heap[child]] <= score {
                break;
            }
            self.place(self.heap[child], slot);
            slot = child;
        }
        slot
    }

    #[inline]
    fn place(&mut self, var: Var, slot: usize) {
        self.heap[slot] = var;
        self.slots[var] = Slot(slot as u32);
    }
}
