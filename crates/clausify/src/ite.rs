//! The clauses that define an `ite` term, which theories treat as a variable.
//!
//! Each path through the conditions gives one clause: if the path is taken, the term equals the
//! leaf. An inner `ite` that nothing else uses is part of the paths, and so needs no variable.
//! A long path is cut short by naming the disjunction of its ways out.

use quod_term::{Literal, Op, TermError, TermId};
use quod_theory::Witness;
use quod_theory::engine::{Board, StepId, rule};

use crate::{Uses, gate};

/// Returns the clauses with their steps. Steps that only lead to those go to `spent`.
pub(crate) fn define(
    board: &mut Board,
    uses: &Uses,
    root: TermId,
    max_path: u32,
    spent: &mut Vec<StepId>,
) -> Result<Vec<(Vec<Literal>, StepId)>, TermError> {
    let mut clauses = Vec::new();
    // Each inner term; the literals of which one holds if it is not reached; and the step for them
    // or its equality with the root.
    let mut open = vec![(root, Vec::new(), StepId::NONE)];
    while let Some((ite, escapes, reached)) = open.pop() {
        for (branch, sign) in [(1, true), (2, false)] {
            let Board { terms, proof, .. } = board;
            let escape = Literal::of(terms, terms.args(ite)[0]).with_sign(!sign);
            let leaf = terms.args(ite)[branch];
            let mut equal = |a, b| terms.equality(a, b).map(|atom| Literal::new(atom, true));
            let (local, global) = (equal(ite, leaf)?, equal(root, leaf)?);
            let above = if ite == root { None } else { Some(equal(root, ite)?) };
            let mut clause = [&escapes[..], &[escape, global]].concat();
            let meaning = Witness::by(rule::CLAUSIFY).with_terms(vec![ite]);
            let mut step = proof.lemma(terms, &[escape, local], &[], &meaning, "");
            if let Some(above) = above {
                let transitivity = Witness::by(rule::CONGRUENCE);
                let link = proof.lemma(terms, &[!above, !local, global], &[], &transitivity, "");
                spent.extend([step, link]);
                step = proof.resolve_literals(terms, &clause, &[reached, step, link]);
            }
            if terms.op(leaf) == Op::Ite && !uses.is_shared(leaf) && max_path > 0 {
                clause.pop();
                spent.push(step);
                if clause.len() > max_path as usize {
                    (clause, step) = abbreviate(board, &clause, global, step, spent)?;
                }
                open.push((leaf, clause, step));
            } else {
                clauses.push((clause, step));
            }
        }
    }
    Ok(clauses)
}

/// From the step for `escapes ∨ goal`, the one literal `(or escapes)` and the step for it or `goal`.
fn abbreviate(
    Board { terms, proof, .. }: &mut Board,
    escapes: &[Literal],
    goal: Literal,
    step: StepId,
    spent: &mut Vec<StepId>,
) -> Result<(Vec<Literal>, StepId), TermError> {
    let args = escapes.iter().map(|escape| escape.to_term(terms)).collect::<Result<Vec<_>, _>>()?;
    let any = Literal::new(terms.apply(Op::Or, &args)?, true);
    let implied = escapes.iter().enumerate().map(|(position, &escape)| {
        proof.lemma(terms, &[!escape, any], &[], &gate::witness(any, Some(position)), "")
    });
    let hints: Vec<StepId> = implied.chain([step]).collect();
    let step = proof.resolve_literals(terms, &[any, goal], &hints);
    spent.extend(&hints[..escapes.len()]);
    spent.push(step);
    Ok((vec![any], step))
}
