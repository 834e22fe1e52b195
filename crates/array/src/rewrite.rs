//! Read over write, where the form of the indices shows whether they are equal.

use quod_array_check::{CONST, SELECT, STORE, operator_of, rule};
use quod_term::{BvOp, Op, TermId, Terms};
use quod_theory::{Failure, Rewrite, Witness};

/// Takes a read past the stores at other indices, perhaps as far as its element.
pub(crate) fn read(terms: &mut Terms, term: TermId) -> Result<Option<Rewrite>, Failure> {
    let (Some(SELECT), &[mut array, index]) = (operator_of(terms, term), terms.args(term)) else {
        return Ok(None);
    };
    let result = loop {
        match (operator_of(terms, array), terms.args(array)) {
            (Some(CONST), &[element]) => break element,
            (Some(STORE), &[base, other, element]) => match compare(terms, index, other) {
                Some(true) => break element,
                Some(false) => array = base,
                None => break terms.operate(terms.sort(array), SELECT, &[array, index])?,
            },
            _ => break terms.operate(terms.sort(array), SELECT, &[array, index])?,
        }
    };
    Ok(Some(Rewrite::new(result, Witness::by(rule::READ))))
}

/// Whether two indices are equal, if they are constants, or one term plus constants.
#[inline]
pub(crate) fn compare(terms: &Terms, a: TermId, b: TermId) -> Option<bool> {
    if a == b {
        return Some(true);
    }
    let ((base, offset), (other_base, other_offset)) = (split(terms, a), split(terms, b));
    let is_zero =
        |it| terms.constant(it).map_or_else(|| is_zero_bits(terms, it), |it| it.is_zero());
    (base == other_base).then(|| match (offset, other_offset) {
        (Some(a), Some(b)) => {
            a == b || terms.constant(a).is_some_and(|it| Some(it) == terms.constant(b))
        }
        (one, other) => one.or(other).is_none_or(is_zero),
    })
}

fn is_zero_bits(terms: &Terms, numeral: TermId) -> bool {
    terms.numeral(numeral).is_some_and(|value| value == terms.default_value(value.sort()))
}

/// The part of a sum that is not constant, and the part that is.
#[inline]
fn split(terms: &Terms, term: TermId) -> (Option<TermId>, Option<TermId>) {
    let is_constant = |it| terms.constant(it).is_some() || matches!(terms.op(it), Op::BitVector(_));
    match (terms.op(term), terms.args(term)) {
        _ if is_constant(term) => (None, Some(term)),
        (Op::Add | Op::Bv(BvOp::Add), &[a, b]) if is_constant(a) => (Some(b), Some(a)),
        (Op::Add | Op::Bv(BvOp::Add), &[a, b]) if is_constant(b) => (Some(a), Some(b)),
        _ => (Some(term), None),
    }
}
