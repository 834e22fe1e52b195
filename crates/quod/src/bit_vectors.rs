//! The operators on bit-vectors that Rust has no sign for.

use quod_term::{BitVector, BvOp, Op, Value};

use crate::Term;
use crate::term::Head;

impl From<BitVector> for Term {
    fn from(value: BitVector) -> Term {
        Term::new(Head::Numeral(Value::BitVector(value)), Vec::new())
    }
}

/// Methods that take another bit-vector of the same width.
macro_rules! binary {
    ($($(#[$doc:meta])* $method:ident => $op:ident,)*) => {$(
        $(#[$doc])*
        pub fn $method(&self, other: impl Into<Term>) -> Term {
            Term::binary(Op::Bv(BvOp::$op), self, other)
        }
    )*};
}

/// On bit-vectors `+ - *` wrap around, `! & | ^` work on each bit, and `<<` shifts. Whatever depends
/// on the sign is a method. A Rust integer beside a bit-vector takes its width, and must fit in it,
/// with or without a sign.
///
/// ```
/// use quod::{Answer, Solver};
///
/// let mut solver = Solver::new();
/// let byte = solver.bit_vector("byte", 8)?;
/// solver.assert(byte.equals(-&byte) & byte.ugt(0))?;
/// assert_eq!(solver.check()?, Answer::Sat);
/// assert_eq!(solver.bit_vector_value(&byte)?.to_string(), "#b10000000");
/// assert_eq!(solver.i64_value(&byte.to_signed_int())?, -128);
/// # Ok::<(), quod::Error>(())
/// ```
impl Term {
    /// The constant of this width. The value must fit, with or without a sign. For more than 127
    /// bits of value, convert a [`BitVector`].
    pub fn bit_vector(width: u32, value: impl Into<i128>) -> Term {
        Term::new(Head::Fit(width), vec![value.into().into()])
    }

    /// `concat`: these bits above those of `low`.
    pub fn concat(&self, low: impl Into<Term>) -> Term {
        Term::binary(Op::Bv(BvOp::Concat), self, low)
    }

    /// The bits from `high` down to `low`. Bit 0 is the least significant.
    pub fn extract(&self, high: u16, low: u16) -> Term {
        self.unary(Op::Bv(BvOp::Extract(high, low)))
    }

    /// The formula that this bit is one.
    pub fn bit(&self, position: u16) -> Term {
        self.extract(position, position).equals(1)
    }

    /// So many copies, end to end.
    pub fn repeat(&self, copies: u32) -> Term {
        self.unary(Op::Bv(BvOp::Repeat(copies)))
    }

    /// The same unsigned number in so many more bits.
    pub fn zero_extend(&self, bits: u32) -> Term {
        self.unary(Op::Bv(BvOp::ZeroExtend(bits)))
    }

    /// The same signed number in so many more bits.
    pub fn sign_extend(&self, bits: u32) -> Term {
        self.unary(Op::Bv(BvOp::SignExtend(bits)))
    }

    /// The rotation towards the high end.
    pub fn rotate_left(&self, bits: u32) -> Term {
        self.unary(Op::Bv(BvOp::RotateLeft(bits)))
    }

    /// The rotation towards the low end.
    pub fn rotate_right(&self, bits: u32) -> Term {
        self.unary(Op::Bv(BvOp::RotateRight(bits)))
    }

    /// `ubv_to_int`: the integer that the bits spell without a sign.
    pub fn to_unsigned_int(&self) -> Term {
        self.unary(Op::Bv(BvOp::UbvToInt))
    }

    /// `sbv_to_int`: the integer that the bits spell in two's complement.
    pub fn to_signed_int(&self) -> Term {
        self.unary(Op::Bv(BvOp::SbvToInt))
    }

    /// `bvnego`: whether signed negation overflows.
    pub fn neg_overflows(&self) -> Term {
        self.unary(Op::Bv(BvOp::Nego))
    }

    binary! {
        /// `bvnand`: `!(self & other)`.
        nand => Nand,
        /// `bvnor`: `!(self | other)`.
        nor => Nor,
        /// `bvxnor`: `!(self ^ other)`.
        xnor => Xnor,
        /// `bvcomp`: one bit, which is set if the two are equal.
        comp => Comp,
        /// `bvudiv`: the unsigned quotient. Division by zero gives all ones.
        udiv => Udiv,
        /// `bvurem`: the unsigned remainder. Division by zero leaves the dividend.
        urem => Urem,
        /// `bvsdiv`: the signed quotient, rounded towards zero.
        sdiv => Sdiv,
        /// `bvsrem`: the signed remainder, with the sign of the dividend.
        srem => Srem,
        /// `bvsmod`: the signed remainder, with the sign of the divisor.
        smod => Smod,
        /// `bvlshr`: the shift to the right that brings in zeros.
        lshr => Lshr,
        /// `bvashr`: the shift to the right that copies the sign.
        ashr => Ashr,
        /// `bvult`: `self < other`, unsigned.
        ult => Ult,
        /// `bvule`: `self ≤ other`, unsigned.
        ule => Ule,
        /// `bvugt`: `self > other`, unsigned.
        ugt => Ugt,
        /// `bvuge`: `self ≥ other`, unsigned.
        uge => Uge,
        /// `bvslt`: `self < other`, signed.
        slt => Slt,
        /// `bvsle`: `self ≤ other`, signed.
        sle => Sle,
        /// `bvsgt`: `self > other`, signed.
        sgt => Sgt,
        /// `bvsge`: `self ≥ other`, signed.
        sge => Sge,
        /// `bvuaddo`: whether unsigned addition overflows.
        uadd_overflows => Uaddo,
        /// `bvsaddo`: whether signed addition overflows.
        sadd_overflows => Saddo,
        /// `bvusubo`: whether unsigned subtraction overflows.
        usub_overflows => Usubo,
        /// `bvssubo`: whether signed subtraction overflows.
        ssub_overflows => Ssubo,
        /// `bvumulo`: whether unsigned multiplication overflows.
        umul_overflows => Umulo,
        /// `bvsmulo`: whether signed multiplication overflows.
        smul_overflows => Smulo,
        /// `bvsdivo`: whether signed division overflows.
        sdiv_overflows => Sdivo,
    }
}
