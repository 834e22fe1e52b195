//! When symmetries are broken.
//!
//! A breaker is good for one query, and for exactly its assertions. So only a first query gets any,
//! and only if it has no level, tracked assertion or assumption. They go in as root assertions,
//! where they do most, and a second query starts afresh.

use quod_clausify::Fact;
use quod_simplify::Workbench;
use quod_term::{SortId, TermId};
use quod_theory::Failure;

use super::Pipeline;
use crate::certify::CertificateFormat;
use crate::{Engine, Mode};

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
        let (board, theories) = (&mut self.board, &mut self.theories);
        let mut bench =
            Workbench { board, theories, uses: &self.clausifier.uses, steps: &mut Vec::new() };
        let breakers = self.simplifier.break_symmetry(&mut bench, &formulae)?;
        if !breakers.is_empty() {
            self.symmetry = Symmetry::Broken;
        }
        Ok(breakers)
    }
}
