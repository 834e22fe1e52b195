//! The traits that a theory implements, and what joins theories to a search.
//!
//! A theory is a [`Predicate`], which is one function; an incremental [`Theory`], which follows the
//! search; or a [`Refiner`], which corrects whole models. The [`adapters`] turn each of the first two
//! into the other. The [`engine`] module is the
//! other side: what a search needs to run any number of theories without knowing one.
#![forbid(unsafe_code)]

pub mod adapters;
mod candidate;
pub mod conformance;
mod context;
mod encoding;
pub mod engine;
mod failure;
mod lemma;
mod predicate;
mod refiner;
mod shrink;
mod theory;

pub use candidate::{Candidate, ClassId, Recipe};
pub use context::Context;
pub use encoding::Encoding;
pub use failure::{Failure, Halt};
pub use lemma::{Lemma, Rewrite, Witness};
pub use predicate::{
    Classes, Conflict, Predicate, Query, Syntactic, Values, Verdict, theory_symbol,
};
pub use refiner::{Lemmas, Refinement, Refiner};
pub use theory::Theory;
