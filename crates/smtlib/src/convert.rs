//! Integers in the place of reals.
//!
//! The store never mixes `Int` and `Real`, but scripts, proofs and programs do. Where an integer
//! stands in the place of a real, a constant becomes a numeral of sort `Real`, and any other term
//! gets `to_real`. A real is never turned into an integer.

use quod_term::{Op, SortId, TermError, TermId, Terms};

/// The application of `op` to `args`, with the conversions that a script's would get.
pub fn apply(terms: &mut Terms, op: Op, args: &[TermId]) -> Result<TermId, TermError> {
    if let (Op::ToReal, &[only]) = (op, args)
        && terms.sort(only).is_number()
    {
        return to_real(terms, only);
    }
    if args.iter().all(|&arg| terms.sort(arg) != SortId::INT) {
        return terms.apply(op, args);
    }
    let (has_real, mut args) = (has(terms, args, SortId::REAL), args.to_vec());
    for (position, arg) in args.iter_mut().enumerate() {
        if wants_real(terms, op, position, has_real) {
            *arg = to_real(terms, *arg)?;
        }
    }
    terms.apply(op, &args)
}

/// The real that equals an integer. Any other term stays as it is. A negative constant becomes
/// `(- 2.0)`, so that it reads back as it prints.
pub fn to_real(terms: &mut Terms, term: TermId) -> Result<TermId, TermError> {
    if terms.sort(term) != SortId::INT {
        return Ok(term);
    }
    let Some(value) = terms.constant(term).cloned() else {
        return terms.apply(Op::ToReal, &[term]);
    };
    let magnitude = terms.number(value.abs());
    if value.is_negative() { terms.apply(Op::Sub, &[magnitude]) } else { Ok(magnitude) }
}

#[inline]
pub(crate) fn has(terms: &Terms, args: &[TermId], sort: SortId) -> bool {
    args.iter().any(|&arg| terms.sort(arg) == sort)
}

/// Whether a number at this position must be a real, given whether some argument is one.
pub(crate) fn wants_real(terms: &Terms, op: Op, position: usize, has_real: bool) -> bool {
    match op {
        Op::Apply(symbol) => terms.symbol(symbol).parameters.get(position) == Some(&SortId::REAL),
        Op::Div | Op::ToInt | Op::IsInt => true,
        Op::Ite => has_real && position > 0,
        Op::Eq | Op::Distinct | Op::Add | Op::Sub | Op::Mul => has_real,
        _ => has_real && op.is_inequality(),
    }
}
