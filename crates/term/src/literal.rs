//! A formula with a sign.

use std::fmt;
use std::ops::Not;

use crate::{Op, TermId, Terms};

/// A Boolean term or its negation. The term, its *atom*, is never `false` and never applies `not`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    /// The literal that always holds.
    pub const TRUE: Literal = Literal::new(TermId::TRUE, true);
    /// The literal that never holds.
    pub const FALSE: Literal = Literal::new(TermId::TRUE, false);

    /// `atom` if `positive`, or else its negation.
    #[inline]
    pub const fn new(atom: TermId, positive: bool) -> Literal {
        Literal((atom.index() as u32) << 1 | !positive as u32)
    }

    /// The literal that says what the formula says: each `not` at its top becomes a change of sign.
    #[inline]
    pub fn of(terms: &Terms, formula: TermId) -> Literal {
        let (atom, positive) = terms.strip_negations(formula);
        if atom == TermId::FALSE {
            Literal::new(TermId::TRUE, !positive)
        } else {
            Literal::new(atom, positive)
        }
    }

    /// The term without the sign.
    #[inline]
    pub fn atom(self) -> TermId {
        TermId::from_index((self.0 >> 1) as usize)
    }

    /// Whether the literal says that its atom holds.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The literal itself if `keep`, or else its negation.
    #[inline]
    pub fn with_sign(self, keep: bool) -> Literal {
        Literal(self.0 ^ !keep as u32)
    }

    /// A dense index. A literal and its negation are neighbours.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal as a formula.
    pub fn to_term(self, terms: &mut Terms) -> Result<TermId, crate::TermError> {
        match self {
            Literal::FALSE => Ok(TermId::FALSE),
            _ if self.is_positive() => Ok(self.atom()),
            _ => terms.apply(Op::Not, &[self.atom()]),
        }
    }
}

impl Not for Literal {
    type Output = Literal;

    #[inline]
    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

impl fmt::Debug for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}t{}", if self.is_positive() { "" } else { "-" }, self.atom().index())
    }
}
