//! A dense map from terms.

use crate::TermId;

/// A map from terms to values, stored as an array. Every term starts with the default value.
#[derive(Clone, Debug, Default)]
pub struct TermMap<T> {
    values: Vec<T>,
}

impl<T: Copy + Default> TermMap<T> {
    /// A map that gives every term the default value.
    pub fn new() -> Self {
        TermMap { values: Vec::new() }
    }

    /// The term's value.
    #[inline]
    pub fn get(&self, term: TermId) -> T {
        self.values.get(term.index()).copied().unwrap_or_default()
    }

    /// The place of the term's value.
    #[inline]
    pub fn entry(&mut self, term: TermId) -> &mut T {
        if term.index() >= self.values.len() {
            self.values.resize(term.index() + 1, T::default());
        }
        &mut self.values[term.index()]
    }

    /// Sets the term's value.
    #[inline]
    pub fn set(&mut self, term: TermId, value: T) {
        *self.entry(term) = value;
    }

    /// Gives the default value back to all but the first `term_count` terms.
    pub fn truncate(&mut self, term_count: usize) {
        self.values.truncate(term_count);
    }
}
