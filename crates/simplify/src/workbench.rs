//! What simplification works on, and the steps of the certificate that it writes.

use quod_clausify::{Fact, Uses};
use quod_term::{Literal, TermId};
use quod_theory::Witness;
use quod_theory::engine::{Board, Replacement, StepId, Theories, rule};

/// A term that equals another, and the step that proves it unless the two are the same.
#[derive(Clone, Copy)]
pub(crate) struct Equal {
    pub(crate) term: TermId,
    pub(crate) step: StepId,
}

/// What simplification works on.
pub struct Workbench<'a> {
    /// The terms and the certificate.
    pub board: &'a mut Board,
    /// Who rewrites atoms.
    pub theories: &'a mut Theories,
    /// A term that the clausifier has used is *frozen*: none of its variables may be eliminated.
    pub uses: &'a Uses,
    /// The steps to delete when the current assertion level is popped.
    pub steps: &'a mut Vec<StepId>,
}

impl Workbench<'_> {
    /// Makes the current assertion level the owner of a step.
    pub(crate) fn keep(&mut self, step: StepId) -> StepId {
        if self.board.proof.is_on() {
            self.steps.push(step);
        }
        step
    }

    /// An assertion or assumption, as it was written.
    pub fn assume(&mut self, formula: TermId) -> Fact {
        let step = self.board.proof.assume(&self.board.terms, formula);
        Fact { literal: Literal::of(&self.board.terms, formula), step: self.keep(step) }
    }

    pub(crate) fn lemma(
        &mut self,
        clause: &[Literal],
        premises: &[StepId],
        witness: &Witness,
    ) -> StepId {
        let step = self.board.proof.lemma(&self.board.terms, clause, premises, witness, "");
        self.keep(step)
    }

    pub(crate) fn resolve(&mut self, clause: &[Literal], hints: &[StepId]) -> StepId {
        let step = self.board.proof.resolve_literals(&self.board.terms, clause, hints);
        self.keep(step)
    }

    pub(crate) fn equality(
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
    pub(crate) fn congruence(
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

    /// Proves what a rule has made of a term equal to that term.
    pub(crate) fn replace(&mut self, term: TermId, new: Replacement) -> Equal {
        let rewrite = |&pair| self.equality(pair, &[], &Witness::by(rule::REWRITE));
        let premises: Vec<StepId> = new.premises.iter().map(rewrite).collect();
        Equal { term: new.term, step: self.equality([term, new.term], &premises, &new.witness) }
    }

    /// The same fact about a formula that is equal to its atom.
    pub(crate) fn transfer(&mut self, fact: Fact, equal: Equal) -> Fact {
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
