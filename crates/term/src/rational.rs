//! Exact rational numbers that live in machine words while they fit.
//!
//! Every number has one representation: in lowest terms, and in words whenever both parts have a
//! magnitude below 2⁶³. So equality and hashing are structural, and negation never overflows.

mod operators;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::num::NonZeroI64;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use crate::gcd::word_gcd;

/// An exact rational number.
#[derive(Clone, PartialEq, Eq)]
pub struct Rational(Repr);

#[derive(Clone, PartialEq, Eq)]
enum Repr {
    /// The numerator, and the positive denominator.
    Word(i64, NonZeroI64),
    Big(Box<BigRational>),
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Rational {
    /// Zero.
    pub const ZERO: Rational = Rational(Repr::Word(0, UNIT));
    /// One.
    pub const ONE: Rational = Rational(Repr::Word(1, UNIT));

    /// `numerator / denominator`, unless the denominator is zero.
    pub fn new(numerator: i64, denominator: i64) -> Option<Rational> {
        (denominator != 0).then(|| &Rational::from(numerator) / &Rational::from(denominator))
    }

    /// Reads an integer, a decimal or a fraction: `-12`, `0.25`, `-3/4`.
    pub fn parse(text: &str) -> Option<Rational> {
        let natural = |digits: &str| match digits.parse::<i64>() {
            _ if !digits.bytes().all(|byte| byte.is_ascii_digit()) => None,
            Ok(word) => Some(Rational::from(word)),
            Err(_) => digits.parse::<BigInt>().ok().map(Rational::from),
        };
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let magnitude = if let Some((numerator, denominator)) = unsigned.split_once('/') {
            &natural(numerator)? / &natural(denominator).filter(|divisor| !divisor.is_zero())?
        } else if let Some((whole, fraction)) = unsigned.split_once('.') {
            let (whole, digits) = (natural(whole)?, natural(fraction)?);
            if digits.is_zero() {
                whole
            } else {
                let scale =
                    Rational::from(BigInt::from(10).pow(u32::try_from(fraction.len()).ok()?));
                &whole + &(&digits / &scale)
            }
        } else {
            natural(unsigned)?
        };
        Some(if unsigned.len() < text.len() { -magnitude } else { magnitude })
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Word(0, _))
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Word(1, UNIT))
    }

    /// Whether this is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Word(numerator, _) => *numerator < 0,
            Repr::Big(big) => big.numer().is_negative(),
        }
    }

    /// Whether this is a whole number.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Word(_, denominator) => *denominator == UNIT,
            Repr::Big(big) => big.denom().is_one(),
        }
    }

    /// The largest whole number that is not above this one.
    pub fn floor(&self) -> Rational {
        match &self.0 {
            Repr::Word(numerator, denominator) => numerator.div_euclid(denominator.get()).into(),
            Repr::Big(big) => big.numer().div_floor(big.denom()).into(),
        }
    }

    /// The smallest whole number that is not below this one.
    pub fn ceil(&self) -> Rational {
        -(-self).floor()
    }

    /// The magnitude.
    pub fn abs(&self) -> Rational {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Rational {
        self.as_words()
            .map_or_else(|| self.as_big().numer().clone().into(), |(numerator, _)| numerator.into())
    }

    /// The positive denominator in lowest terms.
    pub fn denominator(&self) -> Rational {
        self.as_words().map_or_else(
            || self.as_big().denom().clone().into(),
            |(_, denominator)| denominator.into(),
        )
    }

    /// The largest number of which both numbers are whole multiples; zero if both are zero.
    pub fn gcd(&self, other: &Rational) -> Rational {
        if let (Some((a, b)), Some((c, d))) = (self.as_words(), other.as_words()) {
            let numerator = word_gcd(a.unsigned_abs(), c.unsigned_abs());
            let denominator = i128::from(b / word_gcd(b as u64, d as u64) as i64) * i128::from(d);
            return Rational::from_coprime(numerator.into(), denominator);
        }
        let (left, right) = (self.as_big(), other.as_big());
        let denominator = left.denom() / crate::gcd(left.denom(), right.denom()) * right.denom();
        Rational::from_coprime_big(crate::gcd(left.numer(), right.numer()), denominator)
    }

    /// The numerator and the denominator, if they fit in words.
    #[inline]
    pub fn as_words(&self) -> Option<(i64, i64)> {
        if let Repr::Word(numerator, denominator) = self.0 {
            Some((numerator, denominator.get()))
        } else {
            None
        }
    }

    /// The same number as a `BigRational`.
    pub fn to_big(&self) -> BigRational {
        self.as_big().into_owned()
    }

    /// A float near this number. It is infinite if the number is out of the range of floats.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Word(numerator, denominator) => *numerator as f64 / denominator.get() as f64,
            Repr::Big(big) => big.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The length in bits of the longer of the numerator and the denominator.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Word(numerator, denominator) => {
                u64::from((numerator.abs() | denominator.get()).ilog2()) + 1
            }
            Repr::Big(big) => big.numer().bits().max(big.denom().bits()),
        }
    }

    fn as_big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Repr::Word(numerator, denominator) => {
                Cow::Owned(BigRational::new_raw((*numerator).into(), denominator.get().into()))
            }
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }

    /// The parts have no common factor, and the denominator is positive.
    #[inline]
    fn from_coprime(numerator: i128, denominator: i128) -> Rational {
        Rational::fit(numerator.try_into().ok(), denominator.try_into().ok())
            .unwrap_or_else(|| Rational::from_coprime_big(numerator.into(), denominator.into()))
    }

    #[inline(never)]
    fn from_coprime_big(numerator: BigInt, denominator: BigInt) -> Rational {
        Rational::fit(numerator.to_i64(), denominator.to_i64()).unwrap_or_else(|| {
            Rational(Repr::Big(Box::new(BigRational::new_raw(numerator, denominator))))
        })
    }

    #[inline]
    fn fit(numerator: Option<i64>, denominator: Option<i64>) -> Option<Rational> {
        Some(Rational(Repr::Word(
            numerator.filter(|&word| word != i64::MIN)?,
            NonZeroI64::new(denominator?)?,
        )))
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Rational::ZERO
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(integer: i64) -> Rational {
        Rational::from_coprime(integer.into(), 1)
    }
}

impl From<BigInt> for Rational {
    fn from(integer: BigInt) -> Rational {
        Rational::from_coprime_big(integer, BigInt::one())
    }
}

impl From<BigRational> for Rational {
    /// The value must be in lowest terms, as all are but those from `BigRational::new_raw`.
    fn from(big: BigRational) -> Rational {
        let (numerator, denominator) = big.into_raw();
        Rational::from_coprime_big(numerator, denominator)
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Rational) -> Ordering {
        match (self.as_words(), other.as_words()) {
            (Some((a, b)), Some((c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => compare_big(&self.as_big(), &other.as_big()),
        }
    }
}

#[inline(never)]
fn compare_big(left: &BigRational, right: &BigRational) -> Ordering {
    let by_sign = left.numer().sign().cmp(&right.numer().sign());
    by_sign.then_with(|| (left.numer() * right.denom()).cmp(&(right.numer() * left.denom())))
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Repr::Word(numerator, denominator) => (numerator, denominator).hash(state),
            // `BigRational` hashes its continued fraction, which is slow and recurses.
            Repr::Big(big) => (big.numer(), big.denom()).hash(state),
        }
    }
}

/// Writes `-3/4`, or `5` for a whole number.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Repr::Word(numerator, UNIT) => write!(f, "{numerator}"),
            Repr::Word(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Repr::Big(big) => write!(f, "{big}"),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
