//! An SMT solver that certifies its answers and takes new theories without a fork.

mod answer;
mod api;
mod budget;
pub mod calculi;
pub mod certify;
mod clausify;
mod deciders;
pub mod dimacs;
mod driver;
mod error;
mod extension;
mod options;
mod pipeline;
mod reprove;
pub mod script;
mod simplify;
mod subterms;
mod symmetry;
mod textbook;
pub mod trial;
mod tuning;
mod watchdog;

pub use answer::{Answer, Reason};
pub use api::*;
pub use error::Error;
pub use extension::*;
pub use options::{Deciders, Engine, Mode, Options, Trace, TracePart};
pub use quod_term::{BitVector, Rational, Stop, StopReason, Value};
pub use tuning::{Tuning, TuningEntry};
pub use watchdog::{Limits, Watchdog, resident_memory};
