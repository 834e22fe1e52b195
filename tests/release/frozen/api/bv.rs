//! The public items of `quod-bv`, as released.

use quod_bv::{BitVectors, Tuning};
use quod_theory::{Theory};
use quod_theory::engine::{TuningTable};
use std::fmt::{Debug};

// quod_bv::BitVectors
const _: () = {
    fn new(a: Tuning) -> BitVectors { BitVectors::new(a) }
    fn reference() -> BitVectors { BitVectors::reference() }
    implements!(BitVectors: Send + Sync + Default + Theory);
};

implements!(Tuning: Send + Sync + Clone + Debug + PartialEq + Eq + Default + TuningTable);
