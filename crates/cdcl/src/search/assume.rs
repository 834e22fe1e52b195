//! Assumptions, and the cores that say which of them cannot hold together.

use quod_theory::Failure;
use quod_theory::engine::Lit;

use super::{Outcome, Search};
use crate::formula::{ClauseRef, Kind, Reason, Value};
use crate::link::Link;

impl Search {
    /// Opens the base level with all assumptions on it, unless one is false already.
    pub(super) fn assume(&mut self, link: &mut Link, assumptions: &[Lit]) -> Option<Outcome> {
        if self.has_theories {
            link.theories.push_level();
        }
        self.formula.trail.open_level();
        for &lit in assumptions {
            match self.formula.trail.value(lit) {
                Value::True => {}
                Value::Open => self.formula.trail.assign(lit, Reason::Decision),
                Value::False if self.formula.trail.level_of(lit) == 0 => {
                    let step = self.formula.unit_step(lit.var());
                    return Some(Outcome::Unsat { core: vec![lit], step });
                }
                // Nothing has propagated yet, so the opposite literal is assumed too.
                Value::False => {
                    let step = link.board.proof.resolve(&[lit, !lit], &[]);
                    return Some(Outcome::Unsat { core: vec![!lit, lit], step });
                }
            }
        }
        None
    }

    /// Answers from a conflict that rests on no decision. The negated core is learned, so the same
    /// query is refuted at once the next time, and that clause owns the step.
    pub(super) fn refute_assumptions(
        &mut self,
        link: &mut Link,
        conflict: ClauseRef,
    ) -> Result<Outcome, Failure> {
        self.learner.blame_decisions(&mut self.formula, link, conflict, None)?;
        let mut clause = self.learner.clause().to_vec();
        clause.sort_unstable_by_key(|lit| self.formula.trail.assignment(lit.var()).position);
        let step = self.formula.derive(&mut link.board.proof, &clause, conflict);
        self.backtrack(link.theories, 0);
        match clause.len() {
            0 | 1 => self.formula.fix(clause.first().copied(), step),
            length => {
                self.formula.attach(&clause, step, Kind::Redundant { glue: length as u32 - 1 });
            }
        }
        Ok(Outcome::Unsat { core: clause.iter().map(|&lit| !lit).collect(), step })
    }
}
