//! A rational number, known by a float near it and by its residue modulo a prime.
//!
//! Floats alone make a poor simplex here: the problems are full of exact ties, and rounding errors
//! fill a sparse tableau with entries that should have cancelled. The residue has no rounding
//! error, so it tells when two numbers are equal, and the float is asked only which of two unequal
//! numbers is larger. No tolerance is needed, no number grows, and a small fraction can be read
//! back. Either part can mislead, though rarely, so nothing computed this way is trusted.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use quod_term::Rational;

use crate::number::Number;

/// 2⁶¹ − 1, modulo which a product is reduced by a shift and an addition.
const PRIME: u64 = (1 << 61) - 1;

/// A fraction with the right residue is taken for the number if it is this close to the float.
const GUESS_ERROR: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Approximate {
    float: f64,
    /// Below [`PRIME`].
    residue: u64,
}

/// Reduces a number below twice the prime.
#[inline]
fn reduce(sum: u64) -> u64 {
    sum.min(sum.wrapping_sub(PRIME))
}

#[inline]
fn multiply(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    reduce((product as u64 & PRIME) + (product >> 61) as u64)
}

/// The representative that is nearest to zero.
#[inline]
fn centred(residue: u64) -> i64 {
    if residue > PRIME / 2 { residue as i64 - PRIME as i64 } else { residue as i64 }
}

fn residue_of(integer: i64) -> u64 {
    integer.rem_euclid(PRIME as i64) as u64
}

/// Euclid's algorithm, as the fractions that have this residue, by decreasing magnitude. It meets
/// every fraction whose parts have a product below half the prime.
fn fractions(residue: u64) -> impl Iterator<Item = (i64, i64)> {
    let start = centred(residue);
    let (mut last, mut next) = ((PRIME, 0), (start.unsigned_abs(), start.signum()));
    std::iter::from_fn(move || {
        let quotient = last.0.checked_div(next.0)?;
        (last, next) = (next, (last.0 - quotient * next.0, last.1 - quotient as i64 * next.1));
        Some((last.0 as i64, last.1))
    })
}

/// Zero has no inverse, and gives zero.
fn invert(residue: u64) -> u64 {
    fractions(residue).find(|&(numerator, _)| numerator == 1).map_or(0, |(_, t)| residue_of(t))
}

impl Number for Approximate {
    const ZERO: Approximate = Approximate { float: 0.0, residue: 0 };
    const IS_EXACT: bool = false;

    fn of(exact: &Rational) -> Approximate {
        let residue = match exact.as_words() {
            Some((integer, 1)) => residue_of(integer),
            Some((above, below)) => multiply(residue_of(above), invert(residue_of(below))),
            None => {
                let reduced = |part: &BigInt| part.mod_floor(&PRIME.into()).to_u64().unwrap_or(0);
                let big = exact.to_big();
                multiply(reduced(big.numer()), invert(reduced(big.denom())))
            }
        };
        Approximate { float: exact.to_f64(), residue }
    }

    #[inline]
    fn guess(&self) -> Option<Rational> {
        let error = GUESS_ERROR * self.float.abs();
        let integer = centred(self.residue);
        if (integer as f64 - self.float).abs() <= error {
            return Some(integer.into());
        }
        let ratio = |(above, below): (i64, i64)| above as f64 / below as f64;
        fractions(self.residue)
            .find(|&fraction| ratio(fraction).abs() <= self.float.abs() + error)
            .filter(|&fraction| (ratio(fraction) - self.float).abs() <= error)
            .and_then(|(above, below)| Rational::new(above, below))
    }

    #[inline]
    fn to_f64(&self) -> f64 {
        self.float
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.residue == 0
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.float < 0.0
    }

    #[inline]
    fn compare(&self, other: &Approximate) -> Ordering {
        if self.residue == other.residue {
            Ordering::Equal
        } else if self.float < other.float {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }

    #[inline]
    fn negated(&self) -> Approximate {
        Approximate { float: -self.float, residue: reduce(PRIME - self.residue) }
    }

    #[inline]
    fn inverse(&self) -> Approximate {
        let residue =
            if centred(self.residue).abs() == 1 { self.residue } else { invert(self.residue) };
        Approximate { float: self.float.recip(), residue }
    }

    #[inline]
    fn minus(&self, other: &Approximate) -> Approximate {
        let residue = reduce(self.residue + PRIME - other.residue);
        Approximate { float: if residue == 0 { 0.0 } else { self.float - other.float }, residue }
    }

    #[inline]
    fn times(&self, other: &Approximate) -> Approximate {
        Approximate {
            float: self.float * other.float,
            residue: multiply(self.residue, other.residue),
        }
    }

    #[inline]
    fn add_product(&mut self, left: &Approximate, right: &Approximate) {
        self.residue = reduce(self.residue + multiply(left.residue, right.residue));
        self.float = if self.residue == 0 { 0.0 } else { self.float + left.float * right.float };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(random: &mut fastrand::Rng) -> Rational {
        Rational::new(random.i64(-500..500), random.i64(1..60)).unwrap()
    }

    #[test]
    fn small_results_are_read_back_exactly() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let [a, b, c] = [(); 3].map(|()| fraction(&mut random));
            let [mut x, y, z] = [&a, &b, &c].map(Approximate::of);
            assert_eq!(x.compare(&y), a.cmp(&b));
            assert_eq!(x.minus(&y).negated().guess(), Some(&b - &a));
            if !c.is_zero() {
                assert_eq!(y.times(&z.inverse()).guess(), Some(&b / &c));
            }
            x.add_product(&y, &z);
            assert_eq!(x.guess(), Some(&a + &(&b * &c)));
        }
    }

    #[test]
    fn cancellation_is_exact_where_floats_round() {
        let tenth = |count| Approximate::of(&Rational::new(count, 10).unwrap());
        let mut sum = tenth(1);
        sum.add_product(&tenth(2), &tenth(10));
        assert_ne!(sum.float, tenth(3).float);
        assert!(sum.minus(&tenth(3)).is_zero());
    }

    #[test]
    fn a_large_fraction_is_not_guessed() {
        let large = Rational::parse("123456789012345678901/98765432109876543211").unwrap();
        assert_eq!(Approximate::of(&large).guess(), None);
    }
}
