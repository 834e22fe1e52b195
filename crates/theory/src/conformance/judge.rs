//! The theory under test, as a function from sets of literals to verdicts. Each verdict comes from
//! a new instance, so it depends on no history.

use std::sync::Arc;

use quod_term::{Literal, SortId, TermId, Terms};

use super::harness::{self, Harness};
use super::show;
use crate::engine::Factory;
use crate::{Failure, Predicate, Query, Verdict};

pub(super) type PredicateFactory = Arc<dyn Fn() -> Box<dyn Predicate> + Send + Sync>;

/// A broken rule, and what was seen.
pub(super) struct Breach {
    pub(super) rule: String,
    pub(super) detail: String,
}

impl Breach {
    pub(super) fn new(rule: &str, detail: impl Into<String>) -> Breach {
        Breach { rule: rule.to_string(), detail: detail.into() }
    }
}

impl From<Failure> for Breach {
    fn from(failure: Failure) -> Breach {
        match failure {
            Failure::Contract { rule, .. } => Breach::new(&rule, "a call broke the contract"),
            other => Breach::new("it must not fail when it is not stopped", other.to_string()),
        }
    }
}

pub(super) struct Judge {
    pub(super) terms: Terms,
    pub(super) theory: Factory,
    /// The predicate itself, if `theory` lifts one.
    pub(super) predicate: Option<PredicateFactory>,
    pub(super) reference: Option<PredicateFactory>,
    /// If there is one, it is what is tested, and `theory` only has its name.
    pub(super) session: Option<super::Session>,
}

impl Judge {
    pub(super) fn verdict(&mut self, set: &[Literal]) -> Result<Verdict, Breach> {
        Ok(self.verdict_and_claims(set)?.0)
    }

    /// The verdict, and the sets that the theory called inconsistent on the way to it.
    pub(super) fn verdict_and_claims(
        &mut self,
        set: &[Literal],
    ) -> Result<(Verdict, Vec<Vec<Literal>>), Breach> {
        if let Some(make) = &self.predicate {
            let wanted = self.wanted(set);
            let verdict = Query::new(&self.terms, set).wanting(&wanted).ask(&mut make())?;
            let claims = match &verdict {
                Verdict::Inconsistent(conflict) => vec![conflict.subset.clone()],
                _ => Vec::new(),
            };
            return Ok((verdict, claims));
        }
        let mut harness = Harness::new(&self.theory);
        for &literal in set {
            if !harness.assume(&mut self.terms, literal)? {
                return Ok((Verdict::inconsistent(), harness.claims));
            }
        }
        Ok((harness.decide(&mut self.terms)?, harness.claims))
    }

    pub(super) fn reference_verdict(&self, set: &[Literal]) -> Result<Option<Verdict>, Breach> {
        let query = Query::new(&self.terms, set);
        Ok(self.reference.as_ref().map(|make| query.ask(&mut make())).transpose()?)
    }

    /// Checks that each set is inconsistent by itself, to the theory and to the reference.
    pub(super) fn check_claims(&mut self, claims: &[Vec<Literal>]) -> Result<(), Breach> {
        let theory = (self.theory)();
        for claim in claims {
            // A lemma with another theory's atom may owe its truth to that theory.
            let is_foreign = |literal: &Literal| {
                let op = self.terms.op(literal.atom());
                op.is_inequality() && !theory.owns_term(&self.terms, literal.atom())
            };
            if claim.iter().any(is_foreign) {
                continue;
            }
            let verdicts = [self.reference_verdict(claim)?, Some(self.verdict(claim)?)];
            if verdicts.iter().flatten().any(Verdict::is_consistent) {
                let rule = "a conflict, explanation or lemma must negate an inconsistent set";
                let detail = format!("{} is consistent", show::set(&self.terms, claim));
                return Err(Breach::new(rule, detail));
            }
        }
        Ok(())
    }

    /// The terms of the set that a model must give values to.
    pub(super) fn wanted(&self, set: &[Literal]) -> Vec<TermId> {
        let atoms: Vec<_> = set.iter().map(|literal| literal.atom()).collect();
        let mut wanted = harness::inside(&self.terms, &*(self.theory)(), &atoms);
        wanted.retain(|&term| self.terms.sort(term) != SortId::BOOL);
        wanted
    }
}

/// Whether one verdict says consistent and the other inconsistent.
pub(super) fn contradict(first: &Verdict, second: &Verdict) -> bool {
    first.is_consistent() && second.is_inconsistent()
        || first.is_inconsistent() && second.is_consistent()
}

pub(super) fn describe(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Consistent(_) => "consistent",
        Verdict::Inconsistent(_) => "inconsistent",
        Verdict::Unknown(_) => "unknown",
    }
}
