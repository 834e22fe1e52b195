//! How these engines search, and whom they tell.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use quod_sequent::{Drawing, Strategy};
use quod_term::Stop;

/// Receives one line, without its line break, for each step of an engine.
pub type Trace = Arc<dyn Fn(&str) + Send + Sync>;

/// Receives the drawing of each query.
pub type Drawings = Arc<dyn Fn(Drawing) + Send + Sync>;

/// The strategy of the sequent engine.
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum StrategyChoice {
    /// [`Dpll`](quod_sequent::Dpll), on the clauses of the problem.
    #[default]
    Dpll,
    /// [`Naive`](quod_sequent::Naive), on formulae with no variable for a subformula.
    Naive,
    /// A strategy from outside, made anew for each query. The hypotheses are the clauses.
    Custom(Arc<dyn Fn() -> Box<dyn Strategy> + Send + Sync>),
}

/// How these engines search, and where their proofs are drawn.
#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// The strategy of the sequent engine.
    pub strategy: StrategyChoice,
    /// Where the elementary, sequent and derivation engines send a drawing of each query. Unless
    /// the answer is `unsat`, its tree has open leaves.
    pub drawings: Option<Drawings>,
    /// How many nodes a drawing has before it is cut.
    pub drawing_limit: usize,
}

impl Default for Settings {
    fn default() -> Settings {
        let strategy = StrategyChoice::default();
        Settings { strategy, drawings: None, drawing_limit: Drawing::DEFAULT_LIMIT }
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = f.debug_struct("Settings");
        fields.field("drawing_limit", &self.drawing_limit).finish_non_exhaustive()
    }
}

/// The calculus that an engine follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculus {
    /// Elementary DPLL(T).
    Elementary,
    /// The sequent calculus LKp(T).
    Sequent,
    /// The DPLL proof system.
    Derivation,
}

/// What these engines need of a session's options.
pub struct Setup {
    /// Which of them runs.
    pub calculus: Calculus,
    /// Whether atoms are opaque.
    pub is_skeleton: bool,
    /// The signal to stop.
    pub stop: Stop,
    /// Counts conflicts as they happen.
    pub conflicts: Arc<AtomicU64>,
    /// Where the steps go.
    pub trace: Option<Trace>,
    /// The strategy and the drawings.
    pub calculi: Settings,
}
