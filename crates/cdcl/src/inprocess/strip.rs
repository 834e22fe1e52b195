//! Removes the clauses that are true at the root, and from the others the literals that are false.

use quod_theory::engine::{Lit, Proof};

use crate::formula::{Flag, Formula, Offset, Value};
use crate::schedule::Clock;
use crate::tuning::Tuning;

/// A pass of its own is worth while when one variable in this many has newly got its value.
const VARS_PER_NEW_UNIT: usize = 32;

#[derive(Default)]
pub(crate) struct Stripper {
    /// The literals at the root before this position are in no clause.
    stripped: usize,
    /// The search's ticks at the last pass.
    last: u64,
}

impl Stripper {
    #[inline]
    pub(crate) fn is_due(&self, tuning: &Tuning, clock: Clock, formula: &Formula) -> bool {
        let new_units = formula.trail.end_of(0) - self.stripped;
        tuning.strip != 0
            && new_units * VARS_PER_NEW_UNIT > formula.trail.var_count()
            && clock.ticks - self.last >= formula.size() as u64 * u64::from(tuning.strip)
    }

    /// At the root, propagation must be done, so that every clause keeps two literals.
    pub(crate) fn strip(&mut self, clock: Clock, formula: &mut Formula, proof: &mut Proof) {
        let fixed = formula.trail.lits().len();
        if std::mem::replace(&mut self.stripped, fixed) == fixed {
            return;
        }
        self.last = clock.ticks;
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
            debug_assert!(open.len() >= 2);
            let step = formula.derive(proof, &open, clause);
            formula.replace(proof, clause, &open, step);
        }
    }

    /// Notes that the root has changed from this position on.
    pub(crate) fn truncate(&mut self, trail_length: usize) {
        self.stripped = self.stripped.min(trail_length);
    }
}
