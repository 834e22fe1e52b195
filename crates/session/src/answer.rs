//! What a query comes to.

use std::fmt;

use quod_term::StopReason;

/// The answer to a query.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The assertions have a model.
    Sat,
    /// The assertions have no model.
    Unsat,
    /// The solver gave up.
    Unknown(Reason),
}

/// Why the solver gave up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Reason {
    /// A limit was reached, or the user interrupted.
    #[error(transparent)]
    Stopped(StopReason),
    /// The problem is beyond what the theories can decide, in the way described.
    #[error("{0}")]
    Incomplete(String),
}

/// Writes `sat`, `unsat` or `unknown`.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Answer::Sat => "sat",
            Answer::Unsat => "unsat",
            Answer::Unknown(_) => "unknown",
        })
    }
}
