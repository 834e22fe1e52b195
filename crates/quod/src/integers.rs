//! The operators that only integers have, and those between integers and reals.

use quod_term::{BvOp, Op};

use crate::Term;

/// Integers add, subtract, multiply and compare as reals do. Where one meets a real, it is
/// converted, so `/` is always exact division.
///
/// ```
/// use quod::{Answer, Solver};
///
/// let mut solver = Solver::new();
/// let eggs = solver.int("eggs")?;
/// solver.assert(eggs.rem_euclid(7).equals(0) & eggs.rem_euclid(6).equals(1))?;
/// solver.assert(eggs.gt(10) & eggs.div_euclid(12).lt(5))?;
/// assert_eq!(solver.check()?, Answer::Sat);
/// assert_eq!(solver.i64_value(&eggs)?, 49);
/// # Ok::<(), quod::Error>(())
/// ```
impl Term {
    /// `div`: the quotient by a constant, such that the remainder is not negative.
    pub fn div_euclid(&self, divisor: impl Into<Term>) -> Term {
        Term::binary(Op::IntDiv, self, divisor)
    }

    /// `mod`: the remainder by a constant, which is not negative.
    pub fn rem_euclid(&self, divisor: impl Into<Term>) -> Term {
        Term::binary(Op::Mod, self, divisor)
    }

    /// The formula that this integer is a multiple of a constant other than zero.
    pub fn is_divisible_by(&self, divisor: impl Into<Term>) -> Term {
        self.rem_euclid(divisor).equals(0)
    }

    /// The absolute value of an integer or a real.
    pub fn abs(&self) -> Term {
        self.unary(Op::Abs)
    }

    /// This integer as a real.
    pub fn to_real(&self) -> Term {
        self.unary(Op::ToReal)
    }

    /// The greatest integer that is not above this real.
    pub fn to_int(&self) -> Term {
        self.unary(Op::ToInt)
    }

    /// The formula that this real is a whole number.
    pub fn is_int(&self) -> Term {
        self.unary(Op::IsInt)
    }

    /// The lowest `width` bits of this integer in two's complement.
    pub fn to_bit_vector(&self, width: u32) -> Term {
        self.unary(Op::Bv(BvOp::IntToBv(width)))
    }
}
