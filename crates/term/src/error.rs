//! Why a term cannot be built.

/// Why a term cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TermError {
    /// The wrong number of arguments.
    #[error("{operator} takes {expected}, but has {found}")]
    Arity {
        /// The operator's name.
        operator: String,
        /// What it takes, in words.
        expected: String,
        /// How many arguments it was given.
        found: usize,
    },
    /// An argument of the wrong sort.
    #[error("argument {} of {operator} has sort {found}, but must have sort {expected}", .position + 1)]
    Sort {
        /// The operator's name.
        operator: String,
        /// Which argument, counted from zero.
        position: usize,
        /// The sort that it must have.
        expected: String,
        /// The sort that it has.
        found: String,
    },
    /// A product of several terms that are not constant.
    #[error("nonlinear arithmetic is not supported: more than one factor of * is not constant")]
    NonlinearProduct,
    /// A division by a term that is not constant.
    #[error("nonlinear arithmetic is not supported: a divisor of / is not constant")]
    NonlinearDivision,
    /// A constant expression whose value passes [`MAX_CONSTANT_BITS`](crate::MAX_CONSTANT_BITS).
    #[error("a constant needs more than {} bits, which is the limit", crate::MAX_CONSTANT_BITS)]
    ConstantTooLarge,
    /// The store holds as many terms, or arguments, as its indices can name.
    #[error("the problem has more than a billion terms or arguments, which is the limit")]
    TooManyTerms,
}
