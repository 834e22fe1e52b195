//! What a small checker is given, and how a theory from outside brings its own.

use quod_term::{Literal, Model, Rational, SortId, TermId, Terms, Value};

/// Checks the lemmas and the models of one theory. Whoever relies on an answer of that theory
/// trusts this, so it should be short and share no code with the decision procedure.
///
/// The checker has its own store of terms. Recognise symbols and sorts by their names and origins,
/// never by ids from the solver.
#[allow(unused_variables)]
pub trait SmallChecker: Send + Sync {
    /// The name of the theory.
    fn name(&self) -> &str;

    /// Confirms that the claim's hypotheses are inconsistent in the theory.
    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        Err(Objection::Unchecked)
    }

    /// Confirms that the meaning given to the theory's sorts and symbols satisfies its axioms. The
    /// assertions are known to be true under that meaning.
    fn check_model(&self, model: &Interpretation) -> Result<(), Objection> {
        Err(Objection::Unchecked)
    }
}

/// Why a small checker does not confirm something.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objection {
    /// It is wrong, or its witness is, for this reason. The certificate is invalid.
    Wrong(String),
    /// This checker cannot tell. The answer is reported as unchecked.
    Unchecked,
}

impl Objection {
    /// It is wrong for this reason.
    pub fn new(reason: impl Into<String>) -> Objection {
        Objection::Wrong(reason.into())
    }
}

/// A lemma, with its witness.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Claim<'a> {
    /// The checker's terms.
    pub terms: &'a Terms,
    /// The rule that the witness names; empty if a theory's witness names none.
    pub rule: &'a str,
    /// The clause. A rewrite is the unit clause `(= from to)`.
    pub clause: &'a [Literal],
    /// The negation of each literal of the clause, and then the premises. The claim is that they
    /// cannot all hold.
    pub hypotheses: &'a [Literal],
    /// The terms of the witness.
    pub witness: &'a [TermId],
    /// The numbers of the witness.
    pub numbers: &'a [Rational],
}

/// A model in which the assertions hold.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Interpretation<'a> {
    /// The checker's terms.
    pub terms: &'a Terms,
    /// The meaning of every symbol. All its values are of the right sorts.
    pub model: &'a Model,
    /// Each subterm of the assertions and assumptions, with its value.
    pub values: &'a [(TermId, Value)],
}

impl Interpretation<'_> {
    /// The arguments and the result of each application of this theory symbol in the assertions.
    pub fn applications(&self, symbol: &str) -> Vec<(Vec<Value>, Value)> {
        let applies = |term| {
            self.terms.applied(term).is_some_and(|applied| {
                *applied.name == *symbol && matches!(applied.origin, quod_term::Origin::Theory(_))
            })
        };
        let value = |arg: &TermId| {
            self.values[self.values.partition_point(|(term, _)| term < arg)].1.clone()
        };
        let applications = self.values.iter().filter(|(term, _)| applies(*term));
        applications
            .map(|(term, result)| {
                (self.terms.args(*term).iter().map(value).collect(), result.clone())
            })
            .collect()
    }

    /// The values of this sort that subterms of the assertions take, each once, in order.
    pub fn elements(&self, sort: SortId) -> Vec<Value> {
        let values = self.values.iter().map(|(_, value)| value);
        let mut elements: Vec<_> = values.filter(|value| value.sort() == sort).cloned().collect();
        elements.sort_unstable();
        elements.dedup();
        elements
    }
}
