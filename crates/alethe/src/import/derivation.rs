//! Writes steps of quod's certificate, under hypotheses.
//!
//! A [`Fact`] stands for its clause together with the negations of its hypotheses. Its step has a
//! part of those literals, or else they make a tautology and there is no step. Resolution is
//! searched for on the clauses alone, so a hypothesis never helps a step that does not cite it.

use std::io::{self, Write};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use quod_term::{Literal, Rational, SortId, TermId, Terms};
use quod_theory::Witness;
use quod_theory::engine::{Proof, StepId, rule};
use rustc_hash::FxHashSet;

use crate::error::{Result, fault};
use crate::local::{Axiom, Calculus};
use crate::propagate::{Propagator, is_tautology};

#[derive(Clone)]
pub(super) struct Fact {
    pub(super) clause: Rc<[Literal]>,
    /// In order, without repetition.
    hypotheses: Rc<[Literal]>,
    step: Option<StepId>,
}

impl Fact {
    fn new(clause: &[Literal], step: Option<StepId>) -> Fact {
        Fact { clause: clause.into(), hypotheses: Rc::default(), step }
    }

    pub(super) fn hypothesis(literal: Literal) -> Fact {
        Fact { hypotheses: Rc::new([literal]), ..Fact::new(&[literal], None) }
    }

    pub(super) fn is_false(&self) -> bool {
        self.clause.iter().all(|&literal| literal == Literal::FALSE)
    }

    /// The same step, for a clause that holds all the literals of this one.
    pub(super) fn weakened(self, clause: &[Literal]) -> Fact {
        Fact { clause: clause.into(), ..self }
    }

    /// Moves `assumptions` from the hypotheses to `clause`, which must have room for them.
    pub(super) fn discharge(&self, assumptions: &[Literal], clause: &[Literal]) -> Result<Fact> {
        let stated: FxHashSet<Literal> = clause.iter().copied().chain([Literal::FALSE]).collect();
        if !assumptions.iter().all(|&assumption| stated.contains(&!assumption)) {
            return fault("the clause lacks the negation of an assumption");
        }
        if !self.clause.iter().all(|literal| stated.contains(literal)) {
            return fault("the clause lacks the conclusion of the last step");
        }
        let assumptions: FxHashSet<&Literal> = assumptions.iter().collect();
        let kept = self.hypotheses.iter().filter(|hypothesis| !assumptions.contains(hypothesis));
        Ok(Fact { hypotheses: kept.copied().collect(), ..Fact::new(clause, self.step) })
    }
}

/// The text that has been written and not yet taken.
#[derive(Clone, Default)]
struct Outbox(Arc<Mutex<Vec<u8>>>);

impl Write for Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) struct Derivation {
    proof: Proof,
    outbox: Outbox,
    propagator: Propagator,
}

/// The witness of `clausify` for a gate, or for the arguments of it at these positions.
pub(super) fn meaning(gate: TermId, positions: &[usize]) -> Witness {
    let numbers = positions.iter().map(|&position| Rational::from(position as i64));
    Witness::by(rule::CLAUSIFY).with_terms(vec![gate]).with_numbers(numbers.collect())
}

impl Derivation {
    pub(super) fn new() -> Derivation {
        let outbox = Outbox::default();
        let proof = Proof::to(Box::new(outbox.clone()));
        Derivation { proof, outbox, propagator: Propagator::default() }
    }

