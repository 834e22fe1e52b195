//! The wires of terms.
//!
//! Invariant: in every model, the wires of a term have the values of its bits. That holds whether
//! the term is *opened*, and gets the circuit of its operator, or is taken for a row of inputs.

use quod_term::{BvOp, Literal, Op, SortId, TermId, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, ONE, Wire, ZERO};
use super::operators::Word;

#[derive(Default)]
pub(in crate::rules) struct Circuit {
    pub(super) graph: Graph,
    words: FxHashMap<TermId, Word>,
    /// The only terms to open. By default they are the bit-vectors and the gates.
    only: Option<FxHashSet<TermId>>,
}

impl Circuit {
    pub(super) fn opening(only: &[TermId]) -> Circuit {
        Circuit { only: Some(only.iter().copied().collect()), ..Circuit::default() }
    }

    /// The wires of a bit-vector or a formula.
    pub(super) fn word(&mut self, terms: &Terms, root: TermId) -> &[Wire] {
        let mut stack = Vec::from_iter((!self.words.contains_key(&root)).then_some(root));
        while let Some(&term) = stack.last() {
            let (height, is_new) = (stack.len(), |it: &TermId| !self.words.contains_key(it));
            let is_opened = self.is_opened(terms, term);
            if is_opened && is_new(&term) {
                stack.extend(terms.args(term).iter().copied().filter(is_new));
            }
            if stack.len() == height && stack.pop().is_some_and(|term| is_new(&term)) {
                let opened = is_opened.then(|| self.apply(terms, term)).flatten();
                let word = opened.unwrap_or_else(|| self.inputs(terms, term));
                self.words.insert(term, word);
            }
        }
        &self.words[&root]
    }

    pub(super) fn wire(&mut self, terms: &Terms, literal: Literal) -> Wire {
        self.word(terms, literal.atom())[0].negated_if(!literal.is_positive())
    }

    /// The circuit of a term's operator on the wires of its arguments, if it has one.
    pub(super) fn open(&mut self, terms: &Terms, term: TermId) -> Option<Word> {
        has_wired_arguments(terms, term).then_some(())?;
        terms.args(term).iter().for_each(|&arg| _ = self.word(terms, arg));
        self.apply(terms, term)
    }

    fn is_opened(&self, terms: &Terms, term: TermId) -> bool {
        let is_wanted = match (terms.op(term), &self.only) {
            (Op::True | Op::False | Op::Not | Op::BitVector(_), _) => true,
            (_, Some(only)) => only.contains(&term),
            (Op::Bv(BvOp::Gate(_)), None) => true,
            (op, None) => matches!(op, Op::Bv(_) | Op::Ite) && terms.sort(term) != SortId::BOOL,
        };
        is_wanted && has_wired_arguments(terms, term)
    }

    fn inputs(&mut self, terms: &Terms, term: TermId) -> Word {
        match terms.op(term) {
            Op::Bv(BvOp::Bit(position)) => vec![self.graph.input(terms.args(term)[0], position)],
            _ => (0..terms.sort(term).width().unwrap_or(1))
                .map(|at| self.graph.input(term, at))
                .collect(),
        }
    }

    fn apply(&mut self, terms: &Terms, term: TermId) -> Option<Word> {
        if let Some(Value::BitVector(vector)) = terms.numeral(term) {
            return Some((0..vector.width()).map(|at| ZERO.negated_if(vector.bit(at))).collect());
        }
        let args: Vec<&[Wire]> = terms.args(term).iter().map(|arg| &self.words[arg][..]).collect();
        let graph = &mut self.graph;
        Some(match (terms.op(term), &args[..]) {
            (Op::True, _) => vec![ONE],
            (Op::False, _) => vec![ZERO],
            (Op::Not, [a]) => vec![!a[0]],
            (Op::Eq, [a, b]) => vec![graph.equal(a, b)],
            (Op::Ite, [test, a, b]) => graph.select(test[0], a, b),
            (Op::Bv(BvOp::FromBits), _) => args.concat(),
            (Op::Bv(BvOp::Concat), _) => args.iter().rev().copied().flatten().copied().collect(),
            (Op::Bv(BvOp::Gate(table)), _) => {
                let inputs = [0, 1, 2].map(|at| args.get(at).map_or(ZERO, |arg| arg[0]));
                vec![graph.gate(inputs, |values| look_up(table, values))]
            }
            (Op::Bv(op), [a]) => graph.unary(op, a)?,
            (Op::Bv(op), [a, rest @ ..]) => {
                rest.iter().try_fold(a.to_vec(), |a, b| graph.binary(op, &a, b))?
            }
            _ => return None,
        })
    }
}

/// The value of a gate. An input that it does not have is false.
pub(super) fn look_up(table: u8, [a, b, c]: [bool; 3]) -> bool {
    table >> (u8::from(a) + 2 * u8::from(b) + 4 * u8::from(c)) & 1 == 1
}

/// Whether the term is a bit-vector or a formula.
pub(super) fn has_wires(terms: &Terms, term: TermId) -> bool {
    terms.sort(term) == SortId::BOOL || terms.sort(term).width().is_some()
}

fn has_wired_arguments(terms: &Terms, term: TermId) -> bool {
    terms.args(term).iter().all(|&arg| has_wires(terms, arg))
}
