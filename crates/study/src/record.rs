//! The certificate of an elementary run.
//!
//! Each literal of Δ that is no decision has a *reason*: a certified clause of which it is the only
//! literal not false before it. A Backtrack makes the reason for the reversed decision, by following
//! the conflict back to the decisions that it rests on. At a Fail there are none, and the clause is
//! empty.

use quod_elementary::{ClauseId, Transition};
use quod_term::Literal;
use quod_theory::engine::StepId;
use rustc_hash::FxHashSet;

use crate::problem::{Combined, Problem};

struct Reason {
    clause: Vec<Literal>,
    step: StepId,
    /// Whether the record made the step, and so must delete it.
    is_derived: bool,
}

#[derive(Default)]
pub(crate) struct Record {
    /// Δ. A decision has no reason.
    trail: Vec<(Literal, Option<Reason>)>,
    refutation: StepId,
}

impl Record {
    /// Follows one transition, which `inconsistent` allowed if it is a theory rule.
    pub(crate) fn note(
        &mut self,
        problem: &Problem,
        theory: &mut Combined,
        transition: Transition,
        inconsistent: &[Literal],
    ) {
        let given = |id: ClauseId| (problem.clauses[id.index()].clone(), problem.steps[id.index()]);
        let (clause, step) = match transition {
            Transition::Decide(literal) => return self.trail.push((literal, None)),
            Transition::Propagate(id, _) | Transition::Backtrack(id) | Transition::Fail(id) => {
                given(id)
            }
            _ => {
                (inconsistent.iter().map(|&literal| !literal).collect(), theory.step(inconsistent))
            }
        };
        let reason = Reason { clause, step, is_derived: false };
        match transition {
            Transition::Propagate(_, literal) | Transition::TheoryPropagate(literal) => {
                self.trail.push((literal, Some(reason)));
            }
            _ => self.retreat(theory, &reason),
        }
    }

    /// Deletes the reasons that are left, and returns the step for the empty clause, if any.
    pub(crate) fn close(mut self, theory: &mut Combined) -> StepId {
        self.truncate(theory, 0);
        self.refutation
    }

    fn retreat(&mut self, theory: &mut Combined, conflict: &Reason) {
        let (mut clause, hints) = self.analyse(conflict);
        let Some(position) = self.trail.iter().rposition(|(_, reason)| reason.is_none()) else {
            self.refutation = theory.resolve(&clause, &hints);
            return;
        };
        // The rule reverses the last decision even if the conflict does not rest on it.
        let reversed = !self.trail[position].0;
        if !clause.contains(&reversed) {
            clause.push(reversed);
        }
        let step = theory.resolve(&clause, &hints);
        self.truncate(theory, position);
        self.trail.push((reversed, Some(Reason { clause, step, is_derived: true })));
    }

    /// The negated decisions behind a false clause, and the hints that lead from them to it.
    fn analyse(&self, conflict: &Reason) -> (Vec<Literal>, Vec<StepId>) {
        let mut needed: FxHashSet<_> = conflict.clause.iter().map(|l| l.atom()).collect();
        let (mut clause, mut hints) = (Vec::new(), vec![conflict.step]);
        for (literal, reason) in self.trail.iter().rev() {
            match reason {
                _ if !needed.contains(&literal.atom()) => {}
                None => clause.push(!*literal),
                Some(reason) => {
                    hints.push(reason.step);
                    needed.extend(reason.clause.iter().map(|other| other.atom()));
                }
            }
        }
        hints.reverse();
        (clause, hints)
    }

    fn truncate(&mut self, theory: &mut Combined, length: usize) {
        let reasons = self.trail.drain(length..).filter_map(|(_, reason)| reason);
        let derived: Vec<_> = reasons.filter(|it| it.is_derived).map(|it| it.step).collect();
        theory.board.proof.delete(&derived);
    }
}
