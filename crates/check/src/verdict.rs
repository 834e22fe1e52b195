//! What checking comes to.

use std::fmt;

use quod_term::{StopReason, TermId, Terms, Value};

/// What the certificate shows about one query.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The assertions and assumptions hold in the model given.
    Sat,
    /// The assertions and assumptions have no model.
    Unsat,
    /// The section claims nothing.
    Unknown,
    /// The assertions and assumptions hold if each atom is taken for a Boolean variable. They may
    /// still have no model.
    Skeleton,
    /// The answer holds only if these theories are right, and they have no small checker.
    Unchecked(Vec<String>),
}

/// Says what was shown, or why nothing was.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Verdict::Sat => f.write_str("sat"),
            Verdict::Unsat => f.write_str("unsat"),
            Verdict::Unknown => f.write_str("the answer is unknown, so nothing is certified"),
            Verdict::Skeleton => f.write_str(
                "the model satisfies the Boolean skeleton, which does not show the formula sat",
            ),
            Verdict::Unchecked(theories) => {
                write!(f, "unchecked: no small checker for theory {}", theories.join(", "))
            }
        }
    }
}

/// The outcome for a certificate in which no step is wrong.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// A verdict for each query, in order.
    pub verdicts: Vec<Verdict>,
    /// The theories with a lemma that nobody could check, whether or not an answer needed it.
    pub unchecked: Vec<String>,
    /// How many clauses were derived.
    pub steps: u64,
}

impl Report {
    /// Why the certificate is not valid, unless it is: it proves an answer to every query, and all
    /// its steps were checked.
    pub fn doubt(&self) -> Option<String> {
        let is_open = |verdict: &Verdict| !matches!(verdict, Verdict::Sat | Verdict::Unsat);
        match self.verdicts.iter().position(is_open) {
            Some(query) => Some(format!("query {}: {}", query + 1, self.verdicts[query])),
            None if self.verdicts.is_empty() => Some("the problem has no check-sat".to_string()),
            None if self.unchecked.is_empty() => None,
            None => Some(Verdict::Unchecked(self.unchecked.clone()).to_string()),
        }
    }

    /// Whether there is no [`doubt`](Report::doubt).
    pub fn is_valid(&self) -> bool {
        self.doubt().is_none()
    }
}

/// The first line of a certificate that is wrong, and why.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Rejection {
    /// The line, counted from one.
    pub line: u64,
    /// The step on that line, if it has one.
    pub step: Option<u64>,
    /// The last comment before the line. Translators say there what they are translating.
    pub origin: Option<String>,
    /// What is wrong.
    pub reason: String,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.step {
            Some(step) => write!(f, "step {step} (line {})", self.line)?,
            None => write!(f, "line {}", self.line)?,
        }
        self.origin.iter().try_for_each(|origin| write!(f, ", after the comment `{origin}`"))?;
        write!(f, ": {}", self.reason)
    }
}

/// Why there is no [`Report`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The certificate is wrong.
    #[error(transparent)]
    Invalid(#[from] Rejection),
    /// The problem cannot be read, or one of its commands is wrong.
    #[error(transparent)]
    Problem(quod_smtlib::Error),
    /// The certificate cannot be read.
    #[error("cannot read the certificate: {0}")]
    Io(#[from] std::io::Error),
    /// The stop signal was raised.
    #[error("stopped: {0}")]
    Stopped(#[from] StopReason),
    /// No step is wrong, but there is this [`doubt`](Report::doubt).
    #[error("{0}")]
    Unproved(String),
}

impl From<quod_smtlib::Error> for Error {
    fn from(error: quod_smtlib::Error) -> Error {
        match error.kind() {
            quod_smtlib::ErrorKind::Stopped(reason) => Error::Stopped(*reason),
            _ => Error::Problem(error),
        }
    }
}

/// Why a line was not accepted.
pub(crate) enum Fault {
    Wrong(String),
    Stopped(StopReason),
}

impl From<String> for Fault {
    fn from(reason: String) -> Fault {
        Fault::Wrong(reason)
    }
}

impl From<StopReason> for Fault {
    fn from(reason: StopReason) -> Fault {
        Fault::Stopped(reason)
    }
}

/// The start of a term in SMT-LIB syntax, for a message.
pub(crate) fn sketch(terms: &Terms, term: TermId) -> String {
    let (mut text, mut open) = (String::new(), vec![Some(term)]);
    while text.len() < 80 {
        let Some(next) = open.pop() else { return text.split_off(1) };
        let Some(term) = next else {
            text.push(')');
            continue;
        };
        let args = terms.args(term);
        text += if args.is_empty() { " " } else { " (" };
        text += &match (terms.applied(term), terms.numeral(term)) {
            (Some(symbol), _) => symbol.name.to_string(),
            (_, Some(Value::Real(number) | Value::Int(number))) => number.to_string(),
            (_, Some(Value::BitVector(vector))) => vector.to_string(),
            _ => terms.op(term).to_string(),
        };
        open.extend(args.first().map(|_| None));
        open.extend(args.iter().rev().copied().map(Some));
    }
    text.split_off(1) + " ..."
}
