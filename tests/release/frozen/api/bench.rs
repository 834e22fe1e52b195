//! The public items of `quod-bench`, as released.

use quod_bench::{Answer, Answers, Benchmark, Error, Outcome, Problem, ProblemSet, Record, Solver, Store, Summary, cactus_plot, html_report};
use quod_bench::process::{Limits, Run, run};
use quod_bench::table::{Table};
use quod_term::{Stop, StopReason};
use std::fmt::{Debug, Display};
use std::num::{NonZeroUsize};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::str::{FromStr};
use std::time::{Duration};

use super::is;

// quod_bench::process::Limits
const _: () = {
    fn field_time(a: Limits) { let _: Duration = a.time; }
    fn field_memory(a: Limits) { let _: Option<u64> = a.memory; }
    fn literal(a: Limits) -> Limits { Limits { time: a.time, memory: a.memory } }
    implements!(Limits: Send + Sync + Clone + Copy + Debug + PartialEq);
};

// quod_bench::process::Run
const _: () = {
    fn field_status(a: Run) { let _: ExitStatus = a.status; }
    fn field_stopped(a: Run) { let _: Option<StopReason> = a.stopped; }
    fn field_wall_time(a: Run) { let _: Duration = a.wall_time; }
    fn field_cpu_time(a: Run) { let _: Duration = a.cpu_time; }
    fn field_peak_memory(a: Run) { let _: u64 = a.peak_memory; }
    fn field_complaint(a: Run) { let _: String = a.complaint; }
    implements!(Run: Send + Sync + Clone + Debug);
};

const _: () = { fn call(a: Command, b: &Limits, c: &Stop, d: impl FnMut(&str)) -> std::io::Result<Run> { run(a, b, c, d) } };

// quod_bench::table::Table
const _: () = {
    fn heading(a: &mut Table, b: impl IntoIterator<Item = impl ToString>) { Table::heading(a, b) }
    fn row(a: &mut Table, b: impl IntoIterator<Item = impl ToString>) { Table::row(a, b) }
    implements!(Table: Send + Sync + Clone + Debug + Default + Display);
};

// quod_bench::Answer
const _: () = {
    fn variants(it: Answer) {
        match it {
            Answer::Sat => {}
            Answer::Unsat => {}
            Answer::Unknown => {}
        }
    }
    implements!(Answer: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_bench::Answers
const _: () = {
    fn iter(a: &Answers) -> impl Iterator<Item = Answer> + '_ { Answers::iter(a) }
    implements!(Answers: Send + Sync + Clone + Debug + Default + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned + FromStr + Display + TryFrom<String>);
    implements!(String: From<Answers>);
};

// quod_bench::Error
const _: () = {
    fn variants(it: Error) {
        match it {
            Error::Io { path, source } => is::<(PathBuf, std::io::Error)>((path, source)),
            Error::Line { path, line, problem } => is::<(PathBuf, usize, String)>((path, line, problem)),
            Error::Store { path, problem } => is::<(PathBuf, String)>((path, problem)),
            Error::Solver { name, problem } => is::<(String, String)>((name, problem)),
            _ => {}
        }
    }
    implements!(Error: Send + Sync + Debug + std::error::Error + Display);
};

const _: () = { fn call(a: &Summary) -> String { html_report(a) } };
const _: () = { fn call(a: &Summary) -> String { cactus_plot(a) } };

// quod_bench::Problem
const _: () = {
    fn path(a: &Problem) -> &Path { Problem::path(a) }
    implements!(Problem: Send + Sync + Clone + Debug);
};

// quod_bench::ProblemSet
const _: () = {
    fn add(a: &mut ProblemSet, b: &Path) -> Result<(), Error> { ProblemSet::add(a, b) }
    fn add_list(a: &mut ProblemSet, b: &Path, c: &[u8]) -> Result<(), Error> { ProblemSet::add_list(a, b, c) }
    fn into_problems(a: ProblemSet) -> Vec<Problem> { ProblemSet::into_problems(a) }
    implements!(ProblemSet: Send + Sync + Debug + Default);
};

// quod_bench::Outcome
const _: () = {
    fn variants(it: Outcome) {
        match it {
            Outcome::Solved => {}
            Outcome::Unknown => {}
            Outcome::Timeout => {}
            Outcome::Memout => {}
            Outcome::Error => {}
            Outcome::Crash => {}
            _ => {}
        }
    }
    implements!(Outcome: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned);
};

// quod_bench::Record
const _: () = {
    fn field_version(a: Record) { let _: u32 = a.version; }
    fn field_file(a: Record) { let _: String = a.file; }
    fn field_family(a: Record) { let _: String = a.family; }
    fn field_solver(a: Record) { let _: String = a.solver; }
    fn field_outcome(a: Record) { let _: Outcome = a.outcome; }
    fn field_answers(a: Record) { let _: Answers = a.answers; }
    fn field_expected(a: Record) { let _: Answers = a.expected; }
    fn field_seconds(a: Record) { let _: f64 = a.seconds; }
    fn field_cpu_seconds(a: Record) { let _: f64 = a.cpu_seconds; }
    fn field_peak_kb(a: Record) { let _: u64 = a.peak_kb; }
    fn field_limit_seconds(a: Record) { let _: f64 = a.limit_seconds; }
    fn field_limit_kb(a: Record) { let _: Option<u64> = a.limit_kb; }
    fn field_command(a: Record) { let _: String = a.command; }
    fn field_build(a: Record) { let _: String = a.build; }
    fn field_digest(a: Record) { let _: String = a.digest; }
    fn field_message(a: Record) { let _: String = a.message; }
    implements!(Record: Send + Sync + Clone + Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned);
};

// quod_bench::Benchmark
const _: () = {
    fn new(a: Vec<Solver>, b: Limits, c: NonZeroUsize) -> Result<Benchmark, Error> { Benchmark::new(a, b, c) }
    fn run(a: &Benchmark, b: &[Problem], c: Option<&mut Store>, d: &Stop, e: impl FnMut(&[Record], bool)) -> Result<Vec<Record>, Error> { Benchmark::run(a, b, c, d, e) }
    implements!(Benchmark: Send + Sync + Debug);
};

// quod_bench::Solver
const _: () = {
    fn new(a: &str, b: &Path, c: &str) -> Result<Solver, Error> { Solver::new(a, b, c) }
    fn parse(a: &str) -> Result<Solver, Error> { Solver::parse(a) }
    fn arguments(a: &Solver) -> &[String] { Solver::arguments(a) }
    implements!(Solver: Send + Sync + Clone + Debug);
};

// quod_bench::Store
const _: () = {
    fn read(a: &Path) -> Result<Vec<Record>, Error> { Store::read(a) }
    fn open(a: &Path) -> Result<Store, Error> { Store::open(a) }
    implements!(Store: Send + Sync + Debug);
};

// quod_bench::Summary
const _: () = {
    fn new(a: Vec<Record>, b: usize) -> Summary { Summary::new(a, b) }
    fn is_empty(a: &Summary) -> bool { Summary::is_empty(a) }
    fn contradictions(a: &Summary) -> Vec<String> { Summary::contradictions(a) }
    fn failures(a: &Summary) -> Vec<String> { Summary::failures(a) }
    fn table(a: &Summary) -> Table { Summary::table(a) }
    fn legend(a: &Summary) -> String { Summary::legend(a) }
    implements!(Summary: Send + Sync + Debug);
};
