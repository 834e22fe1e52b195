//! Bit-vectors.
//!
//! [`BitVectors`] is an eager theory: it turns each atom into clauses, and leaves the rest to the
//! search. Its parts, in the order in which to read them:
//!
//! | module | holds |
//! |---|---|
//! | `inputs` | the variables, and the values of terms under an assignment of their bits |
//! | `reference` | the clauses of an atom as its truth table, which is the decider to check against |
//! | `blast` | the circuit of each term, and its clauses |
//! | `deferred` | the literals that get no clause until a model breaks them |
//! | `word` | rewriting of whole words, before any bit is made |
//! | `convert` | conversions to and from integers, in the terms of arithmetic |
//! | `theory` | the face that the search sees |
#![forbid(unsafe_code)]

mod blast;
mod convert;
mod deferred;
mod inputs;
mod merge;
mod reference;
mod syntax;
mod theory;
mod tuning;
mod word;

pub use theory::BitVectors;
pub use tuning::Tuning;

/// What the simplifier is to do with an `ite` between equations of bit-vectors.
pub fn rewrite_rules(tuning: &Tuning) -> Vec<Box<dyn quod_theory::engine::RewriteRule>> {
    if tuning.merge_equations == 1 { vec![Box::new(merge::MergeEquations)] } else { Vec::new() }
}
