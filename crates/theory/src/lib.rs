//! The traits that a theory implements, and what joins theories to a search.
//!
//! A theory is either a [`Predicate`], which is one function, or an incremental [`Theory`], which
//! follows the search. The [`adapters`] turn each into the other. The [`engine`] module is the
//! other side: what a search needs to run any number of theories without knowing one.
#![forbid(unsafe_code)]

pub mod adapters;
pub mod conformance;
mod context;
mod encoding;
pub mod engine;
mod failure;
mod lemma;
mod predicate;
mod shrink;
mod theory;

pub use context::Context;
pub use encoding::Encoding;
pub use failure::{Failure, Halt};
pub use lemma::{Lemma, Rewrite, Witness};
pub use predicate::{
    Classes, Conflict, Predicate, Query, Syntactic, Values, Verdict, theory_symbol,
};
pub use theory::Theory;
