//! The trusted checker of certificates.
//!
//! It uses no code of the engines, the theories or the simplifier. With them it shares the reader,
//! the terms and their evaluator, which the solver folds constants with. It never searches: each
//! step says how it is to be checked. [`check`] takes a problem and its certificate. Under it, a
//! [`Checker`] owns the live clauses and hands each lemma to one small checker. A theory from
//! outside brings its own, as a [`SmallChecker`].
//!
//! ```
//! use quod_check::{Settings, Verdict, check};
//! use quod_smtlib::Input;
//!
//! let problem = "(declare-const x Real) (assert (< x x)) (check-sat)";
//! let certificate = "quod-certificate 1
//! t 1 @ x
//! t 2 < 1 1
//! a 1 2
//! l 2 farkas -2 0 0 0 1
//! r 3 0 1 2 0
//! unsat 3
//! ";
//! let mut problem = Input::from_text("problem", problem);
//! let report = check(&mut problem, certificate.as_bytes(), &Settings::default())?;
//! assert_eq!(report.verdicts, [Verdict::Unsat]);
//! # Ok::<(), quod_check::Error>(())
//! ```
#![forbid(unsafe_code)]

mod assertions;
mod assignment;
mod certified;
mod checker;
mod clauses;
mod dimacs;
mod line;
mod model;
mod names;
mod outside;
mod problem;
mod reader;
mod rules;
mod sorts;
mod symmetry;
mod verdict;

pub use certified::{Certified, Feed};
pub use checker::{Checker, Settings};
pub use line::{Head, Line, Parser, VERSION};
pub use outside::{Claim, Interpretation, Objection, SmallChecker};
pub use problem::{Problem, check, feed_all};
pub use reader::{Lines, ReadError, Reader};
pub use verdict::{Error, Rejection, Report, Verdict};
