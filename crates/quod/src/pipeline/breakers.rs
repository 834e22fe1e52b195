//! When symmetries are broken.
//!
//! A breaker is good for one query, and for exactly its assertions. So only a first query gets any,
//! and only if it has no level, tracked assertion or assumption. They go in as root assertions,
//! where they do most, and a second query starts afresh.

use quod_term::{Literal, SortId, TermId};
use quod_theory::Failure;

use super::Pipeline;
use crate::certify::CertificateFormat;
use crate::simplify::Fact;
use crate::{Engine, Mode, symmetry};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symmetry {
    Untried,
    Kept,
    /// The clauses say more than the assertions do.
    Broken,
}

impl Pipeline {
    /// Facts to add to the assertions that are being flushed.
    pub(super) fn break_symmetry(&mut self) -> Result<Vec<Fact>, Failure> {
        if self.symmetry != Symmetry::Untried {
            return Ok(Vec::new());
        }
        self.symmetry = Symmetry::Kept;
        let options = &self.options;
        let applies = (options.engine, options.mode) == (Engine::Cdcl, Mode::Smt)
            // Alethe has no rule for it.
            && options.certificate_format == CertificateFormat::Quod
            && self.board.terms.sort_count() > SortId::INT.index() + 1
            && self.levels.len() == 1
            && self.assumptions.is_empty()
            && self.assertions.iter().all(|assertion| !assertion.tracked);
        if !applies {
            return Ok(Vec::new());
        }
        let formulae: Vec<TermId> =
            self.assertions.iter().map(|assertion| assertion.formula).collect();
        let (board, max_terms) = (&mut self.board, options.tuning.simplify.symmetry as usize);
        let breakers = symmetry::find(&mut board.terms, &formulae, max_terms, &board.stop)?;
        if !breakers.is_empty() {
            self.symmetry = Symmetry::Broken;
        }
        let facts = breakers.into_iter().map(|breaker| {
            let literal = Literal::of(&board.terms, breaker.formula);
            Fact {
                literal,
                step: board.proof.lemma(&board.terms, &[literal], &[], &breaker.witness, ""),
            }
        });
        Ok(facts.collect())
    }
}
