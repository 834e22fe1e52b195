//! The classes of a candidate that hold a constructor term. Each points to the classes of that term's
//! arguments. Unless that leads in a circle, those terms say what the classes stand for.

use quod_datatype_check::Role;
use quod_term::{TermId, Terms};
use quod_theory::{Candidate, ClassId, Failure, Lemmas, Recipe};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::axioms;

#[derive(Default)]
pub(crate) struct Forest {
    /// One constructor term of each such class, in order and by class.
    terms: Vec<TermId>,
    by_class: FxHashMap<ClassId, TermId>,
}

impl Forest {
    pub fn of(terms: &Terms, candidate: &mut Candidate) -> Result<Forest, Failure> {
        let mut forest = Forest::default();
        for &term in candidate.terms().iter().filter(|&&it| Role::constructor(terms, it).is_some())
        {
            if *forest.by_class.entry(candidate.class(terms, term)?).or_insert(term) == term {
                forest.terms.push(term);
            }
        }
        Ok(forest)
    }

    pub fn has(&self, class: ClassId) -> bool {
        self.by_class.contains_key(&class)
    }

    /// Defines the classes, and adds a lemma for each cycle that a depth-first search meets. Returns
    /// how many those are.
    pub fn settle(&self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<u64, Failure> {
        let (mut seen, mut depths, mut cycles) = (FxHashSet::default(), FxHashMap::default(), 0);
        for &root in &self.terms {
            candidate.define(root, Recipe::of(root));
            // Each term on the way down from the root, with how many of its arguments have been entered.
            let mut path = Vec::from_iter(seen.insert(root).then_some((root, 0)));
            while let Some(&(term, entered)) = path.last() {
                lemmas.stop().poll()?;
                let depth = path.len() - 1;
                depths.insert(term, depth);
                let Some(&arg) = lemmas.terms.args(term).get(entered) else {
                    depths.remove(&term);
                    path.pop();
                    continue;
                };
                path[depth].1 += 1;
                let Some(&next) = self.by_class.get(&candidate.class(lemmas.terms, arg)?) else {
                    continue;
                };
                if let Some(&start) = depths.get(&next) {
                    let link = |&(term, entered): &(TermId, usize)| {
                        [term, lemmas.terms.args(term)[entered - 1]]
                    };
                    axioms::cycle(&Vec::from_iter(path[start..].iter().map(link)), lemmas)?;
                    cycles += 1;
                } else if seen.insert(next) {
                    path.push((next, 0));
                }
            }
        }
        Ok(cycles)
    }
}
