//! The trusted half of the theory of arrays: what its operators mean, and which lemmas hold.
//!
//! | file | its job |
//! |---|---|
//! | `meaning` | the sort `Array`, its operators, and one form for each of its values |
//! | `map` | the finite maps inside those values |
//! | `rules` | the small checker |
#![forbid(unsafe_code)]

mod map;
mod meaning;
mod rules;

pub use meaning::{Arrays, CONST, DIFF, SELECT, STORE, has_more_than, operator_of};
pub use rules::{Checker, rule};

/// The name of the theory.
pub const NAME: &str = "array";
