//! `quod [OPTIONS] [FILE]`.
//!
//! The solver is forgotten rather than dropped: the system takes a process's memory back much
//! faster than the allocator does.

mod arguments;
mod statistics;

use std::fmt::Write as _;
use std::io::Write;
use std::mem;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

pub(crate) use arguments::{Arguments, Choice, one_of};
use quod::certify::CertificateFormat;
use quod::dimacs::{self, DimacsError};
use quod::script::{ErrorBehavior, ErrorKind, Format, Input, Interpreter, ScriptError};
use quod::{Answer, Mode, Options, Reason};

use crate::messages::{self, FAILED, Fatal};
use crate::outputs::{Claims, Output};
use crate::progress::Progress;
use crate::supervisor::Supervisor;
use crate::{exhaustion, limits};

/// How a run ended that got as far as the solver.
struct Ending {
    status: u8,
    statistics: Vec<(String, u64)>,
}

/// `version` is the one to give, if it is not quod's own.
pub(crate) fn run(arguments: Arguments, options: Options, version: Option<String>) -> ExitCode {
    messages::conclude(solve(&arguments, options, version))
}

fn solve(
    arguments: &Arguments,
    mut options: Options,
    version: Option<String>,
) -> Result<ExitCode, Fatal> {
    let start = Instant::now();
    arguments.configure(&mut options)?;
    arguments.lifetime().map_or(Ok(()), limits::end_after)?;
    exhaustion::ends_with("unknown\n", 0);
    if arguments.list_tuning {
        return messages::print(tuning_table(&options));
    }
    let mut claims = Claims::default();
    claims.protect(arguments.file().unwrap_or(Path::new("/dev/stdin")), "the input");
    let certificate = arguments.certificate.as_ref().map(|path| claims.open(path)).transpose()?;
    let easel = arguments.calculi.open(&mut claims, &mut options)?;
    if options.mode == Mode::Sat {
        messages::note(
            "SAT mode: theory atoms are opaque, and answers concern the Boolean skeleton",
        );
    }
    let is_quiet = arguments.quiet || options.trace.is_some();
    let supervisor = Supervisor {
        stop: options.stop.clone(),
        watchdog: arguments.limits.watch(&options),
        progress: if is_quiet {
            Progress::default()
        } else {
            Progress::on_terminal(&options.conflicts)
        },
        is_dialogue: arguments.file().is_none(),
    };
    let input = match arguments.file() {
        Some(path) => Input::open_until(path, &options.stop),
        None => Input::new("<stdin>", supervisor.standard_input()),
    };
    if let Err(&ErrorKind::Stopped(reason)) = input.as_ref().map_err(ScriptError::kind) {
        supervisor.explain_unknown(&Reason::Stopped(reason));
        return messages::print("unknown\n");
    }
    let mut input = input.map_err(Fatal::failed)?;
    let task = Task { arguments, options: &options, supervisor: &supervisor, version };
    let writer = certificate.as_ref().map(Output::boxed);
    let format = input.format().map_err(Fatal::failed)?;
    if certificate.is_some() {
        check_formats(format, options.certificate_format)?;
    }
    let ending = match format {
        Format::Dimacs => task.dimacs(&mut input, writer)?,
        _ => task.script(&mut input, writer)?,
    };
    supervisor.progress.hide();
    if ending.status != FAILED {
        certificate.map_or(Ok(()), |output| output.finish(""))?;
    }
    easel.map_or(Ok(()), |easel| easel.finish(ending.status == FAILED))?;
    if arguments.stats {
        messages::diagnose(&statistics::table(&ending.statistics, start));
    }
    if arguments.smtlib_stats {
        messages::print(statistics::expression(&ending.statistics, start))?;
    }
    Ok(ExitCode::from(ending.status))
}

/// Finds a mismatch before the search, and before the file of the certificate is touched.
fn check_formats(input: Format, certificate: CertificateFormat) -> Result<(), Fatal> {
    let needed = match (certificate, input) {
        (CertificateFormat::Lrat | CertificateFormat::Drat, Format::SmtLib) => "a DIMACS problem",
        (CertificateFormat::Alethe, Format::Dimacs) => "an SMT-LIB script",
        _ => return Ok(()),
    };
    Err(Fatal::Usage(format!("--certificate-format {certificate} needs {needed}")))
}

