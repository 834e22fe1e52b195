//! What a caller can see of a run.

use crate::ScriptError;
use quod_session::Answer;

/// Follows a run: to keep limits, to show progress, to draw errors. `()` follows nothing.
pub trait Observer {
    /// A command has begun to arrive. Time spent waiting for one lies outside commands. This is
    /// called for every command, so it should be cheap.
    fn command_started(&mut self) {}

    /// The command has been answered.
    fn command_finished(&mut self) {}

    /// Asked before each query. If it says no, the run ends there, without a reply.
    fn goes_on(&mut self) -> bool {
        true
    }

    /// The search for the answer to `check-sat` or `check-sat-assuming` starts.
    fn query_started(&mut self) {}

    /// The search has ended, with no answer if it failed, and its reply is about to be written. A
    /// limit for each query clears its stop here.
    fn query_finished(&mut self, _answer: Option<&Answer>) {}

    /// A command has failed, and its reply has been written.
    fn error(&mut self, _error: &ScriptError) {}

    /// Whole lines that the script sends to the channel `"stderr"`.
    fn standard_error(&mut self, _text: &str) {}
}

impl Observer for () {}
