//! `quod [OPTIONS] [FILE]`.
//!
//! The solver is forgotten rather than dropped: the system takes a process's memory back much
//! faster than the allocator does.

mod arguments;

use std::fmt::Write as _;
use std::io::Write;
use std::mem;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

pub(crate) use arguments::Arguments;
use quod::certify::CertificateFormat;
use quod::dimacs::{self, DimacsError};
use quod::script::{ErrorBehavior, Format, Input, Interpreter, ScriptError};
use quod::{Answer, Mode, Options, Reason};

use crate::messages::{self, FAILED, Fatal};
use crate::outputs::{Claims, Output};
use crate::progress::Progress;
use crate::supervisor::Supervisor;

/// How a run ended that got as far as the solver.
struct Ending {
    status: u8,
    statistics: Vec<(String, u64)>,
}

pub(crate) fn run(arguments: Arguments, options: Options) -> ExitCode {
    messages::conclude(solve(&arguments, options))
}

fn solve(arguments: &Arguments, mut options: Options) -> Result<ExitCode, Fatal> {
    let start = Instant::now();
    arguments.configure(&mut options)?;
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
        Some(path) => Input::open(path),
        None => Input::new("<stdin>", supervisor.standard_input()),
    };
    let mut input = input.map_err(Fatal::failed)?;
    let task =
        Task { options: &options, supervisor: &supervisor, wants_statistics: arguments.stats };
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
        messages::diagnose(&statistics_table(&ending.statistics, start));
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
    options: &'a Options,
    supervisor: &'a Supervisor,
    wants_statistics: bool,
}

type Certificate = Option<Box<dyn Write + Send>>;

impl Task<'_> {
    fn script(&self, input: &mut Input, certificate: Certificate) -> Result<Ending, Fatal> {
        let Task { supervisor, .. } = self;
        let mut interpreter = mem::ManuallyDrop::new(Interpreter::new(self.options, certificate)?);
        if supervisor.is_dialogue {
            interpreter.set_error_behavior(ErrorBehavior::ContinuedExecution);
        }
        let (mut output, mut observer) = (supervisor.standard_output(), supervisor.observer());
        let summary = interpreter.run(input, &mut output, &mut observer).map_err(Fatal::Output)?;
        if let Some(reason) = summary.stopped {
            supervisor.explain_unknown(&Reason::Stopped(reason));
        }
        let statistics = if self.wants_statistics { interpreter.statistics() } else { Vec::new() };
        Ok(Ending { status: if summary.errors > 0 { FAILED } else { 0 }, statistics })
    }

    fn dimacs(&self, input: &mut Input, certificate: Certificate) -> Result<Ending, Fatal> {
        let Task { supervisor, .. } = self;
        supervisor.progress.set_activity("solving");
        let mut output = supervisor.standard_output();
        let outcome = match dimacs::solve(input, self.options, certificate, &mut output) {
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

fn statistics_table(counters: &[(String, u64)], start: Instant) -> String {
    let seconds = ("seconds", format!("{:.3}", start.elapsed().as_secs_f64()));
    let memory = quod::resident_memory().map(|bytes| ("megabytes", (bytes >> 20).to_string()));
    let counters = counters.iter().map(|(name, count)| (name.as_str(), count.to_string()));
    let rows: Vec<_> = counters.chain([seconds]).chain(memory).collect();
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    rows.iter().map(|(name, value)| format!("{name:<width$} {value:>12}\n")).collect()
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
