//! What a comparison of integers says beyond what it would say of reals.
//!
//! A sum of multiples of integers is a multiple of the greatest common divisor of its coefficients.
//! So a bound on it moves inwards to such a multiple, and an equality with anything else is absurd.

use quod_term::{Literal, Op, PostOrder, Rational, SortId, TermId, Terms};
use rustc_hash::FxHashSet;

use crate::linear::{self, LinearForm, Relation};

/// A literal as `form RELATION 0`, where the form has variables, and they are integers.
pub(crate) struct IntegerConstraint {
    pub(crate) form: LinearForm,
    pub(crate) relation: Relation,
    /// The greatest common divisor of the coefficients.
    pub(crate) unit: Rational,
}

impl IntegerConstraint {
    pub(crate) fn of(terms: &Terms, literal: Literal) -> Option<IntegerConstraint> {
        let [left, right] = linear::sides(terms, literal.atom())
            .filter(|sides| terms.sort(sides[0]) == SortId::INT)?;
        let (sign, relation) = linear::constraint(terms, literal)?;
        let form = LinearForm::sum(terms, [(right, -&sign), (left, sign)], |_| true);
        let unit = form.summands.iter().fold(Rational::ZERO, |unit, (_, factor)| unit.gcd(factor));
        (!unit.is_zero()).then_some(IntegerConstraint { form, relation, unit })
    }

    /// The most that can be added to the form, for it to stay at or below zero.
    pub(crate) fn slack(&self) -> Rational {
        let units = &self.form.constant / &self.unit;
        let rounded = match self.relation {
            Relation::Equal => return Rational::ZERO,
            Relation::AtMost => units.ceil(),
            Relation::Less => &units.floor() + &Rational::ONE,
        };
        &(&rounded * &self.unit) - &self.form.constant
    }

    /// Whether it is an equality that no integers satisfy.
    pub(crate) fn is_absurd(&self) -> bool {
        self.relation == Relation::Equal && !(&self.form.constant / &self.unit).is_integer()
    }
}

/// Whether the atom compares integers, or reals that are sums with an integer among them.
pub(crate) fn involves_integers(terms: &Terms, atom: TermId) -> bool {
    let (mut seen, mut walk) = (FxHashSet::default(), PostOrder::default());
    for side in linear::sides(terms, atom).into_iter().flatten() {
        if terms.sort(side) == SortId::INT {
            return true;
        }
        walk.restart(side);
        while let Some(term) =
            walk.next(terms, |it| !terms.op(it).is_arithmetic() || seen.contains(&it))
        {
            if terms.op(term) == Op::ToReal {
                return true;
            }
            seen.insert(term);
        }
    }
    false
}
