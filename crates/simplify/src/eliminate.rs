//! The pass that turns asserted equations into a substitution.

use quod_clausify::Fact;
use quod_term::Literal;
use quod_theory::Failure;
use rustc_hash::FxHashMap;

use crate::{Simplifier, Workbench, acyclic, solve};

/// Solves what equations it can, drops them, and says how many there were.
pub(crate) fn eliminate(
    simplifier: &mut Simplifier,
    bench: &mut Workbench,
    facts: &mut Vec<Fact>,
) -> Result<usize, Failure> {
    let mut proposals = FxHashMap::default();
    let (mut variables, mut sources) = (Vec::new(), Vec::new());
    for (position, fact) in facts.iter_mut().enumerate() {
        if !solve::is_promising(&bench.board.terms, fact.literal) {
            continue;
        }
        *fact = simplifier.rewrite(bench, *fact)?;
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
    let chosen =
        acyclic::choose(terms, &variables, proposals, simplifier.tuning.solution_size, stop)?;
    if chosen.is_empty() {
        return Ok(0);
    }
    for &(variable, solution) in chosen.iter().rev() {
        simplifier.substitution.insert(variable, solution);
    }
    for (variable, position) in variables.into_iter().zip(sources) {
        if simplifier.substitution.get(variable).is_some() {
            facts[position].literal = Literal::TRUE;
        }
    }
    facts.retain(|fact| fact.literal != Literal::TRUE);
    simplifier.rewriter.start_epoch();
    Ok(chosen.len())
}
