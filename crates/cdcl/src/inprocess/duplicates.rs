//! Removes the copies of a clause that scopes leave behind.
//!
//! A lemma or a definition over old variables outlives the scope that added it, and the next scope
//! may add it again. Looking for copies only when such clauses could be half of the formula keeps
//! both the time for each scope and the memory bounded.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use quod_theory::engine::{Lit, Proof};

use crate::formula::{ClauseRef, Clauses, Formula};
use crate::tuning::Tuning;

#[derive(Default)]
pub(crate) struct Duplicates {
    /// The size of the clauses that outlived a scope since the last look.
    suspects: usize,
    removed: u64,
}

impl Duplicates {
    /// Notes the size of the clauses that have just outlived a scope.
    pub(crate) fn note_survivors(&mut self, size: usize) {
        self.suspects += size;
    }

    pub(crate) fn is_due(&self, tuning: &Tuning, formula: &Formula) -> bool {
        tuning.deduplicate != 0 && 2 * self.suspects > formula.size()
    }

    pub(crate) fn remove(&mut self, formula: &mut Formula, proof: &mut Proof) {
        self.suspects = 0;
        let clauses = &mut formula.clauses;
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let hash = |clause| (hasher.hash_one(sorted(clauses, clause)), clause);
        let mut hashed: Vec<(u64, ClauseRef)> = clauses.live().map(hash).collect();
        hashed.sort_unstable();
        for group in hashed.chunk_by(|a, b| a.0 == b.0) {
            let original = group[0].1;
            for &(_, copy) in &group[1..] {
                if sorted(clauses, copy) == sorted(clauses, original) {
                    clauses.discard_for(copy, original);
                    self.removed += 1;
                }
            }
        }
        formula.collect_garbage(proof);
    }

    pub(crate) fn removed(&self) -> u64 {
        self.removed
    }
}

fn sorted(clauses: &Clauses, clause: ClauseRef) -> Vec<Lit> {
    let mut lits = clauses.lits(clause).to_vec();
    lits.sort_unstable();
    lits
}
