//! The first literal is true under the values that the hypotheses give to what is inside it.

use quod_term::{BvOp, Evaluator, Literal, Model, Op, SortId, TermId, Terms, Value};
use rustc_hash::FxHashSet;

use super::first_literal;
use crate::assignment::Assignment;
use crate::rules::require;
use crate::{Claim, Objection};

pub(super) fn evaluate(claim: &Claim, assignment: &Assignment) -> Result<(), Objection> {
    let (terms, literal) = (claim.terms, first_literal(claim)?);
    let (mut evaluator, mut seen) = (Evaluator::default(), FxHashSet::default());
    let mut open = vec![literal.atom()];
    while let Some(term) = open.pop() {
        if !seen.insert(term) {
            continue;
        }
        match known(terms, assignment, term).filter(|_| term != literal.atom()) {
            Some(value) => evaluator.fix(term, value),
            None => {
                require(terms.applied(term).is_none(), "a symbol in it has no value")?;
                open.extend(terms.args(term));
            }
        }
    }
    let value = evaluator.evaluate(terms, &Model::new(), literal.atom());
    require(value == Ok(Value::Bool(literal.is_positive())), "the first literal is false")
}

/// The value that the hypotheses give to a formula, or bit by bit to an application of a symbol.
fn known(terms: &Terms, assignment: &Assignment, term: TermId) -> Option<Value> {
    let truth = |formula| assignment.value(Literal::of(terms, formula));
    if terms.sort(term) == SortId::BOOL {
        return truth(term).map(Value::Bool);
    }
    let width = terms.applied(term)?.result.width()?;
    let mut unsigned = num_bigint::BigUint::default();
    for position in 0..width {
        let bit = terms.find(Op::Bv(BvOp::Bit(position)), &[term])?;
        unsigned.set_bit(position.into(), truth(bit)?);
    }
    quod_term::BitVector::new(width, unsigned).map(Value::BitVector)
}
