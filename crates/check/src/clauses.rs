//! The live clauses, and the two rules that combine them: resolution and RAT.

use quod_term::Literal;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::assertions::{Assertions, Level};
use crate::assignment::Assignment;

pub(crate) struct Clause {
    pub(crate) literals: Box<[Literal]>,
    pub(crate) level: Level,
}

#[derive(Default)]
pub(crate) struct Clauses {
    by_step: FxHashMap<u64, Clause>,
    last_step: u64,
    /// How often each literal occurs in the live clauses. It is kept from the first RAT step on.
    occurrences: Option<Vec<usize>>,
}

impl Clauses {
    pub(crate) fn add(
        &mut self,
        step: u64,
        literals: &[Literal],
        level: Level,
    ) -> Result<(), String> {
        if step <= self.last_step {
            return Err(format!("steps must increase, and the last was {}", self.last_step));
        }
        self.last_step = step;
        self.occurrences.iter_mut().for_each(|counts| count(counts, literals));
        self.by_step.insert(step, Clause { literals: literals.into(), level });
        Ok(())
    }

    pub(crate) fn delete(&mut self, step: u64) {
        if let (Some(clause), Some(counts)) = (self.by_step.remove(&step), &mut self.occurrences) {
            clause.literals.iter().for_each(|literal| counts[literal.index()] -= 1);
        }
    }

    #[inline]
    pub(crate) fn get(&self, step: u64, assertions: &Assertions) -> Result<&Clause, String> {
        match self.by_step.get(&step) {
            Some(clause) if assertions.is_live(clause.level) => Ok(clause),
            Some(_) => Err(format!("step {step} rests on an assertion or assumption that is gone")),
            None => Err(format!("step {step} has not been made, or has been deleted")),
        }
    }

    /// Checks that the clause follows by unit propagation, and returns its level.
    pub(crate) fn resolve(
        &self,
        clause: &[Literal],
        hints: &[u64],
        assignment: &mut Assignment,
        assertions: &Assertions,
    ) -> Result<Level, String> {
        if !assignment.suppose_all(clause.iter().map(|&literal| !literal)) {
            return Ok(Level::VALID);
        }
        let conflict = self.propagate(hints.iter().copied(), assignment, assertions)?;
        conflict.ok_or_else(|| "the hints end without a conflict".to_string())
    }

    /// Checks that the clause is a resolution asymmetric tautology on its first literal: unit
    /// propagation refutes the negation of its resolvent with each clause that has the opposite.
    pub(crate) fn rat(
        &mut self,
        clause: &[Literal],
        hints: &[i64],
        assignment: &mut Assignment,
        assertions: &Assertions,
    ) -> Result<(), String> {
        let &[pivot, ..] = clause else { return Err("RAT needs a literal".to_string()) };
        let steps =
            |hints: &'_ [i64]| hints.iter().map(|hint| hint.unsigned_abs()).collect::<Vec<_>>();
        let (shared, cases) = hints.split_at(hints.iter().take_while(|&&hint| hint > 0).count());
        if !assignment.suppose_all(clause.iter().map(|&literal| !literal))
            || self.propagate(steps(shared), assignment, assertions)?.is_some()
        {
            return Ok(());
        }
        let (length, mut covered, mut seen) = (assignment.len(), 0, FxHashSet::default());
        for case in cases.chunk_by(|_, &next| next > 0) {
            let step = case[0].unsigned_abs();
            let literals = &self.get(step, assertions)?.literals;
            let rest = literals.iter().filter(|&&literal| literal != !pivot);
            if seen.insert(step) {
                covered += literals.len() - rest.clone().count();
            }
            if !literals.contains(&pivot)
                && assignment.suppose_all(rest.map(|&literal| !literal))
                && self.propagate(steps(&case[1..]), assignment, assertions)?.is_none()
            {
                return Err(format!(
                    "the hints for the resolvent with step {step} end without a conflict"
                ));
            }
            assignment.backtrack(length);
        }
        let counts = self.occurrences.get_or_insert_with(|| {
            let mut counts = Vec::new();
            self.by_step.values().for_each(|clause| count(&mut counts, &clause.literals));
            counts
        });
        if covered != counts.get((!pivot).index()).copied().unwrap_or(0) {
            return Err("a clause with the opposite of the first literal is left out".to_string());
        }
        Ok(())
    }

    /// Takes each hint in turn for a unit clause. If one is false, returns the highest level used.
    #[inline]
    fn propagate(
        &self,
        hints: impl IntoIterator<Item = u64>,
        assignment: &mut Assignment,
        assertions: &Assertions,
    ) -> Result<Option<Level>, String> {
        let mut level = Level::VALID;
        for hint in hints {
            let clause = self.get(hint, assertions)?;
            let mut open = clause.literals.iter().filter(|&&literal| !assignment.holds(!literal));
            let Some(&unit) = open.next() else { return Ok(Some(level.max(clause.level))) };
            if open.all(|&other| other == unit) {
                level = level.max(clause.level);
                assignment.suppose(unit);
            } else if !clause.literals.iter().any(|&literal| assignment.holds(literal)) {
                return Err(format!("hint {hint} has more than one literal that is not false"));
            }
        }
        Ok(None)
    }
}

fn count(counts: &mut Vec<usize>, literals: &[Literal]) {
    for literal in literals {
        counts.resize(counts.len().max(literal.index() + 1), 0);
        counts[literal.index()] += 1;
    }
}
