//! Turns the conflicts and explanations of theories into clauses, and checks their contract.
//!
//! An explanation is asked for only when it is needed, and then stays the literal's reason for as
//! long as the literal stays. Short ones, and short conflicts, may be kept as learned clauses.

use quod_theory::Failure;
use quod_theory::engine::{Board, Implied, Lit, Theories, TheoryClause, TheoryId, Var};

use crate::formula::{ClauseRef, Formula, Kind, Reason, Value};
use crate::tuning::Tuning;

/// What lies outside the search, for the length of one call.
pub(crate) struct Link<'a> {
    pub(crate) board: &'a mut Board,
    pub(crate) theories: &'a mut Theories,
    keep_conflicts: usize,
    keep_explanations: usize,
}

impl<'a> Link<'a> {
    pub(crate) fn new(board: &'a mut Board, theories: &'a mut Theories, tuning: &Tuning) -> Self {
        Link {
            board,
            theories,
            keep_conflicts: tuning.keep_conflicts as usize,
            keep_explanations: tuning.keep_explanations as usize,
        }
    }

    /// The clause that implied a variable above the root. A decision has none.
    #[inline]
    pub(crate) fn reason(
        &mut self,
        formula: &mut Formula,
        var: Var,
    ) -> Result<Option<ClauseRef>, Failure> {
        match formula.trail.assignment(var).reason {
            Reason::Decision => Ok(None),
            Reason::Clause(clause) => Ok(Some(clause)),
            Reason::Theory(by) => self.explain_assigned(formula, var, by).map(Some),
        }
    }

    /// Makes an implied literal true. If it is false, returns the conflict.
    #[inline]
    pub(crate) fn imply(
        &mut self,
        formula: &mut Formula,
        implied: Implied,
    ) -> Result<Option<ClauseRef>, Failure> {
        match formula.trail.value(implied.lit) {
            Value::True => {}
            Value::Open if formula.trail.level() > 0 => {
                formula.trail.assign(implied.lit, Reason::Theory(implied.by));
            }
            // The literal may outlive the scope in which the theory can explain it.
            Value::Open => {
                let clause = self.explain(formula, implied, u32::MAX)?;
                formula.add(&mut self.board.proof, &clause.lits, clause.step, Kind::Irredundant);
            }
            Value::False => {
                let clause = self.explain(formula, implied, u32::MAX)?;
                return self.conflict(formula, clause).map(Some);
            }
        }
        Ok(None)
    }

    /// Stores a clause that a theory says is false.
    pub(crate) fn conflict(
        &mut self,
        formula: &mut Formula,
        clause: TheoryClause,
    ) -> Result<ClauseRef, Failure> {
        if clause.lits.iter().any(|&lit| formula.trail.value(lit) != Value::False) {
            return Err(self.broken(clause.source, "every literal of a conflict must be false"));
        }
        Ok(self.store(formula, &clause, self.keep_conflicts))
    }

    fn explain_assigned(
        &mut self,
        formula: &mut Formula,
        var: Var,
        by: TheoryId,
    ) -> Result<ClauseRef, Failure> {
        let position = formula.trail.assignment(var).position;
        let lit = formula.trail.lits()[position as usize];
        let clause = self.explain(formula, Implied { lit, by }, position)?;
        let reason = self.store(formula, &clause, self.keep_explanations);
        formula.trail.set_reason(var, reason);
        Ok(reason)
    }

    /// An explanation whose other literals were all false before this position of the trail.
    fn explain(
        &mut self,
        formula: &Formula,
        implied: Implied,
        position: u32,
    ) -> Result<TheoryClause, Failure> {
        let clause = self.theories.explain(self.board, implied)?;
        let was_false = |lit: Lit| {
            lit.var().index() < formula.trail.var_count()
                && formula.trail.value(lit) == Value::False
                && formula.trail.assignment(lit.var()).position < position
        };
        if clause.lits.iter().all(|&lit| lit == implied.lit || was_false(lit)) {
            return Ok(clause);
        }
        let rule = "the other literals of an explanation must be false before the implied one";
        Err(self.broken(Some(implied.by), rule))
    }

    /// Stores a conflict or a reason, and watches it if at most `keep` literals are above the root.
    fn store(&mut self, formula: &mut Formula, clause: &TheoryClause, keep: usize) -> ClauseRef {
        let above_root = clause.lits.iter().filter(|&&lit| formula.trail.level_of(lit) > 0);
        if keep == 0 || above_root.count() > keep {
            return formula.store_briefly(&clause.lits, clause.step);
        }
        let mut lits = Vec::new();
        let step = formula.normalise(&mut self.board.proof, &clause.lits, clause.step, &mut lits);
        let step = step.expect("a conflict or a reason above the root is not always true");
        formula.choose_watches(&mut lits);
        let mut levels: Vec<u32> = lits.iter().map(|&lit| formula.trail.level_of(lit)).collect();
        // A conflict with one literal on its highest level is about to be learned anyway.
        let is_learned =
            |first| formula.trail.value(first) == Value::False && levels[0] > levels[1];
        if lits.len() < 2 || is_learned(lits[0]) {
            return formula.store_briefly(&lits, step);
        }
        levels.sort_unstable();
        levels.dedup();
        formula.attach(&lits, step, Kind::Redundant { glue: levels.len() as u32 })
    }

    fn broken(&self, source: Option<TheoryId>, rule: &str) -> Failure {
        match source {
            Some(theory) => self.theories.broken(theory, rule),
            None => Failure::Contract { theory: "combination".into(), rule: rule.into() },
        }
    }
}
