//! What replies need of the assertion stack, beyond what the solver keeps.

use std::sync::Arc;

use quod_term::TermId;

#[derive(Default)]
pub(super) struct Stack {
    /// How many assertions there are.
    count: usize,
    /// Each assertion as it was written, if `:produce-assertions` is on.
    texts: Vec<String>,
    /// The assertions that a core can name, with their names.
    tracked: Vec<(TermId, Arc<str>)>,
    /// The three sizes at each `push`.
    levels: Vec<[usize; 3]>,
}

impl Stack {
    #[inline]
    pub fn assert(&mut self, formula: TermId, text: Option<String>, label: Option<Arc<str>>) {
        self.count += 1;
        if let Some(text) = text {
            self.texts.push(text);
        }
        if let Some(label) = label {
            self.tracked.push((formula, label));
        }
    }

    pub fn push(&mut self) {
        self.levels.push([self.count, self.texts.len(), self.tracked.len()]);
    }

    pub fn pop(&mut self) {
        let [count, texts, tracked] = self.levels.pop().unwrap_or_default();
        self.count = count;
        self.texts.truncate(texts);
        self.tracked.truncate(tracked);
    }

    pub fn has_assertions(&self) -> bool {
        self.count > 0
    }

    pub fn texts(&self) -> &[String] {
        &self.texts
    }

    pub fn tracked(&self) -> &[(TermId, Arc<str>)] {
        &self.tracked
    }
}
