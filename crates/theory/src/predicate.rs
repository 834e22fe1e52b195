//! The inconsistency predicate: a theory in one function.

mod classes;
mod query;
mod syntactic;
mod verdict;

use quod_term::{Literal, Model, SortId, TermId, Terms};

pub use classes::Classes;
pub(crate) use classes::sides;
pub use query::{Query, theory_symbol};
pub use syntactic::Syntactic;
pub use verdict::{Conflict, Values, Verdict};

use crate::{Failure, Lemma};

/// A theory, as the question whether a set of literals is inconsistent.
///
/// # Laws
/// 1. A set with a literal and its negation is inconsistent.
/// 2. A superset of an inconsistent set is inconsistent.
/// 3. If a set is inconsistent with a literal, and also with its negation, it is inconsistent.
/// 4. Equal terms can stand for each other. The set holds equalities and disequalities between
///    the theory's terms, whatever their sort; [`Classes`] does the reasoning on them.
///
/// [`Verdict::Unknown`] breaks no law, and is never taken for either answer.
///
/// # What a predicate sees
/// The atoms are the applications of its own symbols, binary equalities between the terms in them
/// or of its sorts, and the formulae that its symbols have as arguments. A term whose operator it
/// does not own is to be treated as a variable.
#[allow(unused_variables)]
pub trait Predicate: Send {
    /// Decides `query.literals`. An error ends the search; the usual one comes from
    /// [`Query::poll`].
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure>;

    /// Whether it interprets the top operator of `term`, besides the symbols declared under its
    /// name.
    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        false
    }

    /// Whether it chooses the values of `sort`, besides the sorts declared under its name.
    fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
        false
    }

    /// For an inconsistent set that no single witness can justify: lemmas, which may have new
    /// atoms, from which unit propagation refutes the set. By default there are none, and the
    /// conflict stands on its own witness.
    fn lemmas_for(
        &mut self,
        terms: &mut Terms,
        inconsistent: &[Literal],
    ) -> Result<Vec<Lemma>, Failure> {
        Ok(Vec::new())
    }

    /// Lemmas that may end the doubt, when [`check`](Predicate::check) cannot decide a full
    /// assignment: a case split, or the axioms of a term. They may have new atoms, and must not all
    /// hold already. If there are none, the answer is `unknown`.
    fn refine(
        &mut self,
        terms: &mut Terms,
        literals: &[Literal],
        wanted: &[TermId],
    ) -> Result<Vec<Lemma>, Failure> {
        Ok(Vec::new())
    }

    /// Completes a model. It already interprets every symbol at the arguments that the problem
    /// applies it to; this is the place to satisfy the theory's axioms elsewhere. By default the
    /// model is [left open](Model::leave_open), and asking for a value elsewhere is an error.
    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        model.leave_open();
    }
}

macro_rules! forward_predicate {
    ($($pointer:ty),*) => {$(
        impl<P: Predicate + ?Sized> Predicate for $pointer {
            fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
                (**self).check(query)
            }

            fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
                (**self).owns_term(terms, term)
            }

            fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
                (**self).owns_sort(terms, sort)
            }

            fn lemmas_for(
                &mut self,
                terms: &mut Terms,
                inconsistent: &[Literal],
            ) -> Result<Vec<Lemma>, Failure> {
                (**self).lemmas_for(terms, inconsistent)
            }

            fn refine(
                &mut self,
                terms: &mut Terms,
                literals: &[Literal],
                wanted: &[TermId],
            ) -> Result<Vec<Lemma>, Failure> {
                (**self).refine(terms, literals, wanted)
            }

            fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
                (**self).complete_model(terms, model)
            }
        }
    )*};
}

forward_predicate!(&mut P, Box<P>);
