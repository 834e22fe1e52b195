//! Cuts a proof into commands. Only one command is in memory, as a flat list of its nodes.

use std::io::{self, BufRead};

use quod_term::Stop;

use crate::error::{Error, Result, fault};

/// Whether the start of a file is that of an Alethe proof, as against another kind of certificate.
pub fn looks_like_alethe(start: &[u8]) -> bool {
    let lines = start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let mut lines = lines.map(|line| line.strip_prefix(b"unsat").unwrap_or(line).trim_ascii());
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(b";"));
    first.is_some_and(|line| line.starts_with(b"("))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    List,
    Symbol,
    Keyword,
    Number,
    /// `#b01` or `#xff`.
    Bits,
    String,
}

struct Entry {
    kind: Kind,
    text: std::ops::Range<usize>,
    /// The position after the entries inside this one.
    end: usize,
}

#[derive(Default)]
struct Command {
    entries: Vec<Entry>,
    text: String,
    line: u64,
}

/// A word or a list of the current command.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    command: &'a Command,
    position: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.command.entries[self.position]
    }

    /// The line on which the command starts.
    pub(super) fn line(self) -> u64 {
        self.command.line
    }

    pub(super) fn kind(self) -> Kind {
        self.entry().kind
    }

    /// A word without its bars, colon or quotes.
    pub(super) fn text(self) -> &'a str {
        &self.command.text[self.entry().text.clone()]
    }

    pub(super) fn symbol(self) -> Option<&'a str> {
        (self.kind() == Kind::Symbol).then(|| self.text())
    }

    pub(super) fn name(self) -> Result<&'a str> {
        self.symbol().map_or_else(|| fault("expected a name"), Ok)
    }

    /// The items of a list. A word has none.
    pub(super) fn items(self) -> impl Iterator<Item = Node<'a>> {
        let at = move |position| (position < self.entry().end).then_some(Node { position, ..self });
        std::iter::successors(at(self.position + 1), move |item| at(item.entry().end))
    }

    /// The item after this keyword.
    pub(super) fn attribute(self, keyword: &str) -> Option<Node<'a>> {
        let mut items = self.items();
        items.find(|item| item.kind() == Kind::Keyword && item.text() == keyword)?;
        items.next()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Open,
    Close,
    Word(Kind),
    End,
}

/// Solvers print `unsat` before a proof, and may put parentheses round it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Frame {
    Unknown,
    Bare,
    Enclosed,
}

pub(super) struct CommandReader<R> {
    source: R,
    line: u64,
    word: Vec<u8>,
    frame: Frame,
    command: Command,
    stop: Stop,
}

impl<R: BufRead> CommandReader<R> {
    pub(super) fn new(source: R, stop: &Stop) -> Self {
        let (word, command) = Default::default();
        CommandReader { source, line: 1, word, frame: Frame::Unknown, command, stop: stop.clone() }
    }

    pub(super) fn next(&mut self) -> Result<Option<Node<'_>>, Error> {
        let is_read = self.read().map_err(|fault| fault.on_line(self.line))?;
        Ok(is_read.then_some(Node { command: &self.command, position: 0 }))
    }

    fn read(&mut self) -> Result<bool> {
        let mut token = self.token()?;
        if self.frame == Frame::Unknown
            && token == Token::Word(Kind::Symbol)
            && self.word == b"unsat"
        {
            token = self.token()?;
        }
        match (token, self.frame) {
            (Token::Open, _) => {}
            (Token::End, Frame::Enclosed) => return fault("the proof is cut off"),
            (Token::End, _) => return Ok(false),
            (Token::Close, Frame::Enclosed) if self.token()? == Token::End => return Ok(false),
            _ => return fault("expected a command"),
        }
        self.command.line = self.line;
        token = self.token()?;
        if self.frame == Frame::Unknown {
            self.frame = if token == Token::Open { Frame::Enclosed } else { Frame::Bare };
            if token == Token::Open {
                self.command.line = self.line;
                token = self.token()?;
            }
        }
        self.command.text.clear();
        self.command.entries.clear();
        self.command.entries.push(Entry { kind: Kind::List, text: 0..0, end: 0 });
        let mut open = vec![0];
        while let Some(&innermost) = open.last() {
            let Command { entries, text, .. } = &mut self.command;
            match token {
                Token::End => return fault("the proof is cut off"),
                Token::Open => {
                    open.push(entries.len());
                    entries.push(Entry { kind: Kind::List, text: 0..0, end: 0 });
                }
                Token::Close => {
                    entries[innermost].end = entries.len();
                    open.pop();
                }
                Token::Word(kind) => {
                    let start = text.len();
                    text.push_str(&String::from_utf8_lossy(&self.word));
                    entries.push(Entry { kind, text: start..text.len(), end: entries.len() + 1 });
                }
            }
            if !open.is_empty() {
                token = self.token()?;
            }
        }
        Ok(true)
    }

    fn token(&mut self) -> Result<Token> {
        loop {
            self.stop.poll()?;
            let Some(first) = self.take_while(|byte| byte.is_ascii_whitespace())? else {
                return Ok(Token::End);
            };
            if matches!(first, b'(' | b')' | b';' | b'|' | b'"' | b':') {
                self.source.consume(1);
            }
            match first {
                b'(' => return Ok(Token::Open),
                b')' => return Ok(Token::Close),
                b';' => _ = self.take_while(|byte| byte != b'\n')?,
                // A doubled quote reads as two strings, and no rule looks inside one.
                b'|' | b'"' => {
                    if self.take_while(|byte| byte != first)?.is_none() {
                        return fault("the proof is cut off");
                    }
                    self.source.consume(1);
                    return Ok(Token::Word(if first == b'|' {
                        Kind::Symbol
                    } else {
                        Kind::String
                    }));
                }
                _ => {
                    self.take_while(|byte| {
                        !byte.is_ascii_whitespace() && !b"();|\"".contains(&byte)
                    })?;
                    return Ok(Token::Word(match self.word[..] {
                        _ if first == b':' => Kind::Keyword,
                        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => Kind::Number,
                        [b'#', ..] => Kind::Bits,
                        _ => Kind::Symbol,
                    }));
                }
            }
        }
    }

    /// Makes the next bytes that pass the test the word, and looks at the byte after them.
    fn take_while(&mut self, passes: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
        self.word.clear();
        loop {
            let bytes = match self.source.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(bytes) => bytes,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            let length = bytes.iter().position(|&byte| !passes(byte)).unwrap_or(bytes.len());
            let next = bytes.get(length).copied();
            self.word.extend(&bytes[..length]);
            self.line += bytes[..length].iter().filter(|&&byte| byte == b'\n').count() as u64;
            self.source.consume(length);
            if next.is_some() {
                return Ok(next);
            }
        }
    }
}
