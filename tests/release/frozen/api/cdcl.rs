//! The public items of `quod-cdcl`, as released.

use quod_cdcl::{Outcome, Search, Tuning};
use quod_theory::{Failure};
use quod_theory::engine::{Board, Lit, StepId, Theories, TuningTable, Var};
use std::fmt::{Debug};
use std::sync::{Arc, atomic::AtomicU64};

use super::is;

// quod_cdcl::Outcome
const _: () = {
    fn variants(it: Outcome) {
        match it {
            Outcome::Sat => {}
            Outcome::Unsat { core, step } => is::<(Vec<Lit>, StepId)>((core, step)),
        }
    }
    implements!(Outcome: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_cdcl::Search
const _: () = {
    fn open_scope(a: &mut Search, b: &mut Board, c: &mut Theories) -> Result<(), Failure> { Search::open_scope(a, b, c) }
    fn close_scope(a: &mut Search, b: &mut Board, c: &mut Theories) -> Result<(), Failure> { Search::close_scope(a, b, c) }
    fn new(a: Tuning, b: u64, c: Arc<AtomicU64>) -> Search { Search::new(a, b, c) }
    fn add_clause(a: &mut Search, b: &mut Board, c: &[Lit], d: StepId) { Search::add_clause(a, b, c, d) }
    fn solve(a: &mut Search, b: &mut Board, c: &mut Theories, d: &[Lit]) -> Result<Outcome, Failure> { Search::solve(a, b, c, d) }
    fn holds(a: &Search, b: Lit) -> bool { Search::holds(a, b) }
    fn backtrack_to_root(a: &mut Search, b: &mut Theories) { Search::backtrack_to_root(a, b) }
    fn freeze(a: &mut Search, b: Var) { Search::freeze(a, b) }
    fn statistics(a: &Search) -> Vec<(&'static str, u64)> { Search::statistics(a) }
    implements!(Search: Send + Sync);
};

implements!(Tuning: Send + Sync + Clone + Debug + PartialEq + Eq + Default + TuningTable);
