//! Bit-vectors as a [`Theory`].
//!
//! A required literal is on some list until its clauses are made, which happens only when the search
//! asks for them. So work that a limit has interrupted is taken up again.

use quod_term::{BvOp, Literal, Op, SortId, TermId, Terms, Value};
use quod_theory::{Context, Encoding, Failure, Halt, Rewrite, Theory};

use crate::blast::Blaster;
use crate::deferred::Deferred;
use crate::inputs::{self, Inputs, Values};
use crate::syntax::is_interpreted;
use crate::word::Rewriter;
use crate::{Tuning, convert};

/// The theory of bit-vectors. It owns their sorts, their operators, and `ite` between them.
pub struct BitVectors {
    rewriter: Rewriter,
    blaster: Blaster,
    deferred: Deferred,
    /// Those of all atoms and shared terms.
    inputs: Inputs,
    values: Values,
    scopes: Vec<inputs::Mark>,
}

impl BitVectors {
    /// A theory that has been told nothing.
    pub fn new(tuning: Tuning) -> BitVectors {
        BitVectors::with(tuning, false)
    }

    /// The decider to check against. It rewrites nothing, and gives an atom its truth table, found
    /// by evaluation. Only an atom of more than ten input bits gets a circuit.
    pub fn reference() -> BitVectors {
        let plain = Tuning {
            rewrite: 0,
            monomials: 0,
            solve: 0,
            polarity: 0,
            defer: 0,
            ..Tuning::default()
        };
        BitVectors::with(plain, true)
    }

    fn with(tuning: Tuning, tabulates: bool) -> BitVectors {
        BitVectors {
            blaster: Blaster::new(&tuning, tabulates),
            deferred: Deferred::new(&tuning),
            rewriter: Rewriter::new(tuning),
            inputs: Inputs::default(),
            values: Values::default(),
            scopes: Vec::new(),
        }
    }
}

impl Default for BitVectors {
    fn default() -> BitVectors {
        BitVectors::new(Tuning::default())
    }
}

impl Theory for BitVectors {
    fn name(&self) -> &str {
        "bv"
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        terms.op(term) != Op::Eq && is_interpreted(terms, term)
    }

    fn owns_sort(&self, _: &Terms, sort: SortId) -> bool {
        sort.width().is_some()
    }

    fn is_eager(&self) -> bool {
        true
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        if is_interpreted(cx.terms, atom) {
            self.inputs.add(cx.terms, atom);
        }
        Ok(())
    }

    fn require(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Failure> {
        if is_interpreted(cx.terms, literal.atom()) {
            self.deferred.add(literal);
        }
        Ok(())
    }

    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.inputs.add(cx.terms, term);
        self.deferred.start();
        Ok(())
    }

    fn encode(&mut self, encoding: &mut Encoding) -> Result<(), Failure> {
        let terms = &*encoding.terms();
        self.deferred.release_new(terms, |literal| self.blaster.require(terms, literal));
        self.blaster.encode(encoding)
    }

    fn reads(&self, terms: &Terms, atom: TermId) -> bool {
        !matches!(terms.op(atom), Op::Bv(BvOp::Gate(_))) || self.inputs.has(atom)
    }

    fn decode(&mut self, terms: &Terms, holds: &dyn Fn(Literal) -> bool) -> Result<(), Failure> {
        self.values = self.inputs.values(terms, holds, self.deferred.is_on());
        let meaning = |atom| self.values.satisfy(terms, atom);
        self.deferred
            .release_broken(holds, meaning, |literal| self.blaster.require(terms, literal));
        Ok(())
    }

    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        self.values.of(terms, term)
    }

    fn suggest_phase(&mut self, atom: TermId) -> Option<bool> {
        self.deferred.phase(atom)
    }

    fn assert(&mut self, _: Literal, _: &mut Context) -> Result<(), Halt> {
        Ok(())
    }

    fn push(&mut self) {}

    fn pop(&mut self, _: usize) {}

    fn final_check(&mut self, _: &mut Context) -> Result<(), Halt> {
        Ok(())
    }

    fn open_scope(&mut self) {
        self.scopes.push(self.inputs.mark());
        self.deferred.open_scope();
        self.blaster.open_scope();
        self.rewriter.open_scope();
    }

    fn close_scope(&mut self) -> bool {
        let Some(inputs) = self.scopes.pop() else { return false };
        self.inputs.truncate(inputs);
        self.deferred.close_scope();
        self.values = Values::default();
        self.blaster.close_scope();
        self.rewriter.close_scope();
        true
    }

    fn expand(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        convert::expand(term, cx)
    }

    fn rewrite(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        self.rewriter.rewrite(term, cx)
    }

    fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Result<Option<Rewrite>, Failure> {
        self.rewriter.solve(equality, may_eliminate, cx)
    }

    fn preprocess(&mut self, assertions: &[Literal], cx: &mut Context) -> Result<(), Failure> {
        self.rewriter.preprocess(assertions, self.deferred.newest(), cx)
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.blaster.statistics()
    }
}
