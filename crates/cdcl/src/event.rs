//! What the search tells an observer.

use quod_theory::engine::{Board, Lit};

/// A step of the search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The search is given a clause.
    Clause(&'a [Lit]),
    /// A decision opens the level with this number.
    Decide(Lit, u32),
    /// The literal is all that is left of the clause.
    Propagate(Lit, &'a [Lit]),
    /// A theory implies a literal that had no value.
    Imply(Lit),
    /// A theory finds this clause valid, and false on the trail.
    TheoryConflict(&'a [Lit]),
    /// A theory adds a valid clause.
    Lemma(&'a [Lit]),
    /// The clause is false.
    Conflict(&'a [Lit]),
    /// The clause is learned, and the search jumps back to this level.
    Learn(&'a [Lit], u32),
    /// Work with this name was done between two decisions, and has left so many clauses.
    Maintain(&'static str, usize),
}

/// Hears of each step. It cannot change the search.
pub type Observer = Box<dyn FnMut(&Board, Event) + Send + Sync>;
