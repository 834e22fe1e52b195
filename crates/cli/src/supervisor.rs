//! Stands between the interpreter and the user: runs the clock, and keeps the terminal in order.
//!
//! A limit ends one query, not the session. In a file, the clock runs from one answer to the next,
//! so reading counts. On standard input each command has the whole limit, and waiting is free.

use std::io::{self, IsTerminal, Read, Write};

use quod::script::{Observer, ScriptError};
use quod::{Answer, Reason, Stop, StopReason, Watchdog};

use crate::messages::{diagnose, excerpt, note};
use crate::progress::Progress;
use crate::signals;

pub(crate) struct Supervisor {
    pub stop: Stop,
    pub watchdog: Watchdog,
    pub progress: Progress,
    /// Whether the input is standard input, rather than a file.
    pub is_dialogue: bool,
}

impl Supervisor {
    pub fn standard_input(&self) -> impl Read {
        StandardInput { supervisor: self, is_terminal: io::stdin().is_terminal() }
    }

    pub fn standard_output(&self) -> impl Write {
        io::BufWriter::new(StandardOutput { progress: &self.progress })
    }

    pub fn observer(&self) -> impl Observer {
        Session { supervisor: self, reason: None, is_interrupted: false }
    }

    pub fn explain_unknown(&self, reason: &Reason) {
        self.progress.aside(|| note(format_args!("unknown: {reason}")));
    }

    /// Shows where an error is, if a person is there to see it.
    pub fn point_at(&self, error: &ScriptError) {
        if let Some(place) = error.location().filter(|place| !place.excerpt.is_empty())
            && io::stderr().is_terminal()
        {
            self.progress.aside(|| diagnose(&excerpt(place.line, &place.excerpt, place.caret)));
        }
    }
}

struct Session<'a> {
    supervisor: &'a Supervisor,
    /// Why the query of the present command got no answer.
    reason: Option<Reason>,
    is_interrupted: bool,
}

impl Observer for Session<'_> {
    fn command_started(&mut self) {
        // An interrupt that falls between short commands is meant for the query that they lead to.
        let Supervisor { stop, watchdog, is_dialogue, .. } = self.supervisor;
        if *is_dialogue && watchdog.restart() == Some(StopReason::Interrupted) {
            stop.raise(StopReason::Interrupted);
        }
    }

    fn command_finished(&mut self) {
        // A client asks for the reason when it wants it, and may never read standard error.
        if let Some(reason) = self.reason.take()
            && (!self.supervisor.is_dialogue || io::stderr().is_terminal())
        {
            self.supervisor.explain_unknown(&reason);
        }
    }

    /// Ctrl-C on a file lets the commands about its query through, and no further query.
    fn goes_on(&mut self) -> bool {
        self.supervisor.is_dialogue || !self.is_interrupted
    }

    fn query_started(&mut self) {
        self.supervisor.progress.set_activity("solving");
    }

    fn query_finished(&mut self, answer: Option<&Answer>) {
        self.supervisor.progress.set_activity("reading");
        self.is_interrupted |= self.supervisor.watchdog.restart() == Some(StopReason::Interrupted);
        if let Some(Answer::Unknown(reason)) = answer {
            self.reason = Some(reason.clone());
        }
    }

    fn error(&mut self, error: &ScriptError) {
        self.supervisor.point_at(error);
    }

    fn standard_error(&mut self, text: &str) {
        self.supervisor.progress.aside(|| diagnose(text));
    }
}

struct StandardInput<'a> {
    supervisor: &'a Supervisor,
    is_terminal: bool,
}

impl Read for StandardInput<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Supervisor { stop, watchdog, progress, .. } = self.supervisor;
        watchdog.pause();
        let was_clear = stop.poll().is_ok();
        signals::set_fatal(self.is_terminal);
        let result = progress.aside(|| io::stdin().read(buffer));
        signals::set_fatal(false);
        // An interrupt that finds the solver waiting came too late for its query.
        if was_clear {
            stop.clear();
        }
        watchdog.resume();
        result
    }
}

struct StandardOutput<'a> {
    progress: &'a Progress,
}

impl Write for StandardOutput<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.aside(|| io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
