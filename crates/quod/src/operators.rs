//! Rust's operators and numbers as terms.
//!
//! A `bool` does not convert to a term, so that `solver.assert(x == y)` does not compile.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Shl, Sub};

use quod_term::{BvOp, Op, Rational};

use crate::Term;
use crate::term::Head;

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

impl From<Rational> for Term {
    fn from(number: Rational) -> Term {
        Term::new(Head::Real(number), Vec::new())
    }
}

impl From<&Rational> for Term {
    fn from(number: &Rational) -> Term {
        number.clone().into()
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Term {
            fn from(integer: $integer) -> Term {
                Term::new(Head::Integer(exact(integer)), Vec::new())
            }
        }
    )*};
}

from_integers!(i32, u32, i64, u64, i128, u128);

fn exact(integer: impl TryInto<i64> + ToString + Copy) -> Rational {
    match integer.try_into() {
        Ok(word) => Rational::from(word),
        Err(_) => Rational::parse(&integer.to_string()).expect("an integer prints as a numeral"),
    }
}

macro_rules! unary {
    ($trait:ident, $method:ident, $op:ident) => {
        unary!($trait, $method, $op for Term, &Term);
    };
    ($trait:ident, $method:ident, $op:ident for $($operand:ty),*) => {$(
        impl $trait for $operand {
            type Output = Term;

            fn $method(self) -> Term {
                Term::new(Head::Op(Op::$op), vec![self.into()])
            }
        }
    )*};
}

/// An operator with a term on its left.
macro_rules! binary {
    ($trait:ident, $method:ident, $op:ident) => {
        binary!($trait, $method, $op for Term, &Term);
    };
    ($trait:ident, $method:ident, $op:ident for $($left:ty),*) => {$(
        impl<Right: Into<Term>> $trait<Right> for $left {
            type Output = Term;

            fn $method(self, right: Right) -> Term {
                Term::binary(Op::$op, self, right)
            }
        }
    )*};
}

/// An operator with a term or a number on its left. With one integer type there, `2 * &x` needs no
/// suffix.
macro_rules! arithmetic {
    ($trait:ident, $method:ident, $op:ident) => {
        binary!($trait, $method, $op);
        arithmetic!($trait, $method, $op for (i64, Term), (i64, &Term), (Rational, Term), (Rational, &Term));
    };
    ($trait:ident, $method:ident, $op:ident for $(($left:ty, $right:ty)),*) => {$(
        impl $trait<$right> for $left {
            type Output = Term;

            fn $method(self, right: $right) -> Term {
                Term::binary(Op::$op, self, right)
            }
        }
    )*};
}

impl<Distance: Into<Term>> Shl<Distance> for &Term {
    type Output = Term;

    fn shl(self, distance: Distance) -> Term {
        Term::binary(Op::Bv(BvOp::Shl), self, distance)
    }
}

impl<Distance: Into<Term>> Shl<Distance> for Term {
    type Output = Term;

    fn shl(self, distance: Distance) -> Term {
        &self << distance
    }
}

unary!(Not, not, Not);
unary!(Neg, neg, Sub);
binary!(BitAnd, bitand, And);
binary!(BitOr, bitor, Or);
binary!(BitXor, bitxor, Xor);
binary!(Div, div, Div);
arithmetic!(Add, add, Add);
arithmetic!(Sub, sub, Sub);
arithmetic!(Mul, mul, Mul);
