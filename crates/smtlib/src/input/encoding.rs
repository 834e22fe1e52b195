//! Encodings of text.
//!
//! All syntax is ASCII, so the lexers work on bytes, and UTF-8 and Latin-1 pass through untouched.
//! Only UTF-16 and UTF-32 need a decoder in front of them.

use std::borrow::Cow;
use std::io::{self, BufReader, Bytes, Read};

use super::Source;

const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// The text of a name or a string: UTF-8 if it can be, and otherwise Latin-1.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    /// The bytes in a code unit.
    width: usize,
    big_endian: bool,
}

/// Whether more bytes could change what [`recognise`] says. A command is longer than any such start.
pub(super) fn is_undecided(start: &[u8]) -> bool {
    start.len() < 2 || start.len() < 4 && start.iter().any(|&byte| byte == 0 || !byte.is_ascii())
}

/// The encoding, if it is wide, and the length of the byte-order mark. Without a mark, the zeros
/// of the first character tell, since that is ASCII.
pub(super) fn recognise(start: &[u8]) -> (Option<Wide>, usize) {
    let wide = |width, big_endian| Some(Wide { width, big_endian });
    match start {
        [0xff, 0xfe, 0, 0, ..] => (wide(4, false), 4),
        [0, 0, 0xfe, 0xff, ..] => (wide(4, true), 4),
        [0xff, 0xfe, ..] => (wide(2, false), 2),
        [0xfe, 0xff, ..] => (wide(2, true), 2),
        [1..0x80, 0, 0, 0, ..] => (wide(4, false), 0),
        [0, 0, 0, 1..0x80, ..] => (wide(4, true), 0),
        [1..0x80, 0, ..] => (wide(2, false), 0),
        [0, 1..0x80, ..] => (wide(2, true), 0),
        _ if start.starts_with(UTF8_MARK) => (None, UTF8_MARK.len()),
        _ => (None, 0),
    }
}

impl Wide {
    pub fn decoder(self, source: Source<'_>) -> Source<'_> {
        Box::new(WideDecoder { wide: self, source: BufReader::new(source), pending: Vec::new() })
    }

    fn unit(self, bytes: &mut Bytes<impl Read>) -> io::Result<u32> {
        let mut unit = 0;
        for index in 0..self.width {
            let byte =
                bytes.next().ok_or_else(|| self.error("is cut off inside a character"))??;
            let place = if self.big_endian { self.width - 1 - index } else { index };
            unit |= u32::from(byte) << (8 * place);
        }
        Ok(unit)
    }

    fn character(self, source: &mut impl io::BufRead) -> io::Result<char> {
        let mut bytes = source.bytes();
        let character = match self.unit(&mut bytes)? {
            high @ 0xd800..0xdc00 if self.width == 2 => {
                let units = [high as u16, self.unit(&mut bytes)? as u16];
                char::decode_utf16(units).next().and_then(Result::ok)
            }
            unit => char::from_u32(unit),
        };
        character.ok_or_else(|| self.error("holds an invalid character"))
    }

    fn error(self, what: &str) -> io::Error {
        let message = format!("the UTF-{} text {what}", 8 * self.width);
        io::Error::new(io::ErrorKind::InvalidData, message)
    }
}

/// Turns wide text into UTF-8, and waits for no byte beyond the character that it has begun.
struct WideDecoder<'a> {
    wide: Wide,
    source: BufReader<Source<'a>>,
    /// UTF-8 that has not been handed out.
    pending: Vec<u8>,
}

impl Read for WideDecoder<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.pending.is_empty() {
            io::BufRead::fill_buf(&mut self.source)?;
            while !self.source.buffer().is_empty() {
                let character = self.wide.character(&mut self.source)?;
                self.pending.extend(character.encode_utf8(&mut [0; 4]).bytes());
                if self.pending.len() >= out.len() {
                    break;
                }
            }
        }
        let count = self.pending.as_slice().read(out)?;
        self.pending.drain(..count);
        Ok(count)
    }
}
