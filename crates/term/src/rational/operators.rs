//! The four operations. Common factors are cancelled before multiplying (Knuth, TAOCP 4.5.1), so
//! the divisors are computed on the smallest numbers possible. Products of words are formed in 128
//! bits, where they cannot overflow.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Rational, Repr};
use crate::gcd::{gcd, word_gcd};

#[inline]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

#[inline]
fn add_words((a, b): (i64, i64), (c, d): (i64, i64)) -> Rational {
    if b == 1 || d == 1 {
        Rational::from_coprime(wide(a, d) + wide(c, b), wide(b, d))
    } else {
        add_fractions(a, b, c, d)
    }
}

fn add_fractions(a: i64, b: i64, c: i64, d: i64) -> Rational {
    let common = word_gcd(b as u64, d as u64) as i64;
    let numerator = wide(a, d / common) + wide(c, b / common);
    match i64::try_from(numerator) {
        Ok(0) => Rational::ZERO,
        Ok(word) => {
            let factor = word_gcd(word.unsigned_abs(), common as u64) as i64;
            Rational::from_coprime((word / factor).into(), wide(b / common, d / factor))
        }
        Err(_) => {
            let factor =
                word_gcd((numerator.unsigned_abs() % common as u128) as u64, common as u64) as i64;
            Rational::from_coprime(numerator / i128::from(factor), wide(b / common, d / factor))
        }
    }
}

#[inline]
fn multiply_words((a, b): (i64, i64), (c, d): (i64, i64)) -> Rational {
    if b == 1 && d == 1 {
        Rational::from_coprime(wide(a, c), 1)
    } else {
        multiply_fractions(a, b, c, d)
    }
}

fn multiply_fractions(a: i64, b: i64, c: i64, d: i64) -> Rational {
    let cancel = |numerator: i64, denominator: i64| match word_gcd(
        numerator.unsigned_abs(),
        denominator as u64,
    ) as i64
    {
        1 => (numerator, denominator),
        factor => (numerator / factor, denominator / factor),
    };
    let ((a, d), (c, b)) = (cancel(a, d), cancel(c, b));
    Rational::from_coprime(wide(a, c), wide(b, d))
}

fn divide_exactly(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    if divisor.is_one() { dividend.clone() } else { dividend / divisor }
}

#[inline(never)]
fn add_big(left: &Rational, right: &Rational) -> Rational {
    if left.is_zero() || right.is_zero() {
        return if left.is_zero() { right.clone() } else { left.clone() };
    }
    let (left, right) = (left.as_big(), right.as_big());
    let (a, b, c, d) = (left.numer(), left.denom(), right.numer(), right.denom());
    if b.is_one() && d.is_one() {
        return (a + c).into();
    }
    let common = gcd(b, d);
    let b_rest = divide_exactly(b, &common);
    let numerator = a * divide_exactly(d, &common) + c * &b_rest;
    if numerator.is_zero() {
        return Rational::ZERO;
    }
    let factor = gcd(&numerator, &common);
    Rational::from_coprime_big(
        divide_exactly(&numerator, &factor),
        b_rest * divide_exactly(d, &factor),
    )
}

#[inline(never)]
fn multiply_big(left: &Rational, right: &Rational) -> Rational {
    if left.is_zero() || right.is_zero() {
        return Rational::ZERO;
    }
    if left.is_one() || right.is_one() {
        return if left.is_one() { right.clone() } else { left.clone() };
    }
    let (left, right) = (left.as_big(), right.as_big());
    let (a, b, c, d) = (left.numer(), left.denom(), right.numer(), right.denom());
    if b.is_one() && d.is_one() {
        return (a * c).into();
    }
    let (first, second) = (gcd(a, d), gcd(c, b));
    let numerator = divide_exactly(a, &first) * divide_exactly(c, &second);
    Rational::from_coprime_big(numerator, divide_exactly(b, &second) * divide_exactly(d, &first))
}

impl Rational {
    /// One divided by this number.
    ///
    /// # Panics
    /// If this number is zero.
    pub fn recip(&self) -> Rational {
        assert!(!self.is_zero(), "division by zero");
        match &self.0 {
            Repr::Word(numerator, denominator) => Rational::from_coprime(
                wide(denominator.get(), numerator.signum()),
                numerator.abs().into(),
            ),
            Repr::Big(big) => Rational(Repr::Big(Box::new(BigRational::recip(big)))),
        }
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: &Rational) -> Rational {
        match (self.as_words(), other.as_words()) {
            (Some(left), Some(right)) => add_words(left, right),
            _ => add_big(self, other),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[inline]
    fn sub(self, other: &Rational) -> Rational {
        self.add(&other.neg())
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: &Rational) -> Rational {
        match (self.as_words(), other.as_words()) {
            (Some(left), Some(right)) => multiply_words(left, right),
            _ => multiply_big(self, other),
        }
    }
}

/// Panics if the divisor is zero.
impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: &Rational) -> Rational {
        self.mul(&other.recip())
    }
}

impl Neg for Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        Rational(match self.0 {
            Repr::Word(numerator, denominator) => Repr::Word(-numerator, denominator),
            Repr::Big(big) => Repr::Big(Box::new(-*big)),
        })
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl AddAssign<&Rational> for Rational {
    #[inline]
    fn add_assign(&mut self, other: &Rational) {
        *self = &*self + other;
    }
}

impl SubAssign<&Rational> for Rational {
    #[inline]
    fn sub_assign(&mut self, other: &Rational) {
        *self = &*self - other;
    }
}
