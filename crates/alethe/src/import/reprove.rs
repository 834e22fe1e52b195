//! Proves again a step that has no translation, from its own premises and nothing else.
//!
//! Most such steps are local rewrites, which the local prover does at once. The others go to a
//! solver. Its refutation of the premises and the negated clause becomes a subproof.

use quod_term::{Literal, Op, PostOrder, Stop, StopReason, SymbolId, TermId, Terms};
use quod_theory::Witness;
use rustc_hash::{FxHashMap, FxHashSet};

use super::derivation::{Derivation, Fact};
use crate::error::{Error, Fault, Result, fault};
use crate::local::{Axiom, Calculus, Clue, GateClause, LocalProver};
use crate::native::{self, Reason, Spelling};

/// A solver for the steps that have no translation. It is not trusted.
pub trait Reprover {
    /// Decides whether the formulae can all hold, within a budget that does not depend on a clock.
    fn refute(&mut self, terms: &Terms, formulae: &[TermId]) -> Reproof;
}

/// What a [`Reprover`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reproof {
    /// They cannot, by this certificate. It must not break symmetries.
    Refuted(Vec<u8>),
    /// They can.
    Satisfiable,
    /// It gave up, for this reason.
    Unknown(String),
    /// The stop signal was raised.
    Stopped(StopReason),
}

pub(super) struct Provers<'a> {
    pub(super) local: LocalProver,
    solver: &'a mut dyn Reprover,
    stop: Stop,
}

impl<'a> Provers<'a> {
    pub(super) fn new(solver: &'a mut dyn Reprover, stop: &Stop) -> Provers<'a> {
        Provers { local: LocalProver::new(stop), solver, stop: stop.clone() }
    }

    pub(super) fn prove(
        &mut self,
        terms: &mut Terms,
        derivation: &mut Derivation,
        clause: &[Literal],
        premises: &[Fact],
    ) -> Result<Fact> {
        if let Some(fact) =
            self.local.prove(derivation, terms, clause, premises, Clue::default())?
        {
            return Ok(fact);
        }
        let mut units = Vec::new();
        for premise in premises {
            units.push(as_unit(terms, derivation, premise)?);
        }
        let given = units.iter().map(|unit| unit.clause[0]);
        let assumptions: Vec<Literal> = given.chain(clause.iter().map(|&each| !each)).collect();
        let formulae = assumptions.iter().map(|literal| literal.to_term(terms));
        let formulae = formulae.collect::<Result<Vec<_>, _>>()?;
        let certificate = match self.solver.refute(terms, &formulae) {
            Reproof::Refuted(certificate) => certificate,
            Reproof::Satisfiable => return fault("the clause does not follow from the premises"),
            Reproof::Unknown(reason) => return fault(format!("it was not proved again: {reason}")),
            Reproof::Stopped(reason) => return Err(reason.into()),
        };
        let refutation = self.replay(terms, derivation, &formulae, &certificate)?;
        let negations: Vec<Literal> = assumptions.iter().map(|&each| !each).collect();
        units.push(refutation.discharge(&assumptions, &negations)?);
        derivation.resolve(terms, clause, &units)
    }

    /// The solver's last step, with `formulae` as hypotheses.
    fn replay(
        &self,
        terms: &mut Terms,
        derivation: &mut Derivation,
        formulae: &[TermId],
        certificate: &[u8],
    ) -> Result<Fact> {
        let symbols = symbols(terms, formulae);
        let find = |name: &str| symbols.get(name).copied();
        let steps = native::read_refutation(certificate, terms, &find, Spelling::Exact, &self.stop);
        let steps = steps.map_err(|error| match error {
            Error::Stopped(_) => Fault::Elsewhere(error),
            _ => Fault::Here(format!("the solver's certificate is of no use: {error}")),
        })?;
        let mut facts: Vec<Fact> = Vec::with_capacity(steps.len());
        for step in steps {
            self.stop.poll()?;
            let premises: Vec<Fact> =
                step.premises.iter().map(|&step| facts[step].clone()).collect();
            facts.push(match step.reason {
                Reason::Assumed(formula) if formulae.contains(&formula) => {
                    Fact::hypothesis(Literal::of(terms, formula))
                }
                Reason::Assumed(_) => return fault("the solver assumed what it was not given"),
                Reason::Resolved => derivation.resolve(terms, &step.clause, &premises)?,
                Reason::Lemma(lemma) => {
                    let witness =
                        Witness::default().with_terms(lemma.terms).with_numbers(lemma.numbers);
                    derivation.lemma(terms, &step.clause, &premises, (&witness, &lemma.rule))?
                }
            });
        }
        facts.pop().map_or_else(|| fault("the solver's certificate is empty"), Ok)
    }
}

/// The premise as one literal: its disjunction, unless it is a unit.
fn as_unit(terms: &mut Terms, derivation: &mut Derivation, premise: &Fact) -> Result<Fact> {
    if premise.clause.len() == 1 {
        return Ok(premise.clone());
    }
    let disjuncts = premise.clause.iter().map(|literal| literal.to_term(terms));
    let disjuncts = disjuncts.collect::<Result<Vec<_>, _>>()?;
    let disjunction = terms.apply(Op::Or, &disjuncts)?;
    let mut facts = vec![premise.clone()];
    for clause in GateClause::all(terms, disjunction) {
        facts.push(derivation.axiom(terms, &Axiom::Gate(clause))?);
    }
    derivation.resolve(terms, &[Literal::new(disjunction, true)], &facts)
}

fn symbols(terms: &Terms, formulae: &[TermId]) -> FxHashMap<String, SymbolId> {
    let (mut symbols, mut seen) = (FxHashMap::default(), FxHashSet::default());
    for &formula in formulae {
        let mut walk = PostOrder::new(formula);
        while let Some(term) = walk.next(terms, |term| seen.contains(&term)) {
            seen.insert(term);
            if let Op::Apply(symbol) = terms.op(term) {
                symbols.insert(terms.symbol(symbol).name.to_string(), symbol);
            }
        }
    }
    symbols
}
