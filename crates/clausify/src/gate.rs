//! What a literal of a connective says about the connective's arguments.

use quod_term::{Literal, Op, Terms};
use quod_theory::Witness;
use quod_theory::engine::rule;

/// The form of the clauses that a literal of a connective implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Every [`operand`] holds.
    All,
    /// Some [`operand`] holds.
    Any,
    /// Two clauses of two literals hold.
    Cases([[Literal; 2]; 2]),
}

/// The shape, unless the literal is a constant or an atom. `xor` and `=` must be binary to have one.
#[inline]
pub fn shape(terms: &Terms, literal: Literal) -> Option<Shape> {
    let (gate, sign) = (literal.atom(), literal.is_positive());
    let of = |arg| Literal::of(terms, arg);
    Some(match (terms.op(gate), terms.args(gate)) {
        (op @ (Op::And | Op::Or | Op::Implies), _) if (op == Op::And) == sign => Shape::All,
        (Op::And | Op::Or | Op::Implies, _) => Shape::Any,
        (op @ (Op::Xor | Op::Eq), &[a, b]) if terms.is_connective(gate) => {
            let (a, b) = (of(a), of(b).with_sign((op == Op::Eq) == sign));
            Shape::Cases([[!a, b], [a, !b]])
        }
        (Op::Ite, &[condition, then, otherwise]) => Shape::Cases([
            [!of(condition), of(then).with_sign(sign)],
            [of(condition), of(otherwise).with_sign(sign)],
        ]),
        _ => return None,
    })
}

/// An argument of `and`, `or` or `=>`, with the sign that it has in the literal's shape.
#[inline]
pub fn operand(terms: &Terms, literal: Literal, position: usize) -> Literal {
    let args = terms.args(literal.atom());
    let is_premise = terms.op(literal.atom()) == Op::Implies && position + 1 < args.len();
    Literal::of(terms, args[position]).with_sign(literal.is_positive() != is_premise)
}

/// The witness for a clause of the literal's shape. One that rests on a single operand says which,
/// so that a wide gate is checked in linear time.
pub fn witness(literal: Literal, position: Option<usize>) -> Witness {
    let numbers = position.into_iter().map(|position| (position as i64).into()).collect();
    Witness::by(rule::CLAUSIFY).with_terms(vec![literal.atom()]).with_numbers(numbers)
}
