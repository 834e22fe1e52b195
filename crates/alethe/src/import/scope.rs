//! The steps that may be premises, and the subproofs that are open.
//!
//! A subproof needs no structure in the translation. Each step inside it carries the assumptions
//! that it rests on as extra literals, and closing the subproof moves them into the clause.

use quod_term::Literal;
use rustc_hash::FxHashMap;

use super::derivation::Fact;
use crate::error::{Error, Result, fault};

struct Subproof {
    /// The name of the step that closes it.
    name: String,
    assumptions: Vec<Literal>,
    steps: Vec<String>,
}

#[derive(Default)]
pub(super) struct Scope {
    facts: FxHashMap<String, Fact>,
    open: Vec<Subproof>,
    refutation: Option<Fact>,
}

impl Scope {
    pub(super) fn is_nested(&self) -> bool {
        !self.open.is_empty()
    }

    pub(super) fn get(&self, name: &str) -> Result<Fact> {
        let fact = self.facts.get(name).cloned();
        fact.map_or_else(
            || fault(format!("the premise {name} is not an earlier step in scope")),
            Ok,
        )
    }

    pub(super) fn add(&mut self, name: &str, fact: Fact) -> Result<()> {
        match self.open.last_mut() {
            Some(subproof) if subproof.name == name => {
                return fault("only the rules subproof and let may close a subproof");
            }
            Some(subproof) => subproof.steps.push(name.into()),
            None if fact.is_false() => self.refutation = Some(fact.clone()),
            None => {}
        }
        match self.facts.insert(name.into(), fact) {
            Some(_) => fault("the name is already in use"),
            None => Ok(()),
        }
    }

    pub(super) fn open(&mut self, name: &str) {
        self.open.push(Subproof { name: name.into(), assumptions: Vec::new(), steps: Vec::new() });
    }

    pub(super) fn suppose(&mut self, literal: Literal) {
        self.open.last_mut().into_iter().for_each(|subproof| subproof.assumptions.push(literal));
    }

    pub(super) fn is_closed_by(&self, name: &str) -> bool {
        self.open.last().is_some_and(|subproof| subproof.name == name)
    }

    /// `clause` must hold the negation of each assumption, and the clause of the last step. Without
    /// one, the result is the last step as it is.
    pub(super) fn close(&mut self, name: &str, clause: Option<&[Literal]>) -> Result<Fact> {
        let Some(subproof) = self.open.pop_if(|subproof| subproof.name == name) else {
            return fault("no anchor names this step");
        };
        let facts = subproof.steps.iter().filter_map(|step| self.facts.remove(step));
        match (facts.last(), clause) {
            (Some(last), Some(clause)) => last.discharge(&subproof.assumptions, clause),
            (Some(last), None) => Ok(last),
            (None, _) => fault("the subproof is empty"),
        }
    }

    /// The empty clause, once the whole proof has been read.
    pub(super) fn refutation(&mut self) -> Result<Fact, Error> {
        match (self.open.last(), self.refutation.take()) {
            (Some(open), _) => {
                Err(Error::Incomplete(format!("subproof {} is not closed", open.name)))
            }
            (None, Some(fact)) => Ok(fact),
            (None, None) => {
                Err(Error::Incomplete("the proof does not reach the empty clause".into()))
            }
        }
    }
}
