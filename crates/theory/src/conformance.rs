//! Tests a theory against its contract, on random sets of literals.
//!
//! | what is checked | of |
//! |---|---|
//! | the three laws, and that the order of the literals does not matter | both kinds |
//! | equal terms can stand for each other | both kinds |
//! | conflicts, explanations and lemmas negate sets that are inconsistent by themselves | both kinds |
//! | values satisfy the literals, and make equal only terms that can be | both kinds |
//! | the verdicts agree with a reference, if one is given | both kinds |
//! | after any assertions, pushes, pops and scopes, it answers as a new instance does | both kinds |
//! | each call keeps to the contract of [`Theory`] | incremental theories |
//!
//! An eager theory or a refiner is tested inside a solver instead: each answer must pass the checker,
//! and neither the order of the literals nor a `push` and `pop` may change one.
//!
//! The runs are seeded, so a failure repeats. It is shrunk before it is reported.

mod harness;
mod history;
mod judge;
mod laws;
mod sample;
mod show;
#[cfg(test)]
mod tests;
mod whole;

use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;

use fastrand::Rng;
use quod_term::{TermId, Terms};

use crate::adapters::Lifted;
use crate::engine::Factory;
use crate::shrink::shrink;
use crate::{Predicate, Theory};
use judge::{Breach, Judge, PredicateFactory};
pub use whole::Session;

/// The tests for one theory. Build it, adjust it, and [`run`](Kit::run) it.
pub struct Kit {
    judge: Judge,
    atoms: Vec<TermId>,
    rounds: usize,
    seed: u64,
}

/// How the sets that were tried fell out. Tests that never met one of the answers show little.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The sets found consistent.
    pub consistent: usize,
    /// The sets found inconsistent.
    pub inconsistent: usize,
    /// The sets that the theory could not decide.
    pub unknown: usize,
}

/// A small case on which a theory breaks a rule. `Debug` prints it as `Display` does, so that
/// `unwrap` shows it well.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The theory's name.
    pub theory: String,
    /// The rule that it breaks.
    pub rule: String,
    /// The literals, or the calls, that show it, in SMT-LIB syntax.
    pub case: Vec<String>,
    /// What was seen.
    pub detail: String,
}

impl Kit {
    /// The tests for the predicate that `make` makes, whose sorts and symbols are declared in
    /// `terms` under `name`.
    pub fn for_predicate<P: Predicate + 'static>(
        terms: Terms,
        name: &str,
        make: impl Fn() -> P + Send + Sync + 'static,
    ) -> Kit {
        let predicate: PredicateFactory = Arc::new(move || Box::new(make()));
        let (name, make) = (name.to_string(), predicate.clone());
        let mut kit = Kit::for_theory(terms, move || Lifted::new(&name, make()));
        kit.judge.predicate = Some(predicate);
        kit
    }

    /// The tests for the incremental theory that `make` makes, whose sorts and symbols are declared
    /// in `terms`.
    pub fn for_theory<T: Theory + 'static>(
        terms: Terms,
        make: impl Fn() -> T + Send + Sync + 'static,
    ) -> Kit {
        let theory: Factory = Arc::new(move || Box::new(make()));
        let judge = Judge { terms, theory, predicate: None, reference: None, session: None };
        Kit { judge, atoms: Vec::new(), rounds: 300, seed: 0 }
    }

    /// The tests for the theory of this name, as `session` runs it inside a solver.
    pub fn for_session(terms: Terms, name: &str, session: Session) -> Kit {
        let mut kit = Kit::for_predicate(terms, name, || crate::Syntactic);
        kit.judge.session = Some(session);
        kit
    }

    /// Draws literals from the atoms that `build` makes of the theory's symbols and of variables.
    /// By default they are made from the symbols declared under the theory's name.
    pub fn atoms(mut self, build: impl FnOnce(&mut Terms) -> Vec<TermId>) -> Kit {
        self.atoms = build(&mut self.judge.terms);
        self
    }

    /// Also compares each verdict with that of a simpler predicate for the same theory. A session
    /// is judged by the checker alone.
    pub fn reference<P: Predicate + 'static>(
        mut self,
        make: impl Fn() -> P + Send + Sync + 'static,
    ) -> Kit {
        self.judge.reference = Some(Arc::new(move || Box::new(make())));
        self
    }

    /// Tries this many sets, and a third as many histories. The default is 300.
    pub fn rounds(self, rounds: usize) -> Kit {
        Kit { rounds, ..self }
    }

    /// Draws other cases.
    pub fn seed(self, seed: u64) -> Kit {
        Kit { seed, ..self }
    }

    /// Runs the tests, and stops at the first failure.
    pub fn run(mut self) -> Result<Tally, Counterexample> {
        let (judge, rng) = (&mut self.judge, &mut Rng::with_seed(self.seed));
        if (judge.theory)().is_eager() {
            let advice = "test an eager theory on scripts, with its answers verified";
            let breach = Breach::new("the kit takes only theories that hear literals", advice);
            return Err(Counterexample::new(judge, breach, Vec::new()));
        }
        if self.atoms.is_empty() {
            self.atoms = sample::atoms(&mut judge.terms, &*(judge.theory)(), rng);
        }
        if self.atoms.is_empty() {
            let breach = Breach::new("there must be atoms to test", "give some to Kit::atoms");
            return Err(Counterexample::new(judge, breach, Vec::new()));
        }
        let (mut tally, is_whole) = (Tally::default(), judge.session.is_some());
        let check = if is_whole { whole::check } else { laws::check };
        for _ in 0..self.rounds {
            let set = sample::literals(&self.atoms, rng);
            let verdict = test(judge, set, check, |terms, &l| show::literal(terms, l))?;
            *match verdict {
                Some(true) => &mut tally.consistent,
                Some(false) => &mut tally.inconsistent,
                None => &mut tally.unknown,
            } += 1;
        }
        for _ in 0..if is_whole { 0 } else { self.rounds.div_ceil(3) } {
            test(judge, history::sample(&self.atoms, rng), history::check, history::show)?;
        }
        Ok(tally)
    }
}

/// Checks one case. If it fails, shrinks it for as long as it breaks some rule.
fn test<Item: Clone, T>(
    judge: &mut Judge,
    case: Vec<Item>,
    check: fn(&mut Judge, &[Item]) -> Result<T, Breach>,
    show: fn(&Terms, &Item) -> String,
) -> Result<T, Counterexample> {
    check(judge, &case).map_err(|mut breach| {
        let mut small = case;
        // Dropping one item may free another, so one pass is not always enough.
        for _ in 0..small.len() {
            let length = small.len();
            let Ok(smaller) = shrink(small, |part| {
                Ok::<_, Infallible>(check(judge, part).map_err(|other| breach = other).is_err())
            });
            small = smaller;
            if small.len() == length {
                break;
            }
        }
        let case = small.iter().map(|item| show(&judge.terms, item)).collect();
        Counterexample::new(judge, breach, case)
    })
}

impl Counterexample {
    fn new(judge: &Judge, Breach { rule, detail }: Breach, case: Vec<String>) -> Counterexample {
        Counterexample { theory: (judge.theory)().name().to_string(), rule, case, detail }
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "theory {} breaks a rule: {}", self.theory, self.rule)?;
        self.case.iter().try_for_each(|line| writeln!(f, "    {line}"))?;
        write!(f, "{}", self.detail)
    }
}

impl fmt::Debug for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Counterexample {}
