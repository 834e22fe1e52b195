//! What a theory may do while it is being called.

use quod_term::{Literal, Stop, TermId, Terms};

use crate::Lemma;

/// What theories have said, and the search has not yet heard.
#[derive(Debug, Default)]
pub(crate) struct Outbox {
    pub(crate) implied: Vec<Literal>,
    /// Each lemma, and whether it is redundant.
    pub(crate) lemmas: Vec<(Lemma, bool)>,
    pub(crate) splits: Vec<TermId>,
}

/// A theory's access to the terms, and its channel to the search.
pub struct Context<'a> {
    /// The terms of the problem. A theory may build more.
    pub terms: &'a mut Terms,
    pub(crate) outbox: &'a mut Outbox,
    pub(crate) stop: &'a Stop,
    pub(crate) wants_witnesses: bool,
}

impl Context<'_> {
    /// Reports that the asserted literals imply this literal of a registered atom. The search asks
    /// for the reason, through [`Theory::explain`](crate::Theory::explain), only if it needs it.
    #[inline]
    pub fn imply(&mut self, literal: Literal) {
        self.outbox.implied.push(literal);
    }

    /// Adds a clause that every model must satisfy. The search keeps it until the scope closes.
    ///
    /// It may have new atoms, which are then registered. A new atom is no Boolean connective, and
    /// contains no `ite` or Boolean argument that the problem did not contain.
    pub fn add_lemma(&mut self, lemma: Lemma) {
        self.outbox.lemmas.push((lemma, false));
    }

    /// Adds a lemma that only speeds the search up. The search may forget it, unless it has at most
    /// two literals.
    pub fn add_redundant_lemma(&mut self, lemma: Lemma) {
        self.outbox.lemmas.push((lemma, true));
    }

    /// Asks the search to decide an atom, which may be new in the same way as a lemma's.
    pub fn split(&mut self, atom: TermId) {
        self.outbox.splits.push(atom);
    }

    /// Whether a certificate is being written. If not, witnesses are ignored and may be left empty.
    #[inline]
    pub fn wants_witnesses(&self) -> bool {
        self.wants_witnesses
    }

    /// The signal that every long loop must poll.
    #[inline]
    pub fn stop(&self) -> &Stop {
        self.stop
    }
}