struct Task<'a> {
    arguments: &'a Arguments,
    options: &'a Options,
    supervisor: &'a Supervisor,
    version: Option<String>,
}

type Certificate = Option<Box<dyn Write + Send>>;

impl Task<'_> {
    /// An interpreter with the options that the command line sets.
    fn interpreter(&self, certificate: Certificate) -> Result<Interpreter, Fatal> {
        let mut interpreter = Interpreter::new(self.options, certificate)?;
        self.version.iter().for_each(|version| interpreter.stand_in_for_z3(version));
        let dumps_models = self.arguments.dump_models.then_some(("dump-models", "true"));
        for (name, value) in self.arguments.parameters().chain(dumps_models) {
            let set = interpreter.preset_option(&format!(":{name}"), value);
            set.map_err(|error| Fatal::Usage(format!("{name}={value} is no file, and {error}")))?;
        }
        Ok(interpreter)
    }

    fn script(&self, input: &mut Input, certificate: Certificate) -> Result<Ending, Fatal> {
        let Task { supervisor, .. } = self;
        let mut interpreter = mem::ManuallyDrop::new(self.interpreter(certificate)?);
        if supervisor.is_dialogue {
            interpreter.set_error_behavior(ErrorBehavior::ContinuedExecution);
        }
        let (mut output, mut observer) = (supervisor.standard_output(), supervisor.observer());
        let summary = interpreter.run(input, &mut output, &mut observer).map_err(Fatal::Output)?;
        if let Some(reason) = summary.stopped {
            supervisor.explain_unknown(&Reason::Stopped(reason));
        }
        let mut statistics = Vec::new();
        if self.arguments.stats || self.arguments.smtlib_stats {
            statistics.push(("rlimit-count".to_string(), interpreter.resources_used()));
            statistics.extend(interpreter.statistics());
            for (pass, time) in interpreter.pass_times() {
                let after = statistics.iter().position(|it| it.0 == format!("{pass}.changes"));
                let row = (format!("{pass}.microseconds"), time.as_micros() as u64);
                statistics.insert(after.map_or(statistics.len(), |it| it + 1), row);
            }
        }
        Ok(Ending { status: if summary.errors > 0 { FAILED } else { 0 }, statistics })
    }

    fn dimacs(&self, input: &mut Input, certificate: Certificate) -> Result<Ending, Fatal> {
        let Task { supervisor, .. } = self;
        exhaustion::ends_with("s UNKNOWN\n", 0);
        let mut options = self.options.clone();
        if self.arguments.parameters().next().is_some() {
            options.limits = self.interpreter(None)?.limits();
        }
        supervisor.progress.set_activity("solving");
        let mut output = supervisor.standard_output();
        let outcome = match dimacs::solve(input, &options, certificate, &mut output) {
            Ok(outcome) => mem::ManuallyDrop::new(outcome),
            Err(DimacsError::Input(error)) => return Ok(self.bad_input(&error)),
            Err(DimacsError::Solver(error)) => return Err(error.into()),
            Err(DimacsError::Output(error)) => return Err(Fatal::Output(error)),
            Err(error) => return Err(Fatal::failed(error)),
        };
        let status = match &outcome.answer {
            Answer::Sat => 10,
            Answer::Unsat => 20,
            Answer::Unknown(reason) => {
                supervisor.explain_unknown(reason);
                0
            }
        };
        Ok(Ending { status, statistics: outcome.statistics.clone() })
    }

    fn bad_input(&self, error: &ScriptError) -> Ending {
        self.supervisor.progress.aside(|| messages::note(error));
        self.supervisor.point_at(error);
        Ending { status: FAILED, statistics: Vec::new() }
    }
}

fn tuning_table(options: &Options) -> String {
    let entries = options.tuning.entries();
    let settings: Vec<_> = entries.iter().map(|it| format!("{}={}", it.name, it.value)).collect();
    let width = settings.iter().map(String::len).max().unwrap_or(0);
    let mut table = String::new();
    for (setting, entry) in settings.iter().zip(&entries) {
        _ = writeln!(table, "{setting:<width$}  {}", entry.meaning);
    }
    table
}
