//! What simplification works on, and the steps of the certificate that it writes.

use quod_term::{Literal, TermId};
use quod_theory::Witness;
use quod_theory::engine::{Board, StepId, Theories, rule};

use super::Fact;
use super::rewriter::Equal;
use crate::clausify::Uses;

/// What simplification works on.
pub(crate) struct Workbench<'a> {
    pub(crate) board: &'a mut Board,
    pub(crate) theories: &'a mut Theories,
    /// A term that the clausifier has used is *frozen*: none of its variables may be eliminated.
    pub(crate) uses: &'a Uses,
    /// The steps to delete when the current assertion level is popped.
    pub(crate) steps: &'a mut Vec<StepId>,
}

impl Workbench<'_> {
    /// Makes the current assertion level the owner of a step.
    pub(super) fn keep(&mut self, step: StepId) -> StepId {
        if self.board.proof.is_on() {
            self.steps.push(step);
        }
        step
    }

    /// An assertion or assumption, as it was written.
    pub(crate) fn assume(&mut self, formula: TermId) -> Fact {
        let step = self.board.proof.assume(&self.board.terms, formula);
        Fact { literal: Literal::of(&self.board.terms, formula), step: self.keep(step) }
    }

    pub(super) fn lemma(
        &mut self,
        clause: &[Literal],
        premises: &[StepId],
        witness: &Witness,
    ) -> StepId {
        let step = self.board.proof.lemma(&self.board.terms, clause, premises, witness, "");
        self.keep(step)
    }

    pub(super) fn resolve(&mut self, clause: &[Literal], hints: &[StepId]) -> StepId {
        let step = self.board.proof.resolve_literals(&self.board.terms, clause, hints);
        self.keep(step)
    }

    pub(super) fn equality(
        &mut self,
        sides: [TermId; 2],
        premises: &[StepId],
        witness: &Witness,
    ) -> StepId {
        let step = self.board.proof.equality(&self.board.terms, sides, premises, witness, "");
        self.keep(step)
    }

    /// Proves the sides equal by the premises, and by the congruence of a pair of applications.
    #[inline]
    pub(super) fn congruence(
        &mut self,
        sides: [TermId; 2],
        premises: &[StepId],
        pair: Option<[TermId; 2]>,
    ) -> StepId {
        if !self.board.proof.is_on() {
            return StepId::NONE;
        }
        let pair = pair.into_iter().flatten().collect();
        self.equality(sides, premises, &Witness::by(rule::CONGRUENCE).with_terms(pair))
    }

    /// The same fact about a formula that is equal to its atom.
    pub(super) fn transfer(&mut self, fact: Fact, equal: Equal) -> Fact {
        let (atom, sign) = (fact.literal.atom(), fact.literal.is_positive());
        if equal.term == atom {
            return fact;
        }
        let terms = &self.board.terms;
        let literal = Literal::of(terms, equal.term).with_sign(sign);
        let link = self.board.proof.implication(terms, [atom, equal.term], sign, equal.step);
        self.keep(link);
        Fact { literal, step: self.resolve(&[literal], &[fact.step, link]) }
    }
}
