//! Bit-vectors: their values, their operators, and what those mean.

mod evaluate;
mod op;

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

pub use op::BvOp;
pub(crate) use op::NAMES;

/// The most bits that a bit-vector may have.
pub const MAX_WIDTH: u32 = 1 << 16;

/// A value of the sort `(_ BitVec width)`. Bit 0 is the least significant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitVector {
    width: u32,
    /// Below 2 to the power of the width.
    unsigned: BigUint,
}

impl BitVector {
    /// The bit-vector with this unsigned value, if the value fits and the width is from 1 to
    /// [`MAX_WIDTH`].
    pub fn new(width: u32, unsigned: impl Into<BigUint>) -> Option<BitVector> {
        let unsigned = unsigned.into();
        ((1..=MAX_WIDTH).contains(&width) && unsigned.bits() <= width.into())
            .then_some(BitVector { width, unsigned })
    }

    /// The lowest bits of an integer in two's complement, if the width is from 1 to [`MAX_WIDTH`].
    pub fn wrapping(width: u32, integer: impl Into<BigInt>) -> Option<BitVector> {
        (1..=MAX_WIDTH).contains(&width).then(|| BitVector::wrap(width, integer.into()))
    }

    /// How many bits there are.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Whether this bit is one.
    pub fn bit(&self, position: u32) -> bool {
        self.unsigned.bit(position.into())
    }

    /// The value as a natural number.
    pub fn unsigned(&self) -> &BigUint {
        &self.unsigned
    }

    /// The value in two's complement.
    pub fn signed(&self) -> BigInt {
        let unsigned = BigInt::from(self.unsigned.clone());
        if self.bit(self.width - 1) { unsigned - (BigInt::one() << self.width) } else { unsigned }
    }

    pub(crate) fn wrap(width: u32, integer: BigInt) -> BitVector {
        let fits = !integer.is_negative() && integer.bits() <= width.into();
        let lowest = if fits { integer } else { integer & ((BigInt::one() << width) - 1) };
        let (_, unsigned) = lowest.into_parts();
        BitVector { width, unsigned }
    }

    /// One number for both parts: the bits under a leading one.
    pub(crate) fn code(&self) -> BigInt {
        (BigUint::one() << self.width | &self.unsigned).into()
    }

    pub(crate) fn from_code(code: &BigInt) -> BitVector {
        let (width, mut unsigned) = (code.bits() - 1, code.magnitude().clone());
        unsigned.set_bit(width, false);
        BitVector { width: width as u32, unsigned }
    }
}

/// Writes `#b0101`.
impl fmt::Display for BitVector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let digits = self.unsigned.to_str_radix(2);
        write!(f, "#b{}{digits}", "0".repeat(self.width as usize - digits.len()))
    }
}
