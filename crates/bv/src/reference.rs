//! The clauses of an atom, straight from what its operators mean.
//!
//! For each assignment of the atom's inputs that makes a literal false, one clause says so. That
//! knows no operator, and shares nothing with the circuits. It takes exponential room, so it is for
//! atoms with few inputs.

use quod_term::{Literal, SortId};
use quod_theory::{Encoding, Failure, Witness};

use crate::inputs::Inputs;
use crate::syntax::{bit, rule, width};

/// The most bits and Boolean arguments that a truth table ranges over.
const MAX_INPUTS: u64 = 10;

/// Adds the clauses that the literal implies, and says so; unless its truth table is too large.
pub(crate) fn tabulate(literal: Literal, encoding: &mut Encoding) -> Result<bool, Failure> {
    let (terms, mut inputs) = (encoding.terms(), Inputs::default());
    inputs.add(terms, literal.atom());
    let sizes = inputs.list().iter().map(|&input| u64::from(width(terms, input).max(1)));
    if sizes.sum::<u64>() > MAX_INPUTS {
        return Ok(false);
    }
    let mut columns = Vec::new();
    for &input in inputs.list() {
        columns.extend((terms.sort(input) == SortId::BOOL).then_some(Literal::new(input, true)));
        for position in 0..width(terms, input) {
            columns.push(bit(terms, input, position)?);
        }
    }
    for row in 0..1u32 << columns.len() {
        encoding.stop().poll()?;
        let signed = |(at, column): (usize, &Literal)| column.with_sign(row >> at & 1 == 1);
        let holding: Vec<Literal> = columns.iter().enumerate().map(signed).collect();
        let terms = encoding.terms();
        let mut values = inputs.values(terms, &|it| holding.contains(&it), false);
        if values.satisfy(terms, literal.atom()) != literal.is_positive() {
            let clause: Vec<Literal> = [literal].iter().chain(&holding).map(|&it| !it).collect();
            encoding.add_clause(&clause, &Witness::by(rule::EVALUATE));
        }
    }
    Ok(true)
}
