//! Sorts, hash-consed terms, exact numbers, and models with their evaluation.
//!
//! The certificate checker trusts this crate. So its constructors only check sorts and share equal
//! terms: they never fold or normalise, and an assertion stays as it was written.
#![forbid(unsafe_code)]

mod bit_vector;
mod compound;
mod enumerate;
mod error;
mod evaluate;
mod family;
mod gcd;
mod id;
mod literal;
mod model;
mod op;
mod rational;
mod signature;
mod sorting;
mod stop;
mod term_map;
mod terms;
mod walk;

pub use bit_vector::{BitVector, BvOp, MAX_WIDTH};
pub use compound::Compound;
pub use enumerate::Enumerator;
pub use error::TermError;
pub use evaluate::Evaluator;
pub use family::{
    Constructors, Family, FamilyId, Inductive, Meaning, Numbering, Operation, Operator, Parts, Slot,
};
pub use gcd::gcd;
pub use literal::Literal;
pub use model::{Model, Table, Value};
pub use op::{NumberId, Op};
pub use rational::Rational;
pub use signature::{Instance, Origin, Sort, SortId, Symbol, SymbolId};
pub use stop::{Stop, StopReason};
pub use term_map::TermMap;
pub use terms::{MAX_CONSTANT_BITS, Mark, TermId, Terms};
pub use walk::PostOrder;
