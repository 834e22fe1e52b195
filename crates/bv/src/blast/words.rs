//! The bits of each bit-vector that has been blasted.

use quod_term::{BvOp, Literal, Op, PostOrder, SortId, TermId, TermMap, Terms, Value};
use quod_theory::Failure;

use super::gates::{Bits, Gates};
use crate::syntax::{bit, is_interpreted, width};

#[derive(Default)]
pub(super) struct Words {
    bits: Vec<Literal>,
    /// Where the bits of each term end; zero if it has none.
    ends: TermMap<usize>,
    blasted: Vec<TermId>,
    walk: PostOrder,
}

/// A size to which [`Words`] can be cut back.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize, usize);

impl Words {
    /// The bits of a term that has been blasted.
    pub(super) fn of(&self, terms: &Terms, term: TermId) -> &[Literal] {
        let end = self.ends.get(term);
        &self.bits[end - width(terms, term) as usize..end]
    }

    /// Gives bits to a bit-vector, and to those that it is made of.
    pub(super) fn blast(&mut self, gates: &mut Gates, root: TermId) -> Result<(), Failure> {
        self.walk.restart(root);
        self.name_bits(gates, root)?;
        loop {
            let terms = &*gates.terms;
            let is_done = |term| {
                self.ends.get(term) != 0
                    || terms.sort(term) == SortId::BOOL
                    || !is_interpreted(terms, term)
            };
            let Some(term) = self.walk.next(terms, is_done) else { return Ok(()) };
            gates.stop.poll()?;
            for position in 0..gates.terms.args(term).len() {
                self.name_bits(gates, gates.terms.args(term)[position])?;
            }
            let bits = self.circuit(gates, term)?;
            self.insert(term, &bits);
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.bits.len(), self.blasted.len())
    }

    pub(super) fn truncate(&mut self, Mark(bits, blasted): Mark) {
        self.bits.truncate(bits);
        self.blasted.drain(blasted..).for_each(|term| self.ends.set(term, 0));
    }

    /// Gives a variable its bits. Other terms are left alone.
    fn name_bits(&mut self, gates: &mut Gates, term: TermId) -> Result<(), Failure> {
        let width = width(gates.terms, term);
        if width > 0 && self.ends.get(term) == 0 && !is_interpreted(gates.terms, term) {
            gates.stop.poll()?;
            let bits = (0..width).map(|position| bit(gates.terms, term, position));
            self.insert(term, &bits.collect::<Result<Vec<_>, _>>()?);
        }
        Ok(())
    }

    fn insert(&mut self, term: TermId, bits: &[Literal]) {
        self.bits.extend(bits);
        self.ends.set(term, self.bits.len());
        self.blasted.push(term);
    }

    fn circuit(&self, gates: &mut Gates, term: TermId) -> Bits {
        let terms = &*gates.terms;
        if let Some(Value::BitVector(vector)) = terms.numeral(term) {
            let bits = (0..vector.width()).map(|at| Literal::TRUE.with_sign(vector.bit(at)));
            return Ok(bits.collect());
        }
        let args = terms.args(term);
        let words: Vec<&[Literal]> = args.iter().map(|&arg| self.of(terms, arg)).collect();
        match (terms.op(term), &words[..]) {
            (Op::Bv(BvOp::FromBits), _) => {
                Ok(args.iter().map(|&a| Literal::of(terms, a)).collect())
            }
            (Op::Bv(BvOp::Concat), _) => Ok(words.into_iter().rev().flatten().copied().collect()),
            (Op::Bv(op), [only]) => gates.unary(op, only),
            (Op::Bv(op), [first, second, rest @ ..]) => {
                let start = gates.binary(op, first, second)?;
                rest.iter().try_fold(start, |left, right| gates.binary(op, &left, right))
            }
            _ => gates.choose(Literal::of(terms, args[0]), words[1], words[2]),
        }
    }
}
