//! What a search needs to run theories: Boolean variables, their link to terms, the record of the
//! proof, and [`Theories`], which makes any number of theories act as one.
//!
//! A theory's author needs none of this.

mod agreement;
mod atoms;
mod delivery;
mod distinct;
mod lit;
mod members;
mod proof;
mod registry;
mod rewrite_rule;
mod theories;
mod tuning;

use quod_term::{Literal, Stop, TermId, Terms};

pub use atoms::Atoms;
pub use lit::{Lit, Var};
pub use members::{Factory, MAX_THEORIES, TheoryId};
pub use proof::{Proof, StepId, rule};
pub use rewrite_rule::{Replacement, RewriteRule};
pub use theories::{Implied, Rewritten, Theories, TheoryClause};
pub use tuning::TuningTable;

/// What the clausifier, the search and the theories all work on.
#[derive(Default)]
pub struct Board {
    /// The terms.
    pub terms: Terms,
    /// The Boolean variables, and the term that each stands for.
    pub atoms: Atoms,
    /// The certificate being written, if any.
    pub proof: Proof,
    /// The signal to stop.
    pub stop: Stop,
}

impl Board {
    /// The Boolean literal for a literal of terms. An atom that has no variable gets one.
    #[inline]
    pub fn lit(&mut self, literal: Literal) -> Lit {
        self.atoms.lit(literal).unwrap_or_else(|| {
            let var = self.atoms.add(Some(literal.atom()));
            self.proof.name_atom(&self.terms, var, literal.atom());
            Lit::new(var, literal.is_positive())
        })
    }

    /// A variable for the variable `number` of a DIMACS problem. It stands for `term`, if one is
    /// given, but certificates name it by its number.
    pub fn dimacs_var(&mut self, number: u32, term: Option<TermId>) -> Var {
        let var = self.atoms.add(term);
        self.proof.name(var, number.into());
        var
    }

    /// A variable that switches assertions on: it occurs only negatively in clauses, and the search
    /// assumes it. Certificates leave it out, as their checker follows assertion levels itself.
    pub fn guard_var(&mut self) -> Var {
        let var = self.atoms.add(None);
        self.proof.name(var, 0);
        var
    }
}
