//! The ways in which the API can be called wrongly.

use quod_smtlib::Location;

/// A call that a `Solver` refuses. An operator with arguments of the wrong sort is
/// a [`TermError`](quod_term::TermError) instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Misuse {
    /// A sort, constant or function of another solver.
    #[error("{name} belongs to another solver")]
    Foreign {
        /// Its name.
        name: String,
    },
    /// A sort, constant or function whose level has been popped.
    #[error("{name} was declared at a level that has been popped")]
    Stale {
        /// Its name.
        name: String,
    },
    /// A term that is well formed, but not of the sort that the call takes.
    #[error("the term has sort {found}, but must have sort {expected}")]
    WrongSort {
        /// The sort that it must have.
        expected: String,
        /// The sort that it has.
        found: String,
    },
    /// A number that is too large for a bit-vector, or for a Rust integer.
    #[error("{number} does not fit in {target}")]
    OutOfRange {
        /// The number.
        number: String,
        /// The sort or the type.
        target: String,
    },
    /// A name that is in use.
    #[error("{name} is already declared")]
    Redeclared {
        /// The name.
        name: String,
    },
    /// A name that is not in use.
    #[error("{name} is not declared")]
    Undeclared {
        /// The name.
        name: String,
    },
    /// A name that SMT-LIB cannot write, so that no certificate could mention it.
    #[error("{name:?} cannot be a name: it has a bar, a backslash or a control character")]
    BadName {
        /// The name.
        name: String,
    },
    /// A `pop` without a `push`.
    #[error("there is no level to pop")]
    NoLevel,
    /// A command of a script failed. Those before it have taken effect.
    #[error("{message}")]
    Script {
        /// What is wrong, and where.
        message: String,
        /// Where, in parts.
        location: Option<Box<Location>>,
        /// The replies up to there.
        replies: String,
    },
}
