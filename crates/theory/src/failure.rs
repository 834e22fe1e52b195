//! The ways in which a theory's work ends early.

use quod_term::{StopReason, TermError};

use crate::Lemma;

/// Why there is neither a model nor a refutation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A limit was reached. The answer is `unknown`.
    #[error(transparent)]
    Stopped(#[from] StopReason),
    /// The problem is beyond what a theory, or their combination, can decide, for the reason
    /// given. The answer is `unknown`.
    #[error("{0}")]
    Incomplete(String),
    /// A term could not be built.
    #[error(transparent)]
    Term(#[from] TermError),
    /// A theory did not keep to the contract of its trait.
    #[error("theory {theory} broke its contract: {rule}")]
    Contract {
        /// The theory's name.
        theory: String,
        /// The rule that it broke.
        rule: String,
    },
}

impl Failure {
    #[cold]
    pub(crate) fn broken(theory: &str, rule: &str) -> Failure {
        Failure::Contract { theory: theory.to_string(), rule: rule.to_string() }
    }
}

/// Why a theory interrupts the search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Halt {
    /// The asserted literals are inconsistent: they make every literal of the lemma false.
    Conflict(Box<Lemma>),
    /// The theory cannot go on.
    Failure(Box<Failure>),
}

impl From<Lemma> for Halt {
    fn from(lemma: Lemma) -> Halt {
        Halt::Conflict(Box::new(lemma))
    }
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Halt {
        Halt::Failure(Box::new(failure))
    }
}

impl From<StopReason> for Halt {
    fn from(reason: StopReason) -> Halt {
        Failure::from(reason).into()
    }
}

impl From<TermError> for Halt {
    fn from(error: TermError) -> Halt {
        Failure::from(error).into()
    }
}
