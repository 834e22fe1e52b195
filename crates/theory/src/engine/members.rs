//! The theories of a combination, and sets of them.

use std::sync::Arc;

use quod_term::{Op, Origin, SortId, TermId, Terms};

use super::Board;
use crate::context::Outbox;
use crate::{Context, Failure, Theory};

/// The most theories that can run together.
pub const MAX_THEORIES: usize = 16;

/// Makes a theory that has been told nothing yet.
pub type Factory = Arc<dyn Fn() -> Box<dyn Theory> + Send + Sync>;

quod_term::index_type! {
    /// One theory of a combination.
    pub struct TheoryId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TheorySet(u16);

impl TheorySet {
    pub(super) fn of(theory: Option<TheoryId>) -> TheorySet {
        TheorySet(theory.map_or(0, |theory| 1 << theory.index()))
    }

    pub(super) fn union(self, other: TheorySet) -> TheorySet {
        TheorySet(self.0 | other.0)
    }

    pub(super) fn intersection(self, other: TheorySet) -> TheorySet {
        TheorySet(self.0 & other.0)
    }

    pub(super) fn without(self, other: TheorySet) -> TheorySet {
        TheorySet(self.0 & !other.0)
    }

    pub(super) fn insert(&mut self, theory: TheoryId) {
        self.0 |= 1 << theory.index();
    }

    pub(super) fn remove(&mut self, theory: TheoryId) {
        self.0 &= !(1 << theory.index());
    }

    pub(super) fn contains(self, theory: TheoryId) -> bool {
        self.0 >> theory.index() & 1 == 1
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn has_several(self) -> bool {
        self.0.count_ones() > 1
    }

    #[inline]
    pub(super) fn iter(mut self) -> impl Iterator<Item = TheoryId> {
        std::iter::from_fn(move || {
            let first = (self.0 != 0).then(|| TheoryId(self.0.trailing_zeros()))?;
            self.0 &= self.0 - 1;
            Some(first)
        })
    }
}

pub(super) struct Member {
    pub(super) theory: Box<dyn Theory>,
    pub(super) factory: Factory,
    pub(super) outbox: Outbox,
}

#[derive(Default)]
pub(super) struct Members {
    pub(super) list: Vec<Member>,
    /// The theories that have been called since their outboxes were last emptied.
    pub(super) called: TheorySet,
    pub(super) eager: TheorySet,
    /// The names of the theories that work by refinement, which are no members.
    pub(super) refiners: Vec<String>,
}

/// The position among `refiners` of the theory that gives this meaning.
#[inline]
pub(super) fn refiner_of(refiners: &[String], origin: &Origin) -> Option<usize> {
    let Origin::Theory(theory) = origin else { return None };
    refiners.iter().position(|name| **name == **theory)
}

impl Members {
    pub(super) fn ids(&self) -> impl Iterator<Item = TheoryId> + use<> {
        (0..self.list.len()).map(TheoryId::from_index)
    }

    pub(super) fn get(&self, id: TheoryId) -> &dyn Theory {
        &*self.list[id.index()].theory
    }

    #[inline]
    pub(super) fn get_mut(&mut self, id: TheoryId) -> &mut dyn Theory {
        &mut *self.list[id.index()].theory
    }

    #[inline]
    pub(super) fn call<T>(
        &mut self,
        id: TheoryId,
        board: &mut Board,
        method: impl FnOnce(&mut dyn Theory, &mut Context) -> T,
    ) -> T {
        self.called.insert(id);
        let Member { theory, outbox, .. } = &mut self.list[id.index()];
        let wants_witnesses = board.proof.is_on();
        method(
            &mut **theory,
            &mut Context { terms: &mut board.terms, outbox, stop: &board.stop, wants_witnesses },
        )
    }

    pub(super) fn term_owner(&self, terms: &Terms, term: TermId) -> Option<TheoryId> {
        self.ids().find(|&id| self.get(id).owns_term(terms, term))
    }

    pub(super) fn sort_owner(&self, terms: &Terms, sort: SortId) -> Option<TheoryId> {
        self.ids().find(|&id| self.get(id).owns_sort(terms, sort))
    }

    /// The theory that interprets the top of a term. An equality belongs to the owner of its sort,
    /// and so does an `ite` if that theory wants it.
    pub(super) fn interpreter(&self, terms: &Terms, term: TermId) -> Option<TheoryId> {
        match terms.op(term) {
            _ if terms.is_connective(term) => None,
            Op::Ite => self
                .sort_owner(terms, terms.sort(term))
                .filter(|&owner| self.get(owner).owns_term(terms, term)),
            Op::Eq => self.sort_owner(terms, terms.sort(terms.args(term)[0])),
            _ => self.term_owner(terms, term),
        }
    }

    #[cold]
    pub(super) fn broken(&self, id: TheoryId, rule: &str) -> Failure {
        Failure::Contract { theory: self.get(id).name().to_string(), rule: rule.to_string() }
    }
}
