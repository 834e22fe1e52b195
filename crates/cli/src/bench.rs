//! `quod bench PATH...`.

use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use indicatif::{ProgressBar, ProgressStyle};
use quod::Stop;
use quod_bench::process::Limits;
use quod_bench::{Benchmark, Problem, ProblemSet, Record, Solver, Store, Summary};

use crate::limits::{parse_megabytes, parse_seconds};
use crate::messages::{self, Fatal};
use crate::outputs::Claims;
use crate::signals;

const EXAMPLES: &str = "\
Examples:
  quod bench QF_LRA/ --against z3=z3 --against 'yices=yices-smt2 --incremental'
  quod bench --list medium.txt --options '--verify --seed 3' --results run.csv
  quod bench --results run.csv --html report.html    report on stored results

Exit status: 0; 1 if an answer contradicts a file's status or another solver;
2 if the benchmark could not be run; 130 if it was interrupted.";

const CONTRADICTED: u8 = 1;
const INTERRUPTED: u8 = 130;

/// How many errors and crashes are printed. The report and the results have all.
const FAILURES_SHOWN: usize = 20;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Files, and folders to search for .smt2 and .cnf files, compressed or not
    #[arg(value_name = "PATH", required_unless_present_any = ["list", "results"])]
    paths: Vec<PathBuf>,

    /// Run the files that this one names, one a line, each optionally followed by a tab and its
    /// right answers; - is standard input
    #[arg(long, value_name = "FILE")]
    list: Vec<PathBuf>,

    /// Run another solver too; the file replaces {} in the command, or else comes last
    #[arg(long, value_name = "NAME=COMMAND")]
    against: Vec<String>,

    /// Options for quod itself, as one word
    #[arg(long, allow_hyphen_values = true, default_value = "", hide_default_value = true)]
    options: String,

    /// The wall time for each run
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, default_value = "10")]
    timeout: Duration,

    /// The resident memory for each run
    #[arg(long, value_name = "MB", value_parser = parse_megabytes)]
    memory: Option<u64>,

    /// How many files are run at a time
    #[arg(long, short, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,

    /// Keep the results in this .csv or .jsonl file, and resume from it; with no files to run,
    /// report on what it holds
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,

    /// Write a report with plots, as one HTML page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write the cactus plot as SVG
    #[arg(long, value_name = "FILE")]
    cactus: Option<PathBuf>,

    /// How many levels of folders name a family [default: all]
    #[arg(long, value_name = "N")]
    family_depth: Option<NonZeroUsize>,
}

pub(crate) fn run(arguments: Arguments) -> ExitCode {
    messages::conclude(bench(&arguments).map_err(Fatal::into_trouble))
}

impl From<quod_bench::Error> for Fatal {
    fn from(error: quod_bench::Error) -> Fatal {
        Fatal::usage(error)
    }
}

fn bench(arguments: &Arguments) -> Result<ExitCode, Fatal> {
    let problems = arguments.problems()?;
    let mut claims = Claims::default();
    let files = problems.iter().map(Problem::path).chain(arguments.list.iter().map(AsRef::as_ref));
    files.for_each(|file| claims.protect(file, "an input"));
    let html = arguments.html.as_deref().map(|path| claims.open(path)).transpose()?;
    let cactus = arguments.cactus.as_deref().map(|path| claims.open(path)).transpose()?;
    arguments.results.as_deref().map_or(Ok(()), |path| claims.check(path))?;

    let cancel = Stop::new();
    let records = match &arguments.results {
        Some(path) if problems.is_empty() => Store::read(path)?,
        _ => measure(arguments, &problems, &cancel)?,
    };
    let summary = Summary::new(records, arguments.family_depth.map_or(usize::MAX, Into::into));
    let mut printed = messages::print(describe(&summary));
    if summary.is_empty() {
        messages::note("there are no results to report");
    } else {
        let html = html.map(|file| file.finish(&quod_bench::html_report(&summary)));
        let cactus = cactus.map(|file| file.finish(&quod_bench::cactus_plot(&summary)));
        if let Some(failure) = html.into_iter().chain(cactus).find_map(Result::err) {
            printed = Err(failure);
        }
    }
    if cancel.poll().is_err() {
        messages::note(match arguments.results {
            Some(_) => "interrupted; the same command resumes the run",
            None => "interrupted; with --results FILE a run can be resumed",
        });
    }
    match (summary.contradictions().is_empty(), cancel.poll()) {
        (false, _) => Ok(ExitCode::from(CONTRADICTED)),
        (true, Err(_)) => Ok(ExitCode::from(INTERRUPTED)),
        (true, Ok(())) => printed,
    }
}

