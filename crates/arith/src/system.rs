//! The constraints, which are exact and which the deciders only read.

use std::collections::BTreeMap;

use quod_term::{Literal, Rational, TermId};

use crate::bounds::{Bounds, Side};
use crate::delta::Delta;
use crate::linear::Linear;
use crate::variables::{Var, Variables};

#[derive(Default)]
pub(crate) struct System {
    pub(crate) variables: Variables,
    pub(crate) bounds: Bounds,
}

impl System {
    /// The value of any variable, given those of the plain ones.
    pub(crate) fn value(&self, var: Var, values: &[Rational]) -> Rational {
        match self.variables.definition(var) {
            [] => values[var.index()].clone(),
            sum => total(sum, values),
        }
    }

    /// The tightest asserted limit.
    #[inline]
    pub(crate) fn limit(&self, var: Var, side: Side) -> Option<&Delta<Rational>> {
        self.bounds.tightest(var, side).map(|bound| &self.bounds.get(bound).limit)
    }

    /// Whether the bounds leave the variable one value.
    pub(crate) fn is_fixed(&self, var: Var) -> bool {
        self.limit(var, Side::Upper)
            .is_some_and(|upper| Some(upper) == self.limit(var, Side::Lower))
    }

    /// Whether a value is within the variable's bounds.
    pub(crate) fn admits(&self, var: Var, value: Rational) -> bool {
        let value = Delta::real(value);
        [Side::Upper, Side::Lower]
            .into_iter()
            .all(|side| self.limit(var, side).is_none_or(|limit| value.cmp(limit) != side.beyond()))
    }

    /// Moves one plain variable by `shift`, and says so, if that breaks no bound.
    pub(crate) fn try_move(&self, values: &mut [Rational], var: Var, shift: &Rational) -> bool {
        values[var.index()] += shift;
        let moved = [var].into_iter().chain(self.variables.users(var).iter().copied());
        let mut bounded = moved.filter(|&var| !self.bounds.is_free(var));
        let is_within = bounded.all(|var| self.admits(var, self.value(var, values)));
        if !is_within {
            values[var.index()] -= shift;
        }
        is_within
    }

    /// A sum of any variables, as a sum of the terms of plain ones.
    pub(crate) fn linear(&self, sum: &[(Var, Rational)], constant: Rational) -> Linear {
        let mut monomials = BTreeMap::<TermId, Rational>::new();
        let mut add = |var, factor: &Rational| {
            *monomials.entry(self.variables.term(var)).or_default() += factor
        };
        for (var, factor) in sum {
            match self.variables.definition(*var) {
                [] => add(*var, factor),
                sum => sum.iter().for_each(|(plain, inner)| add(*plain, &(inner * factor))),
            }
        }
        let monomials = monomials.into_iter().filter(|(_, factor)| !factor.is_zero()).collect();
        Linear { monomials, constant }
    }

    /// Asserts a limit that no literal stands for, or returns false if it crosses the opposite one.
    pub(crate) fn impose(&mut self, var: Var, side: Side, limit: Delta<Rational>) -> bool {
        self.bounds.set_var_count(self.variables.len());
        let upper = self.bounds.add(var, [limit.clone(), limit], Literal::TRUE, Rational::ONE);
        self.bounds.assert(if side == Side::Upper { upper } else { upper.negation() }).is_ok()
    }
}

/// The value of a sum of plain variables.
pub(crate) fn total(summands: &[(Var, Rational)], values: &[Rational]) -> Rational {
    let products = summands.iter().map(|(plain, factor)| factor * &values[plain.index()]);
    products.fold(Rational::ZERO, |sum, product| &sum + &product)
}
