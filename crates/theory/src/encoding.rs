//! Where an eager theory puts its clauses.

use std::collections::VecDeque;

use quod_term::{Literal, Stop, Terms};

use crate::Witness;
use crate::engine::{Board, TheoryClause, TheoryId};

/// An eager theory's access to the terms, and its channel to the search, during
/// [`Theory::encode`](crate::Theory::encode).
pub struct Encoding<'a> {
    pub(crate) board: &'a mut Board,
    pub(crate) clauses: &'a mut VecDeque<TheoryClause>,
    pub(crate) source: TheoryId,
    pub(crate) name: &'a str,
}

impl Encoding<'_> {
    /// The terms of the problem. A theory may build more.
    #[inline]
    pub fn terms(&mut self) -> &mut Terms {
        &mut self.board.terms
    }

    /// The signal that every long loop must poll.
    #[inline]
    pub fn stop(&self) -> &Stop {
        &self.board.stop
    }

    /// Whether a certificate is being written. If not, witnesses are ignored and may be left empty.
    #[inline]
    pub fn wants_witnesses(&self) -> bool {
        self.board.proof.is_on()
    }

    /// Adds a clause that holds in every model of the theory. It counts until the scope closes, even
    /// if the call then fails.
    ///
    /// Each atom is registered, or is a formula whose operator the theory owns. One of the second
    /// kind is not registered by being used here: it is a Boolean variable, and only clauses say what
    /// it means.
    #[inline]
    pub fn add_clause(&mut self, literals: &[Literal], witness: &Witness) {
        let lits = literals.iter().map(|&literal| self.board.lit(literal)).collect();
        let step = self.board.proof.lemma(&self.board.terms, literals, &[], witness, self.name);
        let source = Some(self.source);
        self.clauses.push_back(TheoryClause { lits, step, redundant: false, source });
    }
}
