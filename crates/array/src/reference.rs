//! The reference decider: every axiom, at every index of the problem.
//!
//! Each array is then read at each index, and a model is no more than those reads. Two constant arrays
//! cannot be compared in that way, so for those it borrows the lemma of the tuned decider, and may give up.

use quod_array_check::{CONST, NAME, SELECT, STORE, operator_of, rule};
use quod_term::{Literal, TermId};
use quod_theory::{Candidate, Failure, Lemma, Lemmas, Recipe, Refiner, Witness};

use crate::constants;
use crate::graph::Graph;

/// The short theory of arrays.
pub struct Reference;

impl Refiner for Reference {
    fn name(&self) -> &str {
        NAME
    }

    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure> {
        constants::compare(&mut Graph::of(lemmas.terms, candidate)?, candidate, lemmas)?;
        let terms = &*lemmas.terms;
        let with = |operator| {
            Vec::from_iter(
                candidate
                    .terms()
                    .iter()
                    .copied()
                    .filter(|&it| operator_of(terms, it) == Some(operator)),
            )
        };
        let (reads, stores, constants) = (with(SELECT), with(STORE), with(CONST));
        let arrays = candidate
            .terms()
            .iter()
            .filter(|&&it| terms.sort_info(terms.sort(it)).origin.is_theory(NAME));
        let arrays: Vec<TermId> = arrays.copied().collect();
        let mut indices = Vec::from_iter(
            reads
                .iter()
                .chain(&stores)
                .map(|&it| (terms.sort(terms.args(it)[0]), terms.args(it)[1])),
        );
        indices.sort_unstable();
        indices.dedup();
        for array in arrays {
            lemmas.stop().poll()?;
            let sort = lemmas.terms.sort(array);
            let constant = constants.iter().find(|&&it| lemmas.terms.sort(it) == sort);
            let own = constants.iter().find(|&&it| {
                candidate.class(lemmas.terms, it) == candidate.class(lemmas.terms, array)
            });
            let mut recipe = own.or(constant).copied().map(Recipe::of).unwrap_or_default();
            for &(_, index) in indices.iter().filter(|it| it.0 == sort) {
                let read = lemmas.terms.operate(sort, SELECT, &[array, index])?;
                lemmas.mention(read)?;
                instantiate(array, index, read, lemmas)?;
                recipe.update(STORE, &[index, read]);
            }
            candidate.define(array, recipe);
        }
        for (&a, &b) in reads.iter().flat_map(|a| reads.iter().map(move |b| (a, b))) {
            let mut classes = |it| {
                let (terms, args) = (&*lemmas.terms, lemmas.terms.args(it));
                [args[0], args[1], it].map(|it| candidate.class(terms, it))
            };
            let (left, right) = (classes(a), classes(b));
            if a < b && left[..2] == right[..2] && left[2] != right[2] {
                let ([x, i], [y, j]) =
                    [a, b].map(|it| [0, 1].map(|at| lemmas.terms.args(it)[at])).into();
                let literals =
                    vec![!lemmas.equal(x, y)?, !lemmas.equal(i, j)?, lemmas.equal(a, b)?];
                add(literals, vec![i, a, b, x, y], lemmas);
            }
        }
        Ok(())
    }

    fn separate(&mut self, pair: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
        crate::lemmas::extension(pair, lemmas)
    }
}

/// Says what a store or a constant array has at an index.
fn instantiate(
    array: TermId,
    index: TermId,
    read: TermId,
    lemmas: &mut Lemmas,
) -> Result<(), Failure> {
    match (operator_of(lemmas.terms, array), lemmas.terms.args(array)) {
        (Some(CONST), &[element]) => {
            add(vec![lemmas.equal(read, element)?], vec![index, read, element, array], lemmas)
        }
        (Some(STORE), &[base, written, element]) => {
            let old = lemmas.terms.operate(lemmas.terms.sort(base), SELECT, &[base, index])?;
            let is_hit = lemmas.equal(index, written)?;
            add(
                vec![!is_hit, lemmas.equal(read, element)?],
                vec![index, read, element, array],
                lemmas,
            );
            add(
                vec![is_hit, lemmas.equal(read, old)?],
                vec![index, read, old, array, base],
                lemmas,
            );
        }
        _ => {}
    }
    Ok(())
}

fn add(literals: Vec<Literal>, witness: Vec<TermId>, lemmas: &mut Lemmas) {
    lemmas
        .add_as_is(Lemma::new(literals).with_witness(Witness::by(rule::PATH).with_terms(witness)));
}
