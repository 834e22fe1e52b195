//! What a theory has been told and has said, as far as it still stands.

use quod_term::{Literal, TermId};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Registered(TermId),
    Shared(TermId),
    Required(Literal),
    Asserted(Literal),
    Implied(Literal),
}

#[derive(Default)]
pub(super) struct Ledger {
    /// Where each fact stands in its list.
    times: FxHashMap<Fact, usize>,
    /// The facts that last until their scope closes.
    announced: Vec<Fact>,
    /// The facts that last until their level closes.
    assigned: Vec<Fact>,
    /// The length of `announced` at each open scope.
    scopes: Vec<usize>,
    /// The length of `assigned` at each open scope, and then at each open level.
    frames: Vec<usize>,
}

impl Ledger {
    pub(super) fn note(&mut self, fact: Fact) {
        let list = match fact {
            Fact::Registered(_) | Fact::Shared(_) | Fact::Required(_) => &mut self.announced,
            Fact::Asserted(_) | Fact::Implied(_) => &mut self.assigned,
        };
        self.times.entry(fact).or_insert_with(|| {
            list.push(fact);
            list.len()
        });
    }

    pub(super) fn has(&self, fact: Fact) -> bool {
        self.times.contains_key(&fact)
    }

    /// When the fact was first noted. Only assertions and implications share a clock.
    pub(super) fn time(&self, fact: Fact) -> Option<usize> {
        self.times.get(&fact).copied()
    }

    pub(super) fn asserted(&self) -> impl Iterator<Item = Literal> {
        self.assigned.iter().filter_map(|fact| match fact {
            Fact::Asserted(literal) => Some(*literal),
            _ => None,
        })
    }

    pub(super) fn required(&self) -> impl Iterator<Item = Literal> {
        self.announced.iter().filter_map(|fact| match fact {
            Fact::Required(literal) => Some(*literal),
            _ => None,
        })
    }

    pub(super) fn push(&mut self) {
        self.frames.push(self.assigned.len());
    }

    pub(super) fn pop(&mut self, frames: usize) {
        let kept = self.frames.len() - frames;
        if let Some(length) = self.frames.drain(kept..).next() {
            self.assigned.drain(length..).for_each(|fact| _ = self.times.remove(&fact));
        }
    }

    pub(super) fn open_scope(&mut self) {
        self.push();
        self.scopes.push(self.announced.len());
    }

    pub(super) fn close_scope(&mut self) {
        if let Some(length) = self.scopes.pop() {
            self.pop(1);
            self.announced.drain(length..).for_each(|fact| _ = self.times.remove(&fact));
        }
    }
}
