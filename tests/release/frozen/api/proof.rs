//! The public items of `quod-proof`, as released.

use quod_check::{Report, Settings};
use quod_proof::{Error, Exporter, Format, import};
use quod_term::{StopReason};
use std::fmt::{Debug, Display};
use std::io::{BufRead, Write};

use super::is;

// quod_proof::Error
const _: () = {
    fn variants(it: Error) {
        match it {
            Error::Invalid { place, reason } => is::<(String, String)>((place, reason)),
            Error::NoEmptyClause => {}
            Error::Io(a) => is::<std::io::Error>(a),
            Error::Stopped(a) => is::<StopReason>(a),
            _ => {}
        }
    }
    implements!(Error: Send + Sync + Debug + std::error::Error + Display + From<std::io::Error> + From<StopReason>);
};

// quod_proof::Exporter
const _: () = {
    fn lrat<'a, W: Write>(a: impl IntoIterator<Item = &'a [i32]>, b: W) -> Exporter<W> { Exporter::lrat(a, b) }
    fn drat<'a, W: Write>(a: impl IntoIterator<Item = &'a [i32]>, b: W) -> Exporter<W> { Exporter::drat(a, b) }
    const _: () = { fn has<W: Write>(_: impl Write) {} fn it<W: Write>(a: Exporter<W>) { has::<W>(a) } };
};

// quod_proof::Format
const _: () = {
    fn variants(it: Format) {
        match it {
            Format::Drat => {}
            Format::BinaryDrat => {}
            Format::Lrat => {}
            Format::BinaryLrat => {}
            Format::TraceCheck => {}
            _ => {}
        }
    }
    fn recognise(a: &[u8], b: usize) -> Format { Format::recognise(a, b) }
    implements!(Format: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display);
};

const _: () = { fn call<'a>(a: Format, b: impl IntoIterator<Item = &'a [i32], IntoIter: Clone>, c: impl BufRead, d: &Settings) -> Result<Report, Error> { import(a, b, c, d) } };
