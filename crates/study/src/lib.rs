//! Runs the engines other than the tuned search.
//!
//! They work on clauses of terms and on one inconsistency predicate. The predicate is the same
//! combination of theories that the tuned search uses, with that search behind it to settle splits
//! and lemmas. Each query starts afresh.
#![forbid(unsafe_code)]

mod certificate;
mod derivation;
mod elementary;
mod names;
mod problem;
mod record;
mod sequent;
mod settings;
mod sketch;
mod trace;
mod unfold;

use quod_cdcl::{Outcome, Search};
use quod_term::Literal;
use quod_theory::Failure;
use quod_theory::adapters::Lowered;
use quod_theory::engine::{Board, Lit, StepId, Theories};

pub use names::as_written;
use problem::{Counters, Finding, Private, Problem};
pub use settings::{Calculus, Drawings, Settings, Setup, StrategyChoice, Trace};

/// One of these engines, and its counters.
pub struct Textbook {
    setup: Setup,
    counters: Counters,
}

impl Textbook {
    /// An engine that has not yet run.
    pub fn new(setup: Setup) -> Textbook {
        Textbook { setup, counters: Counters::default() }
    }

    /// Decides `clauses`. `search` holds none of them; after `Sat` it holds the model.
    pub fn solve(
        &mut self,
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
        let problem = Problem { setup: &self.setup, terms: &board.terms.clone(), clauses, steps };
        let mut theory = Lowered::new(board, theories, Private(search));
        let solve = match self.setup.calculus {
            Calculus::Elementary => elementary::solve,
            Calculus::Sequent => sequent::solve,
            Calculus::Derivation => derivation::solve,
        };
        let finding = solve(&problem, &mut theory, &mut self.counters);
        let outcome = finding.and_then(|finding| match finding {
            Finding::Model(literals) => theory.realise(&literals).map(|()| Outcome::Sat),
            Finding::Refutation(step) => Ok(Outcome::Unsat { core: Vec::new(), step }),
        });
        theory.finish();
        outcome
    }

    /// The counters, summed over all queries.
    pub fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.counters.0.clone()
    }
}
