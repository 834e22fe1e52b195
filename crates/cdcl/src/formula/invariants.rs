//! Checks what the other files of `formula` promise. Each check panics with the promise it finds broken.

use std::collections::BTreeMap;

use quod_theory::engine::Lit;

use super::{ClauseRef, Flag, Formula, Reason, Value};
use crate::table::lits;

impl Formula {
    /// For a trail that has been propagated without a conflict. The clauses of theories may miss a
    /// propagation, but never a conflict.
    pub(crate) fn check_invariants(&self, has_theories: bool) {
        self.check_trail();
        self.check_watches();
        for clause in self.clauses.live() {
            let values = || self.clauses.lits(clause).iter().map(|&lit| self.trail.value(lit));
            if values().all(|value| value != Value::True) {
                let open = values().filter(|&value| value == Value::Open).count();
                assert!(open > 0, "propagation has missed a conflict");
                assert!(open > 1 || has_theories, "propagation has missed a unit");
            }
        }
    }

    fn check_trail(&self) {
        let trail = &self.trail;
        let true_count = lits(trail.var_count()).filter(|&lit| trail.value(lit) == Value::True);
        assert_eq!(true_count.count(), trail.lits().len(), "the true literals are the trail's");
        for (position, &lit) in trail.lits().iter().enumerate() {
            let assignment = trail.assignment(lit.var());
            let level = assignment.level;
            assert_eq!([lit, !lit].map(|it| trail.value(it)), [Value::True, Value::False]);
            assert_eq!(assignment.position as usize, position, "a literal knows its position");
            let start = level.checked_sub(1).map_or(0, |below| trail.end_of(below));
            assert!((start..trail.end_of(level)).contains(&position), "a literal is in its level");
            if let (Reason::Clause(reason), 1..) = (assignment.reason, level) {
                let is_earlier = |other: Lit| {
                    trail.value(other) == Value::False
                        && trail.assignment(other.var()).position < assignment.position
                };
                let reason = self.clauses.lits(reason);
                assert!(reason.contains(&lit), "a reason has the literal that it implies");
                let others_are_earlier = reason.iter().all(|&it| it == lit || is_earlier(it));
                assert!(others_are_earlier, "the rest of a reason was false before");
            }
        }
    }

    /// Garbage may be watched or not.
    pub(crate) fn check_watches(&self) {
        let mut watchers: BTreeMap<ClauseRef, Vec<Lit>> = BTreeMap::new();
        for lit in lits(self.trail.var_count()) {
            for watch in &self.watches[lit] {
                if self.clauses.is(watch.clause(), Flag::Garbage) {
                    continue;
                }
                let lits = self.clauses.lits(watch.clause());
                assert!(lits.contains(&watch.blocker), "a blocker is in its clause");
                assert_eq!(watch.is_binary(), lits.len() == 2, "a watch knows a binary clause");
                watchers.entry(watch.clause()).or_default().push(lit);
            }
        }
        assert_eq!(watchers.len(), self.clauses.live_count(), "each live clause is watched");
        for (clause, watchers) in watchers {
            let first = &self.clauses.lits(clause)[..2];
            let is_right = watchers.len() == 2 && first.iter().all(|lit| watchers.contains(lit));
            assert!(is_right, "a clause is watched by its first two literals, and no others");
        }
    }
}

#[cfg(test)]
mod tests {
    use quod_theory::engine::{Board, StepId};

    use super::*;
    use crate::formula::Kind;

    /// The clause `a ∨ b`, after the decision `¬a`.
    fn decided() -> (Formula, Board, [Lit; 2]) {
        let (mut formula, mut board) = (Formula::default(), Board::default());
        let clause = [1, 2].map(|number| Lit::new(board.dimacs_var(number, None), true));
        formula.resize(&board.proof, board.atoms.var_count());
        formula.add(&mut board.proof, &clause, StepId::NONE, Kind::Irredundant);
        formula.trail.decide(!clause[0]);
        (formula, board, clause)
    }

    #[test]
    #[should_panic(expected = "missed a unit")]
    fn a_missed_propagation_is_found() {
        decided().0.check_invariants(false);
    }

    #[test]
    #[should_panic(expected = "watched by its first two")]
    fn a_lost_watch_is_found() {
        let (mut formula, mut board, [_, b]) = decided();
        formula.propagate(&mut board.proof);
        formula.watches[b].clear();
        formula.check_invariants(false);
    }
}
