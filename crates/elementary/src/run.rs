//! A run: the state Δ ∥ φ, and the ways to move it on.

use quod_term::{Literal, Stop, TermId, Terms};
use quod_theory::{Failure, Predicate};

use crate::clauses::Clauses;
use crate::oracle::{Answer, Oracle};
use crate::trail::{Entry, Trail};
use crate::{ClauseId, Refusal, Transition};

/// How a run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// No rule applies, and the theory accepts Δ: it is a model.
    Model,
    /// The state is `UNSAT`.
    Unsat,
    /// No rule applies, but the theory cannot decide Δ, for this reason.
    Unknown(String),
}

/// How much a run has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Uses of Decide.
    pub decisions: u64,
    /// Uses of Propagate and Propagate_T.
    pub propagations: u64,
    /// Uses of Backtrack, Fail and their theory versions.
    pub conflicts: u64,
    /// Sets put to the predicate.
    pub theory_calls: u64,
}

/// A run of elementary DPLL(T) under the theory `P`.
pub struct Run<'t, P> {
    pub(crate) trail: Trail,
    pub(crate) clauses: Clauses,
    /// The atoms of φ, in the order of their ids.
    pub(crate) atoms: Vec<TermId>,
    pub(crate) oracle: Oracle<'t, P>,
    pub(crate) is_unsat: bool,
    counters: Counters,
}

impl<'t, P: Predicate> Run<'t, P> {
    /// The state ∅ ∥ φ. A clause is a set, so a repeated literal counts once.
    pub fn new(
        terms: &'t Terms,
        formula: impl IntoIterator<Item = Vec<Literal>>,
        predicate: P,
    ) -> Self {
        let (trail, mut clauses) = (Trail::default(), Clauses::default());
        formula.into_iter().for_each(|clause| _ = clauses.add(clause, &trail));
        let mut atoms: Vec<_> = clauses.iter().flatten().map(|literal| literal.atom()).collect();
        atoms.sort_unstable();
        atoms.dedup();
        let oracle = Oracle::new(terms, predicate);
        Run { trail, clauses, atoms, oracle, is_unsat: false, counters: Counters::default() }
    }

    /// The same run, to be given up when `stop` is raised.
    pub fn stopped_by(mut self, stop: Stop) -> Self {
        self.oracle.stop = stop;
        self
    }

    /// Δ. In the state `UNSAT`, it is the sequence that failed.
    pub fn trail(&self) -> &[Entry] {
        self.trail.entries()
    }

    /// The truth of a literal under Δ, or none if it is open.
    pub fn value(&self, literal: Literal) -> Option<bool> {
        self.trail.value(literal)
    }

