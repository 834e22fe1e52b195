//! The seven rules. Each checks all its conditions before it changes the state.

use quod_term::Literal;
use quod_theory::Predicate;

use crate::{ClauseId, Refusal, Run};

impl<P: Predicate> Run<'_, P> {
    /// Δ ⟹ Δ, lᵈ, if l is open and l or ¬l occurs in φ.
    pub(crate) fn decide(&mut self, literal: Literal) -> Result<(), Refusal> {
        self.expect_open_in_formula(literal)?;
        self.append(literal, true);
        Ok(())
    }

    /// Δ ⟹ Δ, l, if φ has a clause C ∨ l, Δ falsifies C, and l is open.
    pub(crate) fn propagate(&mut self, clause: ClauseId, literal: Literal) -> Result<(), Refusal> {
        let clause = self.clauses.get(clause).ok_or(Refusal::NoSuchClause)?;
        self.expect_open_in_formula(literal)?;
        expect(
            clause.iter().filter(|&&l| !self.trail.is_false(l)).eq([&literal]),
            Refusal::NotUnit,
        )?;
        self.append(literal, false);
        Ok(())
    }

    /// Δ ⟹ Δ, l, if Δ, ¬l is inconsistent, l is open, and l or ¬l occurs in φ.
    pub(crate) fn theory_propagate(&mut self, literal: Literal) -> Result<Vec<Literal>, Refusal> {
        self.expect_open_in_formula(literal)?;
        let inconsistent = self.expect_inconsistent(Some(!literal))?;
        self.append(literal, false);
        Ok(inconsistent)
    }

    /// Δ₁, lᵈ, Δ₂ ⟹ Δ₁, ¬l, if a clause is false and Δ₂ holds no decision.
    pub(crate) fn backtrack(&mut self, clause: ClauseId) -> Result<(), Refusal> {
        expect(self.trail.last_decision().is_some(), Refusal::NoDecision)?;
        self.expect_false(clause)?;
        self.reverse_last_decision();
        Ok(())
    }

    /// Δ₁, lᵈ, Δ₂ ⟹ Δ₁, ¬l, if Δ₁, l, Δ₂ is inconsistent and Δ₂ holds no decision.
    pub(crate) fn theory_backtrack(&mut self) -> Result<Vec<Literal>, Refusal> {
        expect(self.trail.last_decision().is_some(), Refusal::NoDecision)?;
        let inconsistent = self.expect_inconsistent(None)?;
        self.reverse_last_decision();
        Ok(inconsistent)
    }

    /// Δ ⟹ UNSAT, if a clause is false and Δ holds no decision.
    pub(crate) fn fail(&mut self, clause: ClauseId) -> Result<(), Refusal> {
        expect(self.trail.last_decision().is_none(), Refusal::DecisionLeft)?;
        self.expect_false(clause)?;
        self.is_unsat = true;
        Ok(())
    }

    /// Δ ⟹ UNSAT, if Δ is inconsistent and holds no decision.
    pub(crate) fn theory_fail(&mut self) -> Result<Vec<Literal>, Refusal> {
        expect(self.trail.last_decision().is_none(), Refusal::DecisionLeft)?;
        let inconsistent = self.expect_inconsistent(None)?;
        self.is_unsat = true;
        Ok(inconsistent)
    }

    fn expect_open_in_formula(&self, literal: Literal) -> Result<(), Refusal> {
        expect(self.atoms.binary_search(&literal.atom()).is_ok(), Refusal::Foreign)?;
        expect(self.trail.is_open(literal), Refusal::NotOpen)
    }

    fn expect_false(&self, clause: ClauseId) -> Result<(), Refusal> {
        let clause = self.clauses.get(clause).ok_or(Refusal::NoSuchClause)?;
        expect(clause.iter().all(|&literal| self.trail.is_false(literal)), Refusal::NotFalse)
    }

    fn expect_inconsistent(&mut self, extra: Option<Literal>) -> Result<Vec<Literal>, Refusal> {
        self.oracle.conflict(&self.trail, extra)?.ok_or(Refusal::NotInconsistent)
    }
}

fn expect(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}
