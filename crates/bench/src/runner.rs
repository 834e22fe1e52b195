//! Runs every solver on every file.
//!
//! A file is the unit of work: its runs follow one another on one worker, so that they meet the
//! same machine, and they are stored together or not at all.

use std::collections::{BTreeSet, HashMap};
use std::fs::File;
use std::io::BufReader;
use std::num::NonZeroUsize;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, SystemTime};

use quod_smtlib::Input;
use quod_term::{Stop, StopReason};

use crate::process::{self, Limits};
use crate::record::VERSION;
use crate::transcript::Transcript;
use crate::{Answers, Error, Problem, Record, Solver, Store, scan, setting, text};

/// Solvers, and the conditions under which they run.
#[derive(Debug)]
pub struct Benchmark {
    solvers: Vec<Solver>,
    limits: Limits,
    jobs: NonZeroUsize,
    machine: String,
}

/// Stored records by file.
type Earlier = HashMap<String, Vec<Record>>;

/// The records of one file, one for each solver.
struct Group {
    records: Vec<Record>,
    resumed: bool,
}

impl Benchmark {
    /// A benchmark that runs `jobs` files at a time. Time ratios are those of the first solver.
    pub fn new(solvers: Vec<Solver>, limits: Limits, jobs: NonZeroUsize) -> Result<Self, Error> {
        let mut names = BTreeSet::new();
        if let Some(twin) = solvers.iter().find(|solver| !names.insert(&solver.name)) {
            let problem = "two solvers have this name".to_owned();
            return Err(Error::Solver { name: twin.name.clone(), problem });
        }
        Ok(Benchmark { solvers, limits, jobs, machine: setting::machine() })
    }

    /// Gives the records of all files that are finished when `cancel` is raised, or else of all. A
    /// file whose results are in `store` is not run again. `on_file` hears of each finished file,
    /// and whether its records came from the store.
    pub fn run(
        &self,
        problems: &[Problem],
        mut store: Option<&mut Store>,
        cancel: &Stop,
        mut on_file: impl FnMut(&[Record], bool),
    ) -> Result<Vec<Record>, Error> {
        let earlier = store.as_deref_mut().map(|store| self.earlier(store)).transpose()?;
        let (earlier, next) = (&earlier.unwrap_or_default(), &AtomicUsize::new(0));
        let (sender, finished) = mpsc::channel();
        thread::scope(|scope| {
            for sender in vec![sender; self.jobs.get().min(problems.len())] {
                scope.spawn(move || {
                    while let Some(problem) = problems.get(next.fetch_add(1, Ordering::Relaxed))
                        && let Some(group) = self.run_file(problem, earlier, cancel).transpose()
                        && sender.send(group).is_ok()
                    {}
                });
            }
            let (mut records, mut failure) = (Vec::new(), None);
            for group in finished {
                let stored = group.and_then(|group| match &mut store {
                    Some(store) if !group.resumed => store.append(&group.records).map(|()| group),
                    _ => Ok(group),
                });
                match stored {
                    Ok(group) => {
                        on_file(&group.records, group.resumed);
                        records.extend(group.records);
                    }
                    Err(error) => {
                        // After a failed write the file may end in half a line: nothing must follow.
                        store = None;
                        cancel.raise(StopReason::Interrupted);
                        failure.get_or_insert(error);
                    }
                }
            }
            failure.map_or(Ok(records), Err)
        })
    }

    /// The stored records, provided that all were measured under the conditions of this run.
    fn earlier(&self, store: &mut Store) -> Result<Earlier, Error> {
        let mut earlier = Earlier::new();
        for record in store.take_records() {
            if let Some(difference) = self.difference(&record) {
                let advice = "repeat the run as it was, or name a new result file";
                return Err(store.refusal(format!("its results {difference}; {advice}")));
            }
            earlier.entry(record.file.clone()).or_default().push(record);
        }
        Ok(earlier)
    }

