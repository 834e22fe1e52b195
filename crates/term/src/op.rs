//! The operators that terms are built from.

use crate::{SymbolId, index_type};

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
    /// A numeric literal.
    Number(NumberId),
    /// `+`.
    Add,
    /// `-`: negation of one argument, left-associative subtraction of more.
    Sub,
    /// `*`. At most one factor is not constant.
    Mul,
    /// `/`, left-associative. Every divisor is a constant other than zero.
    Div,
    /// `<=`, chainable.
    Le,
    /// `<`, chainable.
    Lt,
    /// `>=`, chainable.
    Ge,
    /// `>`, chainable.
    Gt,
    /// A declared constant or function.
    Apply(SymbolId),
}

const NAMES: [(Op, &str); 18] = [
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
    (Op::Le, "<="),
    (Op::Lt, "<"),
    (Op::Ge, ">="),
    (Op::Gt, ">"),
];

impl Op {
    /// Every operator that SMT-LIB names, with its name.
    pub fn named() -> impl Iterator<Item = (Op, &'static str)> {
        NAMES.into_iter()
    }

    /// The SMT-LIB name; numbers and declared symbols have none.
    pub fn name(self) -> Option<&'static str> {
        Self::named().find(|&(op, _)| op == self).map(|(_, name)| name)
    }

    /// The operator with this SMT-LIB name.
    pub fn from_name(name: &str) -> Option<Op> {
        Self::named().find(|&(_, other)| other == name).map(|(op, _)| op)
    }

    /// Whether this is one of `<=`, `<`, `>=` and `>`.
    pub fn is_inequality(self) -> bool {
        matches!(self, Op::Le | Op::Lt | Op::Ge | Op::Gt)
    }

    /// Whether this is a number or one of `+`, `-`, `*` and `/`.
    pub fn is_arithmetic(self) -> bool {
        matches!(self, Op::Number(_) | Op::Add | Op::Sub | Op::Mul | Op::Div)
    }
}
