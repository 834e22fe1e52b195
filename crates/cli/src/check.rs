//! `quod check PROBLEM CERTIFICATE`.
//!
//! The first line of standard output is the verdict alone, for scripts to read.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use quod::certify::{Audit, AuditError, ProofFormat, check_certificate_as};
use quod::script::Input;
use quod::{Options, StopReason};

use crate::exhaustion;
use crate::limits::LimitArguments;
use crate::messages::{self, Fatal};
use crate::solve::{Choice, one_of};

const INVALID: u8 = 1;
const UNREADABLE: u8 = 2;
const STOPPED: u8 = 3;

/// How long the checker has to heed the stop signal, at least.
const PATIENCE: Duration = Duration::from_millis(200);

const FORMATS: &[Choice<ProofFormat>] = &[
    ("quod", ProofFormat::Quod, "a certificate, or saved replies that hold one"),
    ("alethe", ProofFormat::Alethe, "for a script"),
    ("drat", ProofFormat::Drat, "for a DIMACS problem; text or binary"),
    ("lrat", ProofFormat::Lrat, "likewise"),
    ("tracecheck", ProofFormat::TraceCheck, "for a DIMACS problem"),
];

#[derive(clap::Args)]
#[command(after_help = "\
Prints valid (exit 0), or invalid and then the failing step (exit 1). The exit status is 2 if a
file cannot be read or the verdict cannot be written, and 3 if a limit is reached.

Examples:
  quod check problem.smt2 problem.cert
  quod check problem.cnf cadical.drat")]
pub(crate) struct Arguments {
    /// The SMT-LIB script or the DIMACS problem
    problem: PathBuf,

    /// A quod certificate, or a proof in Alethe, DRAT, LRAT or TraceCheck; - is standard input
    certificate: PathBuf,

    /// The format of the certificate [default: recognised from its content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FORMATS))]
    certificate_format: Option<ProofFormat>,

    #[command(flatten)]
    limits: LimitArguments,
}

pub(crate) fn run(arguments: Arguments, options: Options) -> ExitCode {
    exhaustion::ends_with("unknown\n", STOPPED);
    let _watch = arguments.limits.watch(&options);
    let (verdict, remark, status) = match audit_or_give_up(arguments, options) {
        Ok(audit) => ("valid\n".to_string(), Some(audit.to_string()), 0),
        Err(error @ AuditError::Unreadable(_)) => {
            (String::new(), Some(error.to_string()), UNREADABLE)
        }
        Err(error @ AuditError::Stopped(_)) => {
            ("unknown\n".into(), Some(error.to_string()), STOPPED)
        }
        Err(error) => (format!("invalid\n{error}\n"), None, INVALID),
    };
    let printed = messages::print(verdict);
    remark.into_iter().for_each(messages::note);
    match printed.map_err(Fatal::into_trouble) {
        Err(trouble @ Fatal::Usage(_)) => messages::conclude(Err(trouble)),
        // A reader that has gone must not turn a refusal into a success.
        _ => ExitCode::from(status),
    }
}

/// A small checker does not look at the stop signal, and one lemma may keep it busy for minutes. So
/// the audit has a thread of its own, which is left behind if it does not stop.
fn audit_or_give_up(arguments: Arguments, options: Options) -> Result<Audit, AuditError> {
    let (stop, (sender, receiver)) = (options.stop.clone(), mpsc::channel());
    let worker = thread::Builder::new().spawn(move || _ = sender.send(audit(&arguments, &options)));
    let worker = worker.map_err(|_| AuditError::Stopped(StopReason::Memory))?;
    loop {
        let signal = stop.poll();
        match (receiver.recv_timeout(PATIENCE), signal) {
            (Ok(outcome), _) => return outcome,
            (Err(RecvTimeoutError::Timeout), Ok(())) => {}
            (Err(RecvTimeoutError::Timeout), Err(reason)) => {
                return Err(AuditError::Stopped(reason));
            }
            (Err(RecvTimeoutError::Disconnected), _) => {
                panic::resume_unwind(worker.join().expect_err("only a panic ends it in silence"))
            }
        }
    }
}

fn audit(arguments: &Arguments, options: &Options) -> Result<Audit, AuditError> {
    let mut problem = Input::open_until(&arguments.problem, &options.stop)?;
    let path = &arguments.certificate;
    let certificate = open(path)
        .map_err(|error| AuditError::Unreadable(format!("{}: {error}", path.display())))?;
    check_certificate_as(&mut problem, certificate, arguments.certificate_format, options)
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}
