//! Terms as their user holds them: shared, immutable trees. Nothing here recurses on their depth.

use std::fmt;
use std::sync::{Arc, Mutex};

use quod_smtlib::print;
use quod_term::{Op, Rational, Value};

use crate::token::Interned;
use crate::{Function, Sort};

/// A formula, a number, a bit-vector, or a value of a declared sort.
///
/// Constants come from a [`Solver`](crate::Solver). Larger terms are built with `+ - * /` on
/// numbers, with `! & | ^` on formulae, and with the methods here. A [`Rational`] is a real, and a
/// Rust integer takes the sort of what it meets. Building never fails: a wrong sort is an error when
/// a solver is given the term.
///
/// ```
/// use quod::{Answer, Solver, Term};
///
/// let mut solver = Solver::new();
/// let (x, y) = (solver.real("x")?, solver.real("y")?);
/// let larger = x.ge(&y).ite(&x, &y);
/// solver.assert(larger.lt((&x + &y) / 2) | Term::bool(false))?;
/// assert_eq!(solver.check()?, Answer::Unsat);
/// # Ok::<(), quod::Error>(())
/// ```
///
/// A clone is cheap, and `==` says whether two terms are clones of one another. The formula that
/// two terms are equal is [`equals`](Term::equals).
#[derive(Clone)]
pub struct Term(pub(crate) Arc<Node>);

pub(crate) struct Node {
    pub head: Head,
    pub arguments: Vec<Term>,
    /// What a solver last made of it.
    pub interned: Mutex<Option<Interned>>,
}

pub(crate) enum Head {
    Op(Op),
    Real(Rational),
    /// A Rust integer. It has the sort that the script's numerals have, until it meets another.
    Integer(Rational),
    /// A numeral that keeps its sort.
    Numeral(Value),
    /// The argument, a constant, as a bit-vector of this width.
    Fit(u32),
    Function(Function),
    /// An operator of a family. Unless its home is given, that is the sort of its first argument.
    Operator {
        home: Option<Sort>,
        name: Arc<str>,
        indices: Vec<u32>,
    },
}

impl Function {
    /// The function at these arguments.
    pub fn apply(&self, arguments: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::new(Head::Function(self.clone()), arguments.into_iter().map(Into::into).collect())
    }
}

impl Term {
    /// `true` or `false`.
    pub fn bool(value: bool) -> Term {
        Term::new(Head::Op(if value { Op::True } else { Op::False }), Vec::new())
    }

    /// The conjunction; `true` if there is no formula.
    pub fn all(formulae: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::of_at_least(1, Op::And, formulae).unwrap_or_else(|| Term::bool(true))
    }

    /// The disjunction; `false` if there is no formula.
    pub fn any(formulae: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::of_at_least(1, Op::Or, formulae).unwrap_or_else(|| Term::bool(false))
    }

    /// The sum; zero if there is no term.
    pub fn sum(terms: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::of_at_least(1, Op::Add, terms).unwrap_or_else(|| Term::from(0))
    }

    /// The formula that no two of the terms are equal.
    pub fn distinct(terms: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::of_at_least(2, Op::Distinct, terms).unwrap_or_else(|| Term::bool(true))
    }

    /// `self = other`, for terms of any one sort.
    pub fn equals(&self, other: impl Into<Term>) -> Term {
        Term::binary(Op::Eq, self, other)
    }

    /// `self ≠ other`, for terms of any one sort.
    pub fn differs(&self, other: impl Into<Term>) -> Term {
        !self.equals(other)
    }

    /// `self < other`.
    pub fn lt(&self, other: impl Into<Term>) -> Term {
        Term::binary(Op::Lt, self, other)
    }

    /// `self ≤ other`.
    pub fn le(&self, other: impl Into<Term>) -> Term {
        Term::binary(Op::Le, self, other)
    }

    /// `self > other`.
    pub fn gt(&self, other: impl Into<Term>) -> Term {
        Term::binary(Op::Gt, self, other)
    }

    /// `self ≥ other`.
    pub fn ge(&self, other: impl Into<Term>) -> Term {
        Term::binary(Op::Ge, self, other)
    }

    /// `self ⇒ consequence`.
    pub fn implies(&self, consequence: impl Into<Term>) -> Term {
        Term::binary(Op::Implies, self, consequence)
    }

    /// `then` if this formula holds, or else `otherwise`.
    pub fn ite(&self, then: impl Into<Term>, otherwise: impl Into<Term>) -> Term {
        Term::new(Head::Op(Op::Ite), vec![self.clone(), then.into(), otherwise.into()])
    }

    pub(crate) fn new(head: Head, arguments: Vec<Term>) -> Term {
        Term(Arc::new(Node { head, arguments, interned: Mutex::new(None) }))
    }

    pub(crate) fn unary(&self, op: Op) -> Term {
        Term::new(Head::Op(op), vec![self.clone()])
    }

    pub(crate) fn binary(op: Op, left: impl Into<Term>, right: impl Into<Term>) -> Term {
        Term::new(Head::Op(op), vec![left.into(), right.into()])
    }

    fn of_at_least(
        count: usize,
        op: Op,
        terms: impl IntoIterator<Item = impl Into<Term>>,
    ) -> Option<Term> {
        let arguments: Vec<Term> = terms.into_iter().map(Into::into).collect();
        (arguments.len() >= count).then(|| Term::new(Head::Op(op), arguments))
    }

    fn sketch(&self, depth: usize, f: &mut fmt::Formatter) -> fmt::Result {
        const WIDTH: usize = 6;
        let Node { head, arguments, .. } = &*self.0;
        let name = match head {
            Head::Real(number) | Head::Integer(number) | Head::Numeral(Value::Int(number)) => {
                number.to_string()
            }
            Head::Numeral(Value::BitVector(bits)) => bits.to_string(),
            Head::Numeral(value) => format!("{value:?}"),
            Head::Fit(width) => format!("(_ int_to_bv {width})"),
            Head::Op(op) => print::operator(*op).to_string(),
            Head::Function(function) => function.name().to_string(),
            Head::Operator { name, .. } => name.to_string(),
        };
        if arguments.is_empty() {
            return f.write_str(&name);
        }
        write!(f, "({name}")?;
        let shown = if depth == 0 { 0 } else { WIDTH };
        for argument in arguments.iter().take(shown) {
            f.write_str(" ")?;
            argument.sketch(depth - 1, f)?;
        }
        f.write_str(if arguments.len() > shown { " ...)" } else { ")" })
    }
}

/// Shows the top of the term. [`Solver::to_smtlib`](crate::Solver::to_smtlib) gives all of it.
impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.sketch(3, f)
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Term {}

impl Drop for Node {
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.arguments);
        while let Some(Term(node)) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(node) {
                orphans.append(&mut node.arguments);
            }
        }
    }
}
