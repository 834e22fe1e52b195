//! What a theory claims, with the evidence that a checker needs.

use quod_term::{Literal, Rational, TermId};

/// The evidence for a claim: the rule that checks it, and whatever that rule reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The name of the small checker. Without one, the claim goes to the checker that has the
    /// name of the theory.
    pub rule: Option<&'static str>,
    /// Terms for the rule.
    pub terms: Vec<TermId>,
    /// Numbers for the rule.
    pub numbers: Vec<Rational>,
}

impl Witness {
    /// A witness for this rule, with no terms or numbers.
    pub fn by(rule: &'static str) -> Witness {
        Witness { rule: Some(rule), ..Witness::default() }
    }

    /// The same witness with these terms.
    pub fn with_terms(self, terms: Vec<TermId>) -> Witness {
        Witness { terms, ..self }
    }

    /// The same witness with these numbers.
    pub fn with_numbers(self, numbers: Vec<Rational>) -> Witness {
        Witness { numbers, ..self }
    }
}

/// A clause that holds in every model of the theory, whatever has been asserted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lemma {
    /// At least one of these holds.
    pub literals: Vec<Literal>,
    /// Why.
    pub witness: Witness,
}

impl Lemma {
    /// At least one of `literals` holds.
    pub fn new(literals: Vec<Literal>) -> Lemma {
        Lemma { literals, witness: Witness::default() }
    }

    /// The literals of `inconsistent` do not all hold.
    pub fn conflict(inconsistent: impl IntoIterator<Item = Literal>) -> Lemma {
        Lemma::new(inconsistent.into_iter().map(|literal| !literal).collect())
    }

    /// If all `reasons` hold, so does `conclusion`, which is the first literal of the clause.
    pub fn implication(reasons: impl IntoIterator<Item = Literal>, conclusion: Literal) -> Lemma {
        Lemma::conflict([!conclusion].into_iter().chain(reasons))
    }

    /// The same lemma with this witness.
    pub fn with_witness(self, witness: Witness) -> Lemma {
        Lemma { witness, ..self }
    }
}

/// A term that equals another in every model of the theory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite {
    /// The new term.
    pub term: TermId,
    /// Why the two are equal.
    pub witness: Witness,
    /// Whether the new term is taken as it is.
    pub is_final: bool,
}

impl Rewrite {
    /// A rewrite to `term`.
    pub fn new(term: TermId, witness: Witness) -> Rewrite {
        Rewrite { term, witness, is_final: true }
    }

    /// The same rewrite, with a new term that is to be simplified in turn. That term may have any
    /// operators. The theory must see to it that such rewrites come to an end.
    pub fn unfinished(self) -> Rewrite {
        Rewrite { is_final: false, ..self }
    }
}
