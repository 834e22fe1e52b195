//! The public items of `quod-euf`, as released.

use quod_euf::{Euf, Reference, Tuning};
use quod_theory::{Predicate, Theory};
use quod_theory::engine::{TuningTable};
use std::fmt::{Debug};

// quod_euf::Reference
const _: () = {
    const _: Reference = Reference;
    implements!(Reference: Send + Sync + Clone + Copy + Debug + Default + Predicate);
};

// quod_euf::Euf
const _: () = {
    fn new(a: Tuning) -> Euf { Euf::new(a) }
    implements!(Euf: Send + Sync + Default + Theory);
};

implements!(Tuning: Send + Sync + Clone + Debug + PartialEq + Eq + Default + TuningTable);
