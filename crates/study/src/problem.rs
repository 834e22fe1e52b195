//! One query, as these engines take it and answer it.

use quod_cdcl::{Outcome, Search};
use quod_term::{Literal, Terms};
use quod_theory::Failure;
use quod_theory::adapters::{Lowered, PrivateSearch};
use quod_theory::engine::{Board, Lit, StepId, Theories};

use crate::settings::Setup;

/// One query, as such an engine takes it.
pub(crate) struct Problem<'a> {
    pub(crate) setup: &'a Setup,
    /// A copy of the terms, as the predicate may build more in the original.
    pub(crate) terms: &'a Terms,
    pub(crate) clauses: Vec<Vec<Literal>>,
    /// The step of each clause in the certificate.
    pub(crate) steps: Vec<StepId>,
}

/// The theories as a predicate. It also writes the steps of the certificate.
pub(crate) type Combined<'a> = Lowered<'a, Private<'a>>;

/// What an engine finds.
pub(crate) enum Finding {
    /// These literals are consistent, and each clause has one.
    Model(Vec<Literal>),
    /// The step for the empty clause.
    Refutation(StepId),
}

/// Counters by name, summed over all queries.
#[derive(Default)]
pub(crate) struct Counters(pub(crate) Vec<(&'static str, u64)>);

impl Counters {
    pub(crate) fn add(&mut self, name: &'static str, amount: u64) {
        match self.0.iter_mut().find(|(other, _)| *other == name) {
            Some((_, total)) => *total += amount,
            None => self.0.push((name, amount)),
        }
    }
}

/// The tuned search, with no clause of the problem.
pub(crate) struct Private<'a>(pub(crate) &'a mut Search);

impl PrivateSearch for Private<'_> {
    fn refute(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
        assumptions: &[Lit],
    ) -> Result<Option<(Vec<Lit>, StepId)>, Failure> {
        self.0.backtrack_to_root(theories);
        Ok(match self.0.solve(board, theories, assumptions)? {
            Outcome::Sat => None,
            Outcome::Unsat { core, step } => Some((core, step)),
        })
    }

    fn holds(&self, lit: Lit) -> bool {
        self.0.holds(lit)
    }
}