    /// The text written since the last call.
    pub(super) fn take(&mut self) -> io::Result<Vec<u8>> {
        self.proof.flush()?;
        Ok(std::mem::take(&mut self.outbox.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    /// The end of the certificate.
    pub(super) fn conclude(&mut self, terms: &Terms, refutation: &Fact) -> io::Result<Vec<u8>> {
        let empty_clause = self.proof.resolve_literals(terms, &[], refutation.step.as_slice());
        self.proof.conclude_unsat(empty_clause);
        self.take()
    }

    pub(super) fn assume(&mut self, terms: &Terms, formula: TermId) -> Fact {
        Fact::new(&[Literal::of(terms, formula)], Some(self.proof.assume(terms, formula)))
    }

    /// A clause that the witness's rule, or else the rule named `rule`, derives from unit premises.
    /// They become literals of the lemma, so that their hypotheses need no rule of their own.
    pub(super) fn lemma(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        premises: &[Fact],
        (witness, rule): (&Witness, &str),
    ) -> Result<Fact> {
        let mut literals = clause.to_vec();
        for premise in premises {
            literals.push(!unit(premise)?);
        }
        let step = (!is_tautology(&literals))
            .then(|| self.proof.lemma(terms, &literals, &[], witness, rule));
        let lemma = Fact::new(&literals, step);
        if premises.is_empty() {
            return Ok(lemma);
        }
        self.resolve(terms, clause, &[premises, &[lemma]].concat())
    }

    /// Like `lemma`, for a witness that names its rule.
    pub(super) fn by(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        premises: &[Fact],
        witness: &Witness,
    ) -> Result<Fact> {
        self.lemma(terms, clause, premises, (witness, ""))
    }
}

/// The one literal of a premise.
pub(super) fn unit(premise: &Fact) -> Result<Literal> {
    match premise.clause[..] {
        [] => Ok(Literal::FALSE),
        [first, ref rest @ ..] if rest.iter().all(|&other| other == first) => Ok(first),
        _ => fault("a premise is not a unit clause"),
    }
}

impl Calculus for Derivation {
    type Fact = Fact;

    fn clause(fact: &Fact) -> &[Literal] {
        &fact.clause
    }

    fn axiom(&mut self, terms: &mut Terms, axiom: &Axiom) -> Result<Fact> {
        let equality = Witness::by(rule::CONGRUENCE);
        let is_integer = |atom| terms.sort(terms.args(atom)[0]) == SortId::INT;
        let witness = match axiom {
            Axiom::Gate(clause) => meaning(clause.gate, clause.position().as_slice()),
            Axiom::Branch { ite: gate, .. } | Axiom::Coincide(gate) => meaning(*gate, &[]),
            Axiom::Differ { distinct, positions } => meaning(*distinct, positions),
            Axiom::Reflexive(_) | Axiom::Symmetric { .. } | Axiom::Transitive { .. } => equality,
            Axiom::Congruent { equality: atom, .. } => {
                equality.with_terms(terms.args(*atom).into())
            }
            Axiom::Linear(atom) => {
                Witness::by(if is_integer(*atom) { rule::ROUND } else { rule::LINEAR })
            }
            Axiom::Farkas(summands) => {
                let factors = summands.iter().map(|(_, factor)| factor.clone());
                let rounds = summands.iter().any(|(literal, _)| is_integer(literal.atom()));
                Witness::by(if rounds { rule::CUT } else { rule::FARKAS })
                    .with_numbers(factors.collect())
            }
            Axiom::Trichotomy(atom) => {
                Witness::by(if is_integer(*atom) { rule::ROUND } else { rule::TRICHOTOMY })
            }
        };
        let clause = axiom.clause(terms)?;
        self.by(terms, &clause, &[], &witness)
    }

    fn resolve(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        premises: &[Fact],
    ) -> Result<Fact> {
        if is_tautology(clause) {
            return Ok(Fact::new(clause, None));
        }
        let Some(chain) = self.propagator.derive(clause, premises.iter().map(Self::clause)) else {
            return fault("the clause does not follow from the premises by resolution");
        };
        if let [only] = chain.hints[..] {
            return Ok(premises[only].clone().weakened(clause));
        }
        let used = chain.hints.iter().map(|&hint| &premises[hint]);
        let mut hypotheses: Vec<Literal> =
            used.clone().flat_map(|premise| premise.hypotheses.iter().copied()).collect();
        hypotheses.sort_unstable();
        hypotheses.dedup();
        let mut literals = chain.clause;
        literals.extend(hypotheses.iter().map(|&hypothesis| !hypothesis));
        let hints: Vec<StepId> = used.filter_map(|premise| premise.step).collect();
        let step = (!is_tautology(&literals))
            .then(|| self.proof.resolve_literals(terms, &literals, &hints));
        Ok(Fact { hypotheses: hypotheses.into(), ..Fact::new(clause, step) })
    }
}
