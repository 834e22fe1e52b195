//! The results of `quod compare`, as a table and as JSON.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::time::Duration;

use quod::{Answer, Reason};
use quod_script::trial::Trial;
use serde::{Serialize, Serializer};

const HEADINGS: [&str; 8] =
    ["file", "mode", "engine", "answer", "seconds", "decisions", "conflicts", "theory calls"];
/// The columns before this hold words, and are aligned left.
const FIRST_NUMBER: usize = 4;

/// All runs of one file.
#[derive(Default, Serialize)]
pub(super) struct Comparison {
    pub file: String,
    pub runs: Vec<Row>,
    pub refuted: Option<Refuted>,
    pub errors: Vec<String>,
}

/// One run.
#[derive(Default, Serialize)]
pub(super) struct Row {
    pub mode: &'static str,
    engine: &'static str,
    /// One for each query.
    #[serde(serialize_with = "as_words")]
    pub answers: Vec<Answer>,
    seconds: f64,
    decisions: u64,
    conflicts: u64,
    theory_calls: u64,
    /// Why an answer is missing or unknown.
    pub note: Option<String>,
}

/// Part of a model of the skeleton that the theories refute.
#[derive(Serialize)]
pub(super) struct Refuted {
    /// Counted from one.
    pub query: usize,
    /// Empty if a limit ended the search for them.
    pub atoms: Vec<String>,
}

impl Comparison {
    /// Adds a run. That it contradicts another of its mode is an error.
    pub fn add(&mut self, row: Row) {
        let clash =
            |pair| matches!(pair, (&Answer::Sat, &Answer::Unsat) | (&Answer::Unsat, &Answer::Sat));
        let mut peers = self.runs.iter().filter(|other| other.mode == row.mode);
        if let Some(other) = peers.find(|other| other.answers.iter().zip(&row.answers).any(clash)) {
            let (file, first, second) = (&self.file, other.engine, row.engine);
            self.errors.push(format!("{file}: {first} and {second} disagree in mode {}", row.mode));
        }
        self.runs.push(row);
    }
}

impl Row {
    pub fn new(mode: &'static str, engine: &'static str, time: Duration) -> Row {
        Row { mode, engine, seconds: time.as_secs_f64(), ..Row::default() }
    }

    pub fn fill(&mut self, trial: Trial) {
        let counter = |name| trial.statistics.iter().find(|it| it.0 == name).map_or(0, |it| it.1);
        self.decisions = counter("decisions");
        self.conflicts = counter("conflicts");
        self.theory_calls = counter("theory-calls");
        self.note = trial.answers.iter().find_map(|answer| match answer {
            Answer::Unknown(reason) => Some(reason.to_string()),
            _ => None,
        });
        self.answers = trial.answers;
    }

    /// The answer; or for several queries, how many had each.
    fn summary(&self) -> String {
        let mut counts = BTreeMap::new();
        self.answers.iter().for_each(|answer| *counts.entry(word(answer)).or_insert(0) += 1);
        match &self.answers[..] {
            [] => "-".to_string(),
            [only] => word(only),
            _ => {
                let counts = counts.iter().map(|(word, count)| format!("{count} {word}"));
                counts.collect::<Vec<_>>().join(", ")
            }
        }
    }

    /// The derivation engine has no theories, so it has nothing to say of their atoms.
    fn is_idle(&self) -> bool {
        let gives_up = |answer: &Answer| matches!(answer, Answer::Unknown(Reason::Incomplete(_)));
        (self.mode, self.engine) == ("smt", "derivation") && self.answers.iter().any(gives_up)
    }

    fn cells(&self, file: &str, answer: String) -> [String; 8] {
        [
            file.to_string(),
            self.mode.to_string(),
            self.engine.to_string(),
            answer,
            format!("{:.3}", self.seconds),
            self.decisions.to_string(),
            self.conflicts.to_string(),
            self.theory_calls.to_string(),
        ]
    }

    /// The note, unless the table already says as much.
    fn footnote(&self) -> Option<&str> {
        let is_stopped = matches!(self.answers.last(), Some(Answer::Unknown(Reason::Stopped(_))));
        self.note.as_deref().filter(|_| !is_stopped)
    }
}

fn as_words<S: Serializer>(answers: &[Answer], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(answers.iter().map(Answer::to_string))
}

pub(super) fn json(comparisons: &[Comparison]) -> String {
    serde_json::to_string_pretty(comparisons).expect("strings and numbers have a JSON form") + "\n"
}

pub(super) fn text(comparisons: &[Comparison]) -> String {
    let mut lines = vec![HEADINGS.map(String::from)];
    let mut notes = String::new();
    for Comparison { file, runs, refuted, .. } in comparisons {
        for row in runs.iter().filter(|row| !row.is_idle() || runs.len() <= 2) {
            lines.push(row.cells(file, row.summary()));
            if let Some(note) = row.footnote() {
                _ = writeln!(notes, "\n{file}, {} in mode {}: {note}", row.engine, row.mode);
            }
        }
        if let Some(Refuted { query, atoms }) = refuted {
            let has_several = runs.iter().any(|row| row.answers.len() > 1);
            let place = if has_several { format!("{file}, query {query}") } else { file.clone() };
            _ = writeln!(notes, "\n{place}: the skeleton is satisfiable, and the formula is not.");
            notes += match atoms.is_empty() {
                true => "The limit came before the atoms to blame were found.\n",
                false => "One Boolean model has these literals, which the theory refutes:\n",
            };
            atoms.iter().for_each(|atom| _ = writeln!(notes, "  {atom}"));
        }
    }
    if comparisons.iter().filter(|it| !it.runs.is_empty()).count() > 1 {
        lines.extend(totals(comparisons));
    }
    if lines.len() > 1 { aligned(&lines) + &notes } else { notes }
}

/// For each mode and engine, the files whose every query it has answered, and its sums.
fn totals(comparisons: &[Comparison]) -> Vec<[String; 8]> {
    let mut totals: Vec<(Row, [usize; 2])> = Vec::new();
    for row in comparisons.iter().flat_map(|it| &it.runs).filter(|row| !row.is_idle()) {
        let place =
            totals.iter().position(|(it, _)| (it.mode, it.engine) == (row.mode, row.engine));
        let place = place.unwrap_or_else(|| {
            totals.push((Row::new(row.mode, row.engine, Duration::ZERO), [0, 0]));
            totals.len() - 1
        });
        let (sum, [solved, files]) = &mut totals[place];
        *solved += usize::from(row.note.is_none());
        *files += 1;
        sum.seconds += row.seconds;
        sum.decisions += row.decisions;
        sum.conflicts += row.conflicts;
        sum.theory_calls += row.theory_calls;
    }
    let line = |(sum, [solved, files]): (Row, [usize; 2])| {
        sum.cells("total", format!("{solved} of {files}"))
    };
    totals.into_iter().map(line).collect()
}

fn aligned(lines: &[[String; 8]]) -> String {
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: [usize; 8] = std::array::from_fn(|column| width(column).unwrap_or(0));
    let mut table = String::new();
    for line in lines {
        let cells = line.iter().zip(widths).enumerate().map(|(column, (cell, width))| {
            if column < FIRST_NUMBER {
                format!("{cell:<width$}")
            } else {
                format!("{cell:>width$}")
            }
        });
        _ = writeln!(table, "{}", cells.collect::<Vec<_>>().join("  "));
    }
    table
}

/// The word for an answer. One that a limit stopped is named after the limit.
fn word(answer: &Answer) -> String {
    match answer {
        Answer::Unknown(Reason::Stopped(limit)) => limit.to_string(),
        other => other.to_string(),
    }
}
