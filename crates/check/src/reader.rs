//! Cuts a stream into lines. Memory holds one line at a time.

use std::io::{self, BufRead};

use crate::{Line, Parser};

/// Why a certificate cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A line is not in the format.
    #[error("line {line}: {reason}")]
    Syntax {
        /// Which line, counted from one.
        line: u64,
        /// What is wrong with it.
        reason: String,
    },
}

/// Reads the lines of a certificate one by one, without checking its steps.
#[derive(Debug)]
pub struct Reader<R> {
    source: R,
    text: Vec<u8>,
    parser: Parser,
    line: u64,
}

impl<R: BufRead> Reader<R> {
    /// A reader at the start of a certificate.
    pub fn new(source: R) -> Reader<R> {
        Reader { source, text: Vec::new(), parser: Parser::default(), line: 0 }
    }

    /// The next line, unless the certificate has ended.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, ReadError> {
        self.text.clear();
        if self.source.read_until(b'\n', &mut self.text)? == 0 {
            return Ok(None);
        }
        self.line += 1;
        let line = self.line;
        self.parser.parse(&self.text).map(Some).map_err(|reason| ReadError::Syntax { line, reason })
    }
}

/// Makes whole lines of bytes that arrive in pieces.
#[derive(Debug, Default)]
pub struct Lines {
    unfinished: Vec<u8>,
}

impl Lines {
    /// Hands over each line that these bytes complete.
    pub fn feed<E>(
        &mut self,
        mut bytes: &[u8],
        mut take: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        // Reading from a slice cannot fail, and finds the line break a word at a time.
        while bytes.read_until(b'\n', &mut self.unfinished).is_ok_and(|length| length > 0) {
            if self.unfinished.ends_with(b"\n") {
                let result = take(&self.unfinished);
                self.unfinished.clear();
                result?;
            }
        }
        Ok(())
    }

    /// What has arrived since the last line break.
    pub fn finish(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.unfinished)
    }
}
