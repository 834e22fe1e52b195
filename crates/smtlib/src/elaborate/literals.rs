//! Numerals, decimals and bit-vector literals.

use num_bigint::BigUint;
use quod_term::{BitVector, MAX_CONSTANT_BITS, Op, Rational, SortId, TermError, TermId};

use super::Elaborator;
use crate::ErrorKind;
use crate::error::Fault;
use crate::input::decode;
use crate::scope::NameId;

/// So many digits fit in the bits that a constant may have.
const MAX_DIGITS: u64 = MAX_CONSTANT_BITS * 3 / 10;

impl Elaborator<'_> {
    /// A numeral or a decimal.
    pub(super) fn number(&mut self, digits: &[u8], at: u32) -> Result<TermId, Fault> {
        let value = number(digits).map_err(|kind| Fault::new(at, kind))?;
        let is_real = self.has_real_numerals || digits.contains(&b'.');
        Ok(if is_real { self.terms.number(value) } else { self.terms.integer(value) })
    }

    /// `-2` is a symbol to the standard, but a number to the people and tools that write it.
    #[inline(never)]
    pub(super) fn negative_literal(&mut self, name: NameId, at: u32) -> Result<TermId, Fault> {
        let is_number = |digits: &&str| digits.splitn(2, '.').all(is_numeral);
        let digits = self.scope.names.text(name).strip_prefix('-').filter(is_number);
        let Some(digits) = digits.map(String::from) else {
            return Err(Fault::new(at, self.unknown(name)));
        };
        let magnitude = self.number(digits.as_bytes(), at)?;
        self.terms.apply(Op::Sub, &[magnitude]).map_err(|error| Fault::new(at, error))
    }
}

pub(super) fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The value of a numeral or a decimal.
#[inline]
pub(super) fn number(digits: &[u8]) -> Result<Rational, ErrorKind> {
    let value = match digits.len() as u64 {
        ..=18 => short_number(digits),
        19..=MAX_DIGITS => Rational::parse(&decode(digits)),
        _ => None,
    };
    let Some(value) = value else {
        return Err(ErrorKind::Limit { what: "digits in one number", limit: MAX_DIGITS });
    };
    Ok(value)
}

/// The value of a numeral or decimal whose digits fit in a word.
#[inline]
fn short_number(text: &[u8]) -> Option<Rational> {
    let (mut digits, mut scale) = (0, 0);
    for &byte in text {
        if byte == b'.' {
            scale = 1;
        } else {
            (digits, scale) = (10 * digits + i64::from(byte - b'0'), 10 * scale);
        }
    }
    match scale {
        0 => Some(Rational::from(digits)),
        10 if digits % 10 == 0 => Some(Rational::from(digits / 10)),
        _ => Rational::new(digits, scale),
    }
}

/// The value of a token `#b...` or `#x...`.
pub(super) fn bits(token: &[u8]) -> Result<BitVector, TermError> {
    let (digits, bits_per_digit) = (&token[2..], if token[1] == b'x' { 4 } else { 1 });
    let width = digits.len() as u64 * bits_per_digit;
    SortId::bit_vector(width)?;
    BigUint::parse_bytes(digits, 1 << bits_per_digit)
        .and_then(|unsigned| BitVector::new(width as u32, unsigned))
        .ok_or(TermError::Width(width))
}
