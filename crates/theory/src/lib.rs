//! The traits that a theory implements, and what joins theories to a search.
//!
//! A theory's author needs [`Theory`] and its [`Context`]. The [`engine`] module is the other side:
//! what a search needs to run any number of theories without knowing one.
#![forbid(unsafe_code)]

mod context;
pub mod engine;
mod failure;
mod lemma;
mod theory;

pub use context::Context;
pub use failure::{Failure, Halt};
pub use lemma::{Lemma, Rewrite, Witness};
pub use theory::Theory;
