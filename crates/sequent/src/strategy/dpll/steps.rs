//! The steps of DPLL(T), each as a few moves from one developed sequent to the next.
//!
//! Left to itself the strategy keeps P equal to lit(Γ), and the steps have the shapes of the
//! bisimulation. Other polarities cost a cut or a Select more.

use quod_term::Literal;

use super::table::{Clause, Source};
use crate::{Goal, Kernel, Move, Refusal};

/// Polarises each literal as it will be stored, and says whether that leads to a developed leaf.
pub(super) fn develop(kernel: &mut Kernel) -> Result<bool, Refusal> {
    let goal = kernel.goal()?;
    develop_from(kernel, goal)
}

fn develop_from(kernel: &mut Kernel, mut goal: Goal) -> Result<bool, Refusal> {
    while let Goal::Unpolarised(literal) = goal {
        goal = kernel.play(Move::Polarise(!literal))?;
    }
    Ok(goal == Goal::Developed)
}

/// Cuts, and enters the premise in which the literal holds.
pub(super) fn decide(kernel: &mut Kernel, literal: Literal) -> Result<(), Refusal> {
    let goal = kernel.play(Move::Cut(literal))?;
    develop_from(kernel, goal).map(drop)
}

/// Closes the leaf with a clause that is false.
pub(super) fn refute(kernel: &mut Kernel, source: &Source) -> Result<(), Refusal> {
    let hypothesis = match source {
        Source::Theorem(theorem) => return kernel.play(Move::Recall(theorem.clone())).map(drop),
        &Source::Hypothesis(hypothesis) => hypothesis,
    };
    let depth = kernel.depth();
    kernel.play(Move::Select(hypothesis))?;
    // A conjunct that is not in P is released, and stored beside its negation.
    while kernel.depth() > depth {
        develop(kernel)?;
        let stored = kernel.hypotheses()[kernel.hypotheses().len() - 1];
        kernel.play(Move::Select(!stored))?;
    }
    Ok(())
}

/// Adds to Γ the first literal of a clause whose other literals are false.
pub(super) fn propagate(kernel: &mut Kernel, clause: &Clause) -> Result<(), Refusal> {
    let (literal, others) = (clause.literals[0], &clause.literals[1..]);
    match clause.source {
        Source::Hypothesis(hypothesis)
            if clause.is_exact
                && !kernel.is_positive(!literal)
                && others.iter().all(|&other| kernel.is_positive(!other)) =>
        {
            kernel.play(Move::Select(hypothesis))?;
        }
        _ => {
            decide(kernel, !literal)?;
            refute(kernel, &clause.source)?;
        }
    }
    develop(kernel).map(drop)
}
