//! The options of solving, and what they make of the solver's.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use quod::certify::CertificateFormat;
use quod::{Deciders, Engine, Mode, Options, TracePart};

use crate::dialect;
use crate::limits::LimitArguments;
use crate::messages::{Fatal, diagnose};

/// A value of an option: its name, its meaning for the solver, and its help.
pub(crate) type Choice<T> = (&'static str, T, &'static str);

const ENGINES: &[Choice<Engine>] = &[
    ("cdcl", Engine::Cdcl, "clause learning, after simplification: the fast one"),
    ("elementary", Engine::Elementary, "elementary DPLL(T), rule by rule"),
    ("sequent", Engine::Sequent, "proof search in the sequent calculus LKp(T)"),
    ("derivation", Engine::Derivation, "the DPLL proof system"),
];
const MODES: &[Choice<Mode>] = &[
    ("smt", Mode::Smt, "theories interpret their atoms"),
    ("sat", Mode::Sat, "each atom is an opaque Boolean variable"),
];
const DECIDERS: &[Choice<Deciders>] = &[
    ("tuned", Deciders::Tuned, "the fast ones"),
    ("reference", Deciders::Reference, "the short ones"),
];
const PARTS: &[Choice<TracePart>] = &[
    ("clauses", TracePart::Clauses, "what the search is given"),
    ("decide", TracePart::Decide, "decisions"),
    ("propagate", TracePart::Propagate, "unit propagation"),
    ("learn", TracePart::Learn, "conflicts and learned clauses"),
    ("theory", TracePart::Theory, "what theories imply, refute and add"),
    ("schedule", TracePart::Schedule, "restarts, forgetting and inprocessing"),
];
const FORMATS: &[Choice<CertificateFormat>] = &[
    ("quod", CertificateFormat::Quod, "for every answer to every query"),
    ("alethe", CertificateFormat::Alethe, "for a script with one query, which is unsat"),
    ("lrat", CertificateFormat::Lrat, "for an unsatisfiable DIMACS problem"),
    ("drat", CertificateFormat::Drat, "likewise, without hints"),
];

/// The default is what an empty command line gives.
#[derive(clap::Args, Default)]
#[group(skip)]
pub(crate) struct Arguments {
    /// An SMT-LIB script or a DIMACS problem, compressed or not; without it, or with -, commands
    /// are read from standard input and answered one by one. A word like NAME=VALUE sets an option
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    words: Vec<PathBuf>,

    #[command(flatten)]
    pub limits: LimitArguments,

    /// Print timeout and exit after this long in all; Z3's -T:SECONDS
    #[arg(long, value_name = "SECONDS")]
    total_timeout: Option<u64>,

    /// The same, as cvc5 has it
    #[arg(long, value_name = "MS")]
    tlimit: Option<u64>,

    /// Limit the search for each answer, as the option :timeout does; Z3's -t:MS
    #[arg(long, value_name = "MS")]
    tlimit_per: Option<u64>,

    /// Limit the steps of work for each answer, as the option :rlimit does
    #[arg(long, value_name = "N")]
    rlimit_per: Option<u64>,

    /// Print the model after each sat; Z3's -model
    #[arg(long)]
    pub dump_models: bool,

    /// Check each answer with the trusted checker before printing it
    #[arg(long)]
    verify: bool,

    /// Write a certificate of the answers
    #[arg(long, value_name = "FILE")]
    pub certificate: Option<PathBuf>,

    /// The format of the certificate [default: quod]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FORMATS), requires = "certificate")]
    certificate_format: Option<CertificateFormat>,

    #[command(flatten)]
    pub calculi: crate::calculi::Arguments,

    /// The search [default: cdcl]
    #[arg(long, value_parser = one_of(ENGINES))]
    engine: Option<Engine>,

    /// Whether atoms have their meaning [default: smt]
    #[arg(long, value_parser = one_of(MODES))]
    mode: Option<Mode>,

    /// Which implementation of each theory runs [default: tuned]
    #[arg(long, value_parser = one_of(DECIDERS))]
    deciders: Option<Deciders>,

    /// The seed of all random choices [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Print each step of the search on standard error; for cdcl, perhaps only of some parts
    #[arg(long, value_name = "PART,...", value_parser = one_of(PARTS))]
    #[arg(num_args = 0.., require_equals = true, value_delimiter = ',')]
    trace: Option<Vec<TracePart>>,

