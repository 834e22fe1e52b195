//! A whole solver, for the conformance kit to test a theory in.

use quod_term::{Literal, Terms};

use crate::Session;
use crate::{Answer, Error, Options};

/// See [`Session`](quod_theory::conformance::Session). `terms` starts as the options' signature.
pub(super) fn run(
    options: &Options,
    terms: &Terms,
    levels: &[Vec<Literal>],
) -> Result<Vec<Option<bool>>, Error> {
    let (mut session, mut answers) = (Session::new(options, None)?, Vec::new());
    *session.terms_mut() = terms.clone();
    let mut check = |session: &mut Session| {
        let answer = session.check(&[])?;
        answers.push((!matches!(answer, Answer::Unknown(_))).then_some(answer == Answer::Sat));
        Ok::<(), Error>(())
    };
    for literals in levels {
        session.push();
        for literal in literals {
            let formula = literal.to_term(session.terms_mut())?;
            session.assert(formula, false);
        }
        check(&mut session)?;
    }
    for _ in levels {
        session.pop(false);
        check(&mut session)?;
    }
    Ok(answers)
}
