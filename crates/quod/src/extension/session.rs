//! A whole solver, for the conformance kit to test a theory in.

use quod_term::{Literal, Terms};

use crate::driver::Driver;
use crate::{Answer, Error, Options};

/// See [`Session`](quod_theory::conformance::Session). `terms` starts as the options' signature.
pub(super) fn run(
    options: &Options,
    terms: &Terms,
    levels: &[Vec<Literal>],
) -> Result<Vec<Option<bool>>, Error> {
    let (mut driver, mut answers) = (Driver::new(options, None)?, Vec::new());
    *driver.terms_mut() = terms.clone();
    let mut check = |driver: &mut Driver| {
        let answer = driver.check(&[])?;
        answers.push((!matches!(answer, Answer::Unknown(_))).then_some(answer == Answer::Sat));
        Ok::<(), Error>(())
    };
    for literals in levels {
        driver.push();
        for literal in literals {
            let formula = literal.to_term(driver.terms_mut())?;
            driver.assert(formula, false);
        }
        check(&mut driver)?;
    }
    for _ in levels {
        driver.pop(false);
        check(&mut driver)?;
    }
    Ok(answers)
}
