//! Numbers with an infinitesimal part, which turn `x < c` into `x ≤ c − δ`.

use std::cmp::Ordering;

use quod_term::Rational;

use crate::number::Number;

/// `real + delta·δ`, for a positive δ that is small enough.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Delta<N> {
    pub(crate) real: N,
    pub(crate) delta: N,
}

impl<N: Number> Delta<N> {
    pub(crate) const ZERO: Delta<N> = Delta { real: N::ZERO, delta: N::ZERO };

    pub(crate) fn real(real: N) -> Delta<N> {
        Delta { real, delta: N::ZERO }
    }

    pub(crate) fn of(exact: &Delta<Rational>) -> Delta<N> {
        Delta { real: N::of(&exact.real), delta: N::of(&exact.delta) }
    }

    pub(crate) fn guess(&self) -> Option<Delta<Rational>> {
        Some(Delta { real: self.real.guess()?, delta: self.delta.guess()? })
    }

    #[inline]
    pub(crate) fn compare(&self, other: &Delta<N>) -> Ordering {
        self.real.compare(&other.real).then_with(|| self.delta.compare(&other.delta))
    }

    #[inline]
    pub(crate) fn minus(&self, other: &Delta<N>) -> Delta<N> {
        Delta { real: self.real.minus(&other.real), delta: self.delta.minus(&other.delta) }
    }

    #[inline]
    pub(crate) fn times(&self, factor: &N) -> Delta<N> {
        Delta { real: self.real.times(factor), delta: self.delta.times(factor) }
    }

    #[inline]
    pub(crate) fn add_product(&mut self, other: &Delta<N>, factor: &N) {
        if !other.real.is_zero() {
            self.real.add_product(&other.real, factor);
        }
        if !other.delta.is_zero() {
            self.delta.add_product(&other.delta, factor);
        }
    }
}
