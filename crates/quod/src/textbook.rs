//! Runs the engines other than the tuned search.

use quod_cdcl::{Outcome, Search};
use quod_theory::Failure;
use quod_theory::engine::{Board, Lit, StepId, Theories};

use crate::Options;

/// The engines other than the tuned search, and their counters.
#[derive(Default)]
pub(crate) struct Textbook {}

impl Textbook {
    /// Decides `clauses`. `search` holds none of them; after `Sat` it holds the model.
    pub(crate) fn solve(
        &mut self,
        options: &Options,
        _board: &mut Board,
        _theories: &mut Theories,
        _search: &mut Search,
        _clauses: &[(Vec<Lit>, StepId)],
    ) -> Result<Outcome, Failure> {
        Err(Failure::Incomplete(format!("the engine {:?} is not available", options.engine)))
    }

    pub(crate) fn statistics(&self) -> Vec<(&'static str, u64)> {
        Vec::new()
    }
}
