//! Lets the theory of a term replace it by an equal one, and writes the step for that.

use quod_term::{Op, TermId, Terms};

use super::{Board, StepId, Theories};
use crate::engine::members::refiner_of;
use crate::{Context, Failure, Rewrite, Theory};

/// What a theory has made of a term.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new term.
    pub term: TermId,
    /// The step for its equality with the old one.
    pub step: StepId,
    /// Whether it needs no further simplification.
    pub is_final: bool,
}

type Outcome<T> = Result<Option<T>, Failure>;

impl Theories {
    /// Lets the term's theory replace an operator that it cannot be given.
    pub fn expand(&mut self, board: &mut Board, term: TermId) -> Outcome<Rewritten> {
        if let Some(refiner) = self.refiner_for(&board.terms, term) {
            return self.reduce(board, refiner, term);
        }
        self.transform(board, term, |theory, cx| {
            Ok(theory.expand(term, cx)?.map(Rewrite::unfinished))
        })
    }

    /// Lets the term's theory [`expand`](Theories::expand) it, or else simplify it.
    pub fn rewrite(&mut self, board: &mut Board, term: TermId) -> Outcome<Rewritten> {
        if let Some(refiner) = self.refiner_for(&board.terms, term) {
            return self.reduce(board, refiner, term);
        }
        self.transform(board, term, |theory, cx| match theory.expand(term, cx)? {
            Some(expanded) => Ok(Some(expanded.unfinished())),
            None => theory.rewrite(term, cx),
        })
    }

    /// Lets the equality's theory solve it, into `(= x t)`.
    pub fn solve(
        &mut self,
        board: &mut Board,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
    ) -> Outcome<Rewritten> {
        self.transform(board, equality, |theory, cx| theory.solve(equality, may_eliminate, cx))
    }

    #[inline]
    fn refiner_for(&self, terms: &Terms, term: TermId) -> Option<usize> {
        let origin = match (terms.op(term), terms.args(term)) {
            (Op::Apply(symbol), _) => &terms.symbol(symbol).origin,
            (Op::Eq, &[side, _]) => &terms.sort_info(terms.sort(side)).origin,
            _ => return None,
        };
        refiner_of(&self.members.refiners, origin)
    }

    fn reduce(&mut self, board: &mut Board, refiner: usize, old: TermId) -> Outcome<Rewritten> {
        let refiner = &mut self.refinements.refiners[refiner];
        let rewrite = refiner.rewrite(&mut board.terms, old)?.filter(|rewrite| rewrite.term != old);
        let Some(Rewrite { term, witness, .. }) = rewrite else { return Ok(None) };
        if board.terms.sort(term) != board.terms.sort(old) {
            return Err(Failure::broken(refiner.name(), "a rewrite must keep the sort"));
        }
        let step = board.proof.equality(&board.terms, [old, term], &[], &witness, refiner.name());
        Ok(Some(Rewritten { term, step, is_final: false }))
    }

    fn transform(
        &mut self,
        board: &mut Board,
        old: TermId,
        method: impl FnOnce(&mut dyn Theory, &mut Context) -> Outcome<Rewrite>,
    ) -> Outcome<Rewritten> {
        let theory = match board.terms.op(old) {
            Op::Ite => self.members.sort_owner(&board.terms, board.terms.sort(old)),
            _ => self.members.interpreter(&board.terms, old),
        };
        let Some(id) = theory else { return Ok(None) };
        let rewrite = self.members.call(id, board, method)?.filter(|rewrite| rewrite.term != old);
        let Some(Rewrite { term, witness, is_final }) = rewrite else { return Ok(None) };
        if board.terms.sort(term) != board.terms.sort(old) {
            return Err(self.broken(id, "a rewrite must keep the sort"));
        }
        let name = self.members.get(id).name();
        let step = board.proof.equality(&board.terms, [old, term], &[], &witness, name);
        Ok(Some(Rewritten { term, step, is_final }))
    }
}