    fn difference(&self, record: &Record) -> Option<String> {
        let name = &record.solver;
        Some(match self.solvers.iter().find(|solver| solver.name == *name) {
            None => format!("include the solver {name}, which this run lacks"),
            Some(solver) if solver.command != record.command => {
                format!("are for {name}={}", record.command)
            }
            Some(solver) if solver.build != record.build => {
                format!("are for another build of {name}")
            }
            _ if record.limit_seconds != seconds(self.limits.time) => {
                format!("had a time limit of {} s", record.limit_seconds)
            }
            _ if record.limit_kb == self.limit_kb() => return None,
            _ => match record.limit_kb {
                Some(limit) => format!("had a memory limit of {} MB", limit / 1024),
                None => "had no memory limit".to_owned(),
            },
        })
    }

    /// `None` if the run was cancelled. Reading the file here also puts it in the system's cache,
    /// so that the first solver does not pay for the disk.
    fn run_file(
        &self,
        problem: &Problem,
        earlier: &Earlier,
        cancel: &Stop,
    ) -> Result<Option<Group>, Error> {
        if cancel.poll().is_err() {
            return Ok(None);
        }
        let path = problem.path();
        let digest = File::open(path).and_then(text::digest).map_err(Error::io(path))?;
        // What is wrong with a file that cannot be decoded is for the solvers to say.
        let text = Input::open(path).ok().map(BufReader::new);
        let statuses = text.and_then(|text| scan::statuses(text).ok()).unwrap_or_default();
        let expected = problem.listed.completed_by(&statuses);

        let stored = earlier.get(&name_of(path)).map_or(&[][..], Vec::as_slice);
        let resume = |solver: &Solver| {
            let record = stored.iter().rfind(|record| record.solver == solver.name)?;
            let expected = expected.completed_by(&record.expected);
            (record.digest == digest).then(|| Record { expected, ..record.clone() })
        };
        if let Some(records) = self.solvers.iter().map(resume).collect() {
            return Ok(Some(Group { records, resumed: true }));
        }
        let run = |solver| self.run_solver(solver, path, &digest, &expected, cancel).transpose();
        let records = self.solvers.iter().map_while(run).collect::<Result<Vec<_>, _>>()?;
        Ok((records.len() == self.solvers.len()).then_some(Group { records, resumed: false }))
    }

    fn run_solver(
        &self,
        solver: &Solver,
        path: &Path,
        digest: &str,
        expected: &Answers,
        cancel: &Stop,
    ) -> Result<Option<Record>, Error> {
        let release = solver.release.get_or_init(|| setting::release(solver, cancel));
        let mut transcript = Transcript::default();
        let command = solver.command_for(path);
        let run = process::run(command, &self.limits, cancel, |line| transcript.read(line))
            .map_err(Error::io(&solver.program))?;
        if run.stopped == Some(StopReason::Interrupted) {
            return Ok(None);
        }
        solver.check_unchanged()?;
        let (outcome, message) = transcript.judge(&run, expected.len());
        Ok(Some(Record {
            version: VERSION,
            file: name_of(path),
            family: name_of(path.parent().unwrap_or(path)),
            solver: solver.name.clone(),
            outcome,
            answers: transcript.answers,
            expected: expected.clone(),
            seconds: seconds(run.wall_time),
            cpu_seconds: seconds(run.cpu_time),
            peak_kb: run.peak_memory / 1024,
            limit_seconds: seconds(self.limits.time),
            limit_kb: self.limit_kb(),
            command: solver.command.clone(),
            build: solver.build.clone(),
            digest: digest.to_owned(),
            message,
            release: Some(release.clone()),
            date: Some(humantime::format_rfc3339_seconds(SystemTime::now()).to_string()),
            machine: Some(self.machine.clone()),
        }))
    }

    fn limit_kb(&self) -> Option<u64> {
        self.limits.memory.map(|bytes| bytes / 1024)
    }
}

fn name_of(path: &Path) -> String {
    text::printable(path.as_os_str().as_bytes())
}

/// In whole microseconds, which a short decimal says exactly.
fn seconds(duration: Duration) -> f64 {
    duration.as_micros() as f64 / 1e6
}
