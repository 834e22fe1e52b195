//! Why a proof is not accepted.

use std::fmt::Display;

use quod_term::StopReason;

/// Why a proof is not accepted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A step is wrong, or is not in the format.
    #[error("{place}: {reason}")]
    Invalid {
        /// The step as the proof names it, with its line or its byte.
        place: String,
        /// What is wrong.
        reason: String,
    },
    /// No step is wrong, but none refutes the problem.
    #[error("the proof ends without the empty clause")]
    NoEmptyClause,
    /// The proof cannot be read.
    #[error("cannot read the proof: {0}")]
    Io(#[from] std::io::Error),
    /// The stop signal was raised.
    #[error("stopped: {0}")]
    Stopped(#[from] StopReason),
}

impl Error {
    pub(crate) fn invalid(place: impl Display, reason: impl Display) -> Error {
        Error::Invalid { place: place.to_string(), reason: reason.to_string() }
    }

    /// The checker's error, blamed on this place of the proof.
    pub(crate) fn of_checker(error: quod_check::Error, place: impl Display) -> Error {
        match error {
            quod_check::Error::Invalid(rejection) => Error::invalid(place, rejection.reason),
            quod_check::Error::Stopped(reason) => Error::Stopped(reason),
            other => Error::invalid(place, other),
        }
    }
}
