//! Removes the clauses that are true at the root, and from the others the literals that are false.

use quod_theory::engine::{Lit, Proof};

use crate::formula::{Flag, Formula, Offset, Value};

/// Propagation must be done, so that no clause is left with fewer than two literals.
pub(super) fn strip(formula: &mut Formula, proof: &mut Proof) {
    let (mut cursor, mut open) = (Offset::default(), Vec::new());
    while let Some(clause) = formula.clauses.advance(&mut cursor) {
        let (trail, lits) = (&formula.trail, formula.clauses.lits(clause));
        let is_open = |lit: &Lit| trail.is_open(lit.var());
        if formula.clauses.is(clause, Flag::Garbage) || lits.iter().all(is_open) {
            continue;
        }
        if lits.iter().any(|&lit| trail.value(lit) == Value::True) {
            formula.clauses.discard(clause);
            continue;
        }
        open.clear();
        open.extend(lits.iter().copied().filter(is_open));
        let step = formula.derive(proof, &open, clause);
        formula.replace(proof, clause, &open, step);
    }
}
