//! The result of one solver on one file.
//!
//! The fields are the result format. Files of every version must stay readable: a change takes a
//! new [`VERSION`], and a sample of it in `tests/stored`.

use serde::{Deserialize, Serialize};

use crate::Answers;

/// The version of the result format that is written.
pub(crate) const VERSION: u32 = 2;

/// How a run ended. Whether its answers are right is judged when results are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// Every query got `sat` or `unsat`.
    Solved,
    /// The solver gave up on a query.
    Unknown,
    /// It passed the time limit.
    Timeout,
    /// It passed the memory limit.
    Memout,
    /// It reported an error, or left a query unanswered.
    Error,
    /// A signal ended it.
    Crash,
}

impl Outcome {
    pub(crate) fn word(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// The result of one solver on one file, and the conditions of the run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The version of the format.
    pub version: u32,
    /// The absolute path.
    pub file: String,
    /// The file's folder.
    pub family: String,
    /// The solver's name.
    pub solver: String,
    /// How the run ended.
    pub outcome: Outcome,
    /// What the solver answered.
    pub answers: Answers,
    /// The right answers, as far as the file or a list gives them.
    pub expected: Answers,
    /// Wall time.
    pub seconds: f64,
    /// User and system time.
    pub cpu_seconds: f64,
    /// Peak resident memory, in units of 1,024 bytes.
    pub peak_kb: u64,
    /// The time limit.
    pub limit_seconds: f64,
    /// The memory limit, in units of 1,024 bytes.
    pub limit_kb: Option<u64>,
    /// The solver's command.
    pub command: String,
    /// The digest of the solver's program.
    pub build: String,
    /// The digest of the file.
    pub digest: String,
    /// Why the run did not end well.
    pub message: String,
    /// What the solver says of its version. Results of version 1 lack this field and the next two.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub release: Option<String>,
    /// When the run ended, in UTC.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// The processor, the number of cores and the system.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub machine: Option<String>,
}

impl Record {
    /// The fields whose text comes from outside.
    pub(crate) fn free_text(&mut self) -> impl Iterator<Item = &mut String> {
        [&mut self.file, &mut self.family, &mut self.solver, &mut self.command, &mut self.message]
            .into_iter()
            .chain(&mut self.release)
            .chain(&mut self.machine)
    }

    /// Whether the run spent much of its time waiting, as it does on a busy machine.
    pub(crate) fn was_held_up(&self) -> bool {
        self.seconds > 1.5 * self.cpu_seconds + 0.5
    }
}
