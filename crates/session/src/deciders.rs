//! The theories that the options ask for.
//!
//! A theory from outside always runs under an audit of its contract. The built-in ones do in debug
//! builds.

use std::sync::Arc;

use quod_theory::adapters::{Audited, Lifted};
use quod_theory::engine::{Factory, RewriteRule, TuningTable};
use quod_theory::{Refiner, Theory};

use crate::{Deciders, Extension, Options};

/// The names of the built-in theories that follow the search.
pub(crate) const BUILT_IN: [&str; 3] = ["arith", "euf", "bv"];

/// The tuning values of the built-in theories.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tunings {
    arith: quod_arith::Tuning,
    euf: quod_euf::Tuning,
    bv: quod_bv::Tuning,
    array: quod_array::Tuning,
    datatype: quod_datatype::Tuning,
}

impl Tunings {
    pub(crate) fn tables(&mut self) -> [(&'static str, &mut dyn TuningTable); 5] {
        [
            ("arith", &mut self.arith),
            ("euf", &mut self.euf),
            ("bv", &mut self.bv),
            ("array", &mut self.array),
            ("datatype", &mut self.datatype),
        ]
    }
}

/// The theories that come through the door of extensions: the built-in ones, unless an outside theory
/// has their name, and then the outside ones, whose symbols hide theirs.
pub(crate) fn extensions(options: &Options) -> impl Iterator<Item = Extension> {
    let arrays = Extension::refining(
        quod_array_check::NAME,
        |signature| _ = signature.family("Array", 2, quod_array_check::Arrays),
        |options| -> Box<dyn Refiner> {
            match options.deciders {
                Deciders::Tuned => {
                    Box::new(quod_array::Arrays::new(options.tuning.theories.array.clone()))
                }
                Deciders::Reference => Box::new(quod_array::Reference),
            }
        },
    );
    let datatypes = Extension::refining(
        quod_datatype_check::NAME,
        |signature| signature.inductive(quod_datatype_check::meaning),
        |options| -> Box<dyn Refiner> {
            match options.deciders {
                Deciders::Tuned => Box::new(quod_datatype::Datatypes::new(
                    options.tuning.theories.datatype.clone(),
                )),
                Deciders::Reference => Box::new(quod_datatype::Reference),
            }
        },
    );
    let built_in = [
        arrays.checked_by(quod_array_check::Checker),
        datatypes.checked_by(quod_datatype_check::Checker),
    ];
    let is_free = |it: &Extension| options.extensions.iter().all(|other| other.name() != it.name());
    built_in.into_iter().filter(is_free).chain(options.extensions.iter().cloned())
}

pub(crate) fn refiners(options: &Options) -> impl Iterator<Item = Box<dyn Refiner>> {
    extensions(options).filter_map(|extension| extension.refiner(options))
}

pub(crate) fn rewrite_rules(options: &Options) -> Vec<Box<dyn RewriteRule>> {
    let mut rules = quod_arith::rewrite_rules(&options.tuning.theories.arith);
    rules.extend(quod_bv::rewrite_rules(&options.tuning.theories.bv));
    rules.extend(options.extensions.iter().flat_map(|extension| extension.rules(options)));
    rules
}

pub(crate) fn factories(options: &Options) -> Vec<Factory> {
    let (arith, euf) = (options.tuning.theories.arith.clone(), options.tuning.theories.euf.clone());
    let bv = options.tuning.theories.bv.clone();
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
    let outside = options.extensions.iter().filter_map(Extension::factory).map(audited);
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
