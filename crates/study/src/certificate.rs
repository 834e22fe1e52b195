//! Writes proofs and derivations as steps of the certificate.

use quod_sequent::derivation::{self, Progress, Search, Translation};
use quod_sequent::{Resolver, Rule, Tree};
use quod_term::Literal;
use quod_theory::Failure;
use quod_theory::engine::StepId;

use crate::problem::{Combined, Problem};

/// Writes a proof whose hypotheses are the problem's clauses, and returns the empty clause's step.
pub(crate) fn of_clausal(
    tree: &Tree,
    problem: &Problem,
    theory: &mut Combined,
) -> Result<StepId, Failure> {
    tree.refute(&mut Writer { inputs: &problem.steps, theory }, &problem.setup.stop)
}

struct Writer<'w, 'a> {
    inputs: &'w [StepId],
    theory: &'w mut Combined<'a>,
}

impl Resolver for Writer<'_, '_> {
    type Step = StepId;

    fn input(&mut self, position: usize) -> StepId {
        self.inputs[position]
    }

    fn lemma(&mut self, inconsistent: &[Literal]) -> StepId {
        self.theory.step(inconsistent)
    }

    fn resolve(&mut self, clause: &[Literal], hints: &[StepId]) -> StepId {
        self.theory.resolve(clause, hints)
    }
}

/// Writes a proof by the naive strategy, and returns the empty clause's step.
///
/// That proof is a tree of cuts, whose leaves end in Init₂ or in the Select of a false formula. The
/// checker knows a formula by its clauses, so such a Select is written as a derivation from those.
pub(crate) fn of_cuts(
    tree: &Tree,
    problem: &Problem,
    theory: &mut Combined,
) -> Result<StepId, Failure> {
    let (mut resolution, mut walk) = (TreeResolution::new(problem), tree.walk());
    let (mut refutation, mut select_height) = (None, None);
    while let Some(node) = walk.advance() {
        if select_height.is_some_and(|height| height < node.height) {
            continue;
        }
        select_height = None;
        match node.rule {
            Some(&Rule::Cut(literal)) => {
                refutation = resolution.push(derivation::Rule::Split(literal), theory);
            }
            Some(Rule::Init2(inconsistent)) => {
                let lemma = inconsistent.iter().map(|&literal| !literal).collect();
                let id = resolution.0.add(lemma, Named::Given(theory.step(inconsistent)));
                refutation = resolution.push(derivation::Rule::Conflict(id), theory);
            }
            Some(Rule::Select(_)) => {
                select_height = Some(node.height);
                let literals = node.stored.iter().filter_map(|formula| formula.as_literal());
                let mut search = literals.fold(Search::new(&problem.clauses), Search::assuming);
                while let Progress::Applied(rule) = search.step() {
                    problem.setup.stop.poll()?;
                    refutation = resolution.push(rule, theory);
                }
            }
            _ => {}
        }
    }
    refutation.ok_or_else(|| Failure::Incomplete("the clauses do not bear the proof out".into()))
}

#[derive(Clone, Copy)]
enum Named {
    Given(StepId),
    /// A resolvent, which is used once and then deleted.
    Derived(StepId),
}

impl Named {
    fn step(self) -> StepId {
        let (Named::Given(step) | Named::Derived(step)) = self;
        step
    }
}

/// Writes a derivation from the problem's clauses as its rules come.
pub(crate) struct TreeResolution(Translation<Named>);

impl TreeResolution {
    pub(crate) fn new(problem: &Problem) -> TreeResolution {
        let steps = problem.steps.iter().map(|&step| Named::Given(step));
        TreeResolution(Translation::new(problem.clauses.iter().cloned().zip(steps)))
    }

    /// Returns the empty clause's step after the last rule.
    pub(crate) fn push(&mut self, rule: derivation::Rule, theory: &mut Combined) -> Option<StepId> {
        let root = self.0.push(rule, |clause, _, premises| {
            let step = theory.resolve(clause, &premises.map(Named::step));
            let spent = premises.into_iter().filter(|it| matches!(it, Named::Derived(_)));
            theory.board.proof.delete(&spent.map(Named::step).collect::<Vec<_>>());
            Named::Derived(step)
        });
        root.map(Named::step)
    }
}
