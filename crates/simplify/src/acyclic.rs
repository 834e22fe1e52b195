//! Chooses, among proposed solutions, a set that can be substituted together.
//!
//! No chosen variable depends on itself, and no solution grows past the limit when the others are
//! put into it. None mentions a symbol or sort of a theory from outside: a term that vanishes with
//! its equation would get a value that the theory has never seen.

use quod_term::{Origin, Stop, StopReason, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::workbench::Equal;

#[derive(Clone, Copy)]
enum State {
    /// On the path from the root of the walk.
    Open,
    /// The number of summands after substitution; none if a theory from outside is involved.
    Done(Option<u32>),
}

struct Walk<'a> {
    terms: &'a Terms,
    proposals: FxHashMap<TermId, Equal>,
    max_size: u32,
    states: FxHashMap<TermId, State>,
    /// Each open term, and how many of its successors have been entered.
    path: Vec<(TermId, usize)>,
    chosen: Vec<(TermId, Equal)>,
}

/// Returns the chosen solutions, each after all that it depends on.
pub(crate) fn choose(
    terms: &Terms,
    variables: &[TermId],
    proposals: FxHashMap<TermId, Equal>,
    max_size: u32,
    stop: &Stop,
) -> Result<Vec<(TermId, Equal)>, StopReason> {
    let (states, path, chosen) = Default::default();
    let mut walk = Walk { terms, proposals, max_size, states, path, chosen };
    for &variable in variables {
        walk.enter(variable);
        while let Some(&(term, entered)) = walk.path.last() {
            stop.poll()?;
            let top = walk.path.len() - 1;
            match walk.successors(term).get(entered) {
                Some(&successor) => {
                    walk.path[top].1 += 1;
                    walk.enter(successor);
                }
                None => walk.leave(term),
            }
        }
    }
    Ok(walk.chosen)
}

impl Walk<'_> {
    fn successors(&self, term: TermId) -> &[TermId] {
        match self.proposals.get(&term) {
            Some(solution) => std::slice::from_ref(&solution.term),
            None if self.terms.constant(term).is_some() => &[],
            None => self.terms.args(term),
        }
    }

    fn enter(&mut self, term: TermId) {
        match self.states.get(&term) {
            None => {
                self.states.insert(term, State::Open);
                self.path.push((term, 0));
            }
            Some(State::Open) => self.break_cycle(),
            Some(State::Done(_)) => {}
        }
    }

    /// Terms alone have no cycles, so the last proposal on the path is part of this one.
    fn break_cycle(&mut self) {
        while let Some(&(term, _)) = self.path.last() {
            if self.proposals.remove(&term).is_some() {
                return;
            }
            self.states.remove(&term);
            self.path.pop();
        }
    }

    fn leave(&mut self, term: TermId) {
        let mut sizes =
            self.successors(term).iter().map(|successor| match self.states[successor] {
                State::Done(size) => size,
                State::Open => None,
            });
        let total = sizes.try_fold(0u32, |total, size| Some(total.saturating_add(size?)));
        let total = total.filter(|_| !self.is_from_outside(term));
        let size = match self.proposals.get(&term) {
            Some(&solution) if total.is_some_and(|total| total <= self.max_size) => {
                self.chosen.push((term, solution));
                total
            }
            Some(_) => (!self.is_from_outside(term)).then_some(1),
            None if self.terms.op(term).is_arithmetic() => total,
            None => total.map(|_| 1),
        };
        self.states.insert(term, State::Done(size));
        self.path.pop();
    }

    #[inline(always)]
    fn is_from_outside(&self, term: TermId) -> bool {
        let is_outside = |origin: &Origin| matches!(origin, Origin::Theory(_));
        // Evaluation knows what a family means.
        self.terms.applied(term).is_some_and(|symbol| {
            let sort = self.terms.sort_info(symbol.result);
            is_outside(&symbol.origin) && symbol.operation.is_none()
                || is_outside(&sort.origin) && sort.instance.is_none()
        })
    }
}
