//! Cuts one balanced command out of the input.
//!
//! A token that touches the end of the buffer may go on in bytes that have not arrived, so it is
//! lexed again after a refill. A parenthesis cannot go on, and after the one that closes the
//! command nothing is read. So a client on a pipe gets its reply without sending anything more.

use quod_term::Stop;

use crate::error::Fault;
use crate::input::CHUNK;
use crate::lexer::{Kind, command_kind, first_token};
use crate::scope::{NameId, Names};
use crate::{ErrorKind, Input};

/// A token of the current command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// The distance in bytes from the start of the command.
    pub at: u32,
    /// The name of a symbol; the length of anything else.
    data: u32,
}

impl Token {
    pub fn name(self) -> NameId {
        debug_assert_eq!(self.kind, Kind::Symbol);
        NameId::from_index(self.data as usize)
    }

    pub fn length(self) -> u32 {
        debug_assert_ne!(self.kind, Kind::Symbol);
        self.data
    }

    /// The text of a token that is not a symbol.
    pub fn text(self, command: &[u8]) -> &[u8] {
        &command[self.at as usize..][..self.length() as usize]
    }
}

/// Finds tokens, and refills the input as they need.
struct Scanner<'s, 'a> {
    input: &'s mut Input<'a>,
    stop: &'s Stop,
    /// How many bytes it has waited for.
    received: usize,
    /// Whether the text before the next token is still needed.
    keeps_text: bool,
}

impl Scanner<'_, '_> {
    /// Moves to the start of the next token, and gives its kind and length.
    fn peek(&mut self) -> Result<Option<(Kind, usize)>, Fault> {
        loop {
            let unread = self.input.unread();
            let Some((kind, start, end)) = first_token(unread) else {
                self.input.advance(unread.len());
                if self.input.has_ended() {
                    return Ok(None);
                }
                self.refill(None)?;
                continue;
            };
            let complete = matches!(kind, Kind::Open | Kind::Close) || end < unread.len();
            if !complete && !self.input.has_ended() {
                self.input.advance(start);
                self.refill(Some(kind))?;
            } else if kind.is_trivia(&unread[start..end]) {
                self.input.advance(end);
            } else {
                self.input.advance(start);
                return Ok(Some((kind, end - start)));
            }
        }
    }

    /// Waits for more text. A long token is not lexed again before it can end.
    #[cold]
    fn refill(&mut self, unfinished: Option<Kind>) -> Result<(), Fault> {
        if !self.keeps_text {
            self.input.drop_anchor();
        }
        loop {
            // A short command is read to its end even after a stop, so that it is not lost.
            if self.received > 2 * CHUNK {
                self.stop.poll().map_err(|reason| Fault::new(0, reason))?;
            }
            let old = self.input.unread().len();
            let more = self.input.refill().map_err(|kind| Fault::new(self.input.offset(), kind))?;
            let new = &self.input.unread()[old..];
            self.received += new.len();
            if !more || old < CHUNK || unfinished.is_none_or(|kind| kind.may_end_in(new)) {
                return Ok(());
            }
        }
    }
}

/// Skips what an abandoned command has left, and anchors the input at the next token. Says whether
/// there is one. `skipped_assertion` is set if the word `assert` was among the tokens skipped.
#[inline]
pub(crate) fn seek_command(
    input: &mut Input,
    stop: &Stop,
    skipped_assertion: &mut bool,
) -> Result<bool, Fault> {
    if input.unclosed == 0 {
        let length = match input.unread() {
            [b'(', ..] => Some(0),
            [b'\n', b'(', ..] => Some(1),
            _ => None,
        };
        if let Some(length) = length {
            input.advance(length);
            input.drop_anchor();
            return Ok(true);
        }
    }
    skip_to_command(input, stop, skipped_assertion)
}

fn skip_to_command(
    input: &mut Input,
    stop: &Stop,
    skipped_assertion: &mut bool,
) -> Result<bool, Fault> {
    // The rest of a command that a stop has cut short must go, however long the stop stays raised.
    let never = Stop::new();
    let stop = if input.unclosed > 0 { &never } else { stop };
    let mut scanner = Scanner { input, stop, received: 0, keeps_text: false };
    while let Some((kind, length)) = scanner.peek()? {
        let input = &mut *scanner.input;
        match kind {
            _ if input.unclosed == 0 => {
                input.drop_anchor();
                return Ok(true);
            }
            Kind::Open => input.unclosed += 1,
            Kind::Close => input.unclosed -= 1,
            _ => *skipped_assertion |= &input.unread()[..length] == b"assert",
        }
        input.advance(length);
    }
    Ok(false)
}

