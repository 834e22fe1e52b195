//! Solving a DIMACS problem, with the output of the SAT competitions.
//!
//! ```
//! use quod::script::Input;
//! use quod::{Answer, Options, dimacs};
//!
//! let mut input = Input::from_text("example", "p cnf 2 2\n1 2 0\n-1 0\n");
//! let mut output = Vec::new();
//! let outcome = dimacs::solve(&mut input, &Options::default(), None, &mut output)?;
//! assert_eq!(outcome.answer, Answer::Sat);
//! assert_eq!(output, b"s SATISFIABLE\nv -1 2 0\n");
//! # Ok::<(), dimacs::DimacsError>(())
//! ```

use std::io::{self, BufWriter, Write};

use quod_smtlib::{Cnf, ErrorKind, Input};

use crate::ScriptError;
use quod_session::Session;
use quod_session::{Answer, Error, Options, Reason};

/// The `v` lines list the variables that no clause mentions, unless there are more than this.
const MAX_UNUSED_VARIABLES: usize = 1_000_000;

/// A `v` line ends with the literal that takes it past this many bytes.
const LINE_LENGTH: usize = 66;

/// What came of a problem.
#[non_exhaustive]
pub struct Outcome {
    /// The answer that was printed.
    pub answer: Answer,
    /// The counters of the solver, by name.
    pub statistics: Vec<(String, u64)>,
    /// Held so that a process about to exit can forget the outcome, and skip the teardown.
    _driver: Session,
}

/// Why a problem got no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DimacsError {
    /// The problem could not be read.
    #[error(transparent)]
    Input(#[from] ScriptError),
    /// The solver failed.
    #[error(transparent)]
    Solver(#[from] Error),
    /// The answer could not be written.
    #[error("cannot write the answer: {0}")]
    Output(#[from] io::Error),
}

/// Reads and solves a problem, then writes and flushes the `s` line and any `v` lines. A stop, even
/// while reading, gives `s UNKNOWN`.
pub fn solve(
    input: &mut Input,
    options: &Options,
    certificate: Option<Box<dyn Write + Send>>,
    output: &mut dyn Write,
) -> Result<Outcome, DimacsError> {
    let mut session = Session::new(options, certificate)?;
    let (answer, variable_count) = match Cnf::read(input, &options.stop) {
        Ok(cnf) => (session.check_dimacs(&cnf)?, cnf.variable_count()),
        Err(error) => match *error.kind() {
            ErrorKind::Stopped(reason) => (Answer::Unknown(Reason::Stopped(reason)), 0),
            _ => return Err(error.into()),
        },
    };
    let mut output = BufWriter::new(output);
    match answer {
        Answer::Sat => {
            writeln!(output, "s SATISFIABLE")?;
            write_values(&mut output, &completed(session.dimacs_model(), variable_count))?;
        }
        Answer::Unsat => writeln!(output, "s UNSATISFIABLE")?,
        Answer::Unknown(_) => writeln!(output, "s UNKNOWN")?,
    }
    output.flush()?;
    Ok(Outcome { answer, statistics: session.statistics(), _driver: session })
}

/// Makes false each variable of the header that `model` lacks, if they are not too many.
fn completed(model: Vec<i32>, variable_count: u32) -> Vec<i32> {
    if variable_count as usize - model.len() > MAX_UNUSED_VARIABLES {
        return model;
    }
    let mut all: Vec<i32> = (1..=variable_count as i32).map(|variable| -variable).collect();
    for literal in model {
        all[literal.unsigned_abs() as usize - 1] = literal;
    }
    all
}

fn write_values(output: &mut impl Write, literals: &[i32]) -> io::Result<()> {
    let mut line = b"v".to_vec();
    for literal in literals.iter().chain(&[0]) {
        write!(line, " {literal}")?;
        if line.len() > LINE_LENGTH || *literal == 0 {
            line.push(b'\n');
            output.write_all(&line)?;
            line.truncate(1);
        }
    }
    Ok(())
}
