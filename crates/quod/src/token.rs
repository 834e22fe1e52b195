//! The identities of solvers and of their levels.

use std::sync::Arc;

use quod_term::TermId;

/// Stands for one solver, or one level of it. Only its clones are equal to it.
#[derive(Clone, Default)]
pub(crate) struct Token(Arc<()>);

impl PartialEq for Token {
    fn eq(&self, other: &Token) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// A term's id in a solver, which is good while `level` is that solver's level at `depth`.
pub(crate) struct Interned {
    pub(crate) id: TermId,
    pub(crate) depth: usize,
    pub(crate) level: Token,
}
