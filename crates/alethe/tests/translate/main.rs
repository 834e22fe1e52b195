//! Small proofs and certificates, with no solver behind the importer.

mod export;
mod import;
mod mutate;

use quod_alethe::{Error, Report, Reproof, Reprover};
use quod_term::{Stop, TermId, Terms};

const DECLARATIONS: &str = "(set-logic QF_UFLRA) (declare-sort U 0)
    (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
    (declare-const a U) (declare-const b U) (declare-const c U)
    (declare-const x Real) (declare-const y Real) (declare-const z Real)
    (declare-fun f (U) U) (declare-fun g (U Bool) U) (declare-fun s (U) Bool)";

/// Gives one answer, whatever it is asked.
struct Fixed(Reproof);

impl Reprover for Fixed {
    fn refute(&mut self, _: &Terms, _: &[TermId]) -> Reproof {
        self.0.clone()
    }
}

fn script(commands: &str) -> String {
    format!("{DECLARATIONS} {commands} (check-sat)")
}

fn check_with(commands: &str, proof: &[u8], answer: Reproof) -> Result<Report, Error> {
    quod_alethe::check(script(commands).as_bytes(), proof, &mut Fixed(answer), &Stop::new())
}

fn check(commands: &str, proof: &str) -> Result<Report, Error> {
    check_with(commands, proof.as_bytes(), Reproof::Unknown("no solver".into()))
}

/// The name of the step that is found wrong.
fn culprit(outcome: Result<Report, Error>) -> String {
    match outcome {
        Err(Error::Step { name, .. }) => name,
        other => panic!("expected a wrong step, got {other:?}"),
    }
}
