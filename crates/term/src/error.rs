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
    #[error("nonlinear arithmetic is not supported: a divisor is not constant")]
    NonlinearDivision,
    /// The operator of a numeral that this store did not make.
    #[error("a numeral must be made from its value, not from the operator of another")]
    ForeignNumeral,
    /// A bit-vector with no bits, or more than [`MAX_WIDTH`](crate::MAX_WIDTH).
    #[error("a bit-vector must have from 1 to {most} bits, not {0}", most = crate::MAX_WIDTH)]
    Width(u64),
    /// An operator names bits that its argument does not have.
    #[error("{operator} does not apply to a bit-vector of {width} bits")]
    Index {
        /// The operator, with its indices.
        operator: String,
        /// The width of the argument.
        width: u32,
    },
    /// A constant expression whose value passes [`MAX_CONSTANT_BITS`](crate::MAX_CONSTANT_BITS).
    #[error("a constant needs more than {} bits, which is the limit", crate::MAX_CONSTANT_BITS)]
    ConstantTooLarge,
    /// The store holds as many terms, or arguments, as its indices can name.
    #[error("the problem has more than a billion terms or arguments, which is the limit")]
    TooManyTerms,
    /// A family cannot have this instance, or the instance this operator.
    #[error("{0}")]
    BadSort(String),
}
