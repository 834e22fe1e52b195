//! The statement that a kernel sets out to prove.

use quod_term::Literal;

use crate::{Formula, Formulas, Polarity};

/// `Γ ⊢P Θ`: in every model of the theory where all of Γ holds, one of Θ does. P, the literals that
/// are declared positive, guides the proof and has no bearing on the meaning.
#[derive(Clone, Debug, Default)]
pub struct Sequent {
    formulas: Formulas,
    hypotheses: Vec<Formula>,
    goals: Vec<Formula>,
    positive: Vec<Literal>,
}

impl Sequent {
    /// `⊢`, over these formulae.
    pub fn new(formulas: Formulas) -> Sequent {
        Sequent { formulas, ..Sequent::default() }
    }

    /// `clauses ⊢`, which is provable exactly if the clauses have no model. Γ keeps their order.
    pub fn of_clauses(clauses: impl IntoIterator<Item = impl AsRef<[Literal]>>) -> Sequent {
        let mut formulas = Formulas::new();
        let clauses = clauses.into_iter().map(|clause| formulas.clause(clause.as_ref()));
        Sequent { hypotheses: clauses.collect(), formulas, ..Sequent::default() }
    }

    /// Adds a formula to Γ. No rule decomposes a positive connective there, so such a formula goes
    /// to Θ as its negation, which says the same.
    pub fn assuming(mut self, hypothesis: Formula) -> Sequent {
        match self.formulas.shape(hypothesis).polarity() {
            Some(Polarity::Positive) => self.goals.push(!hypothesis),
            _ => self.hypotheses.push(hypothesis),
        }
        self
    }

    /// Adds a formula to Θ.
    pub fn proving(mut self, goal: Formula) -> Sequent {
        self.goals.push(goal);
        self
    }

    /// Adds a literal to P, unless it or its negation is there.
    pub fn polarising(mut self, literal: Literal) -> Sequent {
        if self.positive.iter().all(|other| other.atom() != literal.atom()) {
            self.positive.push(literal);
        }
        self
    }

    /// The store of its formulae.
    pub fn formulas(&self) -> &Formulas {
        &self.formulas
    }

    /// Γ.
    pub fn hypotheses(&self) -> &[Formula] {
        &self.hypotheses
    }

    /// Θ.
    pub fn goals(&self) -> &[Formula] {
        &self.goals
    }

    /// P.
    pub fn positive(&self) -> &[Literal] {
        &self.positive
    }
}
