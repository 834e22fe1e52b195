//! Tests a theory that only works inside a whole solver: an eager one, or a refiner.

use std::sync::Arc;

use quod_term::{Literal, Terms};

use super::judge::{Breach, Judge};

/// Pushes a level for each set of literals in turn, and answers after each; then pops them one by one, and
/// answers after each again. An answer is whether there is a model, if that is known. It fails with
/// the solver's error, as when the checker refuses an answer.
pub type Session =
    Arc<dyn Fn(&Terms, &[Vec<Literal>]) -> Result<Vec<Option<bool>>, String> + Send + Sync>;

pub(super) fn check(judge: &mut Judge, literals: &[Literal]) -> Result<Option<bool>, Breach> {
    let Some(session) = &judge.session else { return Ok(None) };
    let run = |levels: &[Vec<Literal>]| {
        session(&judge.terms, levels)
            .map_err(|error| Breach::new("each answer must pass the checker", &error))
    };
    let at_once = run(&[literals.iter().rev().copied().collect()])?[0];
    let in_turn = run(&Vec::from_iter(literals.iter().map(|&literal| vec![literal])))?;
    let (up, down) = in_turn.split_at(literals.len());
    let pairs = up.iter().rev().zip([&at_once].into_iter().chain(down));
    match pairs.enumerate().find(|(_, (a, b))| a.zip(**b).is_some_and(|(a, b)| a != b)) {
        None => Ok(at_once),
        Some((0, _)) => Err(Breach::new(
            "the order of the literals must not matter",
            "one by one, and all at once in reverse, get different answers",
        )),
        Some((popped, _)) => Err(Breach::new(
            "a pop must undo its push",
            format!("the answer without the last {popped} has changed"),
        )),
    }
}
