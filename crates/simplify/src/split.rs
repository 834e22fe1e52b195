//! The pass that takes asserted conjunctions apart.

use quod_clausify::Fact;
use quod_clausify::gate::{self, Shape};
use quod_term::Literal;
use quod_theory::Failure;
use quod_theory::engine::StepId;
use rustc_hash::FxHashSet;

use crate::Workbench;

/// Replaces each conjunction by its conjuncts, and drops `true` and repetitions. Says how many
/// conjunctions there were.
pub(crate) fn split(bench: &mut Workbench, facts: &mut Vec<Fact>) -> Result<usize, Failure> {
    let mut seen = FxHashSet::from_iter([Literal::TRUE]);
    let (mut open, mut count) = (std::mem::replace(facts, Vec::with_capacity(facts.len())), 0);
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
        count += 1;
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
    Ok(count)
}
