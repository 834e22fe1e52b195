//! From a conflict to a learned clause: resolution up to the first unique implication point.
//!
//! The learned clause is false, and exactly one of its literals has the level of the conflict.
//! After a jump back to the highest level of the others, it implies that literal.

mod decisions;
mod glue;
mod marks;
mod minimise;
mod shrink;

use std::cmp::Reverse;

use quod_theory::Failure;
use quod_theory::engine::{Lit, Var};

use glue::Glue;
use marks::{Mark, Marks};
use minimise::Minimiser;
use shrink::Shrinker;

use crate::formula::{ClauseRef, Formula, Reason};
use crate::link::Link;
use crate::tuning::Tuning;

/// Reasons are bumped only if that multiplies the number of bumped variables by at most this.
const MAX_BUMP_GROWTH: usize = 10;

#[derive(Default)]
pub(crate) struct Learner {
    /// The literal of the conflict's level comes first, and one of the next highest level second.
    clause: Vec<Lit>,
    /// The variables that took part in the conflict.
    involved: Vec<Var>,
    marks: Marks,
    glue: Glue,
    minimiser: Minimiser,
    shrinker: Shrinker,
}

impl Learner {
    pub(crate) fn resize(&mut self, var_count: usize) {
        self.marks.resize(var_count);
    }

    /// The clause that was found last.
    pub(crate) fn clause(&self) -> &[Lit] {
        &self.clause
    }

    pub(crate) fn involved(&self) -> &[Var] {
        &self.involved
    }

    /// Learns from a false clause whose highest level is `level`, and returns the glue. Levels up
    /// to `base` hold no decisions, only assumptions.
    pub(crate) fn learn(
        &mut self,
        formula: &mut Formula,
        link: &mut Link,
        tuning: &Tuning,
        conflict: ClauseRef,
        [base, level]: [u32; 2],
    ) -> Result<u32, Failure> {
        self.marks.reset(level);
        self.resolve_to_first_uip(formula, link, conflict, [base, level])?;
        let explain = tuning.minimise_explains != 0;
        if tuning.minimise != 0 {
            self.minimiser.minimise(formula, link, &mut self.marks, &mut self.clause, explain)?;
        }
        let trail = &formula.trail;
        self.clause[1..].sort_unstable_by_key(|lit| Reverse(trail.assignment(lit.var()).position));
        if tuning.shrink != 0 {
            let (marks, minimiser) = (&mut self.marks, &mut self.minimiser);
            let mut is_implied = |formula: &mut Formula, marks: &mut Marks, var| {
                minimiser.is_implied(formula, link, marks, var, false)
            };
            self.shrinker.shrink(
                formula,
                marks,
                &mut self.clause,
                tuning.shrink,
                &mut is_implied,
            )?;
        }
        for lit in &self.clause {
            if !self.marks.has(lit.var(), Mark::Seen) {
                self.marks.set(lit.var(), Mark::Seen);
                self.involved.push(lit.var());
            }
        }
        Ok(self.glue.of(&formula.trail, &self.clause, base, u32::MAX))
    }

    /// Counts as involved the variables in the reasons of the learned clause's literals.
    pub(crate) fn involve_reasons(&mut self, formula: &Formula) {
        let before = self.involved.len();
        for lit in &self.clause {
            let Reason::Clause(reason) = formula.trail.assignment(lit.var()).reason else {
                continue;
            };
            for &other in formula.clauses.lits(reason) {
                if !self.marks.has(other.var(), Mark::Seen) && formula.trail.level_of(other) > 0 {
                    self.marks.set(other.var(), Mark::Seen);
                    self.involved.push(other.var());
                }
            }
            if self.involved.len() > MAX_BUMP_GROWTH * before {
                return self.involved.truncate(before);
            }
        }
    }

    fn resolve_to_first_uip(
        &mut self,
        formula: &mut Formula,
        link: &mut Link,
        conflict: ClauseRef,
        [base, level]: [u32; 2],
    ) -> Result<(), Failure> {
        self.involved.clear();
        self.clause.clear();
        let mut position = formula.trail.end_of(level);
        // The literals of the conflict's level that are in the resolvent.
        let mut unresolved = 0;
        let mut reason = conflict;
        loop {
            self.glue.refresh(formula, reason, base);
            for &lit in formula.clauses.lits(reason) {
                if self.marks.has(lit.var(), Mark::Seen) {
                    continue;
                }
                let assignment = formula.trail.assignment(lit.var());
                if assignment.level == 0 {
                    continue;
                }
                self.marks.set(lit.var(), Mark::Seen);
                self.involved.push(lit.var());
                if assignment.level == level {
                    unresolved += 1;
                } else {
                    self.marks.note_in_clause(assignment.level, assignment.position);
                    self.clause.push(lit);
                }
            }
            let latest = loop {
                position -= 1;
                let lit = formula.trail.lits()[position];
                if self.marks.has(lit.var(), Mark::Seen) {
                    break lit;
                }
            };
            unresolved -= 1;
            if unresolved == 0 {
                self.clause.insert(0, !latest);
                return Ok(());
            }
            reason = link.reason(formula, latest.var())?.expect("a decision opens its level");
        }
    }
}
