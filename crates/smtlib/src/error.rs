//! What is wrong with an input, and where.
//!
//! An [`Error`] always displays as one line without double quotes, whatever the input held, so it
//! can stand in an SMT-LIB `(error "...")` reply as it is.

use std::fmt::{self, Write};
use std::io;

use quod_term::{StopReason, TermError};

use crate::Feature;

/// What is wrong with an input, and where. It displays as `FILE:LINE:COLUMN: what is wrong`.
#[derive(Debug, thiserror::Error)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    file: String,
    location: Option<Location>,
}

/// A place in an input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The name of the input.
    pub file: String,
    /// The line, counted from one.
    pub line: u64,
    /// The character in the line, counted from one.
    pub column: u64,
    /// The part of the line around the place, with blanks for control characters.
    pub excerpt: String,
    /// How many characters of the excerpt come before the place.
    pub caret: usize,
}

/// What is wrong with an input.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be opened, read or decompressed.
    #[error("{0}")]
    Io(#[from] io::Error),
    /// Reading was asked to stop.
    #[error("stopped while reading: {0}")]
    Stopped(#[from] StopReason),
    /// The input ends too early.
    #[error("the input is cut off: it ends inside {0}")]
    CutOff(&'static str),
    /// The text does not follow the grammar.
    #[error("expected {expected}, but found {found}")]
    Syntax {
        /// What may stand here, in words.
        expected: String,
        /// What stands here.
        found: String,
    },
    /// A name that means nothing here.
    #[error("unknown {what} {name}{}", did_you_mean(.suggestion))]
    Unknown {
        /// `symbol`, `sort` or `command`.
        what: &'static str,
        /// The name.
        name: String,
        /// A known name that is spelt nearly the same.
        suggestion: Option<String>,
    },
    /// A second meaning for a name.
    #[error("the {what} {name} is already declared")]
    Redeclared {
        /// `symbol`, `sort`, `variable` or `parameter`.
        what: &'static str,
        /// The name.
        name: String,
    },
    /// A part of SMT-LIB outside the supported logics.
    #[error("{feature} are not supported (found {found})")]
    Unsupported {
        /// The part.
        feature: Feature,
        /// The text that needs it.
        found: String,
    },
    /// An application that is ill-sorted or not linear.
    #[error(transparent)]
    Term(#[from] TermError),
    /// A term whose place needs another sort.
    #[error("{what} has sort {found}, but must have sort {expected}")]
    Sort {
        /// Which term.
        what: &'static str,
        /// The sort that it must have.
        expected: String,
        /// The sort that it has.
        found: String,
    },
    /// The header of a DIMACS problem disagrees with its clauses.
    #[error("the header promises {promised} {what}, but {found}")]
    Header {
        /// `variables` or `clauses`.
        what: &'static str,
        /// The number in the header.
        promised: u64,
        /// What the clauses show, in words.
        found: String,
    },
    /// The input passes a limit.
    #[error("more than {limit} {what}, which is the limit")]
    Limit {
        /// What is counted.
        what: &'static str,
        /// How many there may be.
        limit: u64,
    },
    /// A well-formed command that cannot be carried out.
    #[error("{0}")]
    Refused(String),
}

impl ErrorKind {
    pub(crate) fn is_about_sorts(&self) -> bool {
        matches!(self, ErrorKind::Sort { .. } | ErrorKind::Term(TermError::Sort { .. }))
    }
}

impl Feature {
    pub(crate) fn refuse(self, found: &str) -> ErrorKind {
        ErrorKind::Unsupported { feature: self, found: clip(found) }
    }
}

fn did_you_mean(suggestion: &Option<String>) -> String {
    suggestion.as_ref().map(|name| format!("; did you mean {name}?")).unwrap_or_default()
}

impl Error {
    pub(crate) fn at(location: Location, kind: ErrorKind) -> Error {
        Error(Box::new(Details { kind, file: location.file.clone(), location: Some(location) }))
    }

    pub(crate) fn in_file(file: &str, kind: ErrorKind) -> Error {
        Error(Box::new(Details { kind, file: file.to_string(), location: None }))
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// Where, unless the input could not be read at all.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, file, location } = &*self.0;
        let message = match location {
            Some(Location { line, column, .. }) => format!("{file}:{line}:{column}: {kind}"),
            None => format!("{file}: {kind}"),
        };
        message.chars().try_for_each(|character| match character {
            '"' => out.write_char('\''),
            _ => out.write_char(visible(character)),
        })
    }
}

/// A blank in place of a character that would move a terminal's cursor.
pub(crate) fn visible(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// As much of a piece of the input as a message should quote.
pub(crate) fn clip(text: &str) -> String {
    const LENGTH: usize = 120;
    match text.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_string(),
    }
}

/// An error that has not been given its line yet.
#[derive(Debug)]
pub(crate) struct Fault {
    /// The distance in bytes from the start of the command.
    pub at: u32,
    pub kind: Box<ErrorKind>,
}

impl Fault {
    #[cold]
    pub fn new(at: u32, kind: impl Into<ErrorKind>) -> Fault {
        Fault { at, kind: Box::new(kind.into()) }
    }
}
