//! Arrays, by lemmas on demand along chains of stores.
//!
//! The other theories take `select` and `store` for any functions. A read must agree with each other
//! read or write of its index that it can reach through equal arrays and through stores at other
//! indices. Where a candidate model breaks that, the way between the two is a lemma (Brummayer and
//! Biere, 2009; Christ and Hoenicke, 2015). Arrays get a reason to differ only if a model needs one.
//!
//! | file | its job |
//! |---|---|
//! | `graph` | the classes of arrays in a candidate, and the stores that join them |
//! | `reads` | carries each read through that graph, to find lemmas or else a model |
//! | `constants` | constant arrays, which fix the element at every index |
//! | `lemmas` | the lemmas, with their witnesses |
//! | `rewrite` | read over write, where the indices settle it |
//! | `reference` | the short decider, which instantiates every axiom |
//!
//! What arrays mean, and which lemmas hold, is in `quod-array-check`.
#![forbid(unsafe_code)]

mod constants;
mod graph;
mod lemmas;
mod reads;
mod reference;
mod rewrite;

use quod_array_check::NAME;
use quod_term::{TermId, Terms};
use quod_theory::{Candidate, Failure, Lemmas, Refiner, Rewrite};
pub use reference::Reference;

use crate::graph::Graph;

quod_theory::tuning_table! {
    /// The tuning values of [`Arrays`].
    pub struct Tuning {
        /// Simplify a read of a store or of a constant array, where the indices settle it.
        rewrite = 1 in 0..=1,
        /// Carry reads up into a store only if some equality can make that matter.
        peel = 1 in 0..=1,
    }
}

/// The tuned theory of arrays.
#[derive(Default)]
pub struct Arrays {
    tuning: Tuning,
    lemmas: u64,
    extensions: u64,
}

impl Arrays {
    /// A theory with these tuning values.
    pub fn new(tuning: Tuning) -> Arrays {
        Arrays { tuning, ..Arrays::default() }
    }
}

impl Refiner for Arrays {
    fn name(&self) -> &str {
        NAME
    }

    fn rewrite(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Rewrite>, Failure> {
        if self.tuning.rewrite == 1 { rewrite::read(terms, term) } else { Ok(None) }
    }

    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let before = lemmas.count();
        let mut graph = Graph::of(lemmas.terms, candidate)?;
        if self.tuning.peel == 1 {
            graph.peel();
        }
        let defaults = constants::compare(&mut graph, candidate, lemmas)?;
        let points = reads::carry(&mut graph, lemmas)?;
        if lemmas.count() == before {
            reads::define(&graph, &defaults, &points, candidate);
        }
        self.lemmas += (lemmas.count() - before) as u64;
        Ok(())
    }

    fn separate(&mut self, pair: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
        self.extensions += 1;
        lemmas::extension(pair, lemmas)
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![("lemmas", self.lemmas), ("extensions", self.extensions)]
    }
}
