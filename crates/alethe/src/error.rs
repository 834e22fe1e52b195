//! Why a proof cannot be written, read or accepted.

use std::io;

use quod_term::{StopReason, TermError};

/// Why a proof cannot be written, read or accepted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The problem is not a script that can be read.
    #[error("the problem cannot be read: {0}")]
    Problem(String),
    /// Alethe has no way to say this.
    #[error("Alethe cannot express {0}")]
    Inexpressible(String),
    /// The proof or the certificate is not well formed.
    #[error("line {line}: {reason}")]
    Syntax {
        /// Counted from one.
        line: u64,
        /// What is wrong there.
        reason: String,
    },
    /// A step is wrong, or could not be shown to be right.
    #[error("step {name}: {reason}")]
    Step {
        /// The name that the step has in its file.
        name: String,
        /// What is wrong with it.
        reason: String,
    },
    /// No step is wrong, but together they are not a refutation.
    #[error("{0}")]
    Incomplete(String),
    /// The stop signal was raised.
    #[error("stopped: {0}")]
    Stopped(#[from] StopReason),
}

impl Error {
    /// Whether a file could not be read at all, so that nothing is known of the proof.
    pub fn is_unreadable(&self) -> bool {
        matches!(self, Error::Io(_) | Error::Problem(_))
    }
}

/// An error that does not yet know its place.
#[derive(Debug)]
pub(crate) enum Fault {
    /// The fault of the step or line at hand.
    Here(String),
    Elsewhere(Error),
}

pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

pub(crate) fn fault<T>(reason: impl Into<String>) -> Result<T> {
    Err(Fault::Here(reason.into()))
}

impl Fault {
    pub(crate) fn in_step(self, name: impl ToString) -> Error {
        match self {
            Fault::Here(reason) => Error::Step { name: name.to_string(), reason },
            Fault::Elsewhere(error) => error,
        }
    }

    pub(crate) fn on_line(self, line: u64) -> Error {
        match self {
            Fault::Here(reason) => Error::Syntax { line, reason },
            Fault::Elsewhere(error) => error,
        }
    }
}

impl From<TermError> for Fault {
    fn from(error: TermError) -> Fault {
        Fault::Here(error.to_string())
    }
}

impl From<StopReason> for Fault {
    fn from(reason: StopReason) -> Fault {
        Fault::Elsewhere(reason.into())
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Elsewhere(error.into())
    }
}
