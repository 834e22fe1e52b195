//! The tuned search: conflict-driven clause learning, modulo theories, with a certificate.
//!
//! [`Search`] runs the loop of the textbook: propagate, then learn from a conflict or decide. Each
//! part of that loop is a module that owns its state.
//!
//! | module | its job |
//! |---|---|
//! | `formula` | the clauses, the trail, unit propagation, and the hints of the certificate |
//! | `learn` | from a conflict to a short clause, or to a core |
//! | `branch` | which variable to decide, and to which value |
//! | `schedule` | when to restart, to change modes and to forget clauses |
//! | `inprocess` | simplification of the clauses between stretches of search |
//! | `eliminated` | the variables that it took out, their values, and their return |
//! | `link` | the conflicts and explanations of theories, as clauses |
//! | `search` | the loop, with its assumptions, lemmas and scopes |
//!
//! Effort is counted in *ticks*, each about one cache line read. No choice depends on the clock, or
//! on whether a certificate is being written.
//!
//! ```
//! use quod_cdcl::{Outcome, Search, Tuning};
//! use quod_theory::engine::{Board, Lit, StepId, Theories};
//!
//! let (mut board, mut theories) = (Board::default(), Theories::default());
//! let [p, q] = [1, 2].map(|number| Lit::new(board.dimacs_var(number, None), true));
//! let mut search = Search::new(Tuning::default(), 0, Default::default());
//! search.add_clause(&mut board, &[!p, q], StepId::NONE);
//!
//! assert_eq!(search.solve(&mut board, &mut theories, &[p])?, Outcome::Sat);
//! assert!(search.holds(q));
//! # Ok::<(), quod_theory::Failure>(())
//! ```
#![forbid(unsafe_code)]

mod branch;
mod eliminated;
mod event;
mod formula;
mod inprocess;
mod learn;
mod link;
mod schedule;
mod search;
mod table;
mod tuning;

pub use event::{Event, Observer};
pub use search::{Outcome, Search};
pub use tuning::Tuning;
