//! DIMACS CNF.
//!
//! The header is checked against the clauses and never trusted: memory follows what the file holds,
//! not what it claims. A clause ends at its `0`, wherever the lines end.

use memchr::memchr2;
use quod_term::Stop;

use crate::error::{Fault, clip};
use crate::input::decode;
use crate::{Error, ErrorKind, Input};

const MAX_VARIABLES: u64 = i32::MAX as u64;

/// A problem in conjunctive normal form, exactly as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cnf {
    variable_count: u32,
    clause_count: usize,
    /// The literals of each clause, and a zero after each.
    literals: Vec<i32>,
}

impl Cnf {
    /// Reads a whole problem. A line that starts with `%` ends it, as in the files of SATLIB.
    pub fn read(input: &mut Input, stop: &Stop) -> Result<Cnf, Error> {
        let mut reader = Reader { input, stop };
        let cnf = reader.problem().map_err(|kind| reader.input.locate(Fault::new(0, kind)))?;
        input.confirm(stop).map(|()| cnf)
    }

    /// The number of variables in the header. No literal names a higher one.
    pub fn variable_count(&self) -> u32 {
        self.variable_count
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.clause_count
    }

    /// The clauses, in order, without their zeros.
    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> + Clone {
        self.literals.split(|&literal| literal == 0).take(self.clause_count)
    }
}

/// Reads words. The input's anchor is at the last word, which is where an error points.
struct Reader<'r, 'a> {
    input: &'r mut Input<'a>,
    stop: &'r Stop,
}

impl Reader<'_, '_> {
    fn problem(&mut self) -> Result<Cnf, ErrorKind> {
        let (variables, clauses) = self.header()?;
        let mut cnf =
            Cnf { variable_count: variables as u32, clause_count: 0, literals: Vec::new() };
        let too_few = |what, promised, found| ErrorKind::Header { what, promised, found };
        while self.word()? {
            let word = self.input.piece();
            let (sign, digits) = word.strip_prefix(b"-").map_or((1, word), |digits| (-1, digits));
            let Some(variable) = natural(digits).filter(|&variable| variable > 0 || sign > 0)
            else {
                if word[0] == b'%' {
                    break;
                }
                return Err(self.expected("a literal or 0"));
            };
            if cnf.clause_count as u64 == clauses {
                return Err(too_few("clauses", clauses, "another starts here".into()));
            }
            if variable > variables {
                let found = format!("this is variable {}", clip(&decode(digits)));
                return Err(too_few("variables", variables, found));
            }
            cnf.literals.push(sign * variable as i32);
            cnf.clause_count += usize::from(variable == 0);
        }
        if cnf.literals.last().is_some_and(|&literal| literal != 0) {
            return Err(ErrorKind::CutOff("a clause, which lacks its closing 0"));
        }
        if (cnf.clause_count as u64) < clauses {
            let found = format!("the input ends after {}: it may be cut off", cnf.clause_count);
            return Err(ErrorKind::Header { what: "clauses", promised: clauses, found });
        }
        Ok(cnf)
    }

    fn header(&mut self) -> Result<(u64, u64), ErrorKind> {
        self.header_word("the header p cnf VARIABLES CLAUSES", |word| (word == b"p").then_some(0))?;
        self.header_word("cnf, the only format that is supported", |word| {
            (word == b"cnf").then_some(0)
        })?;
        let variables = self.header_word("the number of variables", natural)?;
        if variables > MAX_VARIABLES {
            return Err(ErrorKind::Limit { what: "variables", limit: MAX_VARIABLES });
        }
        Ok((variables, self.header_word("the number of clauses", natural)?))
    }

    fn header_word(
        &mut self,
        expected: &str,
        read: fn(&[u8]) -> Option<u64>,
    ) -> Result<u64, ErrorKind> {
        if !self.word()? {
            return Err(ErrorKind::CutOff("the header p cnf VARIABLES CLAUSES"));
        }
        read(self.input.piece()).ok_or_else(|| self.expected(expected))
    }

    fn expected(&self, expected: &str) -> ErrorKind {
        let found = clip(&decode(self.input.piece()));
        ErrorKind::Syntax { expected: expected.to_string(), found }
    }

    /// Makes the next word outside comments the input's piece, and says whether there is one.
    #[inline]
    fn word(&mut self) -> Result<bool, ErrorKind> {
        let is_blank = |byte: &u8| matches!(byte, b' ' | b'\t'..=b'\r' | 0x1a);
        let after_p = self.input.piece() == b"p";
        loop {
            let unread = self.input.unread();
            let start = unread.iter().position(|byte| !is_blank(byte)).unwrap_or(unread.len());
            self.input.advance(start);
            self.input.drop_anchor();
            let unread = self.input.unread();
            if matches!(unread, [b'c' | b'C' | b'#', ..]) && !after_p {
                self.skip_line()?;
            } else if let Some(length) = unread.iter().position(is_blank) {
                self.input.advance(length);
                return Ok(true);
            } else if unread.len() > crate::input::CHUNK || !self.refill()? {
                // No word of the format is that long, so the caller will reject it.
                let length = self.input.unread().len();
                self.input.advance(length);
                return Ok(length > 0);
            }
        }
    }

    fn skip_line(&mut self) -> Result<(), ErrorKind> {
        loop {
            let unread = self.input.unread();
            let end = memchr2(b'\n', b'\r', unread);
            self.input.advance(end.unwrap_or(unread.len()));
            self.input.drop_anchor();
            if end.is_some() || !self.refill()? {
                return Ok(());
            }
        }
    }

    fn refill(&mut self) -> Result<bool, ErrorKind> {
        self.stop.poll()?;
        self.input.refill()
    }
}

/// The value of a word of at most twenty digits, or the largest value if it is larger.
#[inline]
fn natural(digits: &[u8]) -> Option<u64> {
    if digits.is_empty() || digits.len() > 20 {
        return None;
    }
    digits.iter().try_fold(0u64, |value, byte| {
        byte.is_ascii_digit().then(|| value.saturating_mul(10).saturating_add((byte - b'0').into()))
    })
}
