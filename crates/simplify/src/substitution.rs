//! The variables that have been eliminated, each with the term that replaces it.
//!
//! A solution may mention variables that were eliminated later, never earlier. So replacing ends,
//! and a model can be extended by going through the list backwards.

use quod_term::{Evaluator, Model, Op, Stop, StopReason, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::workbench::Equal;

#[derive(Default)]
pub(crate) struct Substitution {
    solutions: FxHashMap<TermId, Equal>,
    order: Vec<TermId>,
    scopes: Vec<usize>,
}

impl Substitution {
    pub(crate) fn get(&self, variable: TermId) -> Option<Equal> {
        self.solutions.get(&variable).copied()
    }

    pub(crate) fn insert(&mut self, variable: TermId, solution: Equal) {
        self.solutions.insert(variable, solution);
        self.order.push(variable);
    }

    pub(crate) fn len(&self) -> usize {
        self.order.len()
    }

    pub(crate) fn open_scope(&mut self) {
        self.scopes.push(self.order.len());
    }

    pub(crate) fn close_scope(&mut self) {
        let kept = self.scopes.pop().unwrap_or(0);
        self.order.drain(kept..).for_each(|variable| _ = self.solutions.remove(&variable));
    }

    /// Gives each eliminated variable the value of its solution.
    pub(crate) fn extend(
        &self,
        terms: &Terms,
        model: &mut Model,
        stop: &Stop,
    ) -> Result<(), StopReason> {
        let mut evaluator = Evaluator::new(stop.clone());
        for variable in self.order.iter().rev() {
            let value = evaluator.evaluate(terms, model, self.solutions[variable].term)?;
            if let Op::Apply(symbol) = terms.op(*variable) {
                model.set(symbol, Vec::new(), value);
            }
        }
        Ok(())
    }
}
