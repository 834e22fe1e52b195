//! The levels of the assertion stack.

use std::sync::Arc;

use quod_term::{Literal, Mark, TermId};
use quod_theory::engine::{Lit, StepId};

/// A formula as it was asserted.
#[derive(Clone, Debug)]
pub struct Assertion {
    /// What it says.
    pub formula: TermId,
    /// Whether it can be in a core.
    pub tracked: bool,
    /// Whether it comes from a script.
    pub is_written: bool,
    /// Most assertions have none.
    pub note: Option<Box<Note>>,
}

/// What a script may ask to have back of an assertion. The solver does not read it.
#[derive(Clone, Debug)]
pub struct Note {
    /// Its name in a core.
    pub name: Option<Arc<str>>,
    /// How it was written.
    pub text: Option<String>,
}

pub(super) struct Level {
    /// How many assertions the levels below have.
    pub(super) first_assertion: usize,
    /// No level below holds a term made since this.
    pub(super) mark: Mark,
    /// Switches on the untracked assertions of a pushed level.
    pub(super) guard: Option<Lit>,
    /// Each tracked assertion that has been flushed, and its own guard.
    pub(super) tracked: Vec<(TermId, Lit)>,
    /// The simplifier's steps, to delete from the certificate with the level.
    pub(super) steps: Vec<StepId>,
    /// What its assertions have been simplified to.
    pub(super) facts: Vec<Literal>,
}

impl Level {
    pub(super) fn new(first_assertion: usize, mark: Mark) -> Level {
        Level {
            first_assertion,
            mark,
            guard: None,
            tracked: Vec::new(),
            steps: Vec::new(),
            facts: Vec::new(),
        }
    }
}
