//! Literals as `form RELATION 0`, with the constant rounded where the form takes only multiples of
//! some number. Rounding keeps the meaning, and the scale.

use std::collections::BTreeMap;

use quod_term::{Literal, Op, Rational, SortId, TermId, Terms};

use crate::rules::linear_form::LinearForm;

/// Among the first three, a sum of constraints has the greatest of their relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Relation {
    Equal,
    AtMost,
    Below,
    Different,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Constraint {
    pub(super) form: LinearForm,
    pub(super) relation: Relation,
}

/// What a literal says. Literals with the same meaning are equivalent.
#[derive(PartialEq, Eq)]
pub(super) enum Meaning {
    Constant(bool),
    /// The first coefficient is 1, or -1 in an inequality.
    Constraint(Constraint),
    /// It compares no numbers.
    Other(Literal),
}

impl Relation {
    pub(super) fn holds_of(self, constant: &Rational) -> bool {
        match self {
            Relation::Different => !constant.is_zero(),
            _ if constant.is_zero() => self != Relation::Below,
            _ => self != Relation::Equal && constant.is_negative(),
        }
    }
}

impl Constraint {
    /// `Σ factor · term + constant RELATION 0`, for terms that are numbers.
    pub(super) fn new(
        terms: &Terms,
        summands: &[(TermId, Rational)],
        constant: Rational,
        relation: Relation,
    ) -> Constraint {
        Constraint::supposing(terms, None, summands, constant, relation)
    }

    /// Like [`new`](Constraint::new), where a condition has a value, and so an `ite` on it a branch.
    pub(super) fn supposing(
        terms: &Terms,
        condition: Option<(TermId, bool)>,
        summands: &[(TermId, Rational)],
        mut constant: Rational,
        relation: Relation,
    ) -> Constraint {
        let [mut open, mut sum] = [(); 2].map(|()| BTreeMap::<TermId, Rational>::new());
        summands.iter().for_each(|(term, factor)| *open.entry(*term).or_default() += factor);
        while let Some((term, factor)) = open.pop_last() {
            // `true` is no number, so it stays a variable of its own, which is dropped.
            let form = LinearForm::of_difference(terms, term, TermId::TRUE).scaled(&factor);
            constant += &form.constant;
            for (variable, coefficient) in form.variables {
                let entry = match (terms.op(variable), terms.args(variable), condition) {
                    (Op::True, ..) => continue,
                    (Op::ToReal, &[integer], _) => open.entry(integer),
                    (Op::Ite, &[test, then, otherwise], Some((known, holds))) if test == known => {
                        open.entry(if holds { then } else { otherwise })
                    }
                    _ => sum.entry(variable),
                };
                *entry.or_default() += &coefficient;
            }
        }
        let variables = sum.into_iter().rev().filter(|(_, factor)| !factor.is_zero()).collect();
        Constraint { form: LinearForm { variables, constant }, relation }.rounded(terms)
    }

    /// The constraint of a literal that compares two numbers.
    pub(super) fn of(terms: &Terms, literal: Literal) -> Option<Constraint> {
        let (op, &[left, right]) = (terms.op(literal.atom()), terms.args(literal.atom())) else {
            return None;
        };
        let holds = literal.is_positive();
        let (relation, is_left_smaller) = match op {
            _ if !terms.sort(left).is_number() => return None,
            Op::Eq | Op::Distinct if holds == (op == Op::Eq) => (Relation::Equal, true),
            Op::Eq | Op::Distinct => (Relation::Different, true),
            Op::Le | Op::Ge => {
                (if holds { Relation::AtMost } else { Relation::Below }, holds == (op == Op::Le))
            }
            Op::Lt | Op::Gt => {
                (if holds { Relation::Below } else { Relation::AtMost }, holds == (op == Op::Lt))
            }
            _ => return None,
        };
        let sign = Rational::from(if is_left_smaller { 1 } else { -1 });
        Some(Constraint::new(terms, &[(right, -&sign), (left, sign)], Rational::ZERO, relation))
    }

    pub(super) fn meaning(self) -> Meaning {
        let Constraint { form, relation } = self;
        let factor = match (form.variables.first(), relation) {
            (None, _) => return Meaning::Constant(relation.holds_of(&form.constant)),
            (Some((_, first)), Relation::AtMost | Relation::Below) => first.abs().recip(),
            (Some((_, first)), _) => first.recip(),
        };
        Meaning::Constraint(Constraint { form: form.scaled(&factor), relation })
    }

    /// If the variables are integers, their sum is a multiple of the unit of its coefficients.
    fn rounded(mut self, terms: &Terms) -> Constraint {
        let variables = &self.form.variables;
        if variables.is_empty() || variables.iter().any(|(it, _)| terms.sort(*it) != SortId::INT) {
            return self;
        }
        let unit = variables.iter().fold(Rational::ZERO, |unit, (_, factor)| unit.gcd(factor));
        let units = &self.form.constant / &unit;
        match self.relation {
            Relation::AtMost => self.form.constant = &units.ceil() * &unit,
            Relation::Below => {
                self.form.constant = &(&units.floor() + &Rational::ONE) * &unit;
                self.relation = Relation::AtMost;
            }
            // The form is never zero, and neither is its constant.
            _ if !units.is_integer() => self.form.variables.clear(),
            _ => {}
        }
        self
    }
}

impl Meaning {
    pub(super) fn of(terms: &Terms, literal: Literal) -> Meaning {
        match Constraint::of(terms, literal) {
            Some(constraint) => constraint.meaning(),
            None if literal.atom() == TermId::TRUE => Meaning::Constant(literal.is_positive()),
            None => Meaning::Other(literal),
        }
    }
}
