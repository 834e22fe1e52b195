//! The variables of the simplex.
//!
//! A *plain* variable is a term that arithmetic does not interpret. A *slack* stands for a
//! normalised sum of several plain ones, and is newer than they are.

use quod_term::{Rational, SortId, TermError, TermId, TermMap, Terms, index_type};

use crate::normal;

index_type! {
    /// A variable of the simplex.
    pub(crate) struct Var
}

#[derive(Default)]
pub(crate) struct Variables {
    terms: Vec<TermId>,
    by_term: TermMap<Option<Var>>,
    /// A slack is an integer if all its summands are.
    is_integer: Vec<bool>,
    /// Empty for a plain variable.
    definitions: Vec<Vec<(Var, Rational)>>,
    /// For a plain variable, the slacks that it is in, oldest first.
    users: Vec<Vec<Var>>,
}

impl Variables {
    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    pub(crate) fn all(&self) -> impl DoubleEndedIterator<Item = Var> + use<> {
        (0..self.len()).map(Var::from_index)
    }

    pub(crate) fn term(&self, var: Var) -> TermId {
        self.terms[var.index()]
    }

    #[inline]
    pub(crate) fn find(&self, term: TermId) -> Option<Var> {
        self.by_term.get(term)
    }

    #[inline]
    pub(crate) fn is_plain(&self, var: Var) -> bool {
        self.definitions[var.index()].is_empty()
    }

    #[inline]
    pub(crate) fn is_integer(&self, var: Var) -> bool {
        self.is_integer[var.index()]
    }

    #[inline]
    pub(crate) fn definition(&self, var: Var) -> &[(Var, Rational)] {
        &self.definitions[var.index()]
    }

    #[inline]
    pub(crate) fn users(&self, var: Var) -> &[Var] {
        &self.users[var.index()]
    }

    /// The variable for a term that is not arithmetic.
    pub(crate) fn plain(&mut self, terms: &Terms, term: TermId) -> Var {
        self.find(term).unwrap_or_else(|| self.add(terms, term, Vec::new()))
    }

    /// The variable for a normalised sum that is not empty.
    pub(crate) fn of_sum(
        &mut self,
        terms: &mut Terms,
        monomials: Vec<(TermId, Rational)>,
    ) -> Result<Var, TermError> {
        let term = normal::sum(terms, normal::sort(terms, &monomials), &monomials, None)?;
        Ok(match self.find(term) {
            Some(var) => var,
            None if monomials.len() == 1 => self.plain(terms, term),
            None => {
                let to_var = |(term, coefficient)| (self.plain(terms, term), coefficient);
                let definition = monomials.into_iter().map(to_var).collect();
                self.add(terms, term, definition)
            }
        })
    }

    /// Forgets all but the first `count` variables.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.terms.drain(count..).for_each(|term| self.by_term.set(term, None));
        for (plain, _) in self.definitions.drain(count..).flatten() {
            self.users[plain.index()].pop();
        }
        self.users.truncate(count);
        self.is_integer.truncate(count);
    }

    /// A real variable that stands for no term, for a system that the search does not see.
    pub(crate) fn unnamed(&mut self, definition: Vec<(Var, Rational)>) -> Var {
        let var = Var::from_index(self.len());
        definition.iter().for_each(|(plain, _)| self.users[plain.index()].push(var));
        self.terms.push(TermId::TRUE);
        self.is_integer.push(false);
        self.definitions.push(definition);
        self.users.push(Vec::new());
        var
    }

    fn add(&mut self, terms: &Terms, term: TermId, definition: Vec<(Var, Rational)>) -> Var {
        let var = self.unnamed(definition);
        self.terms[var.index()] = term;
        self.is_integer[var.index()] = terms.sort(term) == SortId::INT;
        self.by_term.set(term, Some(var));
        var
    }
}
