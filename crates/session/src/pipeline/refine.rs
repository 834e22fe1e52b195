//! Takes the lemmas of refiners through simplification and clausification, as assertions go.
//!
//! A lemma is valid, so its clause needs no guard. It is made in the top scope, and ends with that.

use quod_simplify::Workbench;
use quod_term::Literal;
use quod_theory::Failure;

use super::Pipeline;

impl Pipeline {
    /// Shows the refiners the model of the search, and says whether it stands. If not, the search has
    /// new clauses, and has kept its trail if it `may_resume`.
    pub(super) fn refine(&mut self, may_resume: bool) -> Result<bool, Failure> {
        let facts = self.levels.iter().flat_map(|level| &level.facts).chain(&self.assumed);
        let (facts, holds) = (Vec::from_iter(facts.copied()), |lit| self.backend.holds(lit));
        self.refined_model = self.theories.refine(&mut self.board, holds, &facts)?;
        if self.refined_model.is_some() {
            return Ok(true);
        }
        if !may_resume {
            self.backend.backtrack(&mut self.theories);
        }
        self.is_searching = may_resume;
        let result = self.finish_clauses();
        self.is_searching = false;
        result.map(|()| false)
    }

    /// Starts on the clause of a refiner's next lemma, and says whether there was one.
    pub(super) fn add_refinement(&mut self) -> Result<bool, Failure> {
        let Some((refinement, theory)) = self.theories.next_refinement(&mut self.board)? else {
            return Ok(false);
        };
        let (board, theories, lemma) = (&mut self.board, &mut self.theories, refinement.lemma);
        let mut step =
            board.proof.lemma(&board.terms, &lemma.literals, &[], &lemma.witness, &theory);
        let mut literals = lemma.literals;
        if refinement.is_simplified {
            let steps = &mut self.levels[self.opened - 1].steps;
            let mut bench = Workbench { board, theories, uses: &self.clausifier.uses, steps };
            step = self.simplifier.rewrite_clause(&mut bench, &mut literals, step)?;
        }
        self.theories.take_refinement();
        if !literals.contains(&Literal::TRUE) {
            self.clausify(|clausifier, output| clausifier.add_clause(output, &literals, step))?;
        }
        Ok(true)
    }
}
