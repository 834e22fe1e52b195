//! The theories that the options ask for.
//!
//! A theory from outside always runs under an audit of its contract. The built-in ones do in debug
//! builds.

use std::sync::Arc;

use quod_theory::Theory;
use quod_theory::adapters::{Audited, Lifted};
use quod_theory::engine::Factory;

use crate::{Deciders, Options};

/// The names of the built-in theories.
pub(crate) const BUILT_IN: [&str; 3] = ["arith", "euf", "bv"];

pub(crate) fn factories(options: &Options) -> Vec<Factory> {
    let (arith, euf) = (options.tuning.arith.clone(), options.tuning.euf.clone());
    let bv = options.tuning.bv.clone();
    let built_in = match options.deciders {
        Deciders::Tuned => [
            factory(move || quod_arith::Arith::new(arith.clone())),
            factory(move || quod_euf::Euf::new(euf.clone())),
            factory(move || quod_bv::BitVectors::new(bv.clone())),
        ],
        Deciders::Reference => [
            factory(|| Lifted::new(BUILT_IN[0], quod_arith::Reference)),
            factory(|| Lifted::new(BUILT_IN[1], quod_euf::Reference)),
            factory(quod_bv::BitVectors::reference),
        ],
    };
    let built_in = if cfg!(debug_assertions) { built_in.map(audited) } else { built_in };
    let outside = options.extensions.iter().map(|extension| audited(extension.factory()));
    built_in.into_iter().chain(outside).collect()
}

pub(crate) fn factory<T: Theory + 'static>(
    make: impl Fn() -> T + Send + Sync + 'static,
) -> Factory {
    Arc::new(move || Box::new(make()))
}

fn audited(make: Factory) -> Factory {
    factory(move || Audited::new(make()))
}
