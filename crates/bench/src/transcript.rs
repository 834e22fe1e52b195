//! Reads what a solver printed, and judges how its run ended.

use std::os::unix::process::ExitStatusExt;

use quod_term::StopReason;

use crate::process::Run;
use crate::{Answer, Answers, Outcome, text};

const MAX_MESSAGE: usize = 200;

/// The answers and the errors on a solver's standard output.
#[derive(Default)]
pub(crate) struct Transcript {
    pub answers: Answers,
    /// The first error, and how many answers came before it.
    error: Option<(String, usize)>,
}

impl Transcript {
    pub fn read(&mut self, line: &str) {
        let line = line.trim();
        match line.strip_prefix("s ").unwrap_or(line) {
            "SATISFIABLE" => self.answers.push(Answer::Sat),
            "UNSATISFIABLE" => self.answers.push(Answer::Unsat),
            "UNKNOWN" | "INDETERMINATE" | "timeout" => self.answers.push(Answer::Unknown),
            _ if line.starts_with("(error") && self.error.is_none() => {
                self.error = Some((line.to_owned(), self.answers.len()));
            }
            // A solver that goes on after an error answers another question than the file's.
            _ => match Answer::from_word(line) {
                Some(_) if self.error.is_some() => self.answers.push(Answer::Unknown),
                Some(answer) => self.answers.push(answer),
                None => {}
            },
        }
    }

    /// How the run ended, and why if that was not well. An error after the last answer, such as one
    /// for `get-model` after `unsat`, does not count against it.
    pub fn judge(&self, run: &Run, queries: usize) -> (Outcome, String) {
        let (answered, queries) = (self.answers.len(), queries.max(1));
        let (outcome, message) = match (run.stopped, run.status.signal(), &self.error) {
            (Some(StopReason::Memory), ..) => (Outcome::Memout, String::new()),
            (Some(_), ..) => (Outcome::Timeout, String::new()),
            (_, Some(signal), _) => (Outcome::Crash, format!("signal {signal} {}", run.complaint)),
            (.., Some((error, before))) if *before < queries => (Outcome::Error, error.clone()),
            (.., None) if !matches!(run.status.code(), Some(0 | 10 | 20)) => {
                (Outcome::Error, format!("{} {}", run.status, run.complaint))
            }
            _ if self.answers.has_unknown() => (Outcome::Unknown, run.complaint.clone()),
            _ if answered < queries => {
                (Outcome::Error, format!("{answered} of {queries} answers {}", run.complaint))
            }
            _ => (Outcome::Solved, String::new()),
        };
        let message: String = message.trim().chars().take(MAX_MESSAGE).collect();
        (outcome, text::printable(message.as_bytes()))
    }
}
