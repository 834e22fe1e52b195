//! The public items of `quod-alethe`, as released.

use quod_alethe::{Error, Report, Reproof, Reprover, check, export, looks_like_alethe};
use quod_term::{Stop, StopReason, SymbolId, TermId, Terms};
use std::fmt::{Debug, Display};
use std::io::{BufRead, Write};

use super::is;

// quod_alethe::Error
const _: () = {
    fn variants(it: Error) {
        match it {
            Error::Io(a) => is::<std::io::Error>(a),
            Error::Problem(a) => is::<String>(a),
            Error::Inexpressible(a) => is::<String>(a),
            Error::Syntax { line, reason } => is::<(u64, String)>((line, reason)),
            Error::Step { name, reason } => is::<(String, String)>((name, reason)),
            Error::Incomplete(a) => is::<String>(a),
            Error::Stopped(a) => is::<StopReason>(a),
            _ => {}
        }
    }
    fn is_unreadable(a: &Error) -> bool { Error::is_unreadable(a) }
    implements!(Error: Send + Sync + Debug + std::error::Error + Display + From<std::io::Error> + From<StopReason>);
};

const _: () = { fn call(a: &Terms, b: &[SymbolId], c: impl BufRead, d: impl Write, e: &Stop) -> Result<(), Error> { export(a, b, c, d, e) } };

// quod_alethe::Report
const _: () = {
    fn field_translated(a: Report) { let _: u64 = a.translated; }
    fn field_reproved(a: Report) { let _: u64 = a.reproved; }
    implements!(Report: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Display);
};

// quod_alethe::Reproof
const _: () = {
    fn variants(it: Reproof) {
        match it {
            Reproof::Refuted(a) => is::<Vec<u8>>(a),
            Reproof::Satisfiable => {}
            Reproof::Unknown(a) => is::<String>(a),
            Reproof::Stopped(a) => is::<StopReason>(a),
            _ => {}
        }
    }
    implements!(Reproof: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_alethe::Reprover
const _: () = {
    struct Least;
    impl Reprover for Least {
        fn refute(&mut self, _: &Terms, _: &[TermId]) -> Reproof { unreachable!() }
    }
    fn object(_: &dyn Reprover) {}
};

const _: () = { fn call(a: &[u8], b: impl BufRead, c: &mut dyn Reprover, d: &Stop) -> Result<Report, Error> { check(a, b, c, d) } };
const _: () = { fn call(a: &[u8]) -> bool { looks_like_alethe(a) } };
