//! What the kernel and a strategy say to each other.

use quod_term::{Literal, StopReason};
use quod_theory::Failure;

use super::Theorem;
use crate::Formula;

/// One of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// What the leftmost open leaf waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// `Γ ⊢`. Any move but [`Move::Choose`] may apply.
    Developed,
    /// `Γ ⊢ [A ∨+ B]`, which waits for [`Move::Choose`].
    Disjunction(Formula, Formula),
    /// `Γ ⊢ l, Θ`, where Store waits for the literal or its negation to be polarised.
    Unpolarised(Literal),
    /// `Γ ⊢ [A]`, where no rule applies: A is `⊥+`, or a positive literal that does not follow.
    /// The way on is [`Move::Retract`].
    Stuck(Formula),
    /// There is a verdict.
    Finished,
}

/// A choice of a strategy.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Move {
    /// Select: focuses on the negation of this hypothesis, which must be P-positive.
    Select(Formula),
    /// `∨+`: keeps the focus on one disjunct.
    Choose(Side),
    /// Cut, on a literal that occurs in Γ with either sign. The first premise will store the
    /// literal, and the second its negation.
    Cut(Literal),
    /// Pol: adds an unpolarised literal to P.
    Polarise(Literal),
    /// Init₂: closes the leaf, if lit(Γ) is inconsistent.
    Init,
    /// Closes the leaf with a theorem of this kernel whose hypotheses are all in Γ.
    Recall(Theorem),
    /// Erases the tree above the developed sequent that was the leaf at this
    /// [`depth`](super::Kernel::depth). Theorems stay valid.
    Retract(usize),
    /// Ends with *not provable*, if these literals are consistent and falsify the root sequent.
    Falsify(Vec<Literal>),
}

/// Why a move was not played.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// There is a verdict.
    #[error("the search is finished")]
    Finished,
    /// The move is for another kind of leaf.
    #[error("the move does not fit the goal")]
    WrongGoal,
    /// The selected formula, or a hypothesis of the theorem, is not in Γ.
    #[error("the formula is not a hypothesis")]
    NotAHypothesis,
    /// The negation of the selected formula is not P-positive.
    #[error("only a positive formula can be focused")]
    NotPositive,
    /// The literal or its negation is in P.
    #[error("the literal is already polarised")]
    Polarised,
    /// The cut literal does not occur in Γ.
    #[error("the literal does not occur in the hypotheses")]
    ForeignLiteral,
    /// The theorem is another kernel's, and so may rest on other hypotheses or another theory.
    #[error("the theorem was proved by another kernel")]
    ForeignTheorem,
    /// The branch is not that deep.
    #[error("there is no developed sequent at that depth")]
    NoSuchDepth,
    /// Init₂ needs inconsistent literals.
    #[error("the literals are consistent")]
    Consistent,
    /// A countermodel needs consistent literals.
    #[error("the literals are inconsistent")]
    Inconsistent,
    /// The literals leave a hypothesis not true, or a goal not false.
    #[error("the literals do not falsify the sequent")]
    NotFalsified,
    /// The predicate cannot tell, for this reason.
    #[error("{0}")]
    Undecided(String),
    /// A limit was reached, or the predicate broke its contract. This alone can also come after a
    /// move was played, from the rules that follow it.
    #[error(transparent)]
    Failure(#[from] Failure),
}

impl From<StopReason> for Refusal {
    fn from(reason: StopReason) -> Refusal {
        Refusal::Failure(reason.into())
    }
}
