//! Which variables are nonbasic, and the exact value of each. That fixes the whole point, whatever
//! numbers the simplex runs on.

use quod_term::Rational;

use crate::delta::Delta;
use crate::tableau::Slot;
use crate::variables::Var;

#[derive(Default)]
pub(crate) struct Basis {
    /// For each variable, its slot if it is nonbasic.
    slots: Vec<Option<Slot>>,
    /// For each slot in use, its variable and that variable's exact value.
    holders: Vec<Var>,
    anchors: Vec<Delta<Rational>>,
    vacant: Vec<Slot>,
}

impl Basis {
    pub(super) fn var_count(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub(super) fn slot(&self, var: Var) -> Option<Slot> {
        self.slots[var.index()]
    }

    #[inline]
    pub(crate) fn is_nonbasic(&self, var: Var) -> bool {
        self.slot(var).is_some()
    }

    #[inline]
    pub(super) fn holder(&self, slot: Slot) -> Var {
        self.holders[slot.index()]
    }

    pub(crate) fn nonbasic(&self) -> impl Iterator<Item = Var> {
        (0..self.slots.len()).map(Var::from_index).filter(|&var| self.is_nonbasic(var))
    }

    /// The exact value of a nonbasic variable.
    pub(crate) fn anchor(&self, var: Var) -> &Delta<Rational> {
        &self.anchors[self.slot(var).expect("only a nonbasic variable has an anchor").index()]
    }

    /// Does nothing to a basic variable.
    pub(super) fn set_anchor(&mut self, var: Var, value: Delta<Rational>) {
        if let Some(slot) = self.slot(var) {
            self.anchors[slot.index()] = value;
        }
    }

    /// Adds a plain variable as nonbasic and zero, or a slack as basic.
    pub(super) fn add(&mut self, is_plain: bool, new_slot: impl FnOnce() -> Slot) {
        let var = Var::from_index(self.slots.len());
        let slot = is_plain.then(|| self.vacant.pop().unwrap_or_else(new_slot));
        self.slots.push(slot);
        if let Some(slot) = slot {
            if slot.index() == self.holders.len() {
                self.holders.push(var);
                self.anchors.push(Delta::ZERO);
            }
            self.holders[slot.index()] = var;
            self.anchors[slot.index()] = Delta::ZERO;
        }
    }

    /// Hands a slot to a basic variable.
    pub(super) fn exchange(&mut self, slot: Slot, leaving: Var) {
        let entering = std::mem::replace(&mut self.holders[slot.index()], leaving);
        self.slots[entering.index()] = None;
        self.slots[leaving.index()] = Some(slot);
    }

    pub(super) fn truncate(&mut self, var_count: usize) {
        self.vacant.extend(self.slots.drain(var_count..).flatten());
    }
}
