//! The theory that looks at whole models, and answers with lemmas.

use quod_term::{Literal, Stop, TermError, TermId, Terms};

use crate::{Candidate, Failure, Lemma, Rewrite};

/// A decision procedure by refinement.
///
/// The other theories find a model in which its symbols are mere functions, and the values of its
/// sorts are mere classes of equal terms. It is shown that [`Candidate`], and either adds lemmas that
/// rule it out, or says what the classes stand for. The assertions are then evaluated, and the answer
/// is `sat` only if they hold. So a missing lemma costs an answer, and never makes one wrong.
///
/// It follows no search and has nothing to undo: lemmas that the solver has are dropped, and those
/// that a `pop` has taken are asked for again.
#[allow(unused_variables)]
pub trait Refiner: Send {
    /// The name under which the theory declares its sorts and symbols.
    fn name(&self) -> &str;

    /// Simplifies an application of one of its symbols, or an equality in one of its sorts, whose
    /// arguments are simplified. The result is simplified in turn.
    fn rewrite(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Rewrite>, Failure> {
        Ok(None)
    }

    /// Announces a new term with one of its symbols or sorts, before the search goes on. This is the
    /// place for the lemmas that are sure to be needed.
    fn introduce(&mut self, term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
        Ok(())
    }

    /// Adds lemmas that the candidate breaks. To add none is to accept it, and the theory then
    /// [defines](Candidate::define) the classes of its sorts. One that cannot tell fails with
    /// [`Failure::Incomplete`].
    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure>;

    /// Two terms of one of its sorts are in different classes, but were given one value, and some
    /// assertion is false. Adds a lemma that makes them equal, or gives them a reason to differ.
    fn separate(&mut self, pair: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
        Ok(())
    }

    /// Says that terms have been popped, so that any id which the theory has kept may be stale.
    fn forget(&mut self) {}

    /// Counters for `--stats`, by name.
    fn statistics(&self) -> Vec<(&'static str, u64)> {
        Vec::new()
    }
}

/// A lemma on its way to the search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refinement {
    /// The lemma.
    pub lemma: Lemma,
    /// Whether its literals are to be simplified.
    pub is_simplified: bool,
    pub(crate) source: usize,
}

/// Where a [`Refiner`] builds terms and leaves its lemmas.
///
/// A literal here may be of any formula, with new terms of any theory in it.
pub struct Lemmas<'a> {
    /// The terms of the problem.
    pub terms: &'a mut Terms,
    pub(crate) queue: &'a mut Vec<Refinement>,
    pub(crate) source: usize,
    pub(crate) stop: &'a Stop,
}

impl<'a> Lemmas<'a> {
    /// Adds a lemma, whose literals are simplified as assertions are.
    pub fn add(&mut self, lemma: Lemma) {
        self.queue.push(Refinement { lemma, is_simplified: true, source: self.source });
    }

    /// Adds a lemma as it stands. An axiom that [`rewrite`](Refiner::rewrite) also knows needs this,
    /// or it would be simplified to `true`. It must have no chain such as `(< a b c)`.
    pub fn add_as_is(&mut self, lemma: Lemma) {
        self.queue.push(Refinement { lemma, is_simplified: false, source: self.source });
    }

    /// Has the next candidate give a term a value, and the term be introduced.
    pub fn mention(&mut self, term: TermId) -> Result<(), TermError> {
        let witness = crate::Witness::by(crate::engine::rule::CONGRUENCE);
        let lemma = Lemma::new(vec![self.equal(term, term)?]).with_witness(witness);
        self.add_as_is(lemma);
        Ok(())
    }

    /// The literal that two terms are equal.
    pub fn equal(&mut self, a: TermId, b: TermId) -> Result<Literal, TermError> {
        Ok(Literal::new(self.terms.equality(a, b)?, true))
    }

    /// How many lemmas are waiting.
    pub fn count(&self) -> usize {
        self.queue.len()
    }

    /// The signal that every long loop must poll.
    pub fn stop(&self) -> &'a Stop {
        self.stop
    }
}
