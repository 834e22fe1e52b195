//! The names that Z3 and older solvers add to the standard's. A script may declare any of them.

use quod_term::{BvOp, Op};

/// Other names for standard operators.
pub(super) const SYNONYMS: [(&str, Op); 10] = [
    ("implies", Op::Implies),
    ("iff", Op::Eq),
    ("if", Op::Ite),
    ("bv2nat", Op::Bv(BvOp::UbvToInt)),
    ("bv2int", Op::Bv(BvOp::UbvToInt)),
    ("bvudiv_i", Op::Bv(BvOp::Udiv)),
    ("bvsdiv_i", Op::Bv(BvOp::Sdiv)),
    ("bvurem_i", Op::Bv(BvOp::Urem)),
    ("bvsrem_i", Op::Bv(BvOp::Srem)),
    ("bvsmod_i", Op::Bv(BvOp::Smod)),
];

/// An operator that is short for several standard ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Derived {
    Power,
    Remainder,
    ReduceOr,
    ReduceAnd,
    RotateLeft,
    RotateRight,
    /// These three are about a product of bit-vectors, and the last two read them with signs.
    UnsignedFits,
    NotTooLarge,
    NotTooSmall,
}

pub(super) const DERIVED: [(&str, Derived); 9] = [
    ("^", Derived::Power),
    ("rem", Derived::Remainder),
    ("bvredor", Derived::ReduceOr),
    ("bvredand", Derived::ReduceAnd),
    ("ext_rotate_left", Derived::RotateLeft),
    ("ext_rotate_right", Derived::RotateRight),
    ("bvumul_noovfl", Derived::UnsignedFits),
    ("bvsmul_noovfl", Derived::NotTooLarge),
    ("bvsmul_noudfl", Derived::NotTooSmall),
];

impl Derived {
    pub fn name(self) -> &'static str {
        DERIVED.iter().find(|&&(_, other)| other == self).map_or("", |&(name, _)| name)
    }
}
