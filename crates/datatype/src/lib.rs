//! Datatypes, by axioms for congruence closure.
//!
//! The e-graph takes constructors, selectors and testers for any functions. A constructor term gets
//! the values of its selectors and testers at once, which makes constructors injective and disjoint.
//! A term that is looked into is split into its cases. Cycles are ruled out when a candidate has one.
//!
//! | file | its job |
//! |---|---|
//! | `axioms` | the lemmas, with their witnesses |
//! | `forest` | the constructor terms of a candidate: a cycle among them, or else their values |
//! | `rewrite` | selectors, testers and equalities on constructor terms |
//! | `reference` | the short decider, which rewrites nothing and delays nothing |
//!
//! What datatypes mean, and which lemmas hold, is in `quod-datatype-check`.
#![forbid(unsafe_code)]

mod axioms;
mod forest;
mod reference;
mod rewrite;

use quod_datatype_check::{Datatype, NAME, Role};
use quod_term::{Op, TermId, Terms, Value};
use quod_theory::{Candidate, Failure, Lemmas, Refiner, Rewrite};
pub use reference::Reference;
use rustc_hash::FxHashSet;

use crate::forest::Forest;

quod_theory::tuning_table! {
    /// The tuning values of [`Datatypes`].
    pub struct Tuning {
        /// Split each term at once if its sort has at most this many values.
        finite = 64 in 0..=1_000_000,
        /// Expand each case at once if there are at most this many constructors with fields.
        expand = 8 in 0..=1_000_000,
    }
}

/// The tuned theory of datatypes.
#[derive(Default)]
pub struct Datatypes {
    tuning: Tuning,
    /// Terms that have been split. To forget one only costs time.
    split: FxHashSet<TermId>,
    splits: u64,
    cycles: u64,
}

impl Datatypes {
    /// A theory with these tuning values.
    pub fn new(tuning: Tuning) -> Datatypes {
        Datatypes { tuning, ..Datatypes::default() }
    }

    fn split(&mut self, term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let Some(datatype) = Datatype::of(lemmas.terms, lemmas.terms.sort(term)) else {
            return Ok(());
        };
        if Role::constructor(lemmas.terms, term).is_some() || !self.split.insert(term) {
            return Ok(());
        }
        self.splits += 1;
        let (count, with_fields) = (datatype.count(), axioms::with_fields(datatype));
        // A constructor without fields, or without a rival, needs no tester.
        let say = |it| match count > 1 && with_fields.binary_search(&it).is_ok() {
            true => axioms::test(lemmas.terms, it, term),
            false => axioms::rebuild(lemmas.terms, it, term),
        };
        let cases = (0..count).map(say).collect::<Result<_, _>>()?;
        axioms::cases(term, cases, lemmas);
        if count > 1 && with_fields.len() <= self.tuning.expand as usize {
            with_fields.into_iter().try_for_each(|it| axioms::expand(it, term, lemmas))?;
        }
        Ok(())
    }
}

impl Refiner for Datatypes {
    fn name(&self) -> &str {
        NAME
    }

    fn rewrite(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Rewrite>, Failure> {
        rewrite::reduce(terms, term)
    }

    fn introduce(&mut self, term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let terms = &*lemmas.terms;
        let is_small = terms.size(terms.sort(term)).is_some_and(|size| size <= self.tuning.finite);
        let is_small = is_small && terms.op(term) != Op::Ite;
        match (Role::of(terms, term), Datatype::of(terms, terms.sort(term))) {
            (Some(Role::Constructor(_)), Some(datatype)) => {
                let tested =
                    if datatype.count() > 1 { axioms::with_fields(datatype) } else { Vec::new() };
                axioms::construct(term, &tested, lemmas)?;
                return axioms::tell_constants_apart(term, lemmas);
            }
            (Some(_), _) => self.split(terms.args(term)[0], lemmas)?,
            (None, _) => {}
        }
        if is_small { self.split(term, lemmas) } else { Ok(()) }
    }

    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let forest = Forest::of(lemmas.terms, candidate)?;
        for &term in candidate.terms() {
            if let Some(Role::Tester(constructor)) = Role::of(lemmas.terms, term)
                && *candidate.value(lemmas.terms, term)? == Value::Bool(true)
                && let &[tested] = lemmas.terms.args(term)
                && !forest.has(candidate.class(lemmas.terms, tested)?)
            {
                axioms::expand(constructor, tested, lemmas)?;
            }
        }
        self.cycles += forest.settle(candidate, lemmas)?;
        Ok(())
    }

    fn separate(&mut self, pair: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
        pair.into_iter().try_for_each(|term| self.split(term, lemmas))
    }

    fn forget(&mut self) {
        self.split.clear();
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![("splits", self.splits), ("cycles", self.cycles)]
    }
}
