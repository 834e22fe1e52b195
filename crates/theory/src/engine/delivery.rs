//! Which theories hear of which literals, and how much of the trail they have heard.
//!
//! A theory may start to listen to a literal that the search assigned some levels ago. It is then
//! told *late*, at the current level. If that level is popped and the literal stays, the theory
//! has forgotten a literal that still holds, and is told again.

use super::Lit;
use super::members::{TheoryId, TheorySet};

#[derive(Clone, Copy)]
struct Late {
    /// Where the literal stands on the trail.
    position: usize,
    theory: TheoryId,
    /// How many frames were open when the theory was told.
    depth: usize,
}

#[derive(Default)]
pub(super) struct Delivery {
    listeners: Vec<TheorySet>,
    /// The trail has been delivered up to here.
    head: usize,
    /// For each open scope and then each open level, the head when it opened.
    frames: Vec<usize>,
    /// The position at which each literal was last passed. It is stale unless the trail agrees.
    positions: Vec<u32>,
    /// New listeners, whose literals may already be behind the head.
    joined: Vec<(Lit, TheoryId)>,
    owed: Vec<Late>,
    /// In order of depth.
    told_late: Vec<Late>,
}

impl Delivery {
    #[inline]
    pub(super) fn listeners(&self, lit: Lit) -> TheorySet {
        self.listeners.get(lit.index()).copied().unwrap_or_default()
    }

    pub(super) fn listen(&mut self, lit: Lit, theory: TheoryId) {
        self.grow(lit.var().index() + 1);
        if !self.listeners[lit.index()].contains(theory) {
            self.listeners[lit.index()].insert(theory);
            if (self.positions[lit.var().index()] as usize) < self.head {
                self.joined.push((lit, theory));
            }
        }
    }

    pub(super) fn ignore(&mut self, lit: Lit, theory: TheoryId) {
        if let Some(listeners) = self.listeners.get_mut(lit.index()) {
            listeners.remove(theory);
        }
    }

    pub(super) fn grow(&mut self, var_count: usize) {
        if self.positions.len() < var_count {
            self.positions.resize(var_count, u32::MAX);
            self.listeners.resize(2 * var_count, TheorySet::default());
        }
    }

    /// Whether the literal is on the delivered part of the trail.
    pub(super) fn holds(&self, trail: &[Lit], lit: Lit) -> bool {
        self.position(trail, lit).is_some()
    }

    fn position(&self, trail: &[Lit], lit: Lit) -> Option<usize> {
        let position = *self.positions.get(lit.var().index())? as usize;
        (position < self.head && trail[position] == lit).then_some(position)
    }

    pub(super) fn owes_anything(&self) -> bool {
        !self.joined.is_empty() || !self.owed.is_empty()
    }

    /// The next literal that a theory must be told late.
    #[inline]
    pub(super) fn next_late(&mut self, trail: &[Lit]) -> Option<(Lit, TheoryId)> {
        while let Some((lit, theory)) = self.joined.pop() {
            self.owed.extend(self.position(trail, lit).map(|position| Late {
                position,
                theory,
                depth: 0,
            }));
        }
        while let Some(late) = self.owed.pop() {
            if self.listeners(trail[late.position]).contains(late.theory) {
                self.told_late.push(Late { depth: self.frames.len(), ..late });
                return Some((trail[late.position], late.theory));
            }
        }
        None
    }

    /// The next literal of the trail that some theory listens to.
    #[inline]
    pub(super) fn next(&mut self, trail: &[Lit]) -> Option<(Lit, TheorySet)> {
        while let Some(&lit) = trail.get(self.head) {
            self.positions[lit.var().index()] = self.head as u32;
            self.head += 1;
            let listeners = self.listeners[lit.index()];
            if !listeners.is_empty() {
                return Some((lit, listeners));
            }
        }
        None
    }

    /// Takes back the last [`next`](Delivery::next) for these theories, which have not been told.
    pub(super) fn postpone(&mut self, theories: TheorySet) {
        self.owed.extend(theories.iter().map(|theory| Late {
            position: self.head - 1,
            theory,
            depth: 0,
        }));
    }

    #[inline]
    pub(super) fn push(&mut self) {
        self.frames.push(self.head);
    }

    pub(super) fn pop(&mut self, frames: usize) {
        let depth = self.frames.len() - frames;
        self.head = self.frames[depth];
        self.frames.truncate(depth);
        let kept = self.told_late.partition_point(|late| late.depth <= depth);
        self.owed.extend(self.told_late.drain(kept..));
        self.owed.retain(|late| late.position < self.head);
    }

    /// Drops what is owed to a theory that has been replaced, and all that it listened to.
    pub(super) fn forget(&mut self, theory: TheoryId) {
        self.listeners.iter_mut().for_each(|listeners| listeners.remove(theory));
        self.joined.retain(|&(_, other)| other != theory);
        self.owed.retain(|late| late.theory != theory);
        self.told_late.retain(|late| late.theory != theory);
    }

    /// Forgets all but the first `var_count` variables, and the listeners that have left.
    pub(super) fn truncate(&mut self, var_count: usize, trail: &[Lit]) {
        self.positions.truncate(var_count);
        self.listeners.truncate(2 * var_count);
        let listens = |lit: Lit, theory| {
            self.listeners.get(lit.index()).is_some_and(|set| set.contains(theory))
        };
        self.joined.retain(|&(lit, theory)| listens(lit, theory));
        self.owed.retain(|late| listens(trail[late.position], late.theory));
    }
}
