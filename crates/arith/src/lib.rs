//! Linear real arithmetic.
//!
//! [`Arith`] is the simplex method of Dutertre and de Moura (2006). Each atom is a bound on one
//! variable, and each sum of several has a *slack* variable that stands for it. The simplex runs on
//! approximate numbers, and exact arithmetic confirms each conflict and each model that it proposes.
#![forbid(unsafe_code)]

mod approximate;
mod arith;
mod atoms;
mod bounds;
mod chain;
mod delta;
mod farkas;
mod gauss;
mod judge;
mod linear;
mod model;
mod normal;
mod number;
mod reference;
mod simplex;
mod spread;
mod tableau;
mod tuning;
mod variables;
mod weaken;

pub use arith::Arith;
pub use reference::Reference;
pub use tuning::Tuning;
