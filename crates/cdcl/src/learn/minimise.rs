//! Removes from a learned clause each literal that is false because its other literals are.
//!
//! A depth-first search goes back through reasons, and succeeds if every path ends in the clause or
//! at the root. Both outcomes are remembered, so one conflict reads each reason at most once.

use quod_theory::Failure;
use quod_theory::engine::{Lit, Var};

use super::marks::{Mark, Marks};
use crate::formula::{ClauseRef, Formula, Reason};
use crate::link::Link;

#[derive(Default)]
pub(super) struct Minimiser {
    /// The variables on the current path, each with its reason and the next position in it.
    path: Vec<(Var, ClauseRef, u32)>,
}

impl Minimiser {
    /// Theories are asked for missing explanations only if `explain`.
    pub(super) fn minimise(
        &mut self,
        formula: &mut Formula,
        link: &mut Link,
        marks: &mut Marks,
        clause: &mut Vec<Lit>,
        explain: bool,
    ) -> Result<(), Failure> {
        let mut kept = 1;
        for position in 1..clause.len() {
            let lit = clause[position];
            if !self.is_implied(formula, link, marks, lit.var(), explain)? {
                clause[kept] = lit;
                kept += 1;
            }
        }
        clause.truncate(kept);
        Ok(())
    }

    /// Whether the variable's value follows from literals of the clause that were assigned earlier.
    pub(super) fn is_implied(
        &mut self,
        formula: &mut Formula,
        link: &mut Link,
        marks: &mut Marks,
        mut var: Var,
        explain: bool,
    ) -> Result<bool, Failure> {
        let Some(mut reason) = promising_reason(formula, link, marks, var, explain)? else {
            return Ok(false);
        };
        self.path.clear();
        let mut next = 0;
        loop {
            let is_doubtful = |lit: &Lit| {
                !marks.is_covered(lit.var()) && lit.var() != var && formula.trail.level_of(*lit) > 0
            };
            let rest = &formula.clauses.lits(reason)[next as usize..];
            let Some(skipped) = rest.iter().position(is_doubtful) else {
                marks.set(var, Mark::Implied);
                match self.path.pop() {
                    Some(parent) => (var, reason, next) = parent,
                    None => return Ok(true),
                }
                continue;
            };
            self.path.push((var, reason, next + skipped as u32 + 1));
            (var, next) = (rest[skipped].var(), 0);
            match promising_reason(formula, link, marks, var, explain)? {
                Some(deeper) => reason = deeper,
                None => {
                    self.path.iter().for_each(|&(var, ..)| marks.set(var, Mark::NotImplied));
                    return Ok(false);
                }
            }
        }
    }
}

/// The reason of a variable, unless the search through it is bound to fail. A reason has a literal
/// of its own level, so some path stays on that level, and must meet the clause there.
#[inline]
fn promising_reason(
    formula: &mut Formula,
    link: &mut Link,
    marks: &Marks,
    var: Var,
    explain: bool,
) -> Result<Option<ClauseRef>, Failure> {
    let assignment = formula.trail.assignment(var);
    if marks.has(var, Mark::NotImplied)
        || !marks.clause_precedes(assignment.level, assignment.position)
    {
        return Ok(None);
    }
    match assignment.reason {
        Reason::Clause(reason) => Ok(Some(reason)),
        Reason::Theory(_) if explain => link.reason(formula, var),
        _ => Ok(None),
    }
}
