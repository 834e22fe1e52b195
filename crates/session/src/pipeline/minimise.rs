//! Shrinks a core until no member can be left out.
//!
//! A second pipeline does the work, so the search and the certificate of the first are untouched.

use quod_term::TermId;
use quod_theory::engine::Proof;

use super::Pipeline;
use crate::{Answer, Engine, Error, Options, Reason};

pub(super) fn minimise(pipeline: &Pipeline) -> Result<Vec<TermId>, Error> {
    let mut open = pipeline.core.clone();
    if open.is_empty() {
        return Ok(open);
    }
    let options = Options { engine: Engine::Cdcl, trace: None, ..pipeline.options.clone() };
    let mut scratch = Pipeline::new(&options, pipeline.board.terms.clone(), Proof::default())?;
    for assertion in pipeline.assertions.iter().filter(|assertion| !assertion.tracked) {
        scratch.assert(assertion.clone());
    }
    // The last `needed` members have been shown to be needed.
    let mut needed = 0;
    while needed < open.len() {
        let position = open.len() - needed - 1;
        let candidate = open.remove(position);
        match scratch.check(&open)? {
            Answer::Unsat => {
                let kept = &open[position..];
                needed = scratch.core.iter().rev().take_while(|term| kept.contains(term)).count();
                open = std::mem::take(&mut scratch.core);
            }
            answer => {
                open.insert(position, candidate);
                needed += 1;
                if matches!(answer, Answer::Unknown(Reason::Stopped(_))) {
                    break;
                }
            }
        }
    }
    Ok(open)
}
