//! Boolean variables and their literals.

use std::fmt;
use std::ops::Not;

quod_term::index_type! {
    /// A Boolean variable of the search.
    pub struct Var
}

/// A variable or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// `var` if `positive`, or else its negation.
    #[inline]
    pub const fn new(var: Var, positive: bool) -> Lit {
        Lit((var.index() as u32) << 1 | !positive as u32)
    }

    /// The literal with this [`index`](Lit::index).
    #[inline]
    pub const fn from_index(index: usize) -> Lit {
        Lit(index as u32)
    }

    /// The variable.
    #[inline]
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether the literal says that its variable is true.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Twice the index of the variable, plus one if the literal is negative.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}v{}", if self.is_positive() { "" } else { "-" }, self.var().index())
    }
}
