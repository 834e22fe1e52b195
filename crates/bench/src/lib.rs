//! Runs solvers on benchmark sets, and compares their answers and times.
//!
//! A [`Record`] says all there is to know of one run of one solver on one file, the conditions
//! included. Tables, plots and pages are functions of records alone, so stored results give the
//! same report as the run that made them.
//!
//! This crate serves `quod bench`. Its stable interfaces are that command and the result files.
#![cfg(unix)]

mod answers;
mod error;
mod html;
mod plot;
mod problem;
pub mod process;
mod record;
mod runner;
mod scan;
mod setting;
mod solver;
mod store;
mod summary;
pub mod table;
mod text;
mod transcript;

pub use answers::{Answer, Answers};
pub use error::Error;
pub use html::html_report;
pub use plot::cactus_plot;
pub use problem::{Problem, ProblemSet};
pub use record::{Outcome, Record};
pub use runner::Benchmark;
pub use solver::Solver;
pub use store::Store;
pub use summary::Summary;
