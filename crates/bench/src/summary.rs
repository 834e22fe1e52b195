//! Compares the solvers: who is wrong, who solves what, and how fast.
//!
//! Only files that every solver has run are counted, so each column covers the same files.

use std::collections::BTreeMap;

use crate::table::Table;
use crate::{Outcome, Record};

/// Added to both times of a ratio, so that runs of a few milliseconds do not decide it.
const RATIO_SHIFT: f64 = 0.05;

/// The results of a benchmark, by file.
#[derive(Debug)]
pub struct Summary {
    pub(crate) solvers: Vec<String>,
    pub(crate) files: Vec<FileResults>,
}

#[derive(Debug)]
pub(crate) struct FileResults {
    /// The path, without the folders that all files share.
    pub name: String,
    family: String,
    /// One for each solver, in order.
    pub runs: Vec<Judged>,
}

#[derive(Debug)]
pub(crate) struct Judged {
    pub record: Record,
    /// How its answers contradict the file's status or, failing that, another solver.
    pub contradiction: Option<String>,
}

impl Summary {
    /// Compares records. Solvers come in the order of their first records, and ratios are those of
    /// the first. A family is a file's folder, cut to `family_depth` levels below the shared one.
    pub fn new(records: Vec<Record>, family_depth: usize) -> Summary {
        let mut solvers = Vec::new();
        let mut by_file = BTreeMap::<String, BTreeMap<usize, Record>>::new();
        for record in records {
            let solver =
                solvers.iter().position(|name| *name == record.solver).unwrap_or_else(|| {
                    solvers.push(record.solver.clone());
                    solvers.len() - 1
                });
            let runs = by_file.entry(record.file.clone()).or_default();
            runs.retain(|_, other| other.digest == record.digest);
            runs.insert(solver, record);
        }
        by_file.retain(|_, runs| runs.len() == solvers.len());
        let shared = shared_folders(by_file.keys());
        let files = by_file.into_iter().map(|(path, runs)| {
            let parts: Vec<&str> = path.split('/').collect();
            let folders = &parts[..parts.len() - 1];
            let family = match &folders[shared..] {
                [] => folders.last().copied().unwrap_or_default().to_owned(),
                own => own[..own.len().min(family_depth)].join("/"),
            };
            let runs = judge(runs.into_values().collect());
            FileResults { name: parts[shared..].join("/"), family, runs }
        });
        Summary { files: files.collect(), solvers }
    }

    /// Whether no file has been run by every solver.
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// One line for each run that contradicts its file's status or another solver.
    pub fn contradictions(&self) -> Vec<String> {
        self.notes(|run| run.contradiction.clone())
    }

    /// One line for each run that crashed or ended in an error.
    pub fn failures(&self) -> Vec<String> {
        self.notes(|Judged { record, .. }| {
            matches!(record.outcome, Outcome::Crash | Outcome::Error)
                .then(|| format!("{}: {}", record.outcome.word(), record.message))
        })
    }

    /// One line for each run whose wall time is far above its processor time. Such a time says more
    /// of the machine than of the solver.
    pub fn delays(&self) -> Vec<String> {
        self.notes(|Judged { record, .. }| {
            let (outcome, wall, work) = (record.outcome.word(), record.seconds, record.cpu_seconds);
            record
                .was_held_up()
                .then(|| format!("{outcome} after {wall:.1} s, but computed for {work:.1} s"))
        })
    }

    /// The table by family, whose last row covers all files.
    pub fn table(&self) -> Table {
        let mut table = Table::default();
        let (mut names, mut measures) = (vec!["", ""], vec!["family", "files"]);
        for (index, name) in self.solvers.iter().enumerate() {
            measures.extend(&["solved", "PAR-2", "peak MB", "ratio"][..3 + index.min(1)]);
            names.push(name);
            names.resize(measures.len(), "");
        }
        table.heading(names);
        table.heading(measures);
        let mut families = BTreeMap::<&str, Vec<&FileResults>>::new();
        for file in &self.files {
            families.entry(&file.family).or_default().push(file);
        }
        for (family, files) in families.into_iter().chain([("all", self.files.iter().collect())]) {
            table.row(self.row(family, &files));
        }
        table
    }

