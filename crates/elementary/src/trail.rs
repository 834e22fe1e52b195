//! The sequence Δ. No atom is in it twice.

use quod_term::{Literal, TermMap};

/// A literal of Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The literal.
    pub literal: Literal,
    /// Whether it is tagged as a decision.
    pub is_decision: bool,
}

#[derive(Default)]
pub(crate) struct Trail {
    entries: Vec<Entry>,
    values: TermMap<Option<bool>>,
    /// The positions of the decisions.
    decisions: Vec<usize>,
}

impl Trail {
    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(crate) fn value(&self, literal: Literal) -> Option<bool> {
        self.values.get(literal.atom()).map(|value| value == literal.is_positive())
    }

    pub(crate) fn is_open(&self, literal: Literal) -> bool {
        self.value(literal).is_none()
    }

    pub(crate) fn is_false(&self, literal: Literal) -> bool {
        self.value(literal) == Some(false)
    }

    pub(crate) fn last_decision(&self) -> Option<Literal> {
        self.decisions.last().map(|&position| self.entries[position].literal)
    }

    pub(crate) fn push(&mut self, literal: Literal, is_decision: bool) {
        if is_decision {
            self.decisions.push(self.entries.len());
        }
        self.values.set(literal.atom(), Some(literal.is_positive()));
        self.entries.push(Entry { literal, is_decision });
    }

    pub(crate) fn pop(&mut self) -> Option<Entry> {
        let entry = self.entries.pop()?;
        self.decisions.pop_if(|_| entry.is_decision);
        self.values.set(entry.literal.atom(), None);
        Some(entry)
    }
}
