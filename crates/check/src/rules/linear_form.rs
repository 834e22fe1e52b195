//! Arithmetic terms as sums of multiples of variables. Any term whose top operator is not
//! arithmetic counts as a variable.

use std::collections::BTreeMap;

use quod_term::{Op, Rational, TermId, Terms};

/// No coefficient is zero, and the variables are in decreasing order, so equal sums are equal forms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct LinearForm {
    pub(super) variables: Vec<(TermId, Rational)>,
    pub(super) constant: Rational,
}

impl LinearForm {
    /// The form of `left - right`, for two terms of sort Real.
    ///
    /// Coefficients flow from the top down. Arguments are older than their parents, so by taking
    /// the newest term first, each shared subterm is opened once, with its whole coefficient.
    pub(super) fn of_difference(terms: &Terms, left: TermId, right: TermId) -> LinearForm {
        let mut form = LinearForm::default();
        let mut open = BTreeMap::from([(left, Rational::ONE)]);
        *open.entry(right).or_default() -= &Rational::ONE;
        while let Some((term, factor)) = open.pop_last() {
            let args = terms.args(term);
            let constants = || args.iter().filter_map(|&arg| terms.constant(arg));
            let mut add =
                |arg: &TermId, factor: &Rational| *open.entry(*arg).or_default() += factor;
            match (terms.constant(term), terms.op(term), args) {
                _ if factor.is_zero() => {}
                (Some(constant), ..) => form.constant += &(&factor * constant),
                (_, Op::Add, _) => args.iter().for_each(|arg| add(arg, &factor)),
                (_, Op::Sub, [only]) => add(only, &-factor),
                (_, Op::Sub, [first, rest @ ..]) => {
                    add(first, &factor);
                    rest.iter().for_each(|arg| add(arg, &-&factor));
                }
                // The store allows one factor that is not constant, and only constant divisors
                // other than zero.
                (_, Op::Mul, _) => {
                    let factor = constants().fold(factor, |product, by| &product * by);
                    let variable = args.iter().filter(|&&arg| terms.constant(arg).is_none());
                    variable.for_each(|arg| add(arg, &factor));
                }
                (_, Op::Div, [dividend, ..]) => {
                    add(dividend, &constants().fold(factor, |quotient, by| &quotient / by));
                }
                _ => form.variables.push((term, factor)),
            }
        }
        form
    }

    pub(super) fn scaled(mut self, factor: &Rational) -> LinearForm {
        let coefficients = self.variables.iter_mut().map(|(_, coefficient)| coefficient);
        coefficients.chain([&mut self.constant]).for_each(|number| *number = &*number * factor);
        self
    }
}
