//! The operators that terms are built from.

use std::cmp::Ordering;
use std::fmt;

use crate::{BvOp, SymbolId, bit_vector, index_type};

index_type! {
    /// A number held by a [`Terms`](crate::Terms).
    pub struct NumberId
}

/// The operator at the top of a term. Arities and meanings are those of SMT-LIB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// `true`.
    True,
    /// `false`.
    False,
    /// `not`.
    Not,
    /// `and`, of any number of arguments.
    And,
    /// `or`, of any number of arguments.
    Or,
    /// `xor`, left-associative.
    Xor,
    /// `=>`, right-associative.
    Implies,
    /// `=`, chainable.
    Eq,
    /// `distinct`, pairwise.
    Distinct,
    /// `ite`, of any sort.
    Ite,
    /// A numeral of sort Real.
    Number(NumberId),
    /// A numeral of sort Int.
    Integer(NumberId),
    /// A numeral of a bit-vector sort.
    BitVector(NumberId),
    /// `+`.
    Add,
    /// `-`: negation of one argument, left-associative subtraction of more.
    Sub,
    /// `*`. At most one factor is not constant.
    Mul,
    /// `/`, left-associative. Every divisor is a constant other than zero.
    Div,
    /// `div`, whose remainder is never negative. The divisor is a constant other than zero.
    IntDiv,
    /// `mod`. The divisor is a constant other than zero.
    Mod,
    /// `abs`, of an integer or a real.
    Abs,
    /// `to_real`.
    ToReal,
    /// `to_int`, which rounds down.
    ToInt,
    /// `is_int`.
    IsInt,
    /// `<=`, chainable.
    Le,
    /// `<`, chainable.
    Lt,
    /// `>=`, chainable.
    Ge,
    /// `>`, chainable.
    Gt,
    /// An operator on bit-vectors.
    Bv(BvOp),
    /// A declared constant or function.
    Apply(SymbolId),
}

const NAMES: [(Op, &str); 24] = [
    (Op::True, "true"),
    (Op::False, "false"),
    (Op::Not, "not"),
    (Op::And, "and"),
    (Op::Or, "or"),
    (Op::Xor, "xor"),
    (Op::Implies, "=>"),
    (Op::Eq, "="),
    (Op::Distinct, "distinct"),
    (Op::Ite, "ite"),
    (Op::Add, "+"),
    (Op::Sub, "-"),
    (Op::Mul, "*"),
    (Op::Div, "/"),
    (Op::IntDiv, "div"),
    (Op::Mod, "mod"),
    (Op::Abs, "abs"),
    (Op::ToReal, "to_real"),
    (Op::ToInt, "to_int"),
    (Op::IsInt, "is_int"),
    (Op::Le, "<="),
    (Op::Lt, "<"),
    (Op::Ge, ">="),
    (Op::Gt, ">"),
];

impl Op {
    /// Every operator of SMT-LIB that has no index, with its name.
    pub fn named() -> impl Iterator<Item = (Op, &'static str)> {
        NAMES.into_iter().chain(bit_vector::NAMES.map(|(op, name)| (Op::Bv(op), name)))
    }

    /// The name, without any indices; numerals and declared symbols have none.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Op::Bv(op) => Some(op.name()),
            _ => NAMES.iter().find(|(op, _)| *op == self).map(|(_, name)| *name),
        }
    }

    /// The operator that [`Display`](fmt::Display) writes as this word.
    pub fn from_word(word: &str) -> Option<Op> {
        let mut parts = word.split(':');
        let name = parts.next()?;
        let indices = parts.map(|index| index.parse().ok()).collect::<Option<Vec<u32>>>()?;
        match (name, &indices[..]) {
            ("@bit", &[position]) => Some(Op::Bv(BvOp::Bit(position))),
            ("@from_bits", []) => Some(Op::Bv(BvOp::FromBits)),
            ("@gate", &[table]) => Some(Op::Bv(BvOp::Gate(table.try_into().ok()?))),
            (_, []) => Op::from_name(name),
            _ => BvOp::indexed(name, &indices).map(Op::Bv),
        }
    }

    /// The operator with this SMT-LIB name.
    pub fn from_name(name: &str) -> Option<Op> {
        Self::named().find(|&(_, other)| other == name).map(|(op, _)| op)
    }

    /// Whether this is one of `<=`, `<`, `>=` and `>`.
    pub fn is_inequality(self) -> bool {
        matches!(self, Op::Le | Op::Lt | Op::Ge | Op::Gt)
    }

    /// For `=` or an inequality, whether it holds of two sides that compare in this way.
    pub fn holds(self, order: Ordering) -> Option<bool> {
        Some(match self {
            Op::Eq => order.is_eq(),
            Op::Le => order.is_le(),
            Op::Lt => order.is_lt(),
            Op::Ge => order.is_ge(),
            Op::Gt => order.is_gt(),
            _ => return None,
        })
    }

    /// Whether this is a linear operator: a number, `+`, `-`, `*`, `/` or `to_real`.
    pub fn is_arithmetic(self) -> bool {
        matches!(
            self,
            Op::Number(_) | Op::Integer(_) | Op::Add | Op::Sub | Op::Mul | Op::Div | Op::ToReal
        )
    }

    /// Whether this is `div`, `mod`, `abs` or `to_int`, which are linear only piece by piece.
    pub fn is_piecewise(self) -> bool {
        matches!(self, Op::IntDiv | Op::Mod | Op::Abs | Op::ToInt)
    }
}

/// Writes the name and the indices as one word, such as `extract:7:0`. Numerals and declared symbols
/// write nothing.
impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name().unwrap_or_default())?;
        match self {
            Op::Bv(op) => op.indices().iter().try_for_each(|index| write!(f, ":{index}")),
            _ => Ok(()),
        }
    }
}
