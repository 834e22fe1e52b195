//! How often the formulae given to the clausifier use each term.
//!
//! Every subterm of a used term is used. Counts are not lowered by a pop: too high a count costs a
//! variable, or a missed elimination, and nothing else.

use quod_term::{Op, SortId, TermId, TermMap, Terms};

/// The count of each term.
#[derive(Default)]
pub struct Uses {
    counts: TermMap<u8>,
    open: Vec<TermId>,
}

impl Uses {
    /// Whether the clausifier has been given the term.
    #[inline]
    pub fn is_used(&self, term: TermId) -> bool {
        self.counts.get(term) > 0
    }

    #[inline]
    pub(crate) fn is_shared(&self, term: TermId) -> bool {
        self.counts.get(term) > 1
    }

    /// Counts one use of `root`. A formula that is needed with both signs counts twice.
    pub(crate) fn count(&mut self, terms: &Terms, root: TermId) {
        self.add(terms, root, 1);
        while let Some(term) = self.open.pop() {
            for (position, &arg) in terms.args(term).iter().enumerate() {
                let has_one_sign = match terms.op(term) {
                    Op::And | Op::Or | Op::Implies => true,
                    Op::Ite => position > 0,
                    _ => terms.sort(arg) != SortId::BOOL,
                };
                self.add(terms, arg, if has_one_sign { 1 } else { 2 });
            }
        }
    }

    pub(crate) fn truncate(&mut self, term_count: usize) {
        self.counts.truncate(term_count);
    }

    /// A `not` is no gate, so its uses are those of its atom.
    #[inline]
    fn add(&mut self, terms: &Terms, mut term: TermId, uses: u8) {
        if terms.op(term) == Op::Not {
            self.counts.set(term, 1);
            term = quod_term::Literal::of(terms, term).atom();
        }
        let count = self.counts.entry(term);
        if *count == 0 {
            self.open.push(term);
        }
        *count = count.saturating_add(uses);
    }
}
