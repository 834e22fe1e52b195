//! A window on a stream of text.
//!
//! The buffer holds the bytes from the *anchor*, where the piece being read starts, to the last
//! byte that has arrived. What lies before the anchor is dropped at the next refill, after its
//! lines have been counted. So memory follows the longest command, not the whole script, and a
//! distance from the anchor stays valid across refills.

mod compression;
mod encoding;
mod position;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::Arc;

pub use compression::MAX_DECOMPRESSED_BYTES;
pub(crate) use encoding::decode;
use position::Position;
use quod_term::Stop;

use crate::error::Fault;
use crate::{Error, ErrorKind};

/// The most bytes that one command may have.
pub const MAX_COMMAND_BYTES: u64 = 1 << 31;

/// How many bytes one refill asks for.
pub(crate) const CHUNK: usize = 1 << 15;

/// A compressed file with no more text than this is decompressed once, and a longer one twice.
const KEPT_BYTES: usize = 1 << 23;

type Source<'a> = Box<dyn Read + 'a>;

/// The language of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An SMT-LIB script.
    SmtLib,
    /// A DIMACS CNF problem.
    Dimacs,
}

/// A named stream of text. It may be compressed with gzip, bzip2, xz or zstd, and encoded in
/// UTF-8, Latin-1, UTF-16 or UTF-32: its first bytes tell.
pub struct Input<'a> {
    name: String,
    source: Source<'a>,
    ended: bool,
    /// Whether a checksum that has not been read yet may disown the text.
    is_unconfirmed: bool,
    /// Whether its names are in UTF-8 or in Latin-1, once one has shown it.
    is_utf8: Option<bool>,
    /// Whether the last read left room in the buffer, which then need not grow for the next.
    was_short: bool,
    /// Initialised bytes, of which the first `filled` are text.
    buffer: Vec<u8>,
    filled: usize,
    /// The start of the piece being read.
    anchor: usize,
    /// The first byte that has not been read; not before the anchor.
    cursor: usize,
    /// The line and column of the byte at `counted`, which is not after the anchor.
    position: Position,
    counted: usize,
    /// How many lists a command that was abandoned has left open.
    pub(crate) unclosed: usize,
}

impl<'a> Input<'a> {
    /// The text that `reader` gives. This waits for its first bytes.
    pub fn new(name: &str, reader: impl Read + 'a) -> Result<Input<'a>, Error> {
        let mut input = Input::plain(name, Box::new(reader));
        input.recognise().map_err(|error| Error::in_file(name, error.into()))?;
        Ok(input)
    }

    /// The text of a file. If it is compressed, it is checked whole first, since a checksum comes
    /// after the text that it protects.
    pub fn open(path: impl AsRef<Path>) -> Result<Input<'a>, Error> {
        Input::open_until(path, &Stop::new())
    }

