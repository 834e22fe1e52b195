//! The Rust API.
//!
//! A [`Term`] is a plain value that belongs to its user, so operators can build one without a
//! solver at hand. A [`Solver`] takes it in when it is first used, and that is where misuse is
//! found. The solver is a script interpreter inside, so built terms and SMT-LIB text share one state.

mod bit_vectors;
mod declarations;
mod families;
mod integers;
mod intern;
mod interrupter;
mod misuse;
mod operators;
mod overload;
mod queries;
mod signature;
mod solver;
mod term;
mod text;

pub use families::Constructor;
pub use interrupter::Interrupter;
pub use misuse::Misuse;
pub use quod_term::{Table, TermError};
pub use signature::{Function, Sort};
pub use solver::Solver;
pub use term::Term;
