//! Runs the engines other than the tuned search.
//!
//! They work on clauses of terms and on one inconsistency predicate. The predicate is the same
//! combination of theories that the tuned search uses, with that search behind it to settle splits
//! and lemmas. Each query starts afresh.

mod elementary;
mod names;
mod record;
mod trace;

pub(crate) use names::as_written;
use quod_cdcl::{Outcome, Search};
use quod_term::{Literal, Terms};
use quod_theory::Failure;
use quod_theory::adapters::{Lowered, PrivateSearch};
use quod_theory::engine::{Board, Lit, StepId, Theories};

use crate::calculi::{solve_by_derivation, solve_by_sequent};
use crate::{Engine, Options};

/// The engines other than the tuned search, and their counters.
#[derive(Default)]
pub(crate) struct Textbook {
    counters: Counters,
}

/// One query, as such an engine takes it.
pub(crate) struct Problem<'a> {
    pub(crate) options: &'a Options,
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
pub(crate) struct Counters(Vec<(&'static str, u64)>);

impl Textbook {
    /// Decides `clauses`. `search` holds none of them; after `Sat` it holds the model.
    pub(crate) fn solve(
        &mut self,
        options: &Options,
        board: &mut Board,
        theories: &mut Theories,
        search: &mut Search,
        clauses: &[(Vec<Lit>, StepId)],
    ) -> Result<Outcome, Failure> {
        let of_terms = |lits: &[Lit]| -> Vec<Literal> {
            let literal = |&lit| board.atoms.literal(lit).expect("these clauses have no guards");
            lits.iter().map(literal).collect()
        };
        let (clauses, steps) = clauses.iter().map(|(lits, step)| (of_terms(lits), *step)).unzip();
        let problem = Problem { options, terms: &board.terms.clone(), clauses, steps };
        let mut theory = Lowered::new(board, theories, Private(search));
        let finding = match options.engine {
            Engine::Elementary => elementary::solve(&problem, &mut theory, &mut self.counters),
            Engine::Sequent => solve_by_sequent(&problem, &mut theory, &mut self.counters),
            Engine::Derivation => solve_by_derivation(&problem, &mut theory, &mut self.counters),
            Engine::Cdcl => unreachable!("the tuned search keeps no list of clauses"),
        };
        let outcome = finding.and_then(|finding| match finding {
            Finding::Model(literals) => theory.realise(&literals).map(|()| Outcome::Sat),
            Finding::Refutation(step) => Ok(Outcome::Unsat { core: Vec::new(), step }),
        });
        theory.finish();
        outcome
    }

    pub(crate) fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.counters.0.clone()
    }
}

impl Counters {
    pub(crate) fn add(&mut self, name: &'static str, amount: u64) {
        match self.0.iter_mut().find(|(other, _)| *other == name) {
            Some((_, total)) => *total += amount,
            None => self.0.push((name, amount)),
        }
    }
}

/// The tuned search, with no clause of the problem.
pub(crate) struct Private<'a>(&'a mut Search);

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
