//! Turns SMT-LIB commands and DIMACS problems into calls to a session, and writes the replies.
//!
//! Users add the crate `quod`, which re-exports what is meant for them.
#![forbid(unsafe_code)]

mod channel;
mod dialect;
pub mod dimacs;
mod execute;
mod host;
mod inspect;
mod labels;
mod observer;
mod settings;
mod style;
pub mod trial;

use std::io::{self, Write};
use std::time::Duration;

pub use host::Host;
pub use observer::Observer;
use quod_smtlib::{Command, Script, Written};
use quod_smtlib::{Error as ScriptError, ErrorKind, Input};
use quod_term::{Stop, StopReason};

use channel::Streams;
use quod_session::Session;
use quod_session::{Answer, Error, Limits, Options, Reason};
use settings::Settings;

/// What follows an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorBehavior {
    /// The run ends, as suits a file. It also ends, with the reply `unknown`, if a stop is raised
    /// while assertions or declarations are being read.
    #[default]
    ImmediateExit,
    /// The next command is read, as a client expects. A long `assert` that a stop cuts off is
    /// dropped, and the next query answers `unknown`.
    ContinuedExecution,
}

/// How a run went.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many commands failed.
    pub errors: usize,
    /// The last answer that was printed.
    pub last_answer: Option<Answer>,
    /// Why the run ended before its input did, if a stop ended it.
    pub stopped: Option<StopReason>,
}

/// A solver that reads SMT-LIB commands and writes their replies.
///
/// A script can append to any file, by naming it as an output channel.
pub struct Interpreter {
    session: Session,
    script: Script,
    settings: Settings,
    /// The options and the limits that `reset` returns to.
    presets: Vec<(String, String)>,
    first_limits: Limits,
    z3_version: Option<String>,
    error_behavior: ErrorBehavior,
    stop: Stop,
    /// The answer to the last query, and its assumptions.
    last_query: Option<(Answer, Vec<Written>)>,
    /// The stop that cut off an assertion since the last query.
    interruption: Option<StopReason>,
}

/// What a command that did not fail comes to.
enum Reply {
    Success,
    Unsupported,
    Text(String),
}

/// Why a command that was read could not be carried out.
struct Refusal(String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Refusal {
        Refusal(error.to_string())
    }
}

impl Interpreter {
    /// An interpreter at the start of a script. If `certificate` is given, it receives a section
    /// for each query.
    pub fn new(
        options: &Options,
        certificate: Option<Box<dyn Write + Send>>,
    ) -> Result<Interpreter, Error> {
        let session = Session::new(options, certificate)?;
        Ok(Interpreter {
            script: Script::new(session.terms(), options.stop.clone()),
            session,
            settings: Settings::new(options.seed),
            presets: Vec::new(),
            first_limits: options.limits,
            z3_version: None,
            error_behavior: ErrorBehavior::default(),
            stop: options.stop.clone(),
            last_query: None,
            interruption: None,
        })
    }

    /// Sets what follows an error.
    pub fn set_error_behavior(&mut self, behavior: ErrorBehavior) {
        self.error_behavior = behavior;
    }

    /// Gives `get-info` this version, and Z3's words for the limit that a query has reached.
    pub fn stand_in_for_z3(&mut self, version: &str) {
        self.z3_version = Some(version.to_string());
    }

    /// Runs the commands of `input` until it ends or says `exit`. Errors of the script are replies:
    /// this fails only if a reply cannot be written. A later run goes on from the same state.
    pub fn run(
        &mut self,
        input: &mut Input,
        output: &mut dyn Write,
        observer: &mut dyn Observer,
    ) -> io::Result<Summary> {
        let mut run =
            Run { input, streams: Streams { output, observer }, summary: Summary::default() };
        loop {
            let began = self.script.wait(run.input);
            if let Ok(false) = began {
                return Ok(run.summary);
            }
            run.streams.observer.command_started();
            let goes_on =
                match began.and_then(|_| self.script.next(run.input, self.session.terms_mut())) {
                    Ok(Some(command)) => self.command(command, &mut run),
                    Ok(None) => Ok(false),
                    Err(error) => self.unread(error, &mut run),
                };
            run.streams.observer.command_finished();
            if !goes_on? {
                return Ok(run.summary);
            }
        }
    }

    /// The counters of the solver, by name.
    pub fn statistics(&self) -> Vec<(String, u64)> {
        self.session.statistics()
    }

