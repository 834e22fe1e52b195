//! Literals that get no clause until an assignment breaks them.
//!
//! Once terms are shared, the theory sees each full assignment before it becomes a model. So it can
//! wait with a wide literal: many, such as most disequalities, hold by chance and cost nothing.
//! Each required literal is on one of the lists here, or has been released to the blaster.

use quod_term::{Literal, TermId, TermMap, Terms};

use crate::Tuning;
use crate::syntax::width;

/// A literal that waits or has waited, after its place in the order in which they began to.
type Waiter = (usize, Literal);

/// The state when a scope began.
struct Mark {
    new: Vec<Literal>,
    waiting: usize,
    released: usize,
}

pub(crate) struct Deferred {
    /// Zero if no literal waits.
    min_width: u32,
    is_on: bool,
    /// Not yet sorted into those that wait and those that do not.
    new: Vec<Literal>,
    /// In order of arrival.
    waiting: Vec<Waiter>,
    /// Those that an assignment has broken. What a scope released ends with it, and waits again.
    released: Vec<Waiter>,
    steers: bool,
    phases: TermMap<Option<bool>>,
    scopes: Vec<Mark>,
}

impl Deferred {
    pub(crate) fn new(tuning: &Tuning) -> Deferred {
        Deferred {
            min_width: tuning.defer,
            is_on: false,
            steers: tuning.steer == 1,
            phases: TermMap::new(),
            new: Vec::new(),
            waiting: Vec::new(),
            released: Vec::new(),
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
        self.new.push(literal);
    }

    /// The literals required since the search last asked for clauses.
    pub(crate) fn newest(&self) -> &[Literal] {
        &self.new
    }

    /// Releases the new literals that are not to wait.
    pub(crate) fn release_new(&mut self, terms: &Terms, mut release: impl FnMut(Literal)) {
        for literal in self.new.drain(..) {
            let is_wide = width(terms, terms.args(literal.atom())[0]) >= self.min_width;
            if self.is_on && is_wide {
                self.phases.set(literal.atom(), Some(!literal.is_positive()));
                self.waiting.push((self.waiting.len() + self.released.len(), literal));
            } else {
                release(literal);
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
        self.waiting.retain(|&(place, literal)| {
            let value = meaning(literal.atom());
            let is_broken = holds(literal) && value != literal.is_positive();
            if is_broken {
                self.released.push((place, literal));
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
        // The search asks for clauses before it opens a scope, so the copy is short.
        let new = self.new.clone();
        self.scopes.push(Mark { new, waiting: self.waiting.len(), released: self.released.len() });
    }

    pub(crate) fn close_scope(&mut self) {
        let Some(mark) = self.scopes.pop() else { return };
        if self.released.len() > mark.released {
            self.waiting.extend(self.released.drain(mark.released..));
            self.waiting.sort_by_key(|&(place, _)| place);
        }
        self.waiting.truncate(mark.waiting);
        self.new = mark.new;
        self.phases.truncate(0);
    }
}