    /// φ, in the order of [`ClauseId`].
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Literal]> {
        self.clauses.iter()
    }

    /// One clause of φ.
    pub fn clause(&self, id: ClauseId) -> Option<&[Literal]> {
        self.clauses.get(id)
    }

    /// Whether the state is `UNSAT`.
    pub fn is_unsat(&self) -> bool {
        self.is_unsat
    }

    /// The predicate.
    pub fn predicate(&mut self) -> &mut P {
        &mut self.oracle.predicate
    }

    /// How much has been done.
    pub fn counters(&self) -> Counters {
        Counters { theory_calls: self.oracle.calls, ..self.counters }
    }

    /// Every transition that applies. It asks the predicate about each open literal.
    pub fn transitions(&mut self) -> Result<Vec<Transition>, Failure> {
        let mut found = Vec::new();
        if self.is_unsat {
            return Ok(found);
        }
        found.extend(self.clauses.falsified().map(|clause| self.retreat(Some(clause))));
        if self.oracle.conflict(&self.trail, None)?.is_some() {
            found.push(self.retreat(None));
        }
        let units = self.clauses.units(&self.trail);
        found.extend(units.map(|(clause, literal)| Transition::Propagate(clause, literal)));
        let open: Vec<_> = self.open_literals().flat_map(|literal| [literal, !literal]).collect();
        for &literal in &open {
            if self.oracle.conflict(&self.trail, Some(!literal))?.is_some() {
                found.push(Transition::TheoryPropagate(literal));
            }
        }
        found.extend(open.into_iter().map(Transition::Decide));
        Ok(found)
    }

    /// Takes a transition, if it applies. For the three theory rules, it returns the inconsistent
    /// set that allowed it, as the predicate gave it; for the others, nothing.
    pub fn take(&mut self, transition: Transition) -> Result<Vec<Literal>, Refusal> {
        if self.is_unsat {
            return Err(Refusal::Ended);
        }
        let none = |()| Vec::new();
        let inconsistent = match transition {
            Transition::Decide(literal) => self.decide(literal).map(none),
            Transition::Propagate(clause, literal) => self.propagate(clause, literal).map(none),
            Transition::TheoryPropagate(literal) => self.theory_propagate(literal),
            Transition::Backtrack(clause) => self.backtrack(clause).map(none),
            Transition::TheoryBacktrack => self.theory_backtrack(),
            Transition::Fail(clause) => self.fail(clause).map(none),
            Transition::TheoryFail => self.theory_fail(),
        }?;
        *match transition {
            Transition::Decide(_) => &mut self.counters.decisions,
            Transition::Propagate(..) | Transition::TheoryPropagate(_) => {
                &mut self.counters.propagations
            }
            _ => &mut self.counters.conflicts,
        } += 1;
        Ok(inconsistent)
    }

    /// Takes the transition that [`suggest`](Run::suggest) gives, and returns it with what
    /// [`take`](Run::take) returns.
    pub fn step(&mut self) -> Result<Option<(Transition, Vec<Literal>)>, Failure> {
        let Some(transition) = self.suggest()? else { return Ok(None) };
        match self.take(transition) {
            Ok(inconsistent) => Ok(Some((transition, inconsistent))),
            Err(Refusal::Failure(failure)) => Err(failure),
            Err(refusal) => unreachable!("{transition:?} was suggested, but {refusal}"),
        }
    }

    /// Steps until no rule applies.
    pub fn finish(&mut self) -> Result<Ending, Failure> {
        while self.step()?.is_some() {}
        if self.is_unsat {
            return Ok(Ending::Unsat);
        }
        Ok(match self.oracle.ask(&self.trail, None)? {
            Answer::Consistent => Ending::Model,
            Answer::Unknown(reason) => Ending::Unknown(reason),
            Answer::Inconsistent(_) => unreachable!("a theory rule applies to an inconsistent Δ"),
        })
    }

    /// The positive literal of each open atom of φ.
    pub(crate) fn open_literals(&self) -> impl Iterator<Item = Literal> {
        let literals = self.atoms.iter().map(|&atom| Literal::new(atom, true));
        literals.filter(|&literal| self.trail.is_open(literal))
    }

    /// The rule for a false clause, or without one, for an inconsistent Δ.
    pub(crate) fn retreat(&self, clause: Option<ClauseId>) -> Transition {
        match self.trail.last_decision() {
            Some(_) => clause.map_or(Transition::TheoryBacktrack, Transition::Backtrack),
            None => clause.map_or(Transition::TheoryFail, Transition::Fail),
        }
    }

    pub(crate) fn append(&mut self, literal: Literal, is_decision: bool) {
        self.trail.push(literal, is_decision);
        self.clauses.assigned(literal);
        self.oracle.known.assigned(literal);
    }

    /// From Δ₁, lᵈ, Δ₂ to Δ₁, ¬l, where Δ₂ holds no decision.
    pub(crate) fn reverse_last_decision(&mut self) {
        while let Some(Entry { literal, is_decision }) = self.trail.pop() {
            self.clauses.retracted(literal);
            self.oracle.known.retracted(literal);
            if is_decision {
                return self.append(!literal, false);
            }
        }
    }
}
