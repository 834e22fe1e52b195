//! The options `--proof` and `--strategy`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use quod::calculi::{Drawing, Format, StrategyChoice};
use quod::{Engine, Options};

use crate::messages::Fatal;
use crate::outputs::{Claims, Output};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Strategy {
    /// DPLL(T), with backjumping and learning
    Dpll,
    /// the truth table, on formulae without clausification
    Naive,
}

#[derive(clap::Args, Default)]
#[group(skip)]
pub(crate) struct Arguments {
    /// Draw the proof of the last query, as text (.txt), LaTeX (.tex) or a web page (.html); the
    /// default engine is then sequent
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,

    /// Cut the drawing after this many nodes [default: 2000]
    #[arg(long, value_name = "NODES", requires = "proof")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    proof_limit: Option<u32>,

    /// The strategy of the sequent engine, which is then the default engine [default: dpll]
    #[arg(long, value_enum)]
    strategy: Option<Strategy>,
}

impl Arguments {
    /// Sets the strategy. Unless the command line names an engine, it also replaces the tuned
    /// search, which has neither strategies nor drawings, if either is asked for.
    pub fn configure(&self, options: &mut Options, names_engine: bool) -> Result<(), Fatal> {
        let is_used = self.proof.is_some() || self.strategy.is_some();
        if is_used && !names_engine && options.engine == Engine::Cdcl {
            options.engine = Engine::Sequent;
        }
        if self.strategy.is_some() && options.engine != Engine::Sequent {
            return Err(Fatal::Usage("--strategy needs --engine sequent".into()));
        }
        if self.proof.is_some() && options.engine == Engine::Cdcl {
            return Err(Fatal::Usage(
                "--proof needs --engine sequent, derivation or elementary; cdcl has --certificate"
                    .into(),
            ));
        }
        self.proof.as_deref().map(format_of).transpose()?;
        match self.strategy {
            Some(Strategy::Dpll) => options.calculi.strategy = StrategyChoice::Dpll,
            Some(Strategy::Naive) => options.calculi.strategy = StrategyChoice::Naive,
            None => {}
        }
        if let Some(limit) = self.proof_limit {
            options.calculi.drawing_limit = limit as usize;
        }
        Ok(())
    }

    /// Opens the file of `--proof`, if there is one, and has the solver's drawings kept for it.
    pub fn open(&self, claims: &mut Claims, options: &mut Options) -> Result<Option<Easel>, Fatal> {
        let Some(path) = &self.proof else { return Ok(None) };
        let easel =
            Easel { format: format_of(path)?, output: claims.open(path)?, last: Arc::default() };
        let last = easel.last.clone();
        options.calculi.drawings = Some(Arc::new(move |drawing| {
            *last.lock().unwrap_or_else(PoisonError::into_inner) = Some(drawing);
        }));
        Ok(Some(easel))
    }
}

/// The file of `--proof`, and the newest drawing.
pub(crate) struct Easel {
    format: Format,
    output: Output,
    last: Arc<Mutex<Option<Drawing>>>,
}

impl Easel {
    /// Writes the file. If the input failed before any search, the file is left as it was.
    pub fn finish(self, has_failed: bool) -> Result<(), Fatal> {
        let drawing = match self.last.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some(drawing) => drawing,
            None if has_failed => return Ok(()),
            None => Drawing::blank().with_note("No query got as far as a search."),
        };
        self.output.finish(&drawing.render(self.format))
    }
}

fn format_of(path: &Path) -> Result<Format, Fatal> {
    let format = path.extension().and_then(|extension| Format::of_extension(extension.to_str()?));
    let problem =
        || format!("cannot draw to {}: its name must end in .txt, .tex or .html", path.display());
    format.ok_or_else(|| Fatal::Usage(problem()))
}
