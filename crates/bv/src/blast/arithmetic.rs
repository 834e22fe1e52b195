//! The circuits of arithmetic, as they are taught at school. The operands have one width.
//!
//! The small checker builds the same circuits by itself, so a change here needs one there.

use quod_term::Literal;
use quod_theory::Failure;

use super::gates::{Bit, Bits, Gates};

type Word<'a> = &'a [Literal];

pub(super) fn not(bits: Word) -> Vec<Literal> {
    bits.iter().map(|&bit| !bit).collect()
}

pub(super) fn sign(bits: Word) -> Literal {
    bits[bits.len() - 1]
}

/// The bits, continued with `fill` up to this width.
pub(super) fn extend(bits: Word, fill: Literal, width: usize) -> Vec<Literal> {
    let mut extended = bits.to_vec();
    extended.resize(width, fill);
    extended
}

impl Gates<'_> {
    /// `a + b + carry`, by a chain of full adders.
    pub(super) fn add(&mut self, a: Word, b: Word, mut carry: Literal) -> Bits {
        let mut sum = Vec::with_capacity(a.len());
        for (&x, &y) in a.iter().zip(b) {
            sum.push(self.gate([x, y, carry], |x, y, carry| x ^ y ^ carry)?);
            if sum.len() < a.len() {
                carry = self.majority([x, y, carry])?;
            }
        }
        Ok(sum)
    }

    /// The carry out of `a + b + carry`.
    pub(super) fn carry(&mut self, a: Word, b: Word, carry: Literal) -> Bit {
        a.iter().zip(b).try_fold(carry, |carry, (&x, &y)| self.majority([x, y, carry]))
    }

    pub(super) fn subtract(&mut self, a: Word, b: Word) -> Bits {
        self.add(a, &not(b), Literal::TRUE)
    }

    /// `a < b`, without signs. It shares its gates with `a - b`.
    pub(super) fn less(&mut self, a: Word, b: Word) -> Bit {
        Ok(!self.carry(a, &not(b), Literal::TRUE)?)
    }

    pub(super) fn negate_if(&mut self, test: Literal, a: Word) -> Bits {
        let flipped = self.zip(a, &vec![test; a.len()], |a, b| a ^ b)?;
        self.add(&flipped, &vec![Literal::FALSE; a.len()], test)
    }

    /// Adds a shifted copy of `b` for each bit of `a`.
    pub(super) fn multiply(&mut self, a: Word, b: Word) -> Bits {
        let mut product = vec![Literal::FALSE; a.len()];
        for (shift, &bit) in a.iter().enumerate().filter(|&(_, &bit)| bit != Literal::FALSE) {
            let row = self.zip(b, &vec![bit; a.len() - shift], |a, b| a & b)?;
            let sum = self.add(&product[shift..], &row, Literal::FALSE)?;
            product[shift..].copy_from_slice(&sum);
        }
        Ok(product)
    }

    /// The quotient and the remainder, by long division. Zero fits into every remainder, which gives
    /// the results that the standard asks for.
    pub(super) fn divide(&mut self, a: Word, b: Word) -> Result<[Vec<Literal>; 2], Failure> {
        // Whether `b` has no one above each position.
        let mut ends_by = vec![Literal::TRUE; b.len()];
        for position in (1..b.len()).rev() {
            ends_by[position - 1] = self.and(ends_by[position], !b[position])?;
        }
        let (mut quotient, mut remainder) = (Vec::new(), Vec::new());
        for (top, &bit) in a.iter().rev().enumerate() {
            remainder.insert(0, bit);
            let is_less = self.less(&remainder, &b[..=top])?;
            let fits = self.and(!is_less, ends_by[top])?;
            let difference = self.subtract(&remainder, &b[..=top])?;
            remainder = self.choose(fits, &difference, &remainder)?;
            quotient.push(fits);
        }
        quotient.reverse();
        Ok([quotient, remainder])
    }

    /// Shifts towards the lowest bit, in one stage for each bit of the distance.
    pub(super) fn shift_down(&mut self, a: Word, distance: Word, fill: Literal) -> Bits {
        let stages = a.len().next_power_of_two().ilog2() as usize;
        let mut bits = a.to_vec();
        for (stage, &test) in distance[..stages].iter().enumerate() {
            bits = self.choose(test, &extend(&bits[1 << stage..], fill, a.len()), &bits)?;
        }
        let is_far = self.any(&distance[stages..])?;
        self.choose(is_far, &vec![fill; a.len()], &bits)
    }
}
