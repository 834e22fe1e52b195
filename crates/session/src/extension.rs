//! Theories from outside.

mod decided;
mod kit;
mod signature;
mod validate;

use std::fmt;
use std::sync::Arc;

use quod_check::SmallChecker;
use quod_term::Terms;
use quod_theory::adapters::{Audited, Lifted};
use quod_theory::conformance::Kit;
use quod_theory::engine::{Factory, RewriteRule};
use quod_theory::{Predicate, Refiner, Theory};

use crate::{Options, deciders};
pub(crate) use decided::require_decided;
pub use signature::Signature;
pub(crate) use validate::validate;

/// A theory beside the built-in ones: its sorts and symbols, its decision procedure, and perhaps a
/// checker for its answers. Add it to [`Options::extensions`].
///
/// ```
/// use quod::theory::*;
///
/// /// Nothing is its own `parent`.
/// struct Irreflexive;
///
/// impl Predicate for Irreflexive {
///     fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
///         let classes = Classes::of(query)?;
///         let mut parents = query.applications("parent");
///         let own_parent =
///             parents.find(|(literal, args)| literal.is_positive() && classes.same(args[0], args[1]));
///         Ok(match classes.conflict() {
///             Some(conflict) => conflict.into(),
///             None if own_parent.is_some() => Verdict::inconsistent(),
///             None => Verdict::consistent(),
///         })
///     }
/// }
///
/// let declare = |signature: &mut Signature| {
///     signature.symbol("parent", &[SortId::REAL; 2], SortId::BOOL);
/// };
/// let family = Extension::predicate("family", declare, || Irreflexive);
/// family.conformance().run()?;
/// let mut options = quod::Options::default();
/// options.extensions.push(family);
/// # Ok::<(), Counterexample>(())
/// ```
#[derive(Clone)]
pub struct Extension {
    name: Arc<str>,
    declare: Arc<dyn Fn(&mut Signature) + Send + Sync>,
    decider: Decider,
    checker: Option<Arc<dyn SmallChecker>>,
    rules: Vec<Arc<MakeRule>>,
}

type MakeRule = dyn Fn(&Options) -> Box<dyn RewriteRule> + Send + Sync;
type MakeRefiner = dyn Fn(&Options) -> Box<dyn Refiner> + Send + Sync;

#[derive(Clone)]
enum Decider {
    Predicate(Arc<dyn Fn() -> Box<dyn Predicate> + Send + Sync>),
    Incremental(Factory),
    Refining(Arc<MakeRefiner>),
}

impl Extension {
    /// The theory of this name, decided by the [`Predicate`] that `make` makes. Each solver calls
    /// `declare` for its own terms, and may call `make` more than once.
    pub fn predicate<P: Predicate + 'static>(
        name: &str,
        declare: impl Fn(&mut Signature) + Send + Sync + 'static,
        make: impl Fn() -> P + Send + Sync + 'static,
    ) -> Extension {
        let decider = Decider::Predicate(Arc::new(move || Box::new(make())));
        Extension::new(name, declare, decider)
    }

    /// The incremental [`Theory`] that `make` makes, under the name that it gives itself.
    pub fn incremental<T: Theory + 'static>(
        declare: impl Fn(&mut Signature) + Send + Sync + 'static,
        make: impl Fn() -> T + Send + Sync + 'static,
    ) -> Extension {
        let name = make().name().to_string();
        Extension::new(&name, declare, Decider::Incremental(deciders::factory(make)))
    }

    /// The theory of this name, decided by the [`Refiner`] that `make` makes from the options.
    pub fn refining(
        name: &str,
        declare: impl Fn(&mut Signature) + Send + Sync + 'static,
        make: impl Fn(&Options) -> Box<dyn Refiner> + Send + Sync + 'static,
    ) -> Extension {
        let decider = Decider::Refining(Arc::new(make));
        Extension::new(name, declare, decider)
    }

    /// The same theory, with a checker for its lemmas and models. Without one, answers that rest on
    /// the theory are reported as unchecked.
    pub fn checked_by(self, checker: impl SmallChecker + 'static) -> Extension {
        Extension { checker: Some(Arc::new(checker)), ..self }
    }

    /// The same theory, which also lends the simplifier the rule that `make` makes from the options.
    pub fn with_rule(
        mut self,
        make: impl Fn(&Options) -> Box<dyn RewriteRule> + Send + Sync + 'static,
    ) -> Extension {
        self.rules.push(Arc::new(make));
        self
    }

    /// The theory's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The tests of the theory's contract, for its author to [`run`](Kit::run).
    pub fn conformance(&self) -> Kit {
        let mut terms = Terms::new();
        self.declare_in(&mut terms);
        match self.decider.clone() {
            Decider::Predicate(make) => Kit::for_predicate(terms, &self.name, move || make()),
            Decider::Incremental(make) if !make().is_eager() => {
                Kit::for_theory(terms, move || Audited::new(make()))
            }
            _ => {
                let (verify, extensions) = (self.checker.is_some(), vec![self.clone()]);
                let options = Options { verify, extensions, ..Options::default() };
                let terms = signature(&options);
                let run = move |terms: &Terms, levels: &[Vec<_>]| {
                    kit::run(&options, terms, levels).map_err(|error| error.to_string())
                };
                Kit::for_session(terms, &self.name, Arc::new(run))
            }
        }
    }

    pub(crate) fn factory(&self) -> Option<Factory> {
        let name = self.name.clone();
        match self.decider.clone() {
            Decider::Predicate(make) => Some(deciders::factory(move || Lifted::new(&name, make()))),
            Decider::Incremental(make) => Some(make),
            Decider::Refining(_) => None,
        }
    }

    pub(crate) fn refiner(&self, options: &Options) -> Option<Box<dyn Refiner>> {
        if let Decider::Refining(make) = &self.decider { Some(make(options)) } else { None }
    }

    pub(crate) fn rules(&self, options: &Options) -> impl Iterator<Item = Box<dyn RewriteRule>> {
        self.rules.iter().map(|make| make(options))
    }

    fn new(
        name: &str,
        declare: impl Fn(&mut Signature) + Send + Sync + 'static,
        decider: Decider,
    ) -> Extension {
        let (name, declare) = (name.into(), Arc::new(declare));
        Extension { name, declare, decider, checker: None, rules: Vec::new() }
    }

    fn declare_in(&self, terms: &mut Terms) {
        (self.declare)(&mut Signature::new(terms, &self.name));
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Extension").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A store that holds only the sorts and symbols of the options' extensions.
pub(crate) fn signature(options: &Options) -> Terms {
    let mut terms = Terms::new();
    deciders::extensions(options).for_each(|extension| extension.declare_in(&mut terms));
    terms
}

/// The small checkers that the options' extensions bring.
pub(crate) fn checkers(options: &Options) -> Vec<Arc<dyn SmallChecker>> {
    deciders::extensions(options).filter_map(|extension| extension.checker).collect()
}
