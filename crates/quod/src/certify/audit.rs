//! Checks a certificate, or another solver's proof, in whichever format it is.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use quod_check::{Problem, Report, Settings, Verdict};
use quod_smtlib::{Cnf, ErrorKind, Format, Input};
use quod_term::StopReason;

use super::MAGIC;
use crate::reprove::StepProver;
use crate::{Answer, Options};

/// How much of a proof is looked at to recognise its format, and how much is read at a time.
const START_BYTES: usize = 1 << 16;

/// What a valid certificate proves. It displays as one line, with the format and the counts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Audit {
    /// The answer to each query of the problem, in order. None is `unknown`.
    pub answers: Vec<Answer>,
    format: String,
    counts: String,
}

/// Why a certificate is not called valid.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// It is wrong. The message names the step, and says why.
    #[error("{0}")]
    Invalid(String),
    /// No step is known to be wrong, but some answer is not proved: it is `unknown`, or concerns a
    /// skeleton, or rests on a theory that has no small checker.
    #[error("{0}")]
    Unproved(String),
    /// The problem or the certificate cannot be read.
    #[error("{0}")]
    Unreadable(String),
    /// The stop signal was raised.
    #[error("stopped: {0}")]
    Stopped(StopReason),
}

/// Has the trusted checker check a certificate against an SMT-LIB script or a DIMACS problem.
///
/// The format is recognised from the content: our own, also as `get-proof` prints it; Alethe; DRAT
/// and LRAT, as text or binary; or TraceCheck. Of the options, only the extensions and the stop
/// signal count.
///
/// ```
/// use quod::certify::{AuditError, check_certificate};
/// use quod::{Answer, Options};
/// use quod_smtlib::Input;
///
/// let mut problem = Input::from_text("problem", "p cnf 2 4  1 2 0  1 -2 0  -1 2 0  -1 -2 0");
/// let audit = check_certificate(&mut problem, "1 0\n0\n".as_bytes(), &Options::default())?;
/// assert_eq!(audit.answers, [Answer::Unsat]);
/// # Ok::<(), AuditError>(())
/// ```
pub fn check_certificate(
    problem: &mut Input,
    certificate: impl Read,
    options: &Options,
) -> Result<Audit, AuditError> {
    let settings = super::settings(options);
    let mut certificate = quod_smtlib::decompress(certificate)?;
    let mut start = Vec::new();
    certificate.by_ref().take(START_BYTES as u64).read_to_end(&mut start)?;
    let quoted = after_opening_quote(&start);
    let whole = BufReader::with_capacity(START_BYTES, quoted.unwrap_or(&start).chain(certificate));
    let format = problem.format()?;
    if quoted.is_some() {
        Audit::of("quod certificate", check_quoted(problem, whole, &settings)?)
    } else if format == Format::Dimacs && !start.starts_with(MAGIC) {
        let cnf = Cnf::read(problem, &settings.stop)?;
        let format = quod_proof::Format::recognise(&start, cnf.clause_count());
        Audit::of(format, quod_proof::import(format, cnf.clauses(), whole, &settings)?)
    } else if quod_alethe::looks_like_alethe(&start) {
        check_alethe(problem, whole, &settings)
    } else {
        Audit::of("quod certificate", quod_check::check(problem, whole, &settings)?)
    }
}

/// In the replies to a script, what follows the quote that opens the reply to `get-proof`.
fn after_opening_quote(start: &[u8]) -> Option<&[u8]> {
    let (replies, rest) = start.split_at(start.iter().position(|&byte| byte == b'"')?);
    let is_reply = |word| matches!(word, "success" | "sat" | "unsat" | "unknown");
    let are_replies = str::from_utf8(replies).ok()?.split_whitespace().all(is_reply);
    Some(&rest[1..]).filter(|rest| are_replies && rest.starts_with(MAGIC))
}

fn check_quoted(
    problem: &mut Input,
    certificate: impl BufRead,
    settings: &Settings,
) -> Result<Report, quod_check::Error> {
    let mut problem = Problem::new(problem, settings)?;
    problem.feed(&certificate.split(b'"').next().transpose()?.unwrap_or_default())?;
    problem.finish()
}

fn check_alethe(
    problem: &mut Input,
    proof: impl BufRead,
    settings: &Settings,
) -> Result<Audit, AuditError> {
    let mut text = Vec::new();
    problem
        .read_to_end(&mut text)
        .map_err(|error| AuditError::Unreadable(format!("{}: {error}", problem.name())))?;
    let mut prover = StepProver::new(&settings.stop);
    let report = quod_alethe::check(&text, proof, &mut prover, &settings.stop)?;
    Ok(Audit { answers: vec![Answer::Unsat], format: "Alethe".into(), counts: report.to_string() })
}

impl Audit {
    fn of(format: impl ToString, report: Report) -> Result<Audit, AuditError> {
        if let Some(doubt) = report.doubt() {
            return Err(AuditError::Unproved(doubt));
        }
        let answer = |verdict| if verdict == Verdict::Sat { Answer::Sat } else { Answer::Unsat };
        let answers = report.verdicts.into_iter().map(answer).collect();
        let plural = if report.steps == 1 { "" } else { "s" };
        let counts = format!("{} step{plural} checked", report.steps);
        Ok(Audit { answers, format: format.to_string(), counts })
    }
}

impl fmt::Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let count = |wanted| self.answers.iter().filter(|&answer| *answer == wanted).count();
        write!(f, "{} of ", self.format)?;
        match &self.answers[..] {
            [answer] => write!(f, "{answer}")?,
            _ => {
                write!(f, "{} sat and {} unsat answers", count(Answer::Sat), count(Answer::Unsat))?
            }
        }
        write!(f, ": {}", self.counts)
    }
}

impl From<io::Error> for AuditError {
    fn from(error: io::Error) -> AuditError {
        quod_check::Error::Io(error).into()
    }
}

impl From<quod_smtlib::Error> for AuditError {
    fn from(error: quod_smtlib::Error) -> AuditError {
        match error.kind() {
            ErrorKind::Stopped(reason) => AuditError::Stopped(*reason),
            _ => AuditError::Unreadable(error.to_string()),
        }
    }
}

impl From<quod_check::Error> for AuditError {
    fn from(error: quod_check::Error) -> AuditError {
        match error {
            quod_check::Error::Stopped(reason) => AuditError::Stopped(reason),
            quod_check::Error::Invalid(rejection) => AuditError::Invalid(rejection.to_string()),
            other => AuditError::Unreadable(other.to_string()),
        }
    }
}

impl From<quod_proof::Error> for AuditError {
    fn from(error: quod_proof::Error) -> AuditError {
        match error {
            quod_proof::Error::Stopped(reason) => AuditError::Stopped(reason),
            quod_proof::Error::Io(error) => error.into(),
            other => AuditError::Invalid(other.to_string()),
        }
    }
}

impl From<quod_alethe::Error> for AuditError {
    fn from(error: quod_alethe::Error) -> AuditError {
        match error {
            quod_alethe::Error::Stopped(reason) => AuditError::Stopped(reason),
            other if other.is_unreadable() => AuditError::Unreadable(other.to_string()),
            other => AuditError::Invalid(other.to_string()),
        }
    }
}
