//! Traversal of a term without recursion.

use crate::{TermId, Terms};

/// Visits the subterms of a term, arguments first. It borrows nothing between steps, so the caller
/// may build terms as it goes.
#[derive(Clone, Debug, Default)]
pub struct PostOrder {
    /// The open terms, each with the number of its arguments that have been looked at.
    stack: Vec<(TermId, u32)>,
}

impl PostOrder {
    /// A traversal of `root`.
    pub fn new(root: TermId) -> PostOrder {
        PostOrder { stack: vec![(root, 0)] }
    }

    /// Starts again at `root`, reusing the memory.
    pub fn restart(&mut self, root: TermId) {
        self.stack.clear();
        self.stack.push((root, 0));
    }

    /// The next term whose arguments are all done. Terms for which `done` holds are neither
    /// entered nor returned. For the traversal to be linear in the size of the graph, `done` must
    /// hold of each term once it has been returned.
    #[inline]
    pub fn next(&mut self, terms: &Terms, done: impl Fn(TermId) -> bool) -> Option<TermId> {
        loop {
            let (term, seen) = self.stack.last_mut()?;
            if *seen == 0 && done(*term) {
                self.stack.pop();
                continue;
            }
            let rest = &terms.args(*term)[*seen as usize..];
            match rest.iter().position(|&arg| !done(arg)) {
                Some(offset) => {
                    *seen += offset as u32 + 1;
                    self.stack.push((rest[offset], 0));
                }
                None => return self.stack.pop().map(|(term, _)| term),
            }
        }
    }
}
