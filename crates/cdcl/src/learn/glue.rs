//! The glue of a clause: the number of decision levels among its literals, less one.
//!
//! The fewer decisions a clause ties together, the sooner it propagates again. The root and the
//! level of the assumptions are not decisions, and do not count.

use quod_theory::engine::Lit;

use crate::formula::{ClauseRef, Formula, Kind, Trail};

#[derive(Default)]
pub(super) struct Glue {
    /// For each level, the last count that met it.
    stamps: Vec<u64>,
    stamp: u64,
}

impl Glue {
    /// The glue of assigned literals, or `limit` if that is less.
    pub(super) fn of(&mut self, trail: &Trail, lits: &[Lit], base: u32, limit: u32) -> u32 {
        if self.stamps.len() <= trail.level() as usize {
            self.stamps.resize(trail.level() as usize + 1, 0);
        }
        self.stamp += 1;
        self.stamps.iter_mut().take(base as usize + 1).for_each(|stamp| *stamp = self.stamp);
        let mut levels = 0;
        for &lit in lits {
            let stamp = &mut self.stamps[trail.level_of(lit) as usize];
            levels += u32::from(std::mem::replace(stamp, self.stamp) != self.stamp);
            if levels > limit {
                break;
            }
        }
        levels.saturating_sub(1)
    }

    /// Notes that a clause took part in a conflict, and lowers its glue if it now spans less.
    #[inline]
    pub(super) fn refresh(&mut self, formula: &mut Formula, clause: ClauseRef, base: u32) {
        if let Kind::Redundant { glue } = formula.clauses.kind(clause) {
            formula.clauses.set_age(clause, 0);
            if glue > 1 {
                let glue = self.of(&formula.trail, formula.clauses.lits(clause), base, glue);
                formula.clauses.set_glue(clause, glue);
            }
        }
    }
}