    /// Print the counters on standard error at the end
    #[arg(long)]
    pub stats: bool,

    /// Print them on standard output, as an S-expression; Z3's -st
    #[arg(long)]
    pub smtlib_stats: bool,

    /// Show no progress line
    #[arg(long, short)]
    pub quiet: bool,

    /// Change an entry of the tuning table; may be repeated
    #[arg(long, value_name = "PART.NAME=VALUE", value_parser = parse_setting)]
    set: Vec<(String, u32)>,

    /// Print the tuning table, and solve nothing
    #[arg(long)]
    pub list_tuning: bool,

    /// Accepted for tools that pass it to other solvers, like -in and -smt2; changes nothing
    #[arg(long, short, overrides_with = "incremental")]
    #[arg(aliases = ["interactive", "no-interactive", "produce-models"])]
    incremental: bool,

    /// Accepted likewise; the format is recognised from the content
    #[arg(long, hide_possible_values = true)]
    #[arg(value_parser = ["smt2", "smt", "smtlib", "smtlib2", "smt2.6", "smt2.7", "smtlib2.6", "auto"])]
    lang: Option<String>,
}

impl Arguments {
    /// A command line without options.
    pub fn plain(file: Option<PathBuf>) -> Arguments {
        Arguments { words: file.into_iter().collect(), ..Arguments::default() }
    }

    /// `None` for standard input.
    pub fn file(&self) -> Option<&Path> {
        self.files().next().filter(|&file| file != Path::new("-"))
    }

    /// The options of a script that words like `NAME=VALUE` set.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, &str)> {
        self.words.iter().filter_map(|word| dialect::parameter(word))
    }

    /// How long the whole process may run. For other solvers, zero is no limit.
    pub fn lifetime(&self) -> Option<Duration> {
        let limits =
            [self.total_timeout.map(Duration::from_secs), self.tlimit.map(Duration::from_millis)];
        limits.into_iter().flatten().filter(|limit| !limit.is_zero()).min()
    }

    fn files(&self) -> impl Iterator<Item = &Path> {
        self.words.iter().map(PathBuf::as_path).filter(|word| dialect::parameter(word).is_none())
    }

    /// Changes what the command line mentions, and leaves the rest as the program has set it.
    pub fn configure(&self, options: &mut Options) -> Result<(), Fatal> {
        if let count @ 2.. = self.files().count() {
            return Err(Fatal::Usage(format!(
                "{count} files were given, and quod solves one at a time: use quod bench FILE... \
                 for several problems, or cat FILE... | quod for the parts of one script"
            )));
        }
        let time = self.tlimit_per.filter(|&it| it > 0).map(Duration::from_millis);
        options.limits.time = time.or(options.limits.time);
        options.limits.resources =
            self.rlimit_per.filter(|&it| it > 0).or(options.limits.resources);
        options.engine = self.engine.unwrap_or(options.engine);
        self.calculi.configure(options, self.engine.is_some())?;
        options.mode = self.mode.unwrap_or(options.mode);
        options.deciders = self.deciders.unwrap_or(options.deciders);
        options.seed = self.seed.unwrap_or(options.seed);
        options.certificate_format = self.certificate_format.unwrap_or(options.certificate_format);
        options.verify |= self.verify;
        if let Some(parts) = &self.trace {
            if !parts.is_empty() && options.engine != Engine::Cdcl {
                return Err(Fatal::usage("only the engine cdcl has parts to trace"));
            }
            options.trace_parts.clone_from(parts);
            options.trace = Some(Arc::new(|line| diagnose(&format!("{line}\n"))));
        }
        for (name, value) in &self.set {
            let set = options.tuning.set(name, *value);
            set.map_err(|error| Fatal::Usage(format!("{error}; --list-tuning shows the entries")))?;
        }
        Ok(())
    }
}

pub(crate) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [Choice<T>],
) -> impl TypedValueParser<Value = T> {
    let values = choices.iter().map(|&(name, _, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(values).try_map(move |given| {
        let choice = choices.iter().find(|(name, ..)| *name == given);
        choice.map(|&(_, value, _)| value).ok_or("not a possible value")
    })
}

fn parse_setting(text: &str) -> Result<(String, u32), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected PART.NAME=VALUE")?;
    let value = value.parse().map_err(|_| "a value is a whole number; 0 switches off")?;
    Ok((name.to_owned(), value))
}
