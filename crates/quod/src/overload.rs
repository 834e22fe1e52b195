//! Gives Rust's operators and numbers the sorts of their surroundings.
//!
//! What is built here prints as text that reads back as the very same term, so that a certificate's
//! assertions are those of the printed problem.

use quod_smtlib::convert;
use quod_term::{BitVector, BvOp, Op, Operation, Rational, SortId, TermError, TermId, Terms};

use crate::Error;
use crate::Misuse;

/// A number in the shape that SMT-LIB writes it in: `(- 2)`, or `(- (/ 1.0 3.0))` if it is a real.
pub(crate) fn number(
    terms: &mut Terms,
    value: &Rational,
    is_real: bool,
) -> Result<TermId, TermError> {
    let magnitude = value.numerator().abs();
    let mut term = if is_real { terms.number(magnitude) } else { terms.integer(magnitude) };
    if !value.is_integer() {
        let denominator = terms.number(value.denominator());
        term = terms.apply(Op::Div, &[term, denominator])?;
    }
    if value.is_negative() { terms.apply(Op::Sub, &[term]) } else { Ok(term) }
}

/// The application of `op`, or of its counterpart if the arguments are bit-vectors.
pub(crate) fn apply(terms: &mut Terms, op: Op, args: &mut [TermId]) -> Result<TermId, Error> {
    let width = args.iter().find_map(|&arg| terms.sort(arg).width());
    let op = if width.is_some() { on_bit_vectors(op, args.len()) } else { op };
    for (position, arg) in args.iter_mut().enumerate() {
        let wanted = match op {
            Op::Apply(id) => terms.symbol(id).parameters.get(position).and_then(|it| it.width()),
            Op::Bv(BvOp::Concat) => None,
            Op::Ite if position == 0 => None,
            Op::Bv(_) | Op::Eq | Op::Distinct | Op::Ite => width,
            _ => None,
        };
        if let Some(width) = wanted {
            *arg = fit(terms, *arg, width)?;
        }
    }
    Ok(match (op, &*args) {
        // A sum, a conjunction or a disjunction of one.
        (Op::Bv(BvOp::Add | BvOp::And | BvOp::Or), &[only]) => only,
        _ => convert::apply(terms, op, args)?,
    })
}

/// The application of the operator of this name at its home.
pub(crate) fn operate(
    terms: &mut Terms,
    home: SortId,
    name: &str,
    indices: &[u32],
    args: &mut [TermId],
) -> Result<TermId, Error> {
    let operators = terms.meaning(home).map_or(&[][..], |meaning| meaning.operators());
    let position =
        operators.iter().position(|it| *it.name == *name && !it.is_hidden).ok_or_else(|| {
            let (sort, name) = (terms.describe_sort(home), name.replace('|', " "));
            TermError::BadSort(format!("the sort {sort} has no operator {name}"))
        })?;
    let mut operation = Operation::new(home, position);
    operation.indices = indices.to_vec();
    let symbol = terms.symbol_for(&operation)?;
    apply(terms, Op::Apply(symbol), args)
}

/// A whole constant as a bit-vector of this width. Any other term stays as it is.
pub(crate) fn fit(terms: &mut Terms, term: TermId, width: u32) -> Result<TermId, Error> {
    let sort = SortId::bit_vector(width.into())?;
    let Some(number) = terms.constant(term).filter(|it| it.is_integer()) else { return Ok(term) };
    let integer = number.to_big().to_integer();
    let value = BitVector::wrapping(width, integer.clone())
        .filter(|value| value.signed() == integer || integer == value.unsigned().clone().into())
        .ok_or_else(|| Misuse::OutOfRange {
            number: number.to_string(),
            target: terms.describe_sort(sort),
        })?;
    Ok(terms.bit_vector(&value))
}

fn on_bit_vectors(op: Op, arity: usize) -> Op {
    Op::Bv(match op {
        Op::Not => BvOp::Not,
        Op::And => BvOp::And,
        Op::Or => BvOp::Or,
        Op::Xor => BvOp::Xor,
        Op::Add => BvOp::Add,
        Op::Sub if arity == 1 => BvOp::Neg,
        Op::Sub => BvOp::Sub,
        Op::Mul => BvOp::Mul,
        _ => return op,
    })
}
