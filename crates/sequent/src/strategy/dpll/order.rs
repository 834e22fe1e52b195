//! Which literal to decide: one of the atom that was most active in recent conflicts.
//!
//! Only a literal that some clause still needs is decided, so the theory hears of no more atoms
//! than it must. Every open atom is in the queue, but those that were passed over as needless.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use quod_term::{Literal, TermId, TermMap};

use crate::Kernel;
use crate::literal_map::LiteralMap;

/// Each conflict weighs this much more than the one before.
const GROWTH: f64 = 1.05;
/// Activities are scaled down before they can overflow.
const CEILING: f64 = 1e100;

#[derive(Default)]
pub(super) struct Order {
    clauses: Vec<Vec<Literal>>,
    occurrences: LiteralMap<Vec<usize>>,
    atoms: Vec<TermId>,
    activity: TermMap<f64>,
    increment: f64,
    /// Positive floats are ordered as their bits are. Ties go to the oldest atom.
    queue: BTreeSet<(u64, Reverse<TermId>)>,
    is_queued: TermMap<bool>,
    was_false: TermMap<bool>,
}

impl Order {
    pub(super) fn new(clauses: Vec<Vec<Literal>>) -> Order {
        let mut order = Order { increment: 1.0, ..Order::default() };
        for (index, clause) in clauses.iter().enumerate() {
            for &literal in clause {
                order.occurrences.entry(literal).push(index);
                if !order.is_queued.get(literal.atom()) {
                    order.atoms.push(literal.atom());
                    order.enqueue(literal.atom());
                }
            }
        }
        Order { clauses, ..order }
    }

    /// The next decision. Open atoms that no clause needs leave the queue for `passed`.
    pub(super) fn next(&mut self, kernel: &Kernel, passed: &mut Vec<TermId>) -> Option<Literal> {
        while let Some((_, Reverse(atom))) = self.queue.pop_last() {
            self.is_queued.set(atom, false);
            let saved = Literal::new(atom, !self.was_false.get(atom));
            if kernel.holds(saved) || kernel.holds(!saved) {
                continue;
            }
            match [saved, !saved].into_iter().find(|&literal| self.is_needed(kernel, literal)) {
                Some(literal) => return Some(literal),
                None => passed.push(atom),
            }
        }
        None
    }

    /// Takes back a literal that has left the trail, and remembers its sign.
    pub(super) fn unassign(&mut self, literal: Literal) {
        self.was_false.set(literal.atom(), !literal.is_positive());
        self.enqueue(literal.atom());
    }

    pub(super) fn enqueue(&mut self, atom: TermId) {
        if !std::mem::replace(self.is_queued.entry(atom), true) {
            self.queue.insert(self.key(atom));
        }
    }

    /// Credits the atoms of one conflict.
    pub(super) fn bump(&mut self, atoms: &[TermId]) {
        for &atom in atoms {
            self.set_activity(atom, self.activity.get(atom) + self.increment);
        }
        self.increment *= GROWTH;
        if self.increment > CEILING {
            self.increment /= CEILING;
            for atom in self.atoms.clone() {
                self.set_activity(atom, self.activity.get(atom) / CEILING);
            }
        }
    }

    fn is_needed(&mut self, kernel: &Kernel, literal: Literal) -> bool {
        let is_true = |clause: &[Literal]| clause.iter().any(|&other| kernel.holds(other));
        self.occurrences.entry(literal).iter().any(|&index| !is_true(&self.clauses[index]))
    }

    fn set_activity(&mut self, atom: TermId, activity: f64) {
        let was_queued = self.is_queued.get(atom) && self.queue.remove(&self.key(atom));
        self.activity.set(atom, activity);
        if was_queued {
            self.queue.insert(self.key(atom));
        }
    }

    fn key(&self, atom: TermId) -> (u64, Reverse<TermId>) {
        (self.activity.get(atom).to_bits(), Reverse(atom))
    }
}
