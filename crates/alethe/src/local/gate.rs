//! The clauses that define an atom by its arguments, with the names of their Alethe rules.

use quod_term::{Op, TermId, Terms};

/// A rule for a connective of fixed arity: its name, the sign of the gate, and the position and
/// sign of two arguments.
type Row = (&'static str, bool, [(usize, bool); 2]);

const XOR: [Row; 4] = [
    ("xor_pos1", false, [(0, true), (1, true)]),
    ("xor_pos2", false, [(0, false), (1, false)]),
    ("xor_neg1", true, [(0, true), (1, false)]),
    ("xor_neg2", true, [(0, false), (1, true)]),
];
const EQUIVALENCE: [Row; 4] = [
    ("equiv_pos1", false, [(0, true), (1, false)]),
    ("equiv_pos2", false, [(0, false), (1, true)]),
    ("equiv_neg1", true, [(0, false), (1, false)]),
    ("equiv_neg2", true, [(0, true), (1, true)]),
];
const ITE: [Row; 4] = [
    ("ite_pos1", false, [(0, true), (2, true)]),
    ("ite_pos2", false, [(0, false), (1, true)]),
    ("ite_neg1", true, [(0, true), (2, false)]),
    ("ite_neg2", true, [(0, false), (1, false)]),
];

/// One clause of the definition of a connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GateClause {
    pub(crate) gate: TermId,
    shape: Shape,
}

/// `and`, `or` and `=>` have one wide clause, and a short one for each argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Wide,
    Short(usize),
    Row(&'static Row),
}

impl GateClause {
    /// The whole definition; nothing for an atom, a chain, or an `xor` of more than two.
    pub(crate) fn all(terms: &Terms, gate: TermId) -> Vec<GateClause> {
        let count = terms.args(gate).len();
        let shapes = match (terms.op(gate), count) {
            _ if !terms.is_connective(gate) => Vec::new(),
            (Op::And | Op::Or | Op::Implies, _) => {
                (0..count).map(Shape::Short).chain([Shape::Wide]).collect()
            }
            (Op::Xor, 2) => XOR.iter().map(Shape::Row).collect(),
            (Op::Eq, 2) => EQUIVALENCE.iter().map(Shape::Row).collect(),
            (Op::Ite, _) => ITE.iter().map(Shape::Row).collect(),
            _ => Vec::new(),
        };
        shapes.into_iter().map(|shape| GateClause { gate, shape }).collect()
    }

    /// The clause that relates an `and`, `or` or `=>` to its argument at `position`.
    pub(crate) fn short(terms: &Terms, gate: TermId, position: usize) -> Option<GateClause> {
        let is_junction = matches!(terms.op(gate), Op::And | Op::Or | Op::Implies);
        (is_junction && position < terms.args(gate).len())
            .then_some(GateClause { gate, shape: Shape::Short(position) })
    }

    /// The position of the argument in a short clause.
    pub(crate) fn position(&self) -> Option<usize> {
        if let Shape::Short(position) = self.shape { Some(position) } else { None }
    }

    /// The Alethe rule. It fits an `=>` only if that is binary.
    pub(crate) fn rule(&self, terms: &Terms) -> &'static str {
        match (self.shape, terms.op(self.gate)) {
            (Shape::Row(row), _) => row.0,
            (Shape::Wide, Op::And) => "and_neg",
            (Shape::Wide, Op::Or) => "or_pos",
            (Shape::Wide, _) => "implies_pos",
            (Shape::Short(_), Op::And) => "and_pos",
            (Shape::Short(_), Op::Or) => "or_neg",
            (Shape::Short(0), _) => "implies_neg1",
            (Shape::Short(_), _) => "implies_neg2",
        }
    }

    /// The gate and then the arguments, as written, each with its sign.
    pub(crate) fn formulae(&self, terms: &Terms) -> Vec<(TermId, bool)> {
        let (op, args) = (terms.op(self.gate), terms.args(self.gate));
        let wide_sign = |position| op == Op::Or || op == Op::Implies && position + 1 == args.len();
        match self.shape {
            Shape::Row(&(_, sign, [first, second])) => {
                vec![(self.gate, sign), (args[first.0], first.1), (args[second.0], second.1)]
            }
            Shape::Short(position) => {
                vec![(self.gate, op != Op::And), (args[position], !wide_sign(position))]
            }
            Shape::Wide => {
                let operands =
                    (0..args.len()).map(|position| (args[position], wide_sign(position)));
                [(self.gate, op == Op::And)].into_iter().chain(operands).collect()
            }
        }
    }
}
