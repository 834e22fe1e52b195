//! Turns assertions into simpler facts with the same models, and proves each from them.
//!
//! Conjunctions at the top are split. Facts that are equations are solved, and their variables
//! replaced everywhere. All else is local rewriting, by the Boolean rules here and by the theories.

mod acyclic;
mod boolean;
mod cases;
mod expand;
mod lift;
mod merge;
mod rewriter;
mod solve;
mod substitution;
mod tuning;
mod workbench;

use quod_term::{Literal, Model, Stop, StopReason, TermId, Terms};
use quod_theory::Failure;
use quod_theory::engine::{Board, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::clausify::gate::{self, Shape};
use rewriter::Rewriter;
use substitution::Substitution;
pub(crate) use tuning::Tuning;
pub(crate) use workbench::Workbench;

/// A literal that follows from the assertions, and the step for its unit clause.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fact {
    pub(crate) literal: Literal,
    pub(crate) step: StepId,
}

/// How much to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// Only spell out the n-ary connectives. Atoms are not entered.
    Skeleton,
    /// Only spell out the n-ary forms.
    Minimal,
    Full,
}

pub(crate) struct Simplifier {
    rounds: u32,
    solution_size: u32,
    rewriter: Rewriter,
    substitution: Substitution,
}

impl Simplifier {
    pub(crate) fn new(effort: Effort, tuning: &Tuning) -> Simplifier {
        let effort =
            if effort == Effort::Full && tuning.rewrite == 0 { Effort::Minimal } else { effort };
        Simplifier {
            rounds: if effort == Effort::Full { tuning.substitute } else { 0 },
            solution_size: tuning.solution_size,
            rewriter: Rewriter::new(effort, tuning.clone()),
            substitution: Substitution::default(),
        }
    }

    /// Simplifies one fact, and eliminates nothing.
    pub(crate) fn rewrite(&mut self, bench: &mut Workbench, fact: Fact) -> Result<Fact, Failure> {
        let equal = self.rewriter.rewrite(bench, &self.substitution, fact.literal.atom())?;
        Ok(bench.transfer(fact, equal))
    }

    /// Simplifies each literal of a clause, and exchanges its step for that of the result.
    pub(crate) fn rewrite_clause(
        &mut self,
        bench: &mut Workbench,
        literals: &mut Vec<Literal>,
        step: StepId,
    ) -> Result<StepId, Failure> {
        let mut hints = Vec::new();
        for literal in literals.iter_mut() {
            let (atom, sign) = (literal.atom(), literal.is_positive());
            let equal = self.rewriter.rewrite(bench, &self.substitution, atom)?;
            if equal.term != atom {
                let Board { terms, proof, .. } = &mut *bench.board;
                hints.push(proof.implication(terms, [atom, equal.term], sign, equal.step));
                *literal = Literal::of(terms, equal.term).with_sign(sign);
            }
        }
        if hints.is_empty() {
            return Ok(step);
        }
        hints.push(step);
        literals.retain(|&literal| literal != Literal::FALSE);
        let simpler = bench.board.proof.resolve_literals(&bench.board.terms, literals, &hints);
        bench.board.proof.delete(&hints);
        Ok(simpler)
    }

    /// Simplifies a term of any sort.
    pub(crate) fn rewrite_term(
        &mut self,
        bench: &mut Workbench,
        term: TermId,
    ) -> Result<TermId, Failure> {
        Ok(self.rewriter.rewrite(bench, &self.substitution, term)?.term)
    }

    /// Simplifies facts that hold until the current scope closes. If it fails, it may be called
    /// again with the same facts.
    pub(crate) fn simplify(
        &mut self,
        bench: &mut Workbench,
        facts: Vec<Fact>,
    ) -> Result<Vec<Fact>, Failure> {
        let mut facts = split(bench, facts)?;
        let mut is_simplified = false;
        // Equations come first, so that the bulk of the problem is mostly rewritten only once.
        for _ in 0..self.rounds {
            if self.eliminate(bench, &mut facts)? {
                is_simplified = false;
            } else if is_simplified {
                break;
            } else {
                facts = self.rewrite_all(bench, facts)?;
                is_simplified = true;
            }
        }
        if is_simplified { Ok(facts) } else { self.rewrite_all(bench, facts) }
    }

