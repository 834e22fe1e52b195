//! The operators on bit-vectors.

/// An operator of the logic QF_BV in SMT-LIB 2.7, or one of three that join bit-vectors to formulae.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BvOp {
    /// `concat`, left-associative. The first argument gives the highest bits.
    Concat,
    /// `bvnot`.
    Not,
    /// `bvand`, left-associative.
    And,
    /// `bvor`, left-associative.
    Or,
    /// `bvxor`, left-associative.
    Xor,
    /// `bvnand`.
    Nand,
    /// `bvnor`.
    Nor,
    /// `bvxnor`.
    Xnor,
    /// `bvcomp`: `#b1` if the arguments are equal, and otherwise `#b0`.
    Comp,
    /// `bvneg`.
    Neg,
    /// `bvadd`, left-associative.
    Add,
    /// `bvsub`, left-associative.
    Sub,
    /// `bvmul`, left-associative.
    Mul,
    /// `bvudiv`. Division by zero gives all ones.
    Udiv,
    /// `bvurem`. Division by zero leaves the dividend.
    Urem,
    /// `bvsdiv`, which rounds towards zero.
    Sdiv,
    /// `bvsrem`, with the sign of the dividend.
    Srem,
    /// `bvsmod`, with the sign of the divisor.
    Smod,
    /// `bvshl`.
    Shl,
    /// `bvlshr`.
    Lshr,
    /// `bvashr`.
    Ashr,
    /// `bvult`.
    Ult,
    /// `bvule`.
    Ule,
    /// `bvugt`.
    Ugt,
    /// `bvuge`.
    Uge,
    /// `bvslt`.
    Slt,
    /// `bvsle`.
    Sle,
    /// `bvsgt`.
    Sgt,
    /// `bvsge`.
    Sge,
    /// `bvnego`: whether signed negation overflows.
    Nego,
    /// `bvuaddo`: whether unsigned addition overflows.
    Uaddo,
    /// `bvsaddo`: whether signed addition overflows.
    Saddo,
    /// `bvusubo`: whether unsigned subtraction overflows.
    Usubo,
    /// `bvssubo`: whether signed subtraction overflows.
    Ssubo,
    /// `bvumulo`: whether unsigned multiplication overflows.
    Umulo,
    /// `bvsmulo`: whether signed multiplication overflows.
    Smulo,
    /// `bvsdivo`: whether signed division overflows.
    Sdivo,
    /// `ubv_to_int`.
    UbvToInt,
    /// `sbv_to_int`.
    SbvToInt,
    /// `(_ extract high low)`.
    Extract(u16, u16),
    /// `(_ repeat n)`.
    Repeat(u32),
    /// `(_ zero_extend n)`.
    ZeroExtend(u32),
    /// `(_ sign_extend n)`.
    SignExtend(u32),
    /// `(_ rotate_left n)`.
    RotateLeft(u32),
    /// `(_ rotate_right n)`.
    RotateRight(u32),
    /// `(_ int_to_bv n)`.
    IntToBv(u32),
    /// The formula that this bit of the argument is one. SMT-LIB has no such operator.
    Bit(u32),
    /// The bit-vector whose bits, lowest first, are these formulae. SMT-LIB has no such operator.
    FromBits,
    /// The function of one to three formulae that has this truth table: the arguments, lowest first,
    /// spell the position of the result. SMT-LIB has no such operator.
    Gate(u8),
}

/// The operators of SMT-LIB that have no index.
pub(crate) const NAMES: [(BvOp, &str); 39] = [
    (BvOp::Concat, "concat"),
    (BvOp::Not, "bvnot"),
    (BvOp::And, "bvand"),
    (BvOp::Or, "bvor"),
    (BvOp::Xor, "bvxor"),
    (BvOp::Nand, "bvnand"),
    (BvOp::Nor, "bvnor"),
    (BvOp::Xnor, "bvxnor"),
    (BvOp::Comp, "bvcomp"),
    (BvOp::Neg, "bvneg"),
    (BvOp::Add, "bvadd"),
    (BvOp::Sub, "bvsub"),
    (BvOp::Mul, "bvmul"),
    (BvOp::Udiv, "bvudiv"),
    (BvOp::Urem, "bvurem"),
    (BvOp::Sdiv, "bvsdiv"),
    (BvOp::Srem, "bvsrem"),
    (BvOp::Smod, "bvsmod"),
    (BvOp::Shl, "bvshl"),
    (BvOp::Lshr, "bvlshr"),
    (BvOp::Ashr, "bvashr"),
    (BvOp::Ult, "bvult"),
    (BvOp::Ule, "bvule"),
    (BvOp::Ugt, "bvugt"),
    (BvOp::Uge, "bvuge"),
    (BvOp::Slt, "bvslt"),
    (BvOp::Sle, "bvsle"),
    (BvOp::Sgt, "bvsgt"),
    (BvOp::Sge, "bvsge"),
    (BvOp::Nego, "bvnego"),
    (BvOp::Uaddo, "bvuaddo"),
    (BvOp::Saddo, "bvsaddo"),
    (BvOp::Usubo, "bvusubo"),
    (BvOp::Ssubo, "bvssubo"),
    (BvOp::Umulo, "bvumulo"),
    (BvOp::Smulo, "bvsmulo"),
    (BvOp::Sdivo, "bvsdivo"),
    (BvOp::UbvToInt, "ubv_to_int"),
    (BvOp::SbvToInt, "sbv_to_int"),
];

impl BvOp {
    /// The operator of SMT-LIB that is written `(_ name indices)`. There is none if the indices are
    /// too many, too few, or beyond any width.
    pub fn indexed(name: &str, indices: &[u32]) -> Option<BvOp> {
        Some(match (name, indices) {
            ("extract", &[high, low]) => BvOp::Extract(high.try_into().ok()?, low.try_into().ok()?),
            ("repeat", &[index]) => BvOp::Repeat(index),
            ("zero_extend", &[index]) => BvOp::ZeroExtend(index),
            ("sign_extend", &[index]) => BvOp::SignExtend(index),
            ("rotate_left", &[index]) => BvOp::RotateLeft(index),
            ("rotate_right", &[index]) => BvOp::RotateRight(index),
            ("int_to_bv", &[index]) => BvOp::IntToBv(index),
            _ => return None,
        })
    }

    /// The name, without the indices.
    pub fn name(self) -> &'static str {
        match self {
            BvOp::Extract(..) => "extract",
            BvOp::Repeat(_) => "repeat",
            BvOp::ZeroExtend(_) => "zero_extend",
            BvOp::SignExtend(_) => "sign_extend",
            BvOp::RotateLeft(_) => "rotate_left",
            BvOp::RotateRight(_) => "rotate_right",
            BvOp::IntToBv(_) => "int_to_bv",
            BvOp::Bit(_) => "@bit",
            BvOp::FromBits => "@from_bits",
            BvOp::Gate(_) => "@gate",
            _ => NAMES.iter().find(|(op, _)| *op == self).map_or("", |(_, name)| name),
        }
    }

    /// The indices.
    pub fn indices(self) -> Vec<u32> {
        match self {
            BvOp::Extract(high, low) => vec![high.into(), low.into()],
            BvOp::Repeat(index)
            | BvOp::ZeroExtend(index)
            | BvOp::SignExtend(index)
            | BvOp::RotateLeft(index)
            | BvOp::RotateRight(index)
            | BvOp::IntToBv(index)
            | BvOp::Bit(index) => vec![index],
            BvOp::Gate(table) => vec![table.into()],
            _ => Vec::new(),
        }
    }
}
