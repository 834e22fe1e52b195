//! The moves of a run, and why one may be refused.

use quod_term::Literal;
use quod_theory::Failure;

quod_term::index_type! {
    /// A clause of φ, by its position among those that the run was given.
    pub struct ClauseId
}

/// One use of one rule. A literal is *open* if neither it nor its negation is in Δ. These seven are
/// the whole calculus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transition {
    /// Adds an open literal of φ to Δ, as a decision.
    Decide(Literal),
    /// Adds the open literal of a clause whose other literals are false.
    Propagate(ClauseId, Literal),
    /// Adds an open literal of φ whose negation is inconsistent with Δ.
    TheoryPropagate(Literal),
    /// Reverses the last decision, because this clause is false.
    Backtrack(ClauseId),
    /// Reverses the last decision, because Δ is inconsistent.
    TheoryBacktrack,
    /// Ends in `UNSAT`, because this clause is false and Δ holds no decision.
    Fail(ClauseId),
    /// Ends in `UNSAT`, because Δ is inconsistent and holds no decision.
    TheoryFail,
}

impl Transition {
    /// The name of the rule, such as `Propagate_T`.
    pub fn rule(self) -> &'static str {
        match self {
            Transition::Decide(_) => "Decide",
            Transition::Propagate(..) => "Propagate",
            Transition::TheoryPropagate(_) => "Propagate_T",
            Transition::Backtrack(_) => "Backtrack",
            Transition::TheoryBacktrack => "Backtrack_T",
            Transition::Fail(_) => "Fail",
            Transition::TheoryFail => "Fail_T",
        }
    }
}

/// Why a transition was not taken. The state is as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The state is `UNSAT`.
    #[error("the run has ended in UNSAT")]
    Ended,
    /// The literal or its negation is in Δ.
    #[error("the literal is not open")]
    NotOpen,
    /// Neither the literal nor its negation is in φ.
    #[error("the literal does not occur in the clauses")]
    Foreign,
    /// φ has fewer clauses.
    #[error("there is no such clause")]
    NoSuchClause,
    /// The clause lacks the literal, or has another that is not false.
    #[error("the literal is not the only one of the clause that is not false")]
    NotUnit,
    /// Some literal of the clause is not false.
    #[error("the clause is not false")]
    NotFalse,
    /// The predicate answered *consistent* or *unknown*.
    #[error("the theory finds no inconsistency")]
    NotInconsistent,
    /// There is nothing to backtrack to.
    #[error("there is no decision to reverse")]
    NoDecision,
    /// A run fails only when there is nothing to backtrack to.
    #[error("there is still a decision to reverse")]
    DecisionLeft,
    /// The predicate was stopped, or broke its contract.
    #[error(transparent)]
    Failure(#[from] Failure),
}
