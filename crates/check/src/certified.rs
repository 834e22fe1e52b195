//! The value that stands for "the checker has accepted this".
//!
//! Whoever makes the lines of a certificate, by translating a proof for instance, is handed only a
//! function to send them to. It never holds the checker, and cannot make a [`Certified`]. So a
//! fault in it can make a good proof fail, but not a bad one pass.

use crate::{Error, Problem, Verdict};

/// Takes the next bytes of a certificate, and checks the lines that they complete.
pub type Feed<'a> = dyn FnMut(&[u8]) -> Result<(), Error> + 'a;

/// Answers that the checker has proved, one for each query of a problem. Only
/// [`Problem::certify`] makes one, and nothing changes it.
///
/// ```compile_fail
/// let forged = quod_check::Certified { verdicts: Vec::new(), steps: 0 };
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certified {
    verdicts: Vec<Verdict>,
    steps: u64,
}

impl Certified {
    /// The answers, in order. There is at least one, and each is `Sat` or `Unsat`.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// How many clauses were derived.
    pub fn steps(&self) -> u64 {
        self.steps
    }
}

impl Problem<'_, '_> {
    /// Checks the certificate that `source` feeds it. A source that ignores a refusal gains nothing.
    pub fn certify<E: From<Error>>(
        mut self,
        source: impl FnOnce(&mut Feed) -> Result<(), E>,
    ) -> Result<Certified, E> {
        source(&mut |bytes| self.feed(bytes))?;
        let report = self.finish()?;
        match report.doubt() {
            Some(doubt) => Err(Error::Unproved(doubt).into()),
            None => Ok(Certified { verdicts: report.verdicts, steps: report.steps }),
        }
    }
}
