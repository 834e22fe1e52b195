//! Checks a certificate, or another solver's proof, in whichever format it is.
//!
//! This file gives the problem to the checker, and the proof to a translator. An [`Audit`] is made
//! only from the checker's [`Certified`], so no translator has a say in the verdict.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use quod_check::{Certified, Problem, Settings, Verdict};
use quod_smtlib::{Cnf, ErrorKind, Format, Input};
use quod_term::StopReason;

use super::replies::Replies;
use super::{MAGIC, ProofFormat, recognise};
use crate::reprove::StepProver;
use crate::{Answer, Options};

/// How much of a proof is looked at to recognise its format, and how much is read at a time.
const START_BYTES: usize = 1 << 16;

const NATIVE: &str = "quod certificate";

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
    check_certificate_as(problem, certificate, None, options)
}

/// Like [`check_certificate`], but in the format that is stated, if one is.
pub fn check_certificate_as(
    problem: &mut Input,
    certificate: impl Read,
    format: Option<ProofFormat>,
    options: &Options,
) -> Result<Audit, AuditError> {
    let settings = super::settings(options);
    let mut rest = quod_smtlib::decompress(certificate)?;
    let mut start = Vec::new();
    rest.by_ref().take(START_BYTES as u64).read_to_end(&mut start)?;
    let start = recognise::after_courtesies(&start);
    if let Some(name) = recognise::foreign(start).filter(|_| format.is_none()) {
        let known = "quod's own, Alethe, DRAT, LRAT and TraceCheck";
        let message = format!("the proof is in the format of {name}; the formats read are {known}");
        return Err(AuditError::Unreadable(message));
    }
    if let Some(version) = recognise::later_version(start) {
        let message = format!("a certificate of version {version} needs a later release of quod");
        return Err(AuditError::Unreadable(message));
    }
    let proof = BufReader::with_capacity(START_BYTES, start.chain(rest));
    let is_native = start.starts_with(MAGIC);
    let is_dimacs = problem.format()? == Format::Dimacs;
    match (format.or((!is_dimacs).then(|| recognise::for_script(start))), is_dimacs) {
        (None | Some(ProofFormat::Quod), _) if is_native => {
            let problem = Problem::new(problem, &settings)?;
            Ok(Audit::of(NATIVE, problem.certify(|feed| quod_check::feed_all(proof, feed))?))
        }
        (Some(ProofFormat::Quod), _) => check_replies(problem, proof, &settings),
        (Some(ProofFormat::Alethe), false) => check_alethe(problem, proof, &settings),
        (Some(ProofFormat::Alethe), true) | (_, false) => {
            let needed = if is_dimacs { "an SMT-LIB script" } else { "a DIMACS problem" };
            Err(AuditError::Unreadable(format!("a proof in that format needs {needed}")))
        }
        (stated, true) => {
            let cnf = Cnf::read(problem, &settings.stop)?;
            let format = recognise::for_clauses(start, cnf.clause_count(), stated);
            let certified = Problem::of_clauses(cnf.clauses(), &settings)?.certify(|feed| {
                let stop = &settings.stop;
                quod_proof::translate(format, cnf.clauses(), proof, stop, feed)
                    .map_err(AuditError::from)
            });
            Ok(Audit::of(format, certified?))
        }
    }
}

fn check_replies(
    problem: &mut Input,
    mut saved: impl Read,
    settings: &Settings,
) -> Result<Audit, AuditError> {
    let mut text = Vec::new();
    saved.read_to_end(&mut text)?;
    let replies = Replies::read(&text);
    let problem = Problem::new(problem, settings)?;
    replies.gap().map_or(Ok(()), |gap| Err(AuditError::Unproved(gap)))?;
    let certified = problem.certify(|feed| feed(replies.certificate.unwrap_or(&text)))?;
    match replies.disagreement(certified.verdicts()) {
        Some(difference) => Err(AuditError::Invalid(difference)),
        None => Ok(Audit::of(NATIVE, certified)),
    }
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
    let (mut input, stop) = (Input::new(problem.name(), &text[..])?, &settings.stop);
    let mut counts = String::new();
    let certified = Problem::new(&mut input, settings)?.certify(|feed| {
        let report = quod_alethe::translate(&text, proof, &mut StepProver::new(stop), stop, feed);
        report.map(|report| counts = report.to_string()).map_err(AuditError::from)
    });
    Ok(Audit { counts, ..Audit::of("Alethe", certified?) })
}

impl Audit {
    fn of(format: impl ToString, certified: Certified) -> Audit {
        let answer = |it: &Verdict| if *it == Verdict::Sat { Answer::Sat } else { Answer::Unsat };
        let answers = certified.verdicts().iter().map(answer).collect();
        let plural = if certified.steps() == 1 { "" } else { "s" };
        let counts = format!("{} step{plural} checked", certified.steps());
        Audit { answers, format: format.to_string(), counts }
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
            quod_check::Error::Unproved(doubt) => AuditError::Unproved(doubt),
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
