//! Literals that get no clause until an assignment breaks them.
//!
//! Once terms are shared, the theory sees each full assignment before it becomes a model. So it can
//! wait with a wide literal: many, such as most disequalities, hold by chance and cost nothing.
//! Each required literal is on one of the lists here, or has been released to the blaster.

use quod_term::{Literal, TermId, TermMap, Terms};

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
    steers: bool,
    phases: TermMap<Option<bool>>,
    /// The lists when each open scope began. What a scope released ends with it, and waits again.
    scopes: Vec<Lists>,
}

impl Deferred {
    pub(crate) fn new(tuning: &Tuning) -> Deferred {
        Deferred {
            min_width: tuning.defer,
            is_on: false,
            steers: tuning.steer == 1,
            phases: TermMap::new(),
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

    /// The literals required since the search last asked for clauses.
    pub(crate) fn newest(&self) -> &[Literal] {
        &self.lists.new
    }

    /// Releases the new literals that are not to wait.
    pub(crate) fn release_new(&mut self, terms: &Terms, mut release: impl FnMut(Literal)) {
        for literal in self.lists.new.drain(..) {
            let is_wide = width(terms, terms.args(literal.atom())[0]) >= self.min_width;
            if self.is_on && is_wide {
                self.phases.set(literal.atom(), Some(!literal.is_positive()));
                self.lists.waiting.push(literal)
            } else {
                release(literal)
            }
        }
    }

    /// Releases the waiting literals that hold, and yet are false by the meaning of their atoms.
    pub(crate) fn release_broken(
        &mut self,
        holds: &dyn Fn(Literal) -> bool,
        mut meaning: impl FnMut(TermId) -> bool,
        mut release: impl FnMut(Literal),
    ) {
        self.lists.waiting.retain(|&literal| {
            let value = meaning(literal.atom());
            let is_broken = holds(literal) && value != literal.is_positive();
            if is_broken {
                release(literal);
            }
            self.phases.set(literal.atom(), (!is_broken).then_some(value));
            !is_broken
        });
    }

    /// For an atom with a waiting literal, the value that is least likely to break it.
    pub(crate) fn phase(&self, atom: TermId) -> Option<bool> {
        self.phases.get(atom).filter(|_| self.steers)
    }

    pub(crate) fn open_scope(&mut self) {
        self.scopes.push(self.lists.clone());
    }

    pub(crate) fn close_scope(&mut self) {
        self.lists = self.scopes.pop().unwrap_or_default();
        self.phases.truncate(0);
    }
}
