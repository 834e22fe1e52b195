//! Forgets the learned clauses that are least likely to be used again.
//!
//! Binary clauses stay for good. Clauses of low glue, in two tiers, stay while they are used from
//! time to time. Of the others, most go: those with the highest glue, and then the longest.

use std::cmp::Reverse;

use super::Clock;
use crate::formula::{Clauses, Flag, Kind};
use crate::tuning::Tuning;

/// The interval grows with the square root of the number of reductions, up to this factor.
const MAX_GROWTH: f64 = 100.0;

#[derive(Default)]
pub(crate) struct Reducer {
    count: u64,
    /// In conflicts.
    next: u64,
    forgotten: u64,
}

impl Reducer {
    #[inline]
    pub(crate) fn is_due(&self, tuning: &Tuning, clock: Clock) -> bool {
        tuning.reduce != 0 && clock.conflicts >= self.next.max(tuning.reduce.into())
    }

    /// Turns clauses into garbage. A reason among them lasts as long as its literal.
    pub(crate) fn reduce(&mut self, tuning: &Tuning, clock: Clock, clauses: &mut Clauses) {
        let mut candidates = Vec::new();
        let mut cursor = clauses.first_redundant();
        while let Some(clause) = clauses.advance(&mut cursor) {
            let Kind::Redundant { glue } = clauses.kind(clause) else { continue };
            if clauses.len(clause) == 2 || clauses.is(clause, Flag::Garbage) {
                continue;
            }
            let age = clauses.age(clause);
            clauses.set_age(clause, age + 1);
            let is_protected = (glue <= tuning.tier1 && age < tuning.tier1_life)
                || (glue <= tuning.tier2 && age < tuning.tier2_life);
            if !is_protected {
                candidates.push((Reverse((glue, clauses.len(clause) as u32)), clause));
            }
        }
        let doomed = candidates.len() * tuning.reduce_percent as usize / 100;
        if doomed < candidates.len() {
            candidates.select_nth_unstable(doomed);
        }
        candidates[..doomed].iter().for_each(|&(_, clause)| clauses.discard(clause));
        self.forgotten += doomed as u64;
        self.count += 1;
        let growth = ((self.count + 1) as f64).sqrt().min(MAX_GROWTH);
        self.next = clock.conflicts + (f64::from(tuning.reduce) * growth) as u64;
    }

    pub(crate) fn statistics(&self) -> [(&'static str, u64); 2] {
        [("reductions", self.count), ("forgotten", self.forgotten)]
    }
}
