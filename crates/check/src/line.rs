//! The syntax of one line of a certificate.

use quod_term::{Op, Rational, SortId};

/// The version of the format that this crate reads.
pub const VERSION: u64 = 1;

/// What is at the top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Head<'a> {
    /// An operator of SMT-LIB.
    Op(Op),
    /// A numeral of sort Real.
    Number(&'a Rational),
    /// A numeral of another sort, with its value. That of a bit-vector has no sign.
    Numeral(SortId, &'a Rational),
    /// The declared symbol of this name.
    Symbol(&'a str),
    /// The operator of this name, at home in the sort with this number. Its indices come before its
    /// arguments.
    Operator(u64, &'a str),
}

/// A line of a certificate. Terms and steps are given by their numbers, and a literal is the
/// number of a term with a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Line<'a> {
    /// `quod-certificate 1`: all earlier terms and steps are forgotten.
    Header,
    /// `c text`, or an empty line.
    Comment(&'a str),
    /// `t name head args`.
    Term { name: u64, head: Head<'a>, args: &'a [u64] },
    /// `a step term`: an assertion or an assumption.
    Assume { step: u64, term: u64 },
    /// `f step name term`: `name` is a fresh constant, and the step says that it equals `term`.
    Define { step: u64, name: u64, term: u64 },
    /// `r step literals 0 hints 0`: unit propagation.
    Resolve { step: u64, literals: &'a [i64], hints: &'a [u64] },
    /// `x step literals 0 hints 0`: RAT on the first literal. A negative hint names a clause to
    /// resolve with, and the positive ones after it refute the resolvent.
    Rat { step: u64, literals: &'a [i64], hints: &'a [i64] },
    /// `l step rule literals 0 premises 0 terms 0 numbers`: a lemma for a small checker.
    Lemma {
        step: u64,
        rule: &'a str,
        literals: &'a [i64],
        premises: &'a [u64],
        terms: &'a [u64],
        numbers: &'a [Rational],
    },
    /// `d steps 0`.
    Delete(&'a [u64]),
    /// `m symbol value args`: one entry of a model. The values are left as text.
    Value { symbol: &'a str, values: &'a str },
    /// `v literals 0`: true literals of a DIMACS problem.
    Values(&'a [i64]),
    /// `sat`, by the model just given.
    Sat,
    /// `skeleton literals 0`: values for atoms, whatever they mean.
    Skeleton(&'a [i64]),
    /// `unsat step`, by this empty clause.
    Unsat(u64),
    /// `unknown`.
    Unknown,
    /// `s number theory name numbers`: a sort, with its indices and then the sorts that it takes.
    Sort { number: u64, theory: &'a str, name: &'a str, numbers: &'a [u64] },
    /// `w sort operator indices : args`: the next compound value of this section.
    Compound { sort: u64, operator: &'a str, indices: &'a [u64], values: &'a str },
    /// `u sort operator indices : value args`: like `m`, for an operator where it is unspecified.
    Unspecified { sort: u64, operator: &'a str, indices: &'a [u64], values: &'a str },
}

impl Line<'_> {
    /// The step that the line makes, if it makes one.
    pub fn step(&self) -> Option<u64> {
        match *self {
            Line::Assume { step, .. }
            | Line::Define { step, .. }
            | Line::Resolve { step, .. }
            | Line::Rat { step, .. }
            | Line::Lemma { step, .. } => Some(step),
            _ => None,
        }
    }
}

/// Parses lines into memory that it reuses.
#[derive(Debug, Default)]
pub struct Parser {
    word: String,
    theory: String,
    literals: Vec<i64>,
    signed_hints: Vec<i64>,
    steps: Vec<u64>,
    terms: Vec<u64>,
    numbers: Vec<Rational>,
}

impl Parser {
    /// Parses a line, or says what is wrong with it.
    pub fn parse<'a>(&'a mut self, line: &'a [u8]) -> Result<Line<'a>, String> {
        let mut words = Words(line);
        let line = match words.next() {
            b"r" => Line::Resolve {
                step: words.natural()?,
                literals: words.list(&mut self.literals, Words::integer)?,
                hints: words.list(&mut self.steps, Words::natural)?,
            },
            b"l" => Line::Lemma {
                step: words.natural()?,
                rule: words.name(&mut self.word)?,
                literals: words.list(&mut self.literals, Words::integer)?,
                premises: words.list(&mut self.steps, Words::natural)?,
                terms: words.list(&mut self.terms, Words::natural)?,
                numbers: words.rest(&mut self.numbers, Words::rational)?,
            },
            b"d" => Line::Delete(words.list(&mut self.steps, Words::natural)?),
            b"t" => Line::Term {
                name: words.natural()?,
                head: words.head(&mut self.word, &mut self.numbers)?,
                args: words.rest(&mut self.terms, Words::natural)?,
            },
            b"a" => Line::Assume { step: words.natural()?, term: words.natural()? },
            b"f" => Line::Define {
                step: words.natural()?,
                name: words.natural()?,
                term: words.natural()?,
            },
            b"x" => Line::Rat {
                step: words.natural()?,
                literals: words.list(&mut self.literals, Words::integer)?,
                hints: words.list(&mut self.signed_hints, Words::integer)?,
            },
            b"m" => Line::Value { symbol: words.name(&mut self.word)?, values: words.text()? },
            b"s" => Line::Sort {
                number: words.natural()?,
                theory: words.name(&mut self.theory)?,
                name: words.name(&mut self.word)?,
                numbers: words.rest(&mut self.terms, Words::natural)?,
            },
            kind @ (b"w" | b"u") => {
                let (sort, operator) = (words.natural()?, words.name(&mut self.word)?);
                let (indices, values) = words.text()?.split_once(':').ok_or("expected a colon")?;
                let indices = Words(indices.as_bytes()).rest(&mut self.terms, Words::natural)?;
                match kind {
                    b"w" => Line::Compound { sort, operator, indices, values },
                    _ => Line::Unspecified { sort, operator, indices, values },
                }
            }
            b"v" => Line::Values(words.list(&mut self.literals, Words::integer)?),
            b"sat" => Line::Sat,
            b"skeleton" => Line::Skeleton(words.list(&mut self.literals, Words::integer)?),
            b"unsat" => Line::Unsat(words.natural()?),
            b"unknown" => Line::Unknown,
            b"c" | b"" => Line::Comment(words.text()?),
            b"quod-certificate" => match words.natural()? {
                VERSION => Line::Header,
                other => return Err(format!("the format has version {other}, not {VERSION}")),
            },
            other => return Err(expected("a kind of line", other)),
        };
        match words.next() {
            b"" => Ok(line),
            other => Err(expected("the end of the line", other)),
        }
    }
}

#[cold]
fn expected(what: &str, found: &[u8]) -> String {
    match String::from_utf8_lossy(&found[..found.len().min(40)]) {
        found if found.is_empty() => format!("expected {what}, but the line ends"),
        found => format!("expected {what}, found `{}`", found.escape_debug()),
    }
}

/// What is left of a line.
struct Words<'a>(&'a [u8]);

impl<'a> Words<'a> {
    /// The next word, which is empty at the end.
    fn next(&mut self) -> &'a [u8] {
        let text = self.0.trim_ascii_start();
        let length = text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len());
        self.0 = &text[length..];
        &text[..length]
    }

    /// The next word, if it is an integer of at most 18 digits. Most of a certificate goes through
    /// here, so it makes one pass.
    #[inline(always)]
    fn small_integer(&mut self) -> Option<i64> {
        let text = self.0.trim_ascii_start();
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        let (mut magnitude, mut length) = (0i64, 0);
        while let Some(digit @ b'0'..=b'9') = digits.get(length) {
            magnitude = magnitude.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            length += 1;
        }
        if !(1..=18).contains(&length) || !digits.get(length).is_none_or(u8::is_ascii_whitespace) {
            return None;
        }
        self.0 = &digits[length..];
        Some(if digits.len() < text.len() { -magnitude } else { magnitude })
    }

    #[inline(always)]
    fn integer(&mut self) -> Result<i64, String> {
        self.small_integer().ok_or_else(|| expected("an integer", self.next()))
    }

    #[inline(always)]
    fn natural(&mut self) -> Result<u64, String> {
        let integer = self.integer()?;
        u64::try_from(integer).map_err(|_| format!("{integer} must not be negative"))
    }

    fn rational(&mut self) -> Result<Rational, String> {
        if let Some(integer) = self.small_integer() {
            return Ok(integer.into());
        }
        let word = self.next();
        str::from_utf8(word)
            .ok()
            .and_then(Rational::parse)
            .ok_or_else(|| expected("a number", word))
    }

    /// Items up to a zero.
    #[inline(always)]
    fn list<'b, T: Default + PartialEq>(
        &mut self,
        items: &'b mut Vec<T>,
        item: impl Fn(&mut Self) -> Result<T, String>,
    ) -> Result<&'b [T], String> {
        items.clear();
        loop {
            match item(self)? {
                zero if zero == T::default() => return Ok(items),
                next => items.push(next),
            }
        }
    }

    /// Items up to the end of the line.
    fn rest<'b, T>(
        &mut self,
        items: &'b mut Vec<T>,
        item: impl Fn(&mut Self) -> Result<T, String>,
    ) -> Result<&'b [T], String> {
        items.clear();
        while !self.0.trim_ascii_start().is_empty() {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn text(&mut self) -> Result<&'a str, String> {
        let text = std::mem::take(&mut self.0).trim_ascii();
        str::from_utf8(text).map_err(|_| expected("UTF-8", text))
    }

    fn head<'b>(
        &mut self,
        name: &'b mut String,
        number: &'b mut Vec<Rational>,
    ) -> Result<Head<'b>, String> {
        match self.next() {
            b"@" => self.name(name).map(Head::Symbol),
            b"#op" => Ok(Head::Operator(self.natural()?, self.name(name)?)),
            b"#" => self.last_number(number).map(Head::Number),
            b"#int" => Ok(Head::Numeral(SortId::INT, self.last_number(number)?)),
            b"#bv" => {
                let sort =
                    SortId::bit_vector(self.natural()?).map_err(|error| error.to_string())?;
                Ok(Head::Numeral(sort, self.last_number(number)?))
            }
            word => {
                let op = str::from_utf8(word).ok().and_then(Op::from_word);
                op.map(Head::Op).ok_or_else(|| expected("an operator", word))
            }
        }
    }

    fn last_number<'b>(&mut self, room: &'b mut Vec<Rational>) -> Result<&'b Rational, String> {
        match self.rest(room, Words::rational)? {
            [number] => Ok(number),
            _ => Err("expected one number".to_string()),
        }
    }

    /// A word in which `%` and two hexadecimal digits stand for a byte. `%` alone is the empty name.
    fn name<'b>(&mut self, name: &'b mut String) -> Result<&'b str, String> {
        let word = self.next();
        let malformed = || expected("a name", word);
        let mut bytes = std::mem::take(name).into_bytes();
        bytes.clear();
        if word != b"%" {
            let mut pieces = word.split(|&byte| byte == b'%');
            bytes.extend(pieces.next().filter(|_| !word.is_empty()).ok_or_else(malformed)?);
            for piece in pieces {
                let digit = |at| char::from(*piece.get(at)?).to_digit(16);
                let (high, low) = digit(0).zip(digit(1)).ok_or_else(malformed)?;
                bytes.push((high * 16 + low) as u8);
                bytes.extend(&piece[2..]);
            }
        }
        *name = String::from_utf8(bytes).map_err(|_| malformed())?;
        Ok(name)
    }
}
