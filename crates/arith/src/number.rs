//! The numbers that the simplex can run on.

use std::cmp::Ordering;

use quod_term::Rational;

/// A field with an order.
pub(crate) trait Number: Clone {
    const ZERO: Self;
    const IS_EXACT: bool;

    fn of(exact: &Rational) -> Self;
    /// The exact number that this one probably stands for.
    fn guess(&self) -> Option<Rational>;
    fn to_f64(&self) -> f64;

    fn is_zero(&self) -> bool;
    fn is_negative(&self) -> bool;
    fn compare(&self, other: &Self) -> Ordering;

    fn negated(&self) -> Self;
    /// The number must not be zero.
    fn inverse(&self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn add_product(&mut self, left: &Self, right: &Self);
}

impl Number for Rational {
    const ZERO: Rational = Rational::ZERO;
    const IS_EXACT: bool = true;

    fn of(exact: &Rational) -> Rational {
        exact.clone()
    }

    fn guess(&self) -> Option<Rational> {
        Some(self.clone())
    }

    fn to_f64(&self) -> f64 {
        Rational::to_f64(self)
    }

    fn is_zero(&self) -> bool {
        Rational::is_zero(self)
    }

    fn is_negative(&self) -> bool {
        Rational::is_negative(self)
    }

    fn compare(&self, other: &Rational) -> Ordering {
        self.cmp(other)
    }

    fn negated(&self) -> Rational {
        -self
    }

    fn inverse(&self) -> Rational {
        self.recip()
    }

    fn minus(&self, other: &Rational) -> Rational {
        self - other
    }

    fn times(&self, other: &Rational) -> Rational {
        self * other
    }

    #[inline]
    fn add_product(&mut self, left: &Rational, right: &Rational) {
        *self += &(left * right);
    }
}
