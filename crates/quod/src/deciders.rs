//! The theories that the options ask for.

use std::sync::Arc;

use quod_theory::engine::Factory;

use crate::Options;

pub(crate) fn factories(options: &Options) -> Vec<Factory> {
    let (arith, euf) = (options.tuning.arith.clone(), options.tuning.euf.clone());
    let built_in: [Factory; 2] = [
        Arc::new(move || Box::new(quod_arith::Arith::new(arith.clone()))),
        Arc::new(move || Box::new(quod_euf::Euf::new(euf.clone()))),
    ];
    let outside = options.extensions.iter().map(|extension| extension.factory.clone());
    built_in.into_iter().chain(outside).collect()
}
