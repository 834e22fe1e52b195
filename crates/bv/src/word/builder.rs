//! Takes terms apart and builds others, and notes each, as the checker must open the same ones.

use num_bigint::BigUint;
use quod_term::{BvOp, Op, TermError, TermId, Terms};

use crate::syntax::{numeral, width};

pub(super) type Built = Result<TermId, TermError>;
/// A simpler term, if there is one.
pub(super) type Simpler = Result<Option<TermId>, TermError>;

pub(super) struct Builder<'a> {
    pub(super) terms: &'a mut Terms,
    pub(super) opened: Vec<TermId>,
}

impl Builder<'_> {
    pub(super) fn new(terms: &mut Terms) -> Builder<'_> {
        Builder { terms, opened: Vec::new() }
    }

    pub(super) fn width(&self, term: TermId) -> u32 {
        width(self.terms, term)
    }

    /// The arguments of a term on whose operator a rewrite rests.
    pub(super) fn open(&mut self, term: TermId) -> &[TermId] {
        self.opened.push(term);
        self.terms.args(term)
    }

    pub(super) fn make(&mut self, op: BvOp, args: &[TermId]) -> Built {
        self.apply(Op::Bv(op), args)
    }

    pub(super) fn apply(&mut self, op: Op, args: &[TermId]) -> Built {
        self.terms.apply(op, args).inspect(|&term| self.opened.push(term))
    }

    pub(super) fn numeral<N: Into<BigUint>>(&mut self, width: u32, value: N) -> Built {
        numeral(self.terms, width, value.into())
    }

    /// The bits from `low` up to, and without, `end`.
    pub(super) fn slice(&mut self, term: TermId, low: u32, end: u32) -> Built {
        if end - low == self.width(term) {
            return Ok(term);
        }
        self.make(BvOp::Extract((end - 1) as u16, low as u16), &[term])
    }

    pub(super) fn concat(&mut self, parts: &[TermId]) -> Built {
        if let [only] = parts { Ok(*only) } else { self.make(BvOp::Concat, parts) }
    }
}
