//! The sink that the user gave, behind the translator for the format that the user chose.

use std::io::{self, Write};

use quod_proof::Exporter;
use quod_smtlib::Cnf;
use quod_term::{Stop, TermId, Terms};

use super::{CertificateFormat, MAGIC};
use crate::subterms::symbols_in;
use crate::{Answer, Error};

pub(crate) struct Destination {
    format: CertificateFormat,
    sink: Box<dyn Write + Send>,
    stage: Stage,
}

enum Stage {
    /// Bytes go to the sink as they come.
    Streaming,
    /// They wait for the translator: LRAT and DRAT need the problem, and Alethe the whole refutation.
    Holding(Vec<u8>),
    /// The format has said all that it can.
    Finished,
}

impl Destination {
    pub(super) fn new(format: CertificateFormat, sink: Box<dyn Write + Send>) -> Destination {
        let is_native = format == CertificateFormat::Quod;
        let stage = if is_native { Stage::Streaming } else { Stage::Holding(Vec::new()) };
        Destination { format, sink, stage }
    }

    /// Refuses a query of a script that the format cannot answer.
    pub(crate) fn begin_query(&self) -> Result<(), Error> {
        match (self.format, &self.stage) {
            (CertificateFormat::Lrat | CertificateFormat::Drat, _) => {
                Err(self.refusal("DIMACS problems"))
            }
            (_, Stage::Finished) => Err(self.refusal("one check-sat")),
            _ => Ok(()),
        }
    }

    pub(crate) fn begin_dimacs(&mut self, cnf: &Cnf) -> Result<(), Error> {
        let export = match self.format {
            CertificateFormat::Quod => return Ok(()),
            CertificateFormat::Alethe => return Err(self.refusal("SMT-LIB scripts")),
            CertificateFormat::Lrat => Exporter::lrat,
            CertificateFormat::Drat => Exporter::drat,
        };
        let sink = std::mem::replace(&mut self.sink, Box::new(io::sink()));
        (self.sink, self.stage) = (Box::new(export(cnf.clauses(), sink)), Stage::Streaming);
        Ok(())
    }

    /// Translates the section that has just ended, if it was held back for Alethe. `formulae` are
    /// the assertions and assumptions of its query.
    pub(crate) fn end_query(
        &mut self,
        answer: &Answer,
        terms: &Terms,
        formulae: impl Iterator<Item = TermId>,
        stop: &Stop,
    ) -> Result<(), Error> {
        let Stage::Holding(held) = &mut self.stage else { return Ok(()) };
        let certificate = std::mem::take(held);
        self.stage = Stage::Finished;
        if *answer == Answer::Unsat {
            let symbols = symbols_in(terms, formulae);
            // A `reset` before the query has started the certificate again.
            let start = certificate
                .windows(MAGIC.len() + 1)
                .rposition(|it| it[0] == b'\n' && &it[1..] == MAGIC);
            let certificate = &certificate[start.map_or(0, |line_break| line_break + 1)..];
            match quod_alethe::export(terms, &symbols, certificate, &mut self.sink, stop) {
                Ok(()) => Ok(()),
                Err(quod_alethe::Error::Stopped(reason)) => return Err(reason.into()),
                Err(quod_alethe::Error::Io(error)) => Err(error),
                Err(error) => Err(io::Error::other(error)),
            }
        } else {
            writeln!(self.sink, "; The answer is {answer}, and Alethe has proofs only of unsat.")
        }
        .and_then(|()| self.sink.flush())
        .map_err(Error::Certificate)
    }

    fn refusal(&self, domain: &str) -> Error {
        let format = self.format;
        Error::Unsupported(format!("the certificate format {format} is only for {domain}"))
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.stage {
            Stage::Streaming => self.sink.write(bytes),
            Stage::Holding(held) => held.write(bytes),
            Stage::Finished => Ok(bytes.len()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
