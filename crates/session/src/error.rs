//! Why a request failed.

use quod_term::{StopReason, TermError};
use quod_theory::Failure;

/// Why a request failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A term could not be built.
    #[error(transparent)]
    Term(#[from] TermError),
    /// The library was called wrongly.
    #[error(transparent)]
    Misuse(#[from] crate::Misuse),
    /// A limit was reached outside a query. In a query, the answer is `unknown` instead.
    #[error("stopped: {0}")]
    Stopped(#[from] StopReason),
    /// A theory did not keep to the contract of its trait.
    #[error("theory {theory} broke its contract: {rule}")]
    Contract {
        /// The theory's name.
        theory: String,
        /// The rule that it broke.
        rule: String,
    },
    /// The options do not go together, or do not suit the problem.
    #[error("{0}")]
    Unsupported(String),
    /// A model was asked for, but the last query did not answer `sat`, or the assertions have
    /// changed since.
    #[error("there is no model: the last check did not answer sat, or the assertions have changed")]
    NoModel,
    /// A core was asked for, but the last query did not answer `unsat`, or the assertions have
    /// changed since.
    #[error(
        "there is no core: the last check did not answer unsat, or the assertions have changed"
    )]
    NoCore,
    /// The checker did not confirm an answer, which is therefore withheld.
    #[error("the answer could not be verified: {0}")]
    Unverified(String),
    /// The certificate could not be written.
    #[error("cannot write the certificate: {0}")]
    Certificate(std::io::Error),
    /// The tuning table has no such entry, or the entry does not take the value.
    #[error("{name} is not a tuning entry that takes the value {value}")]
    Tuning {
        /// The name that was given.
        name: String,
        /// The value that was given.
        value: u32,
    },
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        match failure {
            Failure::Stopped(reason) => Error::Stopped(reason),
            Failure::Term(error) => Error::Term(error),
            Failure::Contract { theory, rule } => Error::Contract { theory, rule },
            other => Error::Unsupported(other.to_string()),
        }
    }
}
