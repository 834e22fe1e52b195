//! Greatest common divisors, which are most of the cost of exact arithmetic.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// The greatest common divisor of two words, by one division and then Stein's binary method.
#[inline]
pub(crate) fn word_gcd(a: u64, b: u64) -> u64 {
    let (mut a, b) = (a.min(b), a.max(b));
    if a <= 1 {
        return if a == 0 { b } else { 1 };
    }
    let mut b = b % a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// The greatest common divisor, never negative.
///
/// This is Lehmer's method: it runs Euclid's algorithm on the leading bits alone for as long as
/// they determine the quotients, and then applies all those steps to the whole numbers at once.
/// The method of `num-bigint` passes over the whole numbers once for each bit.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (larger, smaller) = if a >= b { (a, b) } else { (b, a) };
    if smaller.is_zero() {
        return larger.clone().into();
    }
    let (mut a, mut b) = (smaller.clone(), larger % smaller);
    loop {
        match b.to_u64() {
            Some(0) => return a.into(),
            Some(word) => return word_gcd(word, (a % word).to_u64().unwrap_or(0)).into(),
            None => {}
        }
        let shift = a.bits() - 62;
        let [p, q, r, s] = leading_steps(leading_bits(&a, shift), leading_bits(&b, shift));
        (a, b) = if q == 0 {
            let remainder = a % &b;
            (b, remainder)
        } else {
            (combine(&a, p, &b, q), combine(&a, r, &b, s))
        };
    }
}

fn leading_bits(number: &BigUint, shift: u64) -> i64 {
    let mut digits = number.iter_u64_digits().skip((shift / 64) as usize);
    let (low, high) = (digits.next().unwrap_or(0), digits.next().unwrap_or(0));
    ((u128::from(high) << 64 | u128::from(low)) >> (shift % 64)) as i64
}

/// The matrix of those steps of Euclid's algorithm that do not depend on the bits that were cut off.
fn leading_steps(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r > 0 && y + s > 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        (p, r) = (r, p - quotient * r);
        (q, s) = (s, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    [p, q, r, s]
}

/// `a·p + b·q`, where the factors do not have the same sign and the result is not negative.
fn combine(a: &BigUint, p: i64, b: &BigUint, q: i64) -> BigUint {
    let (left, right) = (a * p.unsigned_abs(), b * q.unsigned_abs());
    if q <= 0 { left - right } else { right - left }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn agrees_with_the_binary_method() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut number = |most: usize| {
            let digits = (0..rng.usize(..most))
                .map(|_| [0, u32::MAX, rng.u32(..), rng.u32(..)][rng.usize(..4)]);
            BigInt::from(BigUint::new(digits.collect()))
        };
        for _ in 0..5000 {
            let common = number(5);
            let (a, b) = (number(12) * &common, -number(12) * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} {b}");
        }
    }
}