    /// Gives values to the eliminated variables.
    pub(crate) fn extend_model(
        &self,
        terms: &Terms,
        model: &mut Model,
        stop: &Stop,
    ) -> Result<(), StopReason> {
        self.substitution.extend(terms, model, stop)
    }

    pub(crate) fn eliminated_count(&self) -> usize {
        self.substitution.len()
    }

    pub(crate) fn open_scope(&mut self) {
        self.rewriter.open_scope();
        self.substitution.open_scope();
    }

    pub(crate) fn close_scope(&mut self) {
        self.rewriter.close_scope();
        self.substitution.close_scope();
    }

    fn rewrite_all(
        &mut self,
        bench: &mut Workbench,
        mut facts: Vec<Fact>,
    ) -> Result<Vec<Fact>, Failure> {
        for fact in &mut facts {
            *fact = self.rewrite(bench, *fact)?;
        }
        Ok(split(bench, facts)?)
    }

    /// Solves what equations it can, drops them, and says whether there were any.
    fn eliminate(&mut self, bench: &mut Workbench, facts: &mut Vec<Fact>) -> Result<bool, Failure> {
        let mut proposals = FxHashMap::default();
        let (mut variables, mut sources) = (Vec::new(), Vec::new());
        for (position, fact) in facts.iter_mut().enumerate() {
            if !solve::is_promising(&bench.board.terms, fact.literal) {
                continue;
            }
            *fact = self.rewrite(bench, *fact)?;
            if !solve::is_promising(&bench.board.terms, fact.literal) {
                continue;
            }
            let is_free = |variable| !proposals.contains_key(&variable);
            if let Some((variable, solution)) = solve::solve(bench, *fact, &is_free)? {
                proposals.insert(variable, solution);
                variables.push(variable);
                sources.push(position);
            }
        }
        let (terms, stop) = (&bench.board.terms, &bench.board.stop);
        let chosen = acyclic::choose(terms, &variables, proposals, self.solution_size, stop)?;
        if chosen.is_empty() {
            return Ok(false);
        }
        for &(variable, solution) in chosen.iter().rev() {
            self.substitution.insert(variable, solution);
        }
        for (variable, position) in variables.into_iter().zip(sources) {
            if self.substitution.get(variable).is_some() {
                facts[position].literal = Literal::TRUE;
            }
        }
        facts.retain(|fact| fact.literal != Literal::TRUE);
        self.rewriter.start_epoch();
        Ok(true)
    }
}

/// Replaces each conjunction by its conjuncts, and drops `true` and repetitions.
fn split(bench: &mut Workbench, mut open: Vec<Fact>) -> Result<Vec<Fact>, StopReason> {
    let mut seen = FxHashSet::from_iter([Literal::TRUE]);
    let mut facts = Vec::with_capacity(open.len());
    open.reverse();
    while let Some(fact) = open.pop() {
        bench.board.stop.poll()?;
        if !seen.insert(fact.literal) {
            continue;
        }
        if gate::shape(&bench.board.terms, fact.literal) != Some(Shape::All) {
            facts.push(fact);
            continue;
        }
        for position in (0..bench.board.terms.args(fact.literal.atom()).len()).rev() {
            let literal = gate::operand(&bench.board.terms, fact.literal, position);
            let step = if bench.board.proof.is_on() {
                bench.lemma(&[literal], &[fact.step], &gate::witness(fact.literal, Some(position)))
            } else {
                StepId::NONE
            };
            open.push(Fact { literal, step });
        }
    }
    Ok(facts)
}