/// The tokens of one command.
pub(super) struct Cutter<'s, 'a> {
    scanner: Scanner<'s, 'a>,
    names: &'s mut Names,
    /// How many lists are open.
    depth: usize,
    /// How many tokens it has given.
    count: usize,
    failure: Option<Fault>,
}

impl<'s, 'a> Cutter<'s, 'a> {
    pub fn new(input: &'s mut Input<'a>, names: &'s mut Names, stop: &'s Stop) -> Self {
        let scanner = Scanner { input, stop, received: 0, keeps_text: true };
        Cutter { scanner, names, depth: 0, count: 0, failure: None }
    }

    /// Why the tokens ended early, if they did.
    pub fn finish(self) -> Option<Fault> {
        self.scanner.input.unclosed = self.depth;
        self.failure
    }

    /// The next token, by the short way if it is a symbol or a number that is whole in the buffer.
    #[inline(always)]
    fn lex(&mut self) -> Option<Token> {
        let input = &mut *self.scanner.input;
        let unread = input.unread();
        let (kind, start, end, data) = match first_token(unread) {
            Some((_, _, end)) if end == unread.len() => return self.lex_any(),
            Some((Kind::Symbol, start, end)) => {
                let (kind, data) = symbol(self.names, &unread[start..end], self.count);
                (kind, start, end, data)
            }
            Some((kind @ (Kind::Numeral | Kind::Decimal), start, end)) => {
                (kind, start, end, (end - start) as u32)
            }
            _ => return self.lex_any(),
        };
        let at = input.offset() + start as u32;
        input.advance(end);
        self.count += 1;
        Some(Token { kind, at, data })
    }

    #[inline(never)]
    fn lex_any(&mut self) -> Option<Token> {
        let (mut kind, length) = match self.scanner.peek() {
            Ok(token) => token?,
            Err(fault) => return self.fail(fault),
        };
        let input = &mut *self.scanner.input;
        if kind == Kind::QuotedSymbol && !input.keeps_encoding(length) {
            let why = "the input has names both in UTF-8 and in Latin-1: save it in one encoding";
            let fault = Fault::new(input.offset(), ErrorKind::Refused(why.into()));
            return self.fail(fault);
        }
        let (at, text) = (input.offset(), &input.unread()[..length]);
        let mut data = length as u32;
        match kind {
            Kind::Open => self.depth += 1,
            Kind::Close => self.depth = self.depth.saturating_sub(1),
            Kind::Symbol => (kind, data) = symbol(self.names, text, self.count),
            Kind::QuotedSymbol => {
                kind = Kind::Symbol;
                data = self.names.intern_quoted(&text[1..length - 1]).index() as u32;
            }
            _ => {}
        }
        input.advance(length);
        self.count += 1;
        match kind {
            Kind::OpenSymbol => self.fail(Fault::new(at, ErrorKind::CutOff("this quoted symbol"))),
            Kind::OpenString => self.fail(Fault::new(at, ErrorKind::CutOff("this string"))),
            _ => Some(Token { kind, at, data }),
        }
    }

    #[cold]
    fn fail(&mut self, fault: Fault) -> Option<Token> {
        self.failure = Some(fault);
        None
    }
}

/// The kind and data of a symbol that follows `count` tokens. The name of a command is reserved
/// only at the head of one: real scripts have variables called `reset`.
#[inline(always)]
fn symbol(names: &mut Names, text: &[u8], count: usize) -> (Kind, u32) {
    match (count == 1).then(|| command_kind(text)).flatten() {
        Some(kind) => (kind, text.len() as u32),
        None => (Kind::Symbol, names.intern(text).index() as u32),
    }
}

impl Iterator for Cutter<'_, '_> {
    type Item = Token;

    /// Most tokens are parentheses, after at most one blank, and need no lexer.
    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        if self.depth == 0 && self.count > 0 {
            return None;
        }
        let input = &mut *self.scanner.input;
        let (kind, length) = match input.unread() {
            [b')', ..] if self.depth > 0 => (Kind::Close, 1),
            [b' ' | b'\n', b'(', ..] => (Kind::Open, 2),
            [b'(', ..] => (Kind::Open, 1),
            _ => return self.lex(),
        };
        input.advance(length);
        self.depth = if kind == Kind::Open { self.depth + 1 } else { self.depth - 1 };
        self.count += 1;
        Some(Token { kind, at: input.offset() - 1, data: 1 })
    }
}
