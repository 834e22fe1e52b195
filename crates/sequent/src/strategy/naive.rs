//! A complete strategy for any formulae and any polarities.
//!
//! It cuts on one literal after another until lit(Γ) settles the matter: a hypothesis is false, the
//! theory objects, or every hypothesis is true. A false hypothesis is selected, and the focus
//! follows what is true in its negation. Each developed sequent above has then just stored a smaller
//! false hypothesis, so selecting the newest ends at a literal beside its negation.

use quod_term::Literal;

use super::{Strategy, attempt};
use crate::{Formula, Goal, Kernel, Move, Refusal, Side};

/// Tries the rows of the truth table, with no clauses, no propagation and no memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Naive;

impl Strategy for Naive {
    fn search(&mut self, kernel: &mut Kernel) -> Result<(), Refusal> {
        loop {
            let choice = match kernel.goal()? {
                Goal::Finished => return Ok(()),
                Goal::Unpolarised(literal) => Move::Polarise(!literal),
                Goal::Disjunction(left, right) => {
                    true_side(kernel, left, right).map_or_else(|| give_up(kernel), Move::Choose)
                }
                Goal::Stuck(_) => give_up(kernel),
                Goal::Developed => match refutation(kernel) {
                    Some(choice) => choice,
                    None if attempt(kernel, Move::Init)? => continue,
                    None => match undecided_literal(kernel) {
                        Some(literal) => Move::Cut(literal),
                        None => Move::Falsify(kernel.literals().to_vec()),
                    },
                },
            };
            kernel.play(choice)?;
        }
    }
}

/// Undoes a Select that another strategy played in vain.
fn give_up(kernel: &Kernel) -> Move {
    Move::Retract(kernel.depth().saturating_sub(1))
}

fn clash(kernel: &Kernel) -> Option<Literal> {
    kernel.literals().iter().copied().rfind(|&literal| kernel.holds(!literal))
}

fn true_side(kernel: &Kernel, left: Formula, right: Formula) -> Option<Side> {
    if clash(kernel).is_some() {
        return None;
    }
    let truth = kernel.sequent().formulas().evaluate(|literal| kernel.holds(literal));
    let sides = [(Side::Left, left), (Side::Right, right)];
    sides.into_iter().find(|&(_, disjunct)| truth.of(disjunct) == Some(true)).map(|(side, _)| side)
}

/// The move against a false hypothesis, if there is one. It needs no theory.
fn refutation(kernel: &Kernel) -> Option<Move> {
    if let Some(literal) = clash(kernel) {
        let positive = [literal, !literal].into_iter().find(|&sign| kernel.is_positive(sign));
        return Some(positive.map_or(Move::Polarise(literal), |sign| Move::Select((!sign).into())));
    }
    let truth = kernel.sequent().formulas().evaluate(|literal| kernel.holds(literal));
    let is_false = |&hypothesis: &Formula| truth.of(hypothesis) == Some(false);
    kernel.hypotheses().iter().copied().rfind(is_false).map(Move::Select)
}

/// The first literal on which the truth of a hypothesis hangs.
fn undecided_literal(kernel: &Kernel) -> Option<Literal> {
    let truth = kernel.sequent().formulas().evaluate(|literal| kernel.holds(literal));
    let is_open = |&formula: &Formula| truth.of(formula).is_none();
    let mut formula = kernel.hypotheses().iter().copied().find(is_open)?;
    while let Some(operands) = kernel.shape(formula).operands() {
        formula = operands.into_iter().find(is_open)?;
    }
    formula.as_literal()
}
