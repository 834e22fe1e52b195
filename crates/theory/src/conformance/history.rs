//! Checks that pop undoes push: whatever a theory has been through, it answers as a new one does.

use fastrand::Rng;
use quod_term::{Literal, TermId, Terms};

use super::harness::Harness;
use super::judge::{Breach, Judge, contradict, describe};
use super::show;
use crate::Verdict;

const LENGTH: usize = 24;

/// One move. Any sequence of them makes sense, so that a history can be shrunk.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Opens a level and asserts the literal. A conflict closes the level at once.
    Assume(Literal),
    /// Closes up to this many levels.
    Pop(usize),
    FinalCheck,
    /// These two first close all levels.
    OpenScope,
    CloseScope,
}

pub(super) fn sample(atoms: &[TermId], rng: &mut Rng) -> Vec<Move> {
    // With few atoms, what is asserted after a pop bears on what was asserted before it.
    let atoms = super::sample::literals(atoms, rng);
    let one = |_| match rng.u8(..16) {
        0 => Move::OpenScope,
        1 => Move::CloseScope,
        2..5 => Move::FinalCheck,
        5..8 => Move::Pop(rng.usize(1..4)),
        _ => Move::Assume(atoms[rng.usize(..atoms.len())].with_sign(rng.u8(..4) > 0)),
    };
    (0..LENGTH).map(one).collect()
}

pub(super) fn check(judge: &mut Judge, history: &[Move]) -> Result<(), Breach> {
    let mut harness = Harness::new(&judge.theory);
    let mut assumed = Vec::new();
    for &next in history {
        let mut verdict = None;
        let levels_to_close = match next {
            Move::Assume(literal) => {
                assumed.push(literal);
                verdict = (!harness.assume(&mut judge.terms, literal)?).then(Verdict::inconsistent);
                0
            }
            Move::FinalCheck => {
                verdict = Some(harness.decide(&mut judge.terms)?);
                usize::from(verdict.as_ref().is_some_and(Verdict::is_inconsistent))
            }
            Move::Pop(levels) => levels,
            Move::OpenScope | Move::CloseScope => usize::MAX,
        };
        if let Some(found) = &verdict {
            let expected = judge.verdict(&assumed)?;
            if contradict(found, &expected) {
                let (set, found) = (show::set(&judge.terms, &assumed), describe(found));
                let detail = format!("then {set} is called {found}, but not by a new instance");
                return Err(Breach::new("pop must undo push", detail));
            }
        }
        assumed.pop_if(|_| matches!(next, Move::Assume(_)) && verdict.is_some());
        let levels = levels_to_close.min(assumed.len());
        assumed.truncate(assumed.len() - levels);
        harness.pop(levels);
        match next {
            Move::OpenScope => harness.open_scope(&mut judge.terms)?,
            Move::CloseScope => harness.close_scope(),
            _ => {}
        }
    }
    judge.check_claims(&harness.claims)
}

pub(super) fn show(terms: &Terms, step: &Move) -> String {
    match step {
        Move::Assume(literal) => format!("push, assert {}", show::literal(terms, *literal)),
        Move::Pop(levels) => format!("pop up to {levels}"),
        Move::FinalCheck => "final check".into(),
        Move::OpenScope => "pop all, open a scope".into(),
        Move::CloseScope => "pop all, close a scope".into(),
    }
}