impl Arguments {
    /// None only if none was asked for.
    fn problems(&self) -> Result<Vec<Problem>, Fatal> {
        let mut set = ProblemSet::default();
        self.paths.iter().try_for_each(|path| set.add(path))?;
        for path in &self.list {
            let list =
                read_list(path).map_err(|it| Fatal::Usage(format!("{}: {it}", path.display())));
            set.add_list(path, &list?)?;
        }
        let problems = set.into_problems();
        if problems.is_empty() && !(self.paths.is_empty() && self.list.is_empty()) {
            return Err(Fatal::usage("found no .smt2 or .cnf file to run"));
        }
        Ok(problems)
    }

    fn benchmark(&self) -> Result<Benchmark, Fatal> {
        let program = env::current_exe().map_err(Fatal::usage)?;
        let quod = Solver::new("quod", &program, &self.options)?;
        // A slip here would otherwise be stored as an error on every file.
        let words = ["quod"].into_iter().chain(quod.arguments().iter().map(String::as_str));
        if let Err(error) = crate::arguments::parse(&words.map(Into::into).collect::<Vec<_>>()) {
            let message = error.to_string();
            let first_line = message.lines().next().unwrap_or_default();
            return Err(Fatal::Usage(first_line.replacen("error", "--options", 1)));
        }
        let peers = self.against.iter().map(|specification| Solver::parse(specification));
        let solvers = [Ok(quod)].into_iter().chain(peers);
        let limits = Limits { time: self.timeout, memory: self.memory };
        Ok(Benchmark::new(solvers.collect::<Result<_, _>>()?, limits, self.jobs)?)
    }
}

fn read_list(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return fs::read(path);
    }
    let mut list = Vec::new();
    io::stdin().read_to_end(&mut list).map(|_| list)
}

fn measure(
    arguments: &Arguments,
    problems: &[Problem],
    cancel: &Stop,
) -> Result<Vec<Record>, Fatal> {
    let benchmark = arguments.benchmark()?;
    let mut store = arguments.results.as_deref().map(Store::open).transpose()?;
    signals::termination_raises(cancel);

    // The line stays short of the margin, so that the echo of Ctrl-C does not wrap it.
    let template = "{elapsed_precise} [{bar:20}] {pos}/{len} {msg:28!}";
    let style = ProgressStyle::with_template(template).map_err(Fatal::failed)?;
    let bar = ProgressBar::new(problems.len() as u64).with_style(style.progress_chars("=> "));
    bar.enable_steady_tick(Duration::from_secs(1));
    let mut resumed = 0;
    let records = benchmark.run(problems, store.as_mut(), cancel, |records, is_stored| {
        resumed += usize::from(is_stored);
        let summary = Summary::new(records.to_vec(), 0);
        summary.contradictions().iter().for_each(|line| bar.println(line));
        bar.set_message(records[0].file.rsplit('/').next().unwrap_or_default().to_owned());
        bar.inc(1);
    });
    bar.finish_and_clear();
    if resumed > 0 {
        messages::note(format_args!("resumed: {resumed} of {} files had results", problems.len()));
    }
    Ok(records?)
}

fn describe(summary: &Summary) -> String {
    if summary.is_empty() {
        return String::new();
    }
    let mut text = format!("{}\n{}\n", summary.table(), summary.legend());
    let some_of = |mut lines: Vec<String>| {
        if lines.len() > FAILURES_SHOWN {
            let hidden = lines.split_off(FAILURES_SHOWN).len();
            lines.push(format!("and {hidden} more"));
        }
        lines
    };
    for (title, lines) in [
        ("Warning: the machine was busy, so these times are too long", some_of(summary.delays())),
        ("Errors and crashes", some_of(summary.failures())),
        ("Contradictions", summary.contradictions()),
    ] {
        if !lines.is_empty() {
            text += &format!("\n{title}:\n  {}\n", lines.join("\n  "));
        }
    }
    text
}
