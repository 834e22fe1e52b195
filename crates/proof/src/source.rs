//! Reads the letters and numbers of a proof, as text or in the binary encoding.
//!
//! The binary encoding writes `n` as `2n` and `-n` as `2n + 1`, seven bits to a byte, low bits
//! first, with the top bit set on all but the last byte.

use std::fmt;
use std::io::{BufRead, ErrorKind};

use quod_term::Stop;

use crate::Error;

/// The checker reads numbers of up to 18 digits.
const MAX_NUMBER: u64 = 10u64.pow(18) - 1;

/// Where a step starts.
#[derive(Clone, Copy)]
pub(crate) enum Position {
    Line(u64),
    Byte(u64),
}

/// A step, as the proof would name it.
#[derive(Clone, Copy)]
pub(crate) struct Place(pub(crate) &'static str, pub(crate) u64, pub(crate) Position);

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Position::Line(line) => write!(f, "line {line}"),
            Position::Byte(byte) => write!(f, "byte {byte}"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} ({})", self.0, self.1, self.2)
    }
}

pub(crate) struct Source<R> {
    bytes: R,
    is_binary: bool,
    offset: u64,
    line: u64,
    pub(crate) stop: Stop,
}

impl<R: BufRead> Source<R> {
    pub(crate) fn new(bytes: R, is_binary: bool, stop: Stop) -> Source<R> {
        Source { bytes, is_binary, offset: 0, line: 1, stop }
    }

    /// Moves past comments to the next step, and says where it is, unless the proof has ended.
    pub(crate) fn next_step(&mut self) -> Result<Option<Position>, Error> {
        self.stop.poll()?;
        while !self.is_binary && matches!(self.skip_spaces()?, Some(b'c' | b'%')) {
            while self.take()?.is_some_and(|byte| byte != b'\n') {}
        }
        Ok(self.peek()?.map(|_| self.position()))
    }

    /// In the binary encoding, reads the letter that starts a step, and says whether it deletes.
    /// Text has no such letter.
    pub(crate) fn binary_deletion(&mut self) -> Result<Option<bool>, Error> {
        match self.peek()? {
            _ if !self.is_binary => Ok(None),
            Some(b'a' | b'd') => Ok(Some(self.take()? == Some(b'd'))),
            _ => Err(self.malformed("expected the letter a or d")),
        }
    }

    /// In text, reads this mark if it is next.
    pub(crate) fn mark(&mut self, mark: u8) -> Result<bool, Error> {
        Ok(self.skip_spaces()? == Some(mark) && self.take()?.is_some())
    }

    /// The number of a clause.
    pub(crate) fn name(&mut self) -> Result<u64, Error> {
        u64::try_from(self.number()?).map_err(|_| self.malformed("a clause's number is negative"))
    }

    /// Replaces `numbers` by those up to the next zero.
    pub(crate) fn list(&mut self, numbers: &mut Vec<i64>) -> Result<(), Error> {
        numbers.clear();
        loop {
            match self.number()? {
                0 => return Ok(()),
                number => numbers.push(number),
            }
        }
    }

    fn number(&mut self) -> Result<i64, Error> {
        let (magnitude, is_negative) =
            if self.is_binary { self.binary()? } else { self.decimal()? };
        if magnitude > MAX_NUMBER {
            return Err(self.malformed("a number is too large"));
        }
        Ok(if is_negative { -(magnitude as i64) } else { magnitude as i64 })
    }

    fn binary(&mut self) -> Result<(u64, bool), Error> {
        let mut code = 0;
        for shift in (0..63).step_by(7) {
            let byte = self.take()?.ok_or_else(|| self.cut_off())?;
            code |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok((code >> 1, code & 1 == 1));
            }
        }
        Ok((u64::MAX, false))
    }

    fn decimal(&mut self) -> Result<(u64, bool), Error> {
        let is_negative = self.mark(b'-')?;
        let mut magnitude = None::<u64>;
        loop {
            match (self.peek()?, magnitude) {
                (Some(digit @ b'0'..=b'9'), _) => {
                    let tens = magnitude.unwrap_or(0).saturating_mul(10);
                    magnitude = Some(tens.saturating_add(u64::from(digit - b'0')));
                    self.take()?;
                }
                (None, None) => return Err(self.cut_off()),
                (next, Some(magnitude)) if next.is_none_or(|byte| byte.is_ascii_whitespace()) => {
                    return Ok((magnitude, is_negative));
                }
                _ => return Err(self.malformed("expected a number")),
            }
        }
    }

    fn skip_spaces(&mut self) -> Result<Option<u8>, Error> {
        loop {
            match self.peek()? {
                Some(byte) if byte.is_ascii_whitespace() => self.take()?,
                next => return Ok(next),
            };
        }
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Error> {
        loop {
            match self.bytes.fill_buf() {
                Ok(bytes) => return Ok(bytes.first().copied()),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }

    #[inline]
    fn take(&mut self) -> Result<Option<u8>, Error> {
        Ok(self.peek()?.inspect(|&byte| {
            self.bytes.consume(1);
            self.offset += 1;
            self.line += u64::from(byte == b'\n');
        }))
    }

    fn position(&self) -> Position {
        if self.is_binary { Position::Byte(self.offset) } else { Position::Line(self.line) }
    }

    fn cut_off(&self) -> Error {
        self.malformed("the proof is cut off in the middle of a step")
    }

    fn malformed(&self, reason: &str) -> Error {
        Error::invalid(self.position(), reason)
    }
}
