//! The public items of `quod-arith`, as released.

use quod_arith::{Arith, Reference, Tuning};
use quod_theory::{Predicate, Theory};
use quod_theory::engine::{TuningTable};
use std::fmt::{Debug};

// quod_arith::Arith
const _: () = {
    fn new(a: Tuning) -> Arith { Arith::new(a) }
    implements!(Arith: Send + Sync + Theory);
};

// quod_arith::Reference
const _: () = {
    const _: Reference = Reference;
    implements!(Reference: Send + Sync + Clone + Copy + Debug + Default + Predicate);
};

implements!(Tuning: Send + Sync + Clone + Debug + PartialEq + Eq + Default + TuningTable);
