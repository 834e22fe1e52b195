//! Linear forms. No coefficient is zero.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};
use quod_term::{Op, Rational, TermId, Terms};

/// The values of variables. One that is missing is zero.
pub(super) type Point = BTreeMap<TermId, BigRational>;

/// What a coefficient multiplies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Column {
    /// A term that is not arithmetic. It may have any value.
    Variable(TermId),
    /// The value of the simplex's row of this number. It must not be negative.
    Slack(usize),
    /// The number one.
    One,
    /// A positive number, as small as need be: x < 0 is x + δ ≤ 0.
    Delta,
}

#[derive(Clone, Default)]
pub(super) struct Form(pub(super) BTreeMap<Column, BigRational>);

impl Form {
    /// The form of a sum of terms, each times a factor.
    pub(super) fn of(terms: &Terms, sum: impl IntoIterator<Item = (TermId, BigRational)>) -> Form {
        let mut form = Form::default();
        sum.into_iter().for_each(|(term, factor)| form.add(Column::Variable(term), factor));
        // A term is newer than its arguments. Taking the newest first expands each only once.
        let mut pending = std::mem::take(&mut form);
        while let Some((Column::Variable(term), factor)) = pending.0.pop_last() {
            let args = terms.args(term);
            let product = || -> BigRational {
                let others = &args[usize::from(terms.op(term) == Op::Div)..];
                others.iter().filter_map(|&arg| terms.constant(arg)).map(Rational::to_big).product()
            };
            let mut add = |args: &[TermId], factor: BigRational| {
                args.iter().for_each(|&arg| pending.add(Column::Variable(arg), factor.clone()));
            };
            match (terms.constant(term), terms.op(term)) {
                (Some(value), _) => form.add(Column::One, factor * value.to_big()),
                (_, Op::Add | Op::ToReal) => add(args, factor),
                (_, Op::Sub) if args.len() == 1 => add(args, -factor),
                (_, Op::Sub) => {
                    add(&args[1..], -&factor);
                    add(&args[..1], factor);
                }
                (_, Op::Mul) => {
                    let variable = args.iter().copied().find(|&arg| terms.constant(arg).is_none());
                    add(variable.as_slice(), factor * product());
                }
                (_, Op::Div) => add(&args[..1], factor / product()),
                _ => form.add(Column::Variable(term), factor),
            }
        }
        form
    }

    pub(super) fn coefficient(&self, column: Column) -> BigRational {
        self.0.get(&column).cloned().unwrap_or_default()
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &TermId> {
        self.0.keys().filter_map(|column| match column {
            Column::Variable(term) => Some(term),
            _ => None,
        })
    }

    pub(super) fn add(&mut self, column: Column, amount: BigRational) {
        let sum = self.0.remove(&column).map_or_else(|| amount.clone(), |old| old + &amount);
        if !sum.is_zero() {
            self.0.insert(column, sum);
        }
    }

    /// The form times a factor that is not zero.
    pub(super) fn times(&self, factor: &BigRational) -> Form {
        Form(self.0.iter().map(|(&column, coefficient)| (column, coefficient * factor)).collect())
    }

    /// Replaces a column by the form that it equals.
    pub(super) fn substitute(&mut self, column: Column, definition: &Form) {
        if let Some(factor) = self.0.remove(&column) {
            definition.0.iter().for_each(|(&other, amount)| self.add(other, amount * &factor));
        }
    }

    /// The value of a form in variables and the number one.
    pub(super) fn at(&self, point: &Point) -> BigRational {
        let value = |column: &Column| match column {
            Column::Variable(term) => point.get(term).cloned().unwrap_or_default(),
            _ => BigRational::one(),
        };
        self.0.iter().map(|(column, coefficient)| coefficient * value(column)).sum()
    }
}
