//! Elementary DPLL(T): seven rules, no learning and no backjumping.
//!
//! A state is `UNSAT`, or Δ ∥ φ: a sequence of literals, some tagged as decisions, and a set of
//! clauses. A [`Run`] starts with Δ empty. It lists the [`Transition`]s that apply, takes the one
//! that its caller chooses, and refuses one that does not apply. The rules are those of Farooque,
//! Graham-Lengrand and Mahboubi, *A bisimulation between DPLL(T) and a proof-search strategy for the
//! focused sequent calculus* (2013).
//!
//! ```
//! use quod_elementary::{Ending, Run, Transition};
//! use quod_term::{Literal, SortId, Terms};
//! use quod_theory::Syntactic;
//!
//! let mut terms = Terms::new();
//! let p = Literal::new(terms.declare_variable("p", SortId::BOOL), true);
//! let q = Literal::new(terms.declare_variable("q", SortId::BOOL), true);
//! let mut run = Run::new(&terms, [vec![!p, q], vec![!p, !q]], Syntactic);
//! run.take(Transition::Decide(p))?;
//! assert!(run.take(Transition::Decide(!p)).is_err());
//! assert_eq!(run.finish()?, Ending::Model);
//! assert_eq!(run.value(p), Some(false));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod clauses;
mod oracle;
mod order;
mod rules;
mod run;
#[cfg(test)]
mod tests;
mod trail;
mod transition;

pub use run::{Counters, Ending, Run};
pub use trail::Entry;
pub use transition::{ClauseId, Refusal, Transition};
