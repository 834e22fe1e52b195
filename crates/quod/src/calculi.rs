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

pub use quod_sequent::{
    Countermodel, Counters, Dpll, Drawing, Format, Formula, Formulas, Goal, Kernel, Move, Naive,
    Polarity, Refusal, Sequent, Shape, Side, Strategy, Theorem, Verdict,
};
pub use quod_study::{Drawings, Settings, StrategyChoice};
pub use quod_term::Literal;
