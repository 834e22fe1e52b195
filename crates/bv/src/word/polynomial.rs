//! Polynomials modulo a power of two. Equal polynomials have equal representations.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use quod_term::{BvOp, TermId};

use super::builder::{Builder, Built};
use crate::syntax::ones;

/// The sizes of circuits, relative to each other.
pub(super) mod cost {
    pub(in crate::word) const INCREMENT: u64 = 1;
    pub(in crate::word) const ADD: u64 = 2;
    pub(in crate::word) const SHIFT: u64 = 4;
    pub(in crate::word) const MULTIPLY: u64 = 32;

    /// Of multiplying by this constant.
    pub(in crate::word) fn scale(factor: &num_bigint::BigUint) -> u64 {
        ADD * factor.count_ones().saturating_sub(1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Factor {
    Term(TermId),
    /// Two to the power of the term, by which a left shift multiplies.
    Power(TermId),
}

/// Factors in order, with repetitions.
pub(super) type Monomial = Vec<Factor>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Polynomial {
    pub(super) width: u32,
    /// In order, each once, and with a coefficient that is not zero. So the constant comes first.
    pub(super) summands: Vec<(Monomial, BigUint)>,
}

impl Polynomial {
    /// The sum of any summands.
    pub(super) fn new(width: u32, mut summands: Vec<(Monomial, BigUint)>) -> Polynomial {
        summands.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        summands.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            if is_alike {
                kept.1 += &next.1;
            }
            is_alike
        });
        summands.retain_mut(|(_, coefficient)| {
            if coefficient.bits() > width.into() {
                *coefficient &= ones(width);
            }
            !coefficient.is_zero()
        });
        Polynomial { width, summands }
    }

    pub(super) fn constant(width: u32, value: BigUint) -> Polynomial {
        Polynomial::new(width, vec![(Vec::new(), value)])
    }

    pub(super) fn factor(width: u32, factor: Factor) -> Polynomial {
        Polynomial { width, summands: vec![(vec![factor], BigUint::one())] }
    }

    pub(super) fn plus(mut self, other: &Polynomial) -> Polynomial {
        self.summands.extend_from_slice(&other.summands);
        Polynomial::new(self.width, self.summands)
    }

    pub(super) fn negated(&self) -> Polynomial {
        let summands = self.summands.iter().map(|(it, c)| (it.clone(), self.opposite(c)));
        Polynomial { width: self.width, summands: summands.collect() }
    }

    /// `-self - 1`, which flips every bit.
    pub(super) fn complement(&self) -> Polynomial {
        self.negated().plus(&Polynomial::constant(self.width, ones(self.width)))
    }

    pub(super) fn times(&self, other: &Polynomial) -> Polynomial {
        let mut summands = Vec::new();
        for (left, a) in &self.summands {
            for (right, b) in &other.summands {
                let mut monomial = [&left[..], right].concat();
                monomial.sort_unstable();
                summands.push((monomial, a * b));
            }
        }
        Polynomial::new(self.width, summands)
    }

    pub(super) fn degree(&self) -> usize {
        self.summands.iter().map(|(monomial, _)| monomial.len()).max().unwrap_or(0)
    }

    /// The factors of all monomials, with repetitions.
    pub(super) fn factors(&self) -> impl Iterator<Item = Factor> + Clone {
        self.summands.iter().flat_map(|(monomial, _)| monomial).copied()
    }

    /// Whether a summand with this coefficient is cheaper to subtract than to add.
    pub(super) fn is_negative(&self, coefficient: &BigUint) -> bool {
        let zeros = coefficient.trailing_zeros().unwrap_or(0);
        let ones_of_opposite = u64::from(self.width) - zeros - coefficient.count_ones() + 1;
        ones_of_opposite < coefficient.count_ones()
    }

    /// The cost of what [`build`](Polynomial::build) gives.
    pub(super) fn cost(&self) -> u64 {
        if self.is_complement() {
            return self.complement().cost();
        }
        let (mut total, mut has_positive, mut count) = (0, false, 0);
        for (monomial, coefficient) in self.summands.iter().filter(|(it, _)| !it.is_empty()) {
            let is_negative = self.is_negative(coefficient);
            let shifts = monomial.iter().filter(|it| matches!(it, Factor::Power(_))).count() as u64;
            total += cost::SHIFT * shifts
                + cost::MULTIPLY * (monomial.len() as u64 - shifts).saturating_sub(1)
                + cost::scale(&self.magnitude(coefficient));
            has_positive |= !is_negative;
            count += 1;
        }
        let has_increment = count > 0 && (!has_positive || self.summands[0].0.is_empty());
        total + cost::ADD * (count.max(1) - 1) + cost::INCREMENT * u64::from(has_increment)
    }

    /// A term with this polynomial.
    pub(super) fn build(&self, b: &mut Builder) -> Built {
        if self.is_complement() {
            let inner = self.complement().build(b)?;
            return b.make(BvOp::Not, &[inner]);
        }
        let (mut added, mut subtracted) = (Vec::new(), Vec::new());
        // The constant goes last, so that sums that differ only in it share the rest.
        let split = usize::from(self.summands.first().is_some_and(|(it, _)| it.is_empty()));
        for (monomial, coefficient) in &self.summands[split..] {
            let product = self.build_product(b, monomial, self.magnitude(coefficient))?;
            if self.is_negative(coefficient) { &mut subtracted } else { &mut added }.push(product);
        }
        if split == 1 || added.is_empty() {
            let constant = self.summands[..split].iter().map(|(_, constant)| constant).sum();
            added.push(b.numeral::<BigUint>(self.width, constant)?);
        }
        let sum = added[1..].iter().try_fold(added[0], |sum, &it| b.make(BvOp::Add, &[sum, it]))?;
        subtracted.iter().try_fold(sum, |sum, &it| b.make(BvOp::Sub, &[sum, it]))
    }

    fn build_product(&self, b: &mut Builder, monomial: &[Factor], scale: BigUint) -> Built {
        let mut product = None;
        for &factor in monomial {
            product = Some(match (factor, product) {
                (Factor::Term(term), None) => term,
                (Factor::Term(term), Some(left)) => b.make(BvOp::Mul, &[left, term])?,
                (Factor::Power(distance), left) => {
                    let left = left.map_or_else(|| b.numeral(self.width, 1u8), Ok)?;
                    b.make(BvOp::Shl, &[left, distance])?
                }
            });
        }
        match product {
            Some(product) if scale.is_one() => Ok(product),
            Some(product) => {
                b.numeral(self.width, scale).and_then(|c| b.make(BvOp::Mul, &[c, product]))
            }
            None => b.numeral(self.width, scale),
        }
    }

    /// Whether this is -1 less some summands, and so has the flipped bits of their sum.
    fn is_complement(&self) -> bool {
        let [(constant, value), rest @ ..] = &self.summands[..] else { return false };
        constant.is_empty()
            && value.count_ones() == self.width.into()
            && !rest.is_empty()
            && rest.iter().all(|(_, coefficient)| self.is_negative(coefficient))
    }

    fn magnitude(&self, coefficient: &BigUint) -> BigUint {
        if self.is_negative(coefficient) { self.opposite(coefficient) } else { coefficient.clone() }
    }

    fn opposite(&self, coefficient: &BigUint) -> BigUint {
        (BigUint::one() << self.width) - coefficient
    }
}

/// The inverse of an odd number. Each round of Newton's method doubles the bits that are right.
pub(super) fn inverse(odd: &BigUint, width: u32) -> BigUint {
    let mask = ones(width);
    (0..=width.ilog2()).fold(odd.clone(), |guess, _| {
        let two_less_product = &mask + 3u8 - ((odd * &guess) & &mask);
        (two_less_product * guess) & &mask
    })
}
