//! How the Rust API reaches the session and the names that it shares with scripts.

use quod_session::Session;
use quod_smtlib::Script;

use crate::Interpreter;

/// The state inside an [`Interpreter`]. It is a trait so that the crate `quod` can offer the
/// interpreter without it.
pub trait Host {
    /// The session.
    fn session(&self) -> &Session;

    /// The names that are in scope.
    fn script(&self) -> &Script;

    /// Both, to change. Their levels must be kept in step.
    fn parts(&mut self) -> (&mut Script, &mut Session);

    /// Limits the work of each query, now and after each `reset`.
    fn limit_resources(&mut self, resources: Option<u64>);
}

impl Host for Interpreter {
    fn session(&self) -> &Session {
        &self.session
    }

    fn script(&self) -> &Script {
        &self.script
    }

    fn parts(&mut self) -> (&mut Script, &mut Session) {
        (&mut self.script, &mut self.session)
    }

    fn limit_resources(&mut self, resources: Option<u64>) {
        (self.session.limits_mut().resources, self.first_limits.resources) = (resources, resources);
    }
}
