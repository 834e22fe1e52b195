//! Equality with uninterpreted functions.
//!
//! [`Reference`] is the short decider to check against.
//!
//! [`Euf`] is a backtrackable e-graph. Its parts, in the order in which to read them:
//!
//! | module | holds |
//! |---|---|
//! | `graph` | the terms and atoms, and who uses whom |
//! | `classes`, `forest` | which nodes are equal, and why |
//! | `truth` | which atoms have a value, and why |
//! | `signatures`, `distinct`, `table` | what must be looked up when two classes merge |
//! | `closure` | the merging itself |
//! | `explain` | from a conflict or an implied literal to a lemma |
//! | `ackermann`, `common`, `collision` | lemmas with new atoms |
//! | `theory` | the face that the search sees |
#![forbid(unsafe_code)]

mod ackermann;
mod classes;
mod closure;
mod collision;
mod common;
mod distinct;
mod explain;
mod forest;
mod graph;
mod invariants;
mod reference;
mod signatures;
mod table;
#[cfg(test)]
mod tests;
mod theory;
mod truth;
mod tuning;

pub use reference::Reference;
pub use theory::Euf;
pub use tuning::Tuning;