    /// What the columns of the table mean.
    pub fn legend(&self) -> String {
        let mut legend =
            "PAR-2: mean seconds; an unsolved file costs twice the time limit.".to_owned();
        if let [first, _, ..] = &self.solvers[..] {
            legend += &format!(
                "\nratio: time of {first} over this solver's; below 1, {first} is faster. It is the \
                 geometric mean\nover the files that either solves, with {RATIO_SHIFT} s added to both times."
            );
        }
        legend
    }

    fn row(&self, family: &str, files: &[&FileResults]) -> Vec<String> {
        let mut row = vec![family.to_owned(), files.len().to_string()];
        for solver in 0..self.solvers.len() {
            let runs = || files.iter().map(|file| &file.runs[solver]);
            let par2 = runs().map(Judged::cost).sum::<f64>() / files.len().max(1) as f64;
            let peak_kb = runs().map(|run| run.record.peak_kb).max().unwrap_or(0);
            row.push(runs().filter(|run| run.is_solved()).count().to_string());
            row.extend([format!("{par2:.3}"), megabytes(peak_kb)]);
            if solver > 0 {
                row.push(time_ratio(files, solver).map_or("-".to_owned(), |it| format!("{it:.3}")));
            }
        }
        row
    }

    fn notes(&self, note: impl Fn(&Judged) -> Option<String>) -> Vec<String> {
        let runs = self.files.iter().flat_map(|file| file.runs.iter().map(move |run| (file, run)));
        runs.filter_map(|(file, run)| {
            Some(format!("{}: {}: {}", file.name, run.record.solver, note(run)?))
        })
        .collect()
    }
}

impl Judged {
    pub fn is_solved(&self) -> bool {
        self.record.outcome == Outcome::Solved && self.contradiction.is_none()
    }

    pub fn cost(&self) -> f64 {
        if self.is_solved() { self.record.seconds } else { 2.0 * self.record.limit_seconds }
    }

    /// The time if the file was solved, or else why it was not.
    pub fn describe(&self) -> String {
        match self.record.outcome {
            _ if self.contradiction.is_some() => "contradicted".to_owned(),
            Outcome::Solved => format!("{:.4}", self.record.seconds),
            outcome => outcome.word(),
        }
    }
}

pub(crate) fn megabytes(kilobytes: u64) -> String {
    format!("{:.1}", kilobytes as f64 / 1024.0)
}

/// The geometric mean of the first solver's shifted cost over the peer's, where either solves.
fn time_ratio(files: &[&FileResults], peer: usize) -> Option<f64> {
    let logarithms: Vec<f64> = (files.iter().map(|file| (&file.runs[0], &file.runs[peer])))
        .filter(|(ours, theirs)| ours.is_solved() || theirs.is_solved())
        .map(|(ours, theirs)| ((ours.cost() + RATIO_SHIFT) / (theirs.cost() + RATIO_SHIFT)).ln())
        .collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

/// Where the status settles a query, only those who contradict it are blamed. Where it does not,
/// both sides of a disagreement are.
fn judge(records: Vec<Record>) -> Vec<Judged> {
    let contradiction = |record: &Record| {
        let status = ("its status is".to_owned(), record.expected.clone());
        let peers = records.iter().map(|peer| {
            (format!("{} says", peer.solver), record.expected.completed_by(&peer.answers))
        });
        [status].into_iter().chain(peers).find_map(|(source, answers)| {
            let (query, ours, theirs) = record.answers.contradiction(&answers)?;
            let place = if answers.len() > 1 { format!(" to query {query}") } else { "".into() };
            Some(format!("answers {}{place}, but {source} {}", ours.word(), theirs.word()))
        })
    };
    let contradictions: Vec<_> = records.iter().map(contradiction).collect();
    let judged = records.into_iter().zip(contradictions);
    judged.map(|(record, contradiction)| Judged { record, contradiction }).collect()
}

/// How many leading folders all paths have in common.
fn shared_folders<'a>(paths: impl Iterator<Item = &'a String>) -> usize {
    let folders = paths.map(|path| {
        let mut parts: Vec<&str> = path.split('/').collect();
        parts.pop();
        parts
    });
    let shared = folders.reduce(|mut shared, other| {
        shared.truncate(shared.iter().zip(other).take_while(|(a, b)| *a == b).count());
        shared
    });
    shared.map_or(0, |shared| shared.len())
}
