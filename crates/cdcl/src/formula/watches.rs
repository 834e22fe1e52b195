//! For each literal, the clauses to visit when it becomes false.
//!
//! A clause is watched by its first two literals. Once propagation is done, a watched literal is
//! false only if the clause has a true literal. One exception loses a propagation and never a
//! conflict: a theory's clause whose true literal had a higher level than all its false ones.

use quod_theory::engine::Lit;

use super::ClauseRef;
use crate::table::ByLit;

#[derive(Clone, Copy)]
pub(crate) struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be read. A binary
    /// clause is never read at all: this is its other literal.
    pub(crate) blocker: Lit,
    /// The reference, and in the lowest bit whether the clause is binary.
    bits: u32,
}

impl Watch {
    #[inline]
    pub(super) fn new(blocker: Lit, clause: ClauseRef, is_binary: bool) -> Watch {
        Watch { blocker, bits: clause.0 << 1 | u32::from(is_binary) }
    }

    #[inline]
    pub(crate) fn clause(self) -> ClauseRef {
        ClauseRef(self.bits >> 1)
    }

    #[inline]
    pub(crate) fn is_binary(self) -> bool {
        self.bits & 1 == 1
    }
}

pub(super) type Watches = ByLit<Vec<Watch>>;

#[inline]
pub(super) fn attach(watches: &mut Watches, clause: ClauseRef, lits: &[Lit]) {
    watches[lits[0]].push(Watch::new(lits[1], clause, lits.len() == 2));
    watches[lits[1]].push(Watch::new(lits[0], clause, lits.len() == 2));
}
