//! Proofs that people can read: the focused sequent calculus LKp(T), and DPLL derivations.
//!
//! A [`Kernel`] is the only code that can prove a [`Sequent`] or declare it not provable. A
//! [`Strategy`] makes its choices, and is not trusted. The [`bisimulation`] turns runs of elementary
//! DPLL(T) into proofs and back. The [`derivation`] module is a separate, propositional system. A
//! [`Drawing`] shows a proof of either as text, LaTeX or HTML.
//!
//! LKp(T) and the bisimulation are those of Farooque, Graham-Lengrand and Mahboubi, *A bisimulation
//! between DPLL(T) and a proof-search strategy for the focused sequent calculus* (2013). The
//! derivations are those of Lawrence, Berger and Seisenberger, *Extracting a DPLL algorithm* (2012).
//!
//! ```
//! use quod_sequent::{Formula, Formulas, Kernel, Naive, Polarity, Sequent, Strategy, Verdict};
//! use quod_term::{Literal, SortId, Terms};
//! use quod_theory::Syntactic;
//!
//! let (mut terms, mut formulas, mut theory) = (Terms::new(), Formulas::new(), Syntactic);
//! let p = Formula::from(Literal::new(terms.declare_variable("p", SortId::BOOL), true));
//! let excluded_middle = formulas.or(Polarity::Positive, p, !p);
//! let sequent = Sequent::new(formulas).proving(excluded_middle);
//! let mut kernel = Kernel::new(sequent, &terms, &mut theory);
//! Naive.search(&mut kernel)?;
//! assert!(matches!(kernel.verdict(), Some(Verdict::Provable(_))));
//! # Ok::<(), quod_sequent::Refusal>(())
//! ```
#![forbid(unsafe_code)]

pub mod bisimulation;
pub mod derivation;
mod drawing;
mod formula;
mod kernel;
mod literal_map;
mod refutation;
mod sequent;
mod strategy;
mod walk;

pub use drawing::{Drawing, Format};
pub use formula::{Formula, Formulas, Polarity, Shape, Translator, Valuation};
pub use kernel::{
    Countermodel, Counters, Goal, Kernel, Move, Proof, Refusal, Rule, Side, Theorem, Tree, Verdict,
};
pub use refutation::Resolver;
pub use sequent::Sequent;
pub use strategy::{Dpll, Naive, Strategy};
pub use walk::{Node, Walk};