    /// The limits of the next query, as the options have left them.
    pub fn limits(&self) -> Limits {
        self.session.limits()
    }

    /// The work of all queries so far, in the units of [`Limits::resources`](quod_session::Limits).
    pub fn resources_used(&self) -> u64 {
        self.session.resources_used()
    }

    /// The time that each pass of simplification has taken, by name.
    pub fn pass_times(&self) -> Vec<(&'static str, Duration)> {
        self.session.pass_times()
    }

    /// Carries out a command and replies. Like the methods below, it says whether the run goes on.
    #[inline]
    fn command(&mut self, command: Command, run: &mut Run) -> io::Result<bool> {
        let builds_query = matches!(command, Command::Assert { .. } | Command::Declare);
        let exits = matches!(command, Command::Exit);
        let result = match command {
            Command::CheckSat { assumptions } => return self.query(assumptions, run),
            command => self.execute(command, run.input),
        };
        match result {
            Ok(reply) => self.reply(reply, run)?,
            Err(refusal) => return self.refuse(refusal, run),
        }
        match self.stop.poll() {
            Err(reason) if builds_query && self.error_behavior == ErrorBehavior::ImmediateExit => {
                self.give_up(reason, run)
            }
            _ => Ok(!exits),
        }
    }

    fn query(&mut self, assumptions: Vec<Written>, run: &mut Run) -> io::Result<bool> {
        if !run.streams.observer.goes_on() {
            return Ok(false);
        }
        run.streams.observer.query_started();
        let result = self.check(assumptions);
        run.streams.observer.query_finished(result.as_ref().ok());
        let answer = match result {
            Ok(answer) => answer,
            Err(error) => return self.refuse(error.into(), run),
        };
        if self.settings.verbosity > 0 {
            let comment = format!("; {}", inspect::statistics(&self.session).replace('\n', ""));
            self.settings.diagnostic.write_line(comment, &mut run.streams)?;
        }
        self.reply(Reply::Text(answer.to_string()), run)?;
        let dumps_model = self.settings.dumps_models && answer == Answer::Sat;
        run.summary.last_answer = Some(answer);
        if dumps_model { self.command(Command::GetModel, run) } else { Ok(true) }
    }

    /// Deals with a command that could not be read.
    #[cold]
    fn unread(&mut self, error: ScriptError, run: &mut Run) -> io::Result<bool> {
        match (error.kind(), self.error_behavior) {
            (&ErrorKind::Stopped(reason), ErrorBehavior::ImmediateExit) => {
                self.give_up(reason, run)
            }
            (&ErrorKind::Stopped(reason), _) if Script::was_assertion(run.input) => {
                self.interruption = Some(reason);
                self.reply(Reply::Success, run).map(|()| true)
            }
            _ => self.fail(error, run),
        }
    }

    /// Answers the query that the script was leading up to, without reading on.
    fn give_up(&mut self, reason: StopReason, run: &mut Run) -> io::Result<bool> {
        let answer = Answer::Unknown(Reason::Stopped(reason));
        self.reply(Reply::Text(answer.to_string()), run)?;
        self.last_query = Some((answer.clone(), Vec::new()));
        (run.summary.last_answer, run.summary.stopped) = (Some(answer), Some(reason));
        Ok(false)
    }

    fn refuse(&mut self, Refusal(why): Refusal, run: &mut Run) -> io::Result<bool> {
        self.fail(run.input.error(ErrorKind::Refused(why)), run)
    }

    fn fail(&mut self, error: ScriptError, run: &mut Run) -> io::Result<bool> {
        run.summary.errors += 1;
        self.reply(Reply::Text(format!("(error \"{error}\")")), run)?;
        run.streams.observer.error(&error);
        Ok(self.error_behavior == ErrorBehavior::ContinuedExecution)
    }

    #[inline]
    fn reply(&mut self, reply: Reply, run: &mut Run) -> io::Result<()> {
        let line = match reply {
            Reply::Success if !self.settings.print_success => return Ok(()),
            Reply::Success => "success".to_string(),
            Reply::Unsupported => "unsupported".to_string(),
            Reply::Text(text) => text,
        };
        self.settings.regular.write_line(line, &mut run.streams)
    }
}

/// What lasts for one call of [`Interpreter::run`].
struct Run<'r, 'a> {
    input: &'r mut Input<'a>,
    streams: Streams<'r>,
    summary: Summary,
}
