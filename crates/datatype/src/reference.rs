//! The reference decider: a tester for every constructor, and every case expanded at once.

use quod_datatype_check::{Datatype, NAME, Role};
use quod_term::TermId;
use quod_theory::{Candidate, Failure, Lemmas, Refiner};

use crate::axioms;
use crate::forest::Forest;

/// The short theory of datatypes.
pub struct Reference;

impl Refiner for Reference {
    fn name(&self) -> &str {
        NAME
    }

    fn introduce(&mut self, term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
        match Role::of(lemmas.terms, term) {
            Some(Role::Constructor(_)) => {
                axioms::construct(term, &constructors(term, lemmas), lemmas)
            }
            Some(_) => split(lemmas.terms.args(term)[0], lemmas),
            None => Ok(()),
        }
    }

    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure> {
        Forest::of(lemmas.terms, candidate)?.settle(candidate, lemmas).map(drop)
    }

    /// Only a term of a finite sort can lack a value of its own.
    fn separate(&mut self, pair: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
        pair.into_iter().try_for_each(|term| split(term, lemmas))
    }
}

fn constructors(term: TermId, lemmas: &Lemmas) -> Vec<usize> {
    (0..Datatype::of(lemmas.terms, lemmas.terms.sort(term)).map_or(0, Datatype::count)).collect()
}

fn split(term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
    if Role::constructor(lemmas.terms, term).is_none() {
        let constructors = constructors(term, lemmas);
        let tests = constructors.iter().map(|&it| axioms::test(lemmas.terms, it, term));
        axioms::cases(term, tests.collect::<Result<_, _>>()?, lemmas);
        constructors.into_iter().try_for_each(|it| axioms::expand(it, term, lemmas))?;
    }
    Ok(())
}
