//! The atoms of formulae, as they were written.

use quod_term::{TermId, Terms};
use rustc_hash::FxHashSet;

/// The formulae that are no connectives and are reached through connectives alone, oldest first.
pub(super) fn atoms(terms: &Terms, formulae: impl Iterator<Item = TermId>) -> Vec<TermId> {
    let mut seen = FxHashSet::default();
    let mut open: Vec<TermId> = formulae.collect();
    let mut atoms = Vec::new();
    while let Some(formula) = open.pop() {
        match seen.insert(formula) {
            true if terms.is_connective(formula) => open.extend(terms.args(formula)),
            true => atoms.push(formula),
            false => {}
        }
    }
    atoms.sort_unstable();
    atoms
}
