//! SMT-LIB text, into a solver and out of it.

use quod_script::Host;
use quod_smtlib::print;
use quod_term::StopReason;

use crate::script::{Input, Observer, ScriptError};
use crate::{Answer, Error, Watchdog};
use crate::{Misuse, Solver, Term};

/// Scripts and built terms share one stack of declarations and assertions.
impl Solver {
    /// Runs SMT-LIB commands, and returns their replies. It stops at the first that fails. The
    /// limits apply from each answer to the next.
    ///
    /// ```
    /// let mut solver = quod::Solver::new();
    /// solver.run_script("(declare-const x Real) (assert (< 0 x))")?;
    /// let x = solver.parse("x")?;
    /// solver.assert((3 * &x).equals(1))?;
    /// let replies = solver.run_script("(check-sat) (get-value (x))")?;
    /// assert_eq!(replies, "sat\n((x (/ 1.0 3.0)))\n");
    /// # Ok::<(), quod::Error>(())
    /// ```
    pub fn run_script(&mut self, script: &str) -> Result<String, Error> {
        self.record(script)?;
        let replies = self.limited(|solver| solver.run(script));
        // The script may have popped anything, and pushed again.
        self.interner.forget(self.level());
        self.drop_popped();
        replies
    }

    /// The term that SMT-LIB text spells with the present declarations.
    pub fn parse(&mut self, text: &str) -> Result<Term, Error> {
        let (script, session) = self.interpreter.parts();
        let id = script.term(text, session.terms_mut()).map_err(|error| misuse(&error))?;
        Ok(self.interner.export(id, self.terms()))
    }

    /// A term as SMT-LIB text, with a `let` for each shared subterm.
    pub fn to_smtlib(&mut self, term: &Term) -> Result<String, Error> {
        let id = self.intern(term)?;
        Ok(print::term(self.terms(), id).to_string())
    }

    /// Runs one short command that has no reply.
    pub(crate) fn command(&mut self, command: &str) -> Result<(), Error> {
        self.run(command)?;
        self.record(command)
    }

    fn run(&mut self, script: &str) -> Result<String, Error> {
        let mut listener =
            Listener { watchdog: &self.watchdog, error: None, is_interrupted: false };
        let (mut input, mut replies) = (Input::from_text("script", script), Vec::new());
        let summary = self.interpreter.run(&mut input, &mut replies, &mut listener);
        // Only a script that sends its replies to a file can fail to write them.
        let summary = summary.map_err(|error| Error::Unsupported(error.to_string()))?;
        let text = String::from_utf8_lossy(&replies).into_owned();
        let interrupt = listener.is_interrupted.then_some(StopReason::Interrupted);
        match (listener.error, summary.stopped.or(interrupt)) {
            (_, Some(reason)) => Err(reason.into()),
            (Some(Misuse::Script { message, location, .. }), None) => {
                Err(Misuse::Script { message, location, replies: text }.into())
            }
            _ => Ok(text),
        }
    }
}

struct Listener<'a> {
    watchdog: &'a Watchdog,
    error: Option<Misuse>,
    is_interrupted: bool,
}

impl Observer for Listener<'_> {
    fn goes_on(&mut self) -> bool {
        !self.is_interrupted
    }

    fn query_finished(&mut self, _: Option<&Answer>) {
        self.is_interrupted |= self.watchdog.restart() == Some(StopReason::Interrupted);
    }

    fn error(&mut self, error: &ScriptError) {
        self.error = Some(misuse(error));
    }
}

fn misuse(error: &ScriptError) -> Misuse {
    let location = error.location().cloned().map(Box::new);
    Misuse::Script { message: error.to_string(), location, replies: String::new() }
}
