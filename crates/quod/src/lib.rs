//! An SMT solver that certifies its answers and takes new theories without a fork.
//!
//! A [`Term`] is a plain value that belongs to its user, so operators can build one without a
//! solver at hand. A [`Solver`] takes it in when it is first used, and that is where misuse is
//! found. Built terms and SMT-LIB text go to one session, so they share one stack.
#![forbid(unsafe_code)]

mod bit_vectors;
pub mod calculi;
mod declarations;
mod families;
mod integers;
mod intern;
mod interrupter;
mod operators;
mod overload;
mod queries;
pub mod script;
mod signature;
mod solver;
mod term;
mod text;
pub mod theory;
mod token;

pub use families::Constructor;
pub use interrupter::Interrupter;
pub use quod_script::dimacs;
pub use quod_session::{
    Answer, Deciders, Engine, Error, Extension, Limits, Misuse, Mode, Options, Reason, Trace,
    TracePart, Tuning, TuningEntry, Watchdog, certify,
};
pub use quod_term::{BitVector, Rational, Stop, StopReason, Table, TermError, Value};
pub use signature::{Function, Sort};
pub use solver::Solver;
pub use term::Term;

#[doc(hidden)]
#[deprecated(note = "it serves `quod compare`; use `Solver::run_script` and `Solver::statistics`")]
pub mod trial {
    pub use quod_script::trial::*;
}

#[doc(hidden)]
#[deprecated(note = "it serves the command line; the crate `memory-stats` gives the same")]
pub fn resident_memory() -> Option<u64> {
    quod_session::resident_memory()
}
