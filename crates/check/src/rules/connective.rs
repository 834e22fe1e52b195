//! What the connectives mean when some arguments have no value.

use quod_term::{Literal, Op, TermId, Terms};

/// The value of a connective, if the values known of its arguments settle it.
pub(super) fn evaluate(
    terms: &Terms,
    gate: TermId,
    value: impl Fn(Literal) -> Option<bool>,
) -> Option<bool> {
    if !terms.is_connective(gate) {
        return None;
    }
    if let Some(sign) = conjunction_sign(terms, gate) {
        let mut values = conjuncts(terms, gate).map(value);
        let mut is_settled = true;
        let fails = values.any(|value| {
            is_settled &= value.is_some();
            value == Some(false)
        });
        return (fails || is_settled).then_some(fails != sign);
    }
    let args = terms.args(gate);
    let of = |&arg: &TermId| value(Literal::of(terms, arg));
    let count = |wanted| args.iter().filter(|arg| of(arg) == Some(wanted)).count();
    match (terms.op(gate), args) {
        (Op::Ite, [condition, then, otherwise]) => match of(condition) {
            Some(holds) => of(if holds { then } else { otherwise }),
            None => of(then).filter(|&value| of(otherwise) == Some(value)),
        },
        (Op::Xor, _) => args.iter().try_fold(false, |parity, arg| Some(parity != of(arg)?)),
        (Op::Eq, _) if count(true) > 0 && count(false) > 0 => Some(false),
        (Op::Eq, _) => (count(true) + count(false) == args.len()).then_some(true),
        (Op::Distinct, [left, right]) => Some(of(left)? != of(right)?),
        (Op::Distinct, _) => Some(false),
        _ => None,
    }
}

/// `and` is the conjunction of its [`conjuncts`], so it has the sign true. `or` and `=>` are the
/// negation of theirs.
pub(super) fn conjunction_sign(terms: &Terms, gate: TermId) -> Option<bool> {
    let op = terms.op(gate);
    matches!(op, Op::And | Op::Or | Op::Implies).then_some(op == Op::And)
}

pub(super) fn conjuncts(terms: &Terms, gate: TermId) -> impl Iterator<Item = Literal> {
    (0..terms.args(gate).len()).map(move |position| conjunct(terms, gate, position))
}

pub(super) fn conjunct(terms: &Terms, gate: TermId, position: usize) -> Literal {
    let (op, args) = (terms.op(gate), terms.args(gate));
    let keeps_sign = op == Op::And || op == Op::Implies && position + 1 < args.len();
    Literal::of(terms, args[position]).with_sign(keeps_sign)
}
