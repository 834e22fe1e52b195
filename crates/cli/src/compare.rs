//! `quod compare FILE...`: SAT mode against SMT mode, and engine against engine.
//!
//! Each file is read once, and then solved afresh in each mode with each engine, in this process,
//! so that a host's own theories take part.

mod report;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use quod::{Answer, Deciders, Engine, Error, Limits, Mode, Options, StopReason, Watchdog};
use quod_script::trial::{self, TrialError};

use crate::limits::{parse_megabytes, parse_seconds};
use crate::messages::{self, Fatal};
use crate::signals;
use report::{Comparison, Refuted, Row};

const MODES: [(&str, Mode); 2] = [("sat", Mode::Sat), ("smt", Mode::Smt)];
const ENGINES: [(&str, Engine); 4] = [
    ("cdcl", Engine::Cdcl),
    ("elementary", Engine::Elementary),
    ("sequent", Engine::Sequent),
    ("derivation", Engine::Derivation),
];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// SMT-LIB scripts or DIMACS problems; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The time limit of each run
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, default_value = "10")]
    timeout: Duration,

    /// Give a run up when the process holds this much memory
    #[arg(long, value_name = "MB", value_parser = parse_megabytes)]
    memory: Option<u64>,

    /// Run only these engines
    #[arg(long, value_delimiter = ',', value_parser = ENGINES.map(|(name, _)| name))]
    engine: Vec<String>,

    /// Which implementation of each theory runs
    #[arg(long, value_parser = ["tuned", "reference"], default_value = "tuned")]
    deciders: String,

    /// The seed of all random choices
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Check each answer with the trusted checker
    #[arg(long)]
    verify: bool,

    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: Arguments, options: Options) -> ExitCode {
    messages::conclude(compare_all(&arguments, options))
}

fn compare_all(arguments: &Arguments, mut options: Options) -> Result<ExitCode, Fatal> {
    options.seed = arguments.seed.unwrap_or(options.seed);
    options.verify |= arguments.verify;
    if arguments.deciders == "reference" {
        options.deciders = Deciders::Reference;
    }
    signals::interrupt_raises(&options.stop);
    let mut session = Session { arguments, options, is_interrupted: false };
    let mut comparisons = Vec::new();
    for path in &arguments.files {
        if !session.is_interrupted {
            comparisons.push(session.compare(path));
        }
    }
    messages::print(match arguments.json {
        true => report::json(&comparisons),
        false => report::text(&comparisons),
    })?;
    let errors = comparisons.iter().flat_map(|comparison| &comparison.errors);
    errors.clone().for_each(messages::note);
    Ok(ExitCode::from(u8::from(errors.count() > 0 || session.is_interrupted)))
}

struct Session<'a> {
    arguments: &'a Arguments,
    options: Options,
    is_interrupted: bool,
}

impl Session<'_> {
    fn compare(&mut self, path: &Path) -> Comparison {
        let mut comparison =
            Comparison { file: path.display().to_string(), ..Comparison::default() };
        match read(path) {
            Ok(problem) => {
                self.run_each(&problem, &mut comparison);
                self.show_refutation(&problem, &mut comparison);
            }
            Err(error) => {
                comparison.errors.push(format!("cannot read {}: {error}", comparison.file))
            }
        }
        comparison
    }

    fn run_each(&mut self, problem: &[u8], comparison: &mut Comparison) {
        let chosen = &self.arguments.engine;
        let engines = ENGINES
            .iter()
            .filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|it| it == name));
        for (mode_name, mode) in MODES {
            for &(engine_name, engine) in engines.clone() {
                if self.is_interrupted {
                    return;
                }
                (self.options.mode, self.options.engine) = (mode, engine);
                let start = Instant::now();
                let result = self.limited(|options| trial::run(&comparison.file, problem, options));
                let mut row = Row::new(mode_name, engine_name, start.elapsed());
                match result {
                    Ok(trial) => row.fill(trial),
                    Err(TrialError::Solver(Error::Unsupported(reason))) => row.note = Some(reason),
                    Err(TrialError::Input(error)) => {
                        return comparison.errors.push(error.to_string());
                    }
                    Err(error) => {
                        let file = &comparison.file;
                        comparison
                            .errors
                            .push(format!("{file}: {mode_name}, {engine_name}: {error}"));
                        row.note = Some(error.to_string());
                    }
                }
                comparison.add(row);
            }
        }
    }

    /// Finds the first query whose skeleton is satisfiable though the formula is not.
    fn show_refutation(&mut self, problem: &[u8], comparison: &mut Comparison) {
        let says = |mode, query, answer| {
            let mut rows = comparison.runs.iter().filter(|row| row.mode == mode);
            rows.any(|row| row.answers.get(query) == Some(answer))
        };
        let queries = comparison.runs.iter().map(|row| row.answers.len()).max().unwrap_or(0);
        let differs =
            |&query: &usize| says("sat", query, &Answer::Sat) && says("smt", query, &Answer::Unsat);
        let Some(query) = (0..queries).find(differs).filter(|_| !self.is_interrupted) else {
            return;
        };
        let found =
            self.limited(|options| trial::refuted_atoms(&comparison.file, problem, options, query));
        let atoms = found.unwrap_or_default();
        comparison.refuted = Some(Refuted { query: query + 1, atoms });
    }

    /// Runs `work` under the limits, and leaves the stop signal lowered.
    fn limited<T>(&mut self, work: impl FnOnce(&Options) -> T) -> T {
        let mut limits = Limits::new().time(self.arguments.timeout);
        limits.memory = self.arguments.memory;
        let watchdog = Watchdog::start(self.options.stop.clone(), limits);
        let result = work(&self.options);
        drop(watchdog);
        self.is_interrupted |= self.options.stop.poll() == Err(StopReason::Interrupted);
        self.options.stop.clear();
        result
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}
