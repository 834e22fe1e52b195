//! The linear form of a term.
//!
//! Factors flow from the newest subterm to the oldest. Arguments are older than their parents, so a
//! shared subterm has its whole factor before it is opened, and is opened once.

use std::collections::BinaryHeap;

use quod_term::{Op, Rational, SortId, Stop, StopReason, TermId, TermMap, Terms};

use crate::dialect::Dialect;

/// `Σ coefficient · term + constant`. The terms are not arithmetic, and stand oldest first. No
/// coefficient is zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Linear {
    pub(crate) monomials: Vec<(TermId, Rational)>,
    pub(crate) constant: Rational,
}

impl Linear {
    /// Divides by the number that leaves whole, coprime coefficients of which the first is positive,
    /// and returns that number.
    pub(crate) fn normalise(&mut self) -> Rational {
        let Some((_, first)) = self.monomials.first() else { return Rational::ONE };
        let gcd = self.monomials[1..].iter().fold(first.abs(), |gcd, (_, next)| {
            if gcd.is_one() && next.is_integer() { gcd } else { gcd.gcd(next) }
        });
        let scale = if first.is_negative() { -gcd } else { gcd };
        if !scale.is_one() {
            self.multiply(&scale.recip());
        }
        scale
    }

    pub(crate) fn multiply(&mut self, factor: &Rational) {
        self.monomials
            .iter_mut()
            .for_each(|(_, coefficient)| *coefficient = &*coefficient * factor);
        self.constant = &self.constant * factor;
    }
}

#[derive(Default)]
pub(crate) struct Linearizer {
    open: BinaryHeap<TermId>,
    /// For an open term, one more than its position in `factors`.
    positions: TermMap<u32>,
    factors: Vec<Rational>,
    constant: Rational,
    /// The rules that can read every term met so far.
    pub(crate) dialect: Dialect,
}

impl Linearizer {
    /// The form of `left − right`. It polls the signal, if it is given one.
    pub(crate) fn difference(
        &mut self,
        terms: &Terms,
        left: TermId,
        right: Option<TermId>,
        stop: Option<&Stop>,
    ) -> Result<Linear, StopReason> {
        let right = right.map(|right| (right, -Rational::ONE));
        self.form(terms, [(left, Rational::ONE)].into_iter().chain(right), || {
            stop.map_or(Ok(()), Stop::poll)
        })
    }

    /// The form of `Σ factor · term`.
    pub(crate) fn sum(
        &mut self,
        terms: &Terms,
        summands: impl IntoIterator<Item = (TermId, Rational)>,
    ) -> Linear {
        self.short_sum(terms, summands, usize::MAX).unwrap_or_default()
    }

    /// Like [`sum`](Linearizer::sum), unless that has to open more than this many subterms.
    pub(crate) fn short_sum(
        &mut self,
        terms: &Terms,
        summands: impl IntoIterator<Item = (TermId, Rational)>,
        most: usize,
    ) -> Option<Linear> {
        let mut allowed = 0..most;
        self.form(terms, summands, || allowed.next().map(|_| ()).ok_or(())).ok()
    }

    /// `may_open` is asked before each subterm is opened.
    #[inline]
    fn form<E>(
        &mut self,
        terms: &Terms,
        summands: impl IntoIterator<Item = (TermId, Rational)>,
        mut may_open: impl FnMut() -> Result<(), E>,
    ) -> Result<Linear, E> {
        self.open.drain().for_each(|term| self.positions.set(term, 0));
        self.factors.clear();
        self.constant = Rational::ZERO;
        summands.into_iter().for_each(|(term, factor)| self.add(terms, term, factor));
        let mut monomials = Vec::new();
        while let Some(term) = self.open.pop() {
            let position = std::mem::take(self.positions.entry(term)) as usize - 1;
            let factor = std::mem::take(&mut self.factors[position]);
            if factor.is_zero() {
                continue;
            }
            if terms.op(term).is_arithmetic() {
                may_open()?;
                self.distribute(terms, term, factor);
            } else {
                monomials.push((term, factor));
            }
        }
        monomials.reverse();
        Ok(Linear { monomials, constant: std::mem::take(&mut self.constant) })
    }

    fn distribute(&mut self, terms: &Terms, term: TermId, factor: Rational) {
        let args = terms.args(term);
        let constants = args.iter().filter_map(|&arg| terms.constant(arg));
        match (terms.op(term), args) {
            (Op::Add | Op::ToReal, _) => {
                args.iter().for_each(|&arg| self.add(terms, arg, factor.clone()))
            }
            (Op::Sub, &[only]) => self.add(terms, only, -factor),
            (Op::Sub, _) => {
                args[1..].iter().for_each(|&arg| self.add(terms, arg, -&factor));
                self.add(terms, args[0], factor);
            }
            (Op::Div, _) => self.add(terms, args[0], constants.fold(factor, |rest, by| &rest / by)),
            _ => {
                let product = constants.fold(factor, |product, by| &product * by);
                if let Some(&arg) = args.iter().find(|&&arg| terms.constant(arg).is_none()) {
                    self.add(terms, arg, product);
                }
            }
        }
    }

    #[inline]
    fn add(&mut self, terms: &Terms, term: TermId, factor: Rational) {
        if terms.sort(term) == SortId::INT {
            self.dialect = Dialect::Integers;
        }
        if let Some(value) = terms.constant(term) {
            self.constant += &(value * &factor);
            return;
        }
        match self.positions.get(term) {
            0 => {
                self.factors.push(factor);
                self.positions.set(term, self.factors.len() as u32);
                self.open.push(term);
            }
            position => self.factors[position as usize - 1] += &factor,
        }
    }
}
