//! The trusted half of the theory of datatypes: what their operators mean, and which lemmas hold.
//!
//! | file | its job |
//! |---|---|
//! | `meaning` | the operators of a declaration, and its values, which are finite trees |
//! | `role` | what a term does in its datatype |
//! | `rules` | the small checker |
#![forbid(unsafe_code)]

mod meaning;
mod role;
mod rules;

pub use meaning::meaning;
pub use role::{Datatype, Role};
pub use rules::{Checker, rule};

/// The name of the theory.
pub const NAME: &str = "datatype";
