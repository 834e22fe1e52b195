//! What the values of terms depend on: the bits of their variables, and their Boolean arguments.
//!
//! A value is never read from a gate. It is computed from the inputs, word by word, so a term needs
//! no circuit to have one.

use num_bigint::BigUint;
use quod_term::{BitVector, BvOp, Evaluator, Literal, Model, Op, SortId, TermId, TermMap};
use quod_term::{Terms, Value};

use crate::syntax::{is_interpreted, width};

/// The inputs of some terms.
#[derive(Default)]
pub(crate) struct Inputs {
    /// The variables, and the atoms of the Boolean arguments.
    list: Vec<TermId>,
    is_met: TermMap<bool>,
    met: Vec<TermId>,
    open: Vec<TermId>,
}

/// A size to which [`Inputs`] can be cut back.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark(usize, usize);

impl Inputs {
    /// Adds the inputs of a bit-vector, or of an atom on bit-vectors.
    pub(crate) fn add(&mut self, terms: &Terms, root: TermId) {
        match terms.sort(root) {
            SortId::BOOL => self.open.extend(terms.args(root)),
            _ => self.open.push(root),
        }
        while let Some(term) = self.open.pop() {
            let term = Literal::of(terms, term).atom();
            if std::mem::replace(self.is_met.entry(term), true) {
                continue;
            }
            self.met.push(term);
            if terms.sort(term) != SortId::BOOL && is_interpreted(terms, term) {
                self.open.extend(terms.args(term));
            } else if term != TermId::TRUE {
                self.list.push(term);
            }
        }
    }

    pub(crate) fn list(&self) -> &[TermId] {
        &self.list
    }

    /// Whether the atom is a Boolean argument.
    pub(crate) fn has(&self, atom: TermId) -> bool {
        self.is_met.get(atom)
    }

    /// The values of terms, when these literals of the inputs hold. A bit of which neither literal
    /// holds is zero; or, if `scatters`, such that variables are seldom equal by chance.
    pub(crate) fn values(
        &self,
        terms: &Terms,
        holds: &dyn Fn(Literal) -> bool,
        scatters: bool,
    ) -> Values {
        let mut evaluator = Evaluator::default();
        let truth = |atom| [true, false].into_iter().find(|&sign| holds(Literal::new(atom, sign)));
        for &input in &self.list {
            let mut unsigned = BigUint::default();
            for position in (0..width(terms, input)).rev() {
                let known = terms.find(Op::Bv(BvOp::Bit(position)), &[input]).and_then(truth);
                if known.unwrap_or_else(|| scatters && scattered(input, position)) {
                    unsigned.set_bit(position.into(), true);
                }
            }
            let vector = BitVector::new(width(terms, input), unsigned);
            evaluator.fix(
                input,
                vector.map_or_else(|| Value::Bool(truth(input) == Some(true)), Value::BitVector),
            );
        }
        Values(evaluator)
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.list.len(), self.met.len())
    }

    pub(crate) fn truncate(&mut self, Mark(list, met): Mark) {
        self.list.truncate(list);
        self.met.drain(met..).for_each(|term| self.is_met.set(term, false));
    }
}

/// The values of the terms whose inputs have been given theirs.
#[derive(Default)]
pub(crate) struct Values(Evaluator);

impl Values {
    pub(crate) fn of(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        self.0.evaluate(terms, &Model::new(), term).ok()
    }

    /// Whether an atom is true of its arguments, whatever value it has as an input.
    pub(crate) fn satisfy(&mut self, terms: &Terms, atom: TermId) -> bool {
        self.0.recompute(terms, &Model::new(), atom) == Ok(Value::Bool(true))
    }
}

/// A bit of a number that is a hash of the term.
fn scattered(term: TermId, position: u32) -> bool {
    let hash = (term.index() as u32).wrapping_mul(0x9e37_79b9);
    hash.checked_shr(position).is_some_and(|rest| rest & 1 == 1)
}
