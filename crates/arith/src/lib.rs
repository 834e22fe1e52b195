//! Linear arithmetic on reals and integers.
//!
//! [`Arith`] is the simplex method of Dutertre and de Moura (2006). Each atom is a bound on one
//! variable, and each sum of several has a *slack* variable that stands for it. The simplex runs on
//! approximate numbers, and exact arithmetic confirms each conflict and each model that it proposes.
//! Difference logic has a decider of its own. Integers add rounding, branches and cuts.
#![forbid(unsafe_code)]

mod approximate;
mod arith;
mod atoms;
mod bounds;
mod cases;
mod chain;
mod delta;
mod dialect;
mod difference;
mod factor;
mod farkas;
mod gauss;
mod implications;
mod integer;
mod judge;
mod lift;
mod linear;
mod model;
mod normal;
mod number;
mod pace;
mod piecewise;
mod reference;
mod simplex;
mod sparse;
mod spread;
mod system;
mod tableau;
mod tighten;
mod tuning;
mod variables;
mod weaken;

pub use arith::Arith;
pub use reference::Reference;
pub use tuning::Tuning;

/// What the simplifier is to do with an `ite` of numbers.
pub fn rewrite_rules(tuning: &Tuning) -> Vec<Box<dyn quod_theory::engine::RewriteRule>> {
    let lift = lift::LiftIte { max_leaves: tuning.lift_ite };
    vec![Box::new(lift), Box::new(cases::Cases::new(tuning.cases))]
}

/// Whether arithmetic interprets the operator.
fn is_own(op: quod_term::Op) -> bool {
    op.is_arithmetic() || op.is_inequality() || op.is_piecewise() || op == quod_term::Op::IsInt
}
