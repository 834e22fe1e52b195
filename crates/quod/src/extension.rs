//! Theories from outside.

use quod_term::Terms;
use quod_theory::engine::Factory;

use crate::Options;

/// A theory beside the built-in ones.
#[derive(Clone)]
pub struct Extension {
    pub(crate) factory: Factory,
    declare: fn(&mut Terms),
}

/// A store that holds only the sorts and symbols of the options' extensions.
pub(crate) fn signature(options: &Options) -> Terms {
    let mut terms = Terms::new();
    options.extensions.iter().for_each(|extension| (extension.declare)(&mut terms));
    terms
}
