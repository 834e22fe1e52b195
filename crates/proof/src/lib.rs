//! Translators between quod's certificates and the proof formats of SAT solvers.
//!
//! Nothing here is trusted. [`translate`] turns a proof into the lines of a certificate, for
//! [`Problem::certify`] to judge, so a fault here can make a good proof fail but never a bad one pass.
//! [`Exporter`] turns a certificate into a proof for checkers written by others.
//!
//! ```
//! use quod_proof::{Format, import};
//!
//! let clauses: [&[i32]; 4] = [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];
//! let proof = b"1 0\n0\n";
//! let format = Format::recognise(proof, clauses.len());
//! assert_eq!(format, Format::Drat);
//! assert!(import(format, clauses, &proof[..], &Default::default())?.is_valid());
//! # Ok::<(), quod_proof::Error>(())
//! ```

mod drat;
mod error;
mod export;
mod format;
mod formula;
mod literal;
mod lrat;
mod output;
mod source;
mod text;
mod tracecheck;

use std::io::BufRead;

use quod_check::{Feed, Problem, Report, Settings};
use quod_term::Stop;

pub use error::Error;
pub use export::Exporter;
pub use format::Format;

use output::Output;
use source::Source;

/// Checks that a proof refutes the clauses of a DIMACS problem. To trust only the checker, call
/// [`translate`] from [`Problem::certify`] instead.
pub fn import<'a>(
    format: Format,
    clauses: impl IntoIterator<Item = &'a [i32], IntoIter: Clone>,
    proof: impl BufRead,
    settings: &Settings,
) -> Result<Report, Error> {
    let clauses = clauses.into_iter();
    let problem = Problem::of_clauses(clauses.clone(), settings);
    let mut problem = problem.map_err(|error| Error::of_checker(error, "the problem"))?;
    translate(format, clauses, proof, &settings.stop, &mut |lines| problem.feed(lines))?;
    problem.finish().map_err(|error| Error::of_checker(error, output::END))
}

/// Sends `feed` a certificate that says what a refutation of these clauses does.
pub fn translate<'a>(
    format: Format,
    clauses: impl IntoIterator<Item = &'a [i32], IntoIter: Clone>,
    proof: impl BufRead,
    stop: &Stop,
    mut feed: &mut Feed,
) -> Result<(), Error> {
    let (clauses, mut output) = (clauses.into_iter(), Output::new(&mut feed));
    let is_binary = matches!(format, Format::BinaryDrat | Format::BinaryLrat);
    let mut source = Source::new(proof, is_binary, stop.clone());
    let empty_clause = match format {
        Format::Drat | Format::BinaryDrat => drat::translate(clauses, &mut source, &mut output),
        Format::Lrat | Format::BinaryLrat => lrat::translate(clauses, &mut source, &mut output),
        Format::TraceCheck => tracecheck::translate(clauses, &mut source, &mut output),
    };
    output.conclude(empty_clause?.ok_or(Error::NoEmptyClause)?)
}
