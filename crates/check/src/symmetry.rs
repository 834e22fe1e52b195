//! Clauses that break a symmetry of the query.

use quod_term::{Literal, TermId};

use crate::{Claim, Objection};

/// Checks that if `formulae` and the `earlier` clauses of this rule have a model, they have one in
/// which the claim's clause holds too.
pub(crate) fn check(
    _: &Claim,
    _formulae: &[TermId],
    _earlier: &[Vec<Literal>],
) -> Result<(), Objection> {
    Err(Objection::new("no permutation is accepted"))
}
