//! The engines that build proofs for people to read: their [`Settings`], and what a [`Strategy`] is
//! written with. The crate `quod-sequent` has the calculi themselves.
//!
//! ```
//! use std::sync::{Arc, mpsc};
//!
//! use quod::calculi::Format;
//! use quod::{Engine, Options, Solver};
//!
//! let (sender, drawings) = mpsc::channel();
//! let mut options = Options::default();
//! options.engine = Engine::Sequent;
//! options.calculi.drawings = Some(Arc::new(move |drawing| _ = sender.send(drawing)));
//! let script = "(declare-const x Real) (assert (< x 0)) (assert (> x 1)) (check-sat)";
//! Solver::with_options(&options)?.run_script(script)?;
//! assert!(drawings.recv()?.render(Format::Text).contains("Init₂"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certificate;
mod derivation;
mod sequent;
mod sketch;
mod unfold;

use std::fmt;
use std::sync::Arc;

pub use quod_sequent::{
    Countermodel, Counters, Dpll, Drawing, Format, Formula, Formulas, Goal, Kernel, Move, Naive,
    Polarity, Refusal, Sequent, Shape, Side, Strategy, Theorem, Verdict,
};
pub use quod_term::Literal;

pub(crate) use derivation::solve as solve_by_derivation;
pub(crate) use sequent::solve as solve_by_sequent;
pub(crate) use sketch::RunSketch;

/// Receives the drawing of each query.
pub type Drawings = Arc<dyn Fn(Drawing) + Send + Sync>;

/// The strategy of the sequent engine.
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum StrategyChoice {
    /// [`Dpll`], on the clauses of the problem.
    #[default]
    Dpll,
    /// [`Naive`], on formulae with no variable for a subformula.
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
