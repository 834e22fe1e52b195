//! The link between Boolean variables and the terms that they stand for.

use quod_term::{Literal, TermId, TermMap};

use super::{Lit, Var};

/// All Boolean variables. A search sizes its tables by [`var_count`](Atoms::var_count), which
/// grows when a theory brings new atoms.
#[derive(Debug, Default)]
pub struct Atoms {
    terms: Vec<Option<TermId>>,
    vars: TermMap<Option<Var>>,
}

impl Atoms {
    /// How many variables there are.
    #[inline]
    pub fn var_count(&self) -> usize {
        self.terms.len()
    }

    /// The term that the variable stands for. Guards and DIMACS variables have none.
    #[inline]
    pub fn term(&self, var: Var) -> Option<TermId> {
        self.terms[var.index()]
    }

    /// The literal of terms that `lit` stands for.
    #[inline]
    pub fn literal(&self, lit: Lit) -> Option<Literal> {
        self.term(lit.var()).map(|atom| Literal::new(atom, lit.is_positive()))
    }

    /// The Boolean literal for `literal`, if its atom has a variable.
    #[inline]
    pub fn lit(&self, literal: Literal) -> Option<Lit> {
        self.vars.get(literal.atom()).map(|var| Lit::new(var, literal.is_positive()))
    }

    /// Forgets all but the first `var_count` variables.
    pub fn truncate(&mut self, var_count: usize) {
        for term in self.terms.drain(var_count.min(self.terms.len())..).flatten() {
            self.vars.set(term, None);
        }
    }

    pub(super) fn add(&mut self, term: Option<TermId>) -> Var {
        let var = Var::from_index(self.terms.len());
        self.terms.push(term);
        if let Some(term) = term {
            self.vars.set(term, Some(var));
        }
        var
    }
}