    /// Like [`open`](Input::open), but raising `stop` ends the check of a compressed file.
    pub fn open_until(path: impl AsRef<Path>, stop: &Stop) -> Result<Input<'a>, Error> {
        let name = path.as_ref().to_string_lossy();
        let blame = |error: io::Error| Error::in_file(&name, error.into());
        let file = Arc::new(File::open(&path).map_err(blame)?);
        let mut input = Input::new(&name, file.clone())?;
        if input.is_unconfirmed && file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            while input.filled < KEPT_BYTES && input.read_chunk().map_err(blame)? {}
            if !input.ended {
                input.confirm(stop)?;
                (&*file).rewind().map_err(blame)?;
                input = Input::new(&name, file)?;
            }
            input.is_unconfirmed = false;
        }
        Ok(input)
    }

    /// Reads a compressed stream to its end, where its checksum is, and drops what is unread. Call
    /// it when the text says that it is over, as `exit` does. Any other input is left as it is.
    pub(crate) fn confirm(&mut self, stop: &Stop) -> Result<(), Error> {
        let mut dropped = Vec::new();
        while self.is_unconfirmed && !self.ended {
            stop.poll().map_err(|reason| Error::in_file(&self.name, reason.into()))?;
            dropped.clear();
            let count = self.source.by_ref().take(CHUNK as u64).read_to_end(&mut dropped);
            (self.ended, self.cursor) = (!matches!(count, Ok(1..)), self.filled);
            count.map_err(|error| Error::in_file(&self.name, error.into()))?;
        }
        Ok(())
    }

    /// Whether the name that the next `length` bytes spell is in the encoding of the names before
    /// it. If not, two names that differ as bytes could be taken for one.
    pub(crate) fn keeps_encoding(&mut self, length: usize) -> bool {
        let name = &self.unread()[..length];
        if name.is_ascii() {
            return true;
        }
        let is_utf8 = str::from_utf8(name).is_ok();
        *self.is_utf8.get_or_insert(is_utf8) == is_utf8
    }

    /// A text in memory.
    pub fn from_text(name: &str, text: &'a str) -> Input<'a> {
        Input::plain(name, Box::new(text.trim_start_matches('\u{feff}').as_bytes()))
    }

    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The language, as the first character that is not blank tells it.
    pub fn format(&mut self) -> Result<Format, Error> {
        let mut blanks = 0;
        loop {
            match self.unread()[blanks..].iter().find(|byte| !byte.is_ascii_whitespace()) {
                Some(b'c' | b'C' | b'#' | b'p' | b'-' | b'0'..=b'9') => return Ok(Format::Dimacs),
                Some(_) => return Ok(Format::SmtLib),
                None => blanks = self.unread().len(),
            }
            if !self.refill().map_err(|kind| Error::in_file(&self.name, kind))? {
                return Ok(Format::SmtLib);
            }
        }
    }

    /// An error at the start of the last command.
    pub fn error(&mut self, kind: ErrorKind) -> Error {
        self.locate(Fault::new(0, kind))
    }

    fn plain(name: &str, source: Source<'a>) -> Input<'a> {
        Input {
            name: name.to_string(),
            source,
            ended: false,
            is_unconfirmed: false,
            is_utf8: None,
            was_short: false,
            buffer: Vec::new(),
            filled: 0,
            anchor: 0,
            cursor: 0,
            position: Position::START,
            counted: 0,
            unclosed: 0,
        }
    }

    fn recognise_compression(&mut self) -> io::Result<()> {
        while compression::is_undecided(self.unread()) && self.read_chunk()? {}
        if let Some(compression) = compression::recognise(self.unread())? {
            self.wrap(|source| compression.decoder(source));
            self.is_unconfirmed = true;
        }
        Ok(())
    }

    /// Puts the decoders that the first bytes ask for in front of the source.
    fn recognise(&mut self) -> io::Result<()> {
        self.recognise_compression()?;
        while encoding::is_undecided(self.unread()) && self.read_chunk()? {}
        let (wide, mark_length) = encoding::recognise(self.unread());
        self.cursor = mark_length;
        (self.anchor, self.counted) = (self.cursor, self.cursor);
        if let Some(wide) = wide {
            self.wrap(|source| wide.decoder(source));
        }
        Ok(())
    }

    /// Sends the unread bytes, and all that follow, through a decoder.
    fn wrap(&mut self, decoder: impl FnOnce(Source<'a>) -> Source<'a>) {
        let unread = io::Cursor::new(self.unread().to_vec());
        let rest = std::mem::replace(&mut self.source, Box::new(io::empty()));
        let decoded = Input::plain(&self.name, decoder(Box::new(unread.chain(rest))));
        *self = Input { is_unconfirmed: self.is_unconfirmed, ..decoded };
    }

    /// The bytes that have arrived and have not been read.
    #[inline]
    pub(crate) fn unread(&self) -> &[u8] {
        &self.buffer[self.cursor..self.filled]
    }

    /// The bytes from the anchor to the cursor.
    #[inline]
    pub(crate) fn piece(&self) -> &[u8] {
        &self.buffer[self.anchor..self.cursor]
    }

    /// The distance from the anchor to the cursor.
    #[inline]
    pub(crate) fn offset(&self) -> u32 {
        (self.cursor - self.anchor) as u32
    }

    #[inline]
    pub(crate) fn advance(&mut self, bytes: usize) {
        self.cursor += bytes;
    }

    /// Starts a new piece at the cursor.
    #[inline]
    pub(crate) fn drop_anchor(&mut self) {
        self.anchor = self.cursor;
    }

    /// Whether nothing will follow the unread bytes.
    pub(crate) fn has_ended(&self) -> bool {
        self.ended
    }

    /// Waits for more bytes, and says whether any came. A failure ends the input.
    pub(crate) fn refill(&mut self) -> Result<bool, ErrorKind> {
        if self.anchor > 0 && !self.ended {
            self.discard();
        }
        let result = if self.filled as u64 > MAX_COMMAND_BYTES {
            Err(ErrorKind::Limit { what: "bytes in one command", limit: MAX_COMMAND_BYTES })
        } else {
            self.read_chunk().map_err(ErrorKind::Io)
        };
        if result.is_err() {
            (self.ended, self.cursor) = (true, self.filled);
        }
        result
    }

    fn discard(&mut self) {
        self.count_lines();
        self.buffer.copy_within(self.anchor..self.filled, 0);
        self.filled -= self.anchor;
        self.cursor -= self.anchor;
        (self.anchor, self.counted) = (0, 0);
        if self.buffer.len() > self.filled + 32 * CHUNK {
            self.buffer.truncate(self.filled + CHUNK);
            self.buffer.shrink_to_fit();
        }
    }

    fn read_chunk(&mut self) -> io::Result<bool> {
        // Most queries are tiny, and each page of the buffer costs a fault: so it starts small.
        let end = self.filled + if self.buffer.is_empty() { CHUNK / 8 } else { CHUNK };
        while !self.ended {
            if self.buffer.len() < end && !self.was_short {
                self.buffer.resize(end, 0);
            }
            let end = end.min(self.buffer.len());
            match self.source.read(&mut self.buffer[self.filled..end]) {
                Ok(0) => self.ended = true,
                Ok(count) => {
                    self.filled += count;
                    self.was_short = self.filled < end;
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    fn count_lines(&mut self) {
        self.position.advance(&self.buffer[self.counted..self.anchor]);
        self.counted = self.anchor;
    }

    /// Gives a fault in the current piece its line and column.
    #[cold]
    pub(crate) fn locate(&mut self, fault: Fault) -> Error {
        self.count_lines();
        let place = self.filled.min(self.anchor + fault.at as usize);
        let mut position = self.position;
        position.advance(&self.buffer[self.anchor..place]);
        let (before, after) = self.buffer[..self.filled].split_at(place);
        Error::at(position.location(&self.name, before, after), *fault.kind)
    }
}

/// The bytes of `reader`, decompressed if they are compressed, and not taken for text.
pub fn decompress<'a>(reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut input = Input::plain("", Box::new(reader));
    input.recognise_compression()?;
    Ok(Box::new(input))
}

/// Gives the unread bytes, decompressed, and in UTF-8 if they were in UTF-16 or UTF-32.
impl Read for Input<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.unread().is_empty() && !self.ended {
            return self.source.read(out);
        }
        let count = self.unread().read(out)?;
        self.advance(count);
        Ok(count)
    }
}
