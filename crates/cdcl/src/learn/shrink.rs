//! Replaces the literals that a learned clause has on one level, a *block*, by a single literal.
//!
//! The block is resolved until one literal is left, its unique implication point. That is given up
//! if it would bring in a literal of a lower level that the clause does not imply. So the clause
//! gets shorter, and its glue stays.

use std::collections::BinaryHeap;

use quod_theory::Failure;
use quod_theory::engine::{Lit, Var};

use super::marks::{Mark, Marks};
use crate::formula::{Formula, Reason};

#[derive(Default)]
pub(super) struct Shrinker {
    /// The positions on the trail of the block's unresolved literals.
    unresolved: BinaryHeap<u32>,
}

impl Shrinker {
    /// The clause must be sorted, latest literal first. `is_implied` is minimisation's test.
    pub(super) fn shrink(
        &mut self,
        formula: &mut Formula,
        marks: &mut Marks,
        clause: &mut Vec<Lit>,
        max_resolutions: u32,
        is_implied: &mut impl FnMut(&mut Formula, &mut Marks, Var) -> Result<bool, Failure>,
    ) -> Result<(), Failure> {
        let (mut start, mut kept) = (1, 1);
        while let Some(&first) = clause.get(start) {
            let level = formula.trail.level_of(first);
            let same_level = |&&lit: &&Lit| formula.trail.level_of(lit) == level;
            let end = start + clause[start..].iter().take_while(same_level).count();
            let block = &clause[start..end];
            let single = match block.len() {
                1 => Some(first),
                _ => self.implication_point(formula, marks, block, max_resolutions, is_implied)?,
            };
            if let Some(lit) = single {
                clause[kept] = lit;
                kept += 1;
            } else {
                clause.copy_within(start..end, kept);
                kept += end - start;
            }
            start = end;
        }
        clause.truncate(kept);
        Ok(())
    }

    fn implication_point(
        &mut self,
        formula: &mut Formula,
        marks: &mut Marks,
        block: &[Lit],
        max_resolutions: u32,
        is_implied: &mut impl FnMut(&mut Formula, &mut Marks, Var) -> Result<bool, Failure>,
    ) -> Result<Option<Lit>, Failure> {
        let level = formula.trail.level_of(block[0]);
        self.unresolved.clear();
        for lit in block {
            marks.set(lit.var(), Mark::InBlock);
            self.unresolved.push(formula.trail.assignment(lit.var()).position);
        }
        for _ in 0..=max_resolutions {
            let Some(position) = self.unresolved.pop() else { break };
            let latest = formula.trail.lits()[position as usize];
            if self.unresolved.is_empty() {
                return Ok(Some(!latest));
            }
            let Reason::Clause(reason) = formula.trail.assignment(latest.var()).reason else {
                break;
            };
            for index in 0..formula.clauses.len(reason) {
                let var = formula.clauses.lits(reason)[index].var();
                let assignment = formula.trail.assignment(var);
                if assignment.level == level {
                    if !marks.has(var, Mark::InBlock) {
                        marks.set(var, Mark::InBlock);
                        self.unresolved.push(assignment.position);
                    }
                } else if assignment.level > 0
                    && !marks.is_covered(var)
                    && !is_implied(formula, marks, var)?
                {
                    return Ok(None);
                }
            }
        }
        Ok(None)
    }
}
