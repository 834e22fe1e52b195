//! Literals that get no clause until an assignment breaks them.
//!
//! Once terms are shared, the theory sees each full assignment before it becomes a model. So it can
//! wait with a wide literal: many, such as most disequalities, hold by chance and cost nothing.
//! Each required literal is on one of the lists here, or has been released to the blaster.

use quod_term::{Literal, Terms};

use crate::Tuning;
use crate::syntax::width;

#[derive(Clone, Default)]
struct Lists {
    /// Not yet sorted into those that wait and those that do not.
    new: Vec<Literal>,
    waiting: Vec<Literal>,
}

pub(crate) struct Deferred {
    /// Zero if no literal waits.
    min_width: u32,
    is_on: bool,
    lists: Lists,
    /// The lists when each open scope began. What a scope released ends with it, and waits again.
    scopes: Vec<Lists>,
}

impl Deferred {
    pub(crate) fn new(tuning: &Tuning) -> Deferred {
        Deferred {
            min_width: tuning.defer,
            is_on: false,
            lists: Lists::default(),
            scopes: Vec::new(),
        }
    }

    /// Says that the theory will see every full assignment from now on.
    pub(crate) fn start(&mut self) {
        self.is_on = self.min_width > 0;
    }

    pub(crate) fn is_on(&self) -> bool {
        self.is_on
    }

    pub(crate) fn add(&mut self, literal: Literal) {
        self.lists.new.push(literal);
    }

    /// Releases the new literals that are not to wait.
    pub(crate) fn release_new(&mut self, terms: &Terms, mut release: impl FnMut(Literal)) {
        for literal in self.lists.new.drain(..) {
            let is_wide = width(terms, terms.args(literal.atom())[0]) >= self.min_width;
            if self.is_on && is_wide { self.lists.waiting.push(literal) } else { release(literal) }
        }
    }

    /// Releases the waiting literals that an assignment breaks.
    pub(crate) fn release_if(
        &mut self,
        mut is_violated: impl FnMut(Literal) -> bool,
        release: impl FnMut(Literal),
    ) {
        self.lists.waiting.extract_if(.., |literal| is_violated(*literal)).for_each(release);
    }

    pub(crate) fn open_scope(&mut self) {
        self.scopes.push(self.lists.clone());
    }

    pub(crate) fn close_scope(&mut self) {
        self.lists = self.scopes.pop().unwrap_or_default();
    }
}
