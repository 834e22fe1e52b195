//! The literals that a step supposes to be true. `true` is always among them.

use quod_term::Literal;

pub(crate) struct Assignment {
    /// By literal. It covers every term of the checker.
    holds: Vec<bool>,
    trail: Vec<Literal>,
}

impl Assignment {
    pub(crate) fn new() -> Assignment {
        Assignment { holds: vec![true, false], trail: Vec::new() }
    }

    /// Forgets every supposition, and makes room for this many terms.
    pub(crate) fn restart(&mut self, term_count: usize) {
        self.backtrack(0);
        self.holds.resize(2 * term_count, false);
    }

    #[inline]
    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.holds[literal.index()]
    }

    pub(crate) fn value(&self, literal: Literal) -> Option<bool> {
        (self.holds(literal) || self.holds(!literal)).then(|| self.holds(literal))
    }

    /// Makes a literal true, unless it is false. Says whether it is true now.
    #[inline]
    pub(crate) fn suppose(&mut self, literal: Literal) -> bool {
        if !self.holds(literal) && !self.holds(!literal) {
            self.holds[literal.index()] = true;
            self.trail.push(literal);
        }
        self.holds(literal)
    }

    /// Supposes each literal, and says whether they are free of contradiction.
    #[inline]
    pub(crate) fn suppose_all(&mut self, literals: impl IntoIterator<Item = Literal>) -> bool {
        literals.into_iter().all(|literal| self.suppose(literal))
    }

    pub(crate) fn len(&self) -> usize {
        self.trail.len()
    }

    /// Keeps only the first `length` suppositions.
    pub(crate) fn backtrack(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.holds[literal.index()] = false;
        }
    }
}
