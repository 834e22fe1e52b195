//! Resolves a conflict all the way back to decisions. Under assumptions, that gives a core.

use quod_theory::Failure;
use quod_theory::engine::Lit;

use super::Learner;
use super::marks::Mark;
use crate::formula::{ClauseRef, Formula};
use crate::link::Link;

impl Learner {
    /// Finds the clause of the negated decisions that make `conflict` false. If `conflict` is the
    /// reason of a true literal, that is given as `implied`, and joins the clause.
    pub(crate) fn blame_decisions(
        &mut self,
        formula: &mut Formula,
        link: &mut Link,
        conflict: ClauseRef,
        implied: Option<Lit>,
    ) -> Result<(), Failure> {
        self.marks.reset(0);
        self.involved.clear();
        self.clause.clear();
        if let Some(lit) = implied {
            self.marks.set(lit.var(), Mark::Seen);
            self.clause.push(lit);
        }
        self.involve(formula, conflict);
        let mut next = 0;
        while let Some(&var) = self.involved.get(next) {
            next += 1;
            match link.reason(formula, var)? {
                Some(reason) => self.involve(formula, reason),
                None => {
                    let position = formula.trail.assignment(var).position;
                    self.clause.push(!formula.trail.lits()[position as usize]);
                }
            }
        }
        Ok(())
    }

    fn involve(&mut self, formula: &Formula, clause: ClauseRef) {
        for &lit in formula.clauses.lits(clause) {
            if !self.marks.has(lit.var(), Mark::Seen) && formula.trail.level_of(lit) > 0 {
                self.marks.set(lit.var(), Mark::Seen);
                self.involved.push(lit.var());
            }
        }
    }
}
