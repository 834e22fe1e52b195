//! Scopes: the variables made in one, and every clause that has one of them, end with it.
//!
//! A clause that depends on a scope's assertions has the negation of its guard, a variable of the
//! scope that no resolution can remove. So whatever was derived over older variables alone is still
//! true afterwards, and stays.

use quod_theory::Failure;
use quod_theory::engine::{Board, Theories};

use super::Search;
use crate::link::Link;

/// The sizes when a scope opened.
pub(super) struct Scope {
    pub(super) var_count: usize,
    trail_length: usize,
}

impl Search {
    /// Opens a scope, here and in the theories. If it fails, none is opened.
    ///
    /// First the theories hear of the literals at the root, so that they need not hear of them
    /// again after each scope. They may make terms and variables, which belong outside the scope.
    pub fn open_scope(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
    ) -> Result<(), Failure> {
        self.backtrack_to_root(theories);
        let link = &mut Link::new(board, theories, &self.tuning);
        self.grow(link.board);
        match self.propagate_root(link) {
            // That work was optional, and the next query will take it up.
            Ok(()) | Err(Failure::Stopped(_) | Failure::Incomplete(_)) => {}
            Err(failure) => return Err(failure),
        }
        while let Some(lemma) = link.theories.next_lemma() {
            self.add_lemma(link, &lemma);
        }
        theories.open_scope();
        self.formula.open_scope();
        let trail = &self.formula.trail;
        self.scopes.push(Scope { var_count: trail.var_count(), trail_length: trail.lits().len() });
        Ok(())
    }

    /// Closes the innermost scope, if there is one, here, in the theories and on the board.
    pub fn close_scope(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
    ) -> Result<(), Failure> {
        self.backtrack_to_root(theories);
        let Some(Scope { var_count, trail_length }) = self.scopes.pop() else { return Ok(()) };
        let survivors = self.formula.close_scope(&mut board.proof, var_count, trail_length);
        self.duplicates.note_survivors(survivors);
        if self.duplicates.is_due(&self.tuning, &self.formula) {
            self.duplicates.remove(&mut self.formula, &mut board.proof);
        }
        self.eliminated.truncate(&mut board.proof, var_count);
        self.inprocessor.truncate(var_count);
        self.stripper.truncate(trail_length);
        self.resize_heuristics(var_count);
        theories.close_scope(board, var_count, self.formula.trail.lits())
    }
}
