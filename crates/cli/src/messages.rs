//! What the command says for itself, as opposed to the solver's replies. Nothing here panics when
//! the reader has gone.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// The exit status of work that failed.
pub(crate) const FAILED: u8 = 1;

/// The exit status of a command line that cannot be carried out.
pub(crate) const USAGE: u8 = 2;

/// Why a command ends early.
#[derive(Debug)]
pub(crate) enum Fatal {
    /// The command line cannot be carried out.
    Usage(String),
    /// The work failed.
    Failed(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Fatal {
    pub fn usage(message: impl Display) -> Fatal {
        Fatal::Usage(message.to_string())
    }

    pub fn failed(message: impl Display) -> Fatal {
        Fatal::Failed(message.to_string())
    }

    /// The same failure, for a command in which the status 1 is a finding, such as "invalid".
    pub fn into_trouble(self) -> Fatal {
        match self {
            Fatal::Failed(message) => Fatal::Usage(message),
            Fatal::Output(error) if error.kind() != ErrorKind::BrokenPipe => {
                Fatal::Usage(format!("cannot write to standard output: {error}"))
            }
            other => other,
        }
    }
}

impl From<quod::Error> for Fatal {
    fn from(error: quod::Error) -> Fatal {
        match error {
            quod::Error::Unsupported(_) => Fatal::usage(error),
            _ => Fatal::failed(error),
        }
    }
}

/// Says why a command ended early, if it did. A reader that has seen enough is no failure.
pub(crate) fn conclude(result: Result<ExitCode, Fatal>) -> ExitCode {
    let (message, status) = match result {
        Ok(status) => return status,
        Err(Fatal::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Fatal::Output(error)) => (format!("cannot write to standard output: {error}"), FAILED),
        Err(Fatal::Failed(message)) => (message, FAILED),
        Err(Fatal::Usage(message)) => (message, USAGE),
    };
    note(message);
    ExitCode::from(status)
}

/// Writes the whole result of a command to standard output.
pub(crate) fn print(text: impl Display) -> Result<ExitCode, Fatal> {
    let mut output = io::stdout().lock();
    let written = output.write_all(text.to_string().as_bytes()).and_then(|()| output.flush());
    written.map(|()| ExitCode::SUCCESS).map_err(Fatal::Output)
}

/// Writes a line to standard error, under the name of the command.
pub(crate) fn note(message: impl Display) {
    diagnose(&format!("quod: {message}\n"));
}

/// Writes to standard error, in one piece.
pub(crate) fn diagnose(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// A line of the input, with a caret under the character at `caret`.
pub(crate) fn excerpt(line_number: impl Display, line: &str, caret: usize) -> String {
    let line: String = line.chars().map(|it| if it.is_control() { ' ' } else { it }).collect();
    let number = line_number.to_string();
    let (margin, indent) = (" ".repeat(number.len()), " ".repeat(caret));
    format!(" {number} | {line}\n {margin} | {indent}^\n")
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_caret_stands_under_its_character_despite_tabs() {
        assert_eq!(super::excerpt(12, "\t(é y)", 4), " 12 |  (é y)\n    |     ^\n");
    }
}
