//! The reference decider for linear arithmetic: a naive simplex on `BigRational`, from scratch.
//!
//! Inequalities and equalities go to the simplex. Their solutions form a convex set, which finitely
//! many hyperplanes cover only if one of them does. So the disequalities can be tried one by one.

mod form;
mod integers;
mod simplex;
#[cfg(test)]
mod tests;

use num_rational::BigRational;
use num_traits::{One, Zero};
use quod_term::{Literal, Op, Rational, SortId, TermId, Terms, Value};

use quod_theory::{Conflict, Failure, Lemma, Predicate, Query, Syntactic, Verdict};

use crate::dialect::Dialect;
use form::{Column, Form, Point};
use simplex::Solution;

/// Linear arithmetic as an inconsistency predicate: slow, short, and the oracle for the tuned theory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reference;

/// How a literal relates a linear form to zero.
#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Below,
    AtMost,
    Equal,
    Different,
}

#[derive(Clone)]
struct Constraint {
    literal: Literal,
    form: Form,
    relation: Relation,
}

impl Constraint {
    /// A sum of integers is a multiple of the unit of its coefficients, so an inequality on it can be
    /// moved to the next such multiple, and an equality between two of them is false.
    fn rounded(mut self, terms: &Terms) -> Constraint {
        let coefficient = |&term| Rational::from(self.form.coefficient(Column::Variable(term)));
        let unit = self
            .form
            .variables()
            .fold(Rational::ZERO, |unit, term| unit.gcd(&coefficient(term)))
            .to_big();
        if unit.is_zero() || self.form.variables().any(|&term| terms.sort(term) != SortId::INT) {
            return self;
        }
        let units = self.form.coefficient(Column::One) / &unit;
        let rounded = match self.relation {
            Relation::AtMost => units.ceil(),
            Relation::Below => units.floor() + BigRational::one(),
            _ if units.is_integer() => return self,
            _ => {
                self.form.0.retain(|column, _| *column == Column::One);
                return self;
            }
        };
        self.form.add(Column::One, (rounded - units) * unit);
        Constraint { relation: Relation::AtMost, ..self }
    }
}

impl Predicate for Reference {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        if let verdict @ Verdict::Inconsistent(_) = Syntactic.check(query)? {
            return Ok(verdict);
        }
        let point = match solve_in_reals(query)? {
            Ok(point) => point,
            Err(conflict) => return Ok(conflict.into()),
        };
        if query.literals.iter().any(|literal| is_chain(query.terms, literal.atom())) {
            return Ok(Verdict::Unknown("a comparison has more than two sides".into()));
        }
        if integers::flaw(query, &point).is_some() {
            return Ok(Verdict::Unknown("branching has found no whole solution".into()));
        }
        let value = |term| {
            let number = Form::of(query.terms, [(term, BigRational::one())]).at(&point);
            Some((term, Value::of_number(query.terms.sort(term), number.into())?))
        };
        let atoms = query.literals.iter().map(|literal| literal.atom());
        let subterms = integers::subterms(query.terms, atoms.chain(query.wanted.iter().copied()));
        let numbers = subterms.into_iter().filter(|&term| query.terms.sort(term).is_number());
        Ok(Verdict::Consistent(Some(numbers.filter_map(value).collect())))
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        crate::is_own(terms.op(term))
    }

    fn owns_sort(&self, _: &Terms, sort: SortId) -> bool {
        sort.is_number()
    }

    fn refine(
        &mut self,
        terms: &mut Terms,
        literals: &[Literal],
        wanted: &[TermId],
    ) -> Result<Vec<Lemma>, Failure> {
        let query = Query::new(terms, literals).wanting(wanted);
        match solve_in_reals(&query)?.ok().and_then(|point| integers::flaw(&query, &point)) {
            Some(flaw) => Ok(integers::mend(terms, literals, flaw)?),
            None => Ok(Vec::new()),
        }
    }

    /// No sum of constraints refutes s ≠ t. It takes three lemmas: the other literals imply s ≤ t,
    /// they imply s ≥ t, and those two imply s = t.
    fn lemmas_for(&mut self, terms: &mut Terms, set: &[Literal]) -> Result<Vec<Lemma>, Failure> {
        let (disequalities, convex) = constraints(&Query::new(terms, set));
        let [disequality] = &disequalities[..] else {
            return Ok(Vec::new());
        };
        let sides = terms.args(disequality.literal.atom()).to_vec();
        let mut trichotomy = vec![disequality.literal];
        let mut lemmas = Vec::new();
        for op in [Op::Le, Op::Ge] {
            let bound = Literal::new(terms.apply(op, &sides)?, true);
            let literals: Vec<_> = convex.iter().map(|c| c.literal).chain([!bound]).collect();
            let query = Query::new(terms, &literals);
            let Err(conflict) = solve(&constraints(&query).1, &query)? else {
                return Ok(Vec::new());
            };
            lemmas.push(Lemma::conflict(conflict.subset).with_witness(conflict.witness));
            trichotomy.push(bound);
        }
        let witness = dialect(terms, &trichotomy).trichotomy();
        lemmas.push(Lemma::conflict(trichotomy).with_witness(witness));
        Ok(lemmas)
    }
}

/// A solution that may give fractions to integers.
fn solve_in_reals(query: &Query) -> Result<Result<Point, Conflict>, Failure> {
    let (disequalities, convex) = constraints(query);
    let mut point = match solve(&convex, query)? {
        Ok(point) => point,
        conflict => return Ok(conflict),
    };
    for (position, disequality) in disequalities.iter().enumerate() {
        if disequality.form.at(&point).is_zero() {
            point = match leave_hyperplane(&convex, disequality, query)? {
                Ok(other) => between(&point, &other, &disequalities[..=position]),
                conflict => return Ok(conflict),
            };
        }
    }
    Ok(Ok(point))
}

fn dialect(terms: &Terms, literals: &[Literal]) -> Dialect {
    let subterms = integers::subterms(terms, literals.iter().map(|literal| literal.atom()));
    let has_integers = subterms.into_iter().any(|term| terms.sort(term) == SortId::INT);
    if has_integers { Dialect::Integers } else { Dialect::Reals }
}

/// The disequalities of the query, and its other arithmetic literals.
fn constraints(query: &Query) -> (Vec<Constraint>, Vec<Constraint>) {
    let all = query.literals.iter().filter_map(|&literal| constraint(query.terms, literal));
    all.partition(|constraint| constraint.relation == Relation::Different)
}

fn constraint(terms: &Terms, literal: Literal) -> Option<Constraint> {
    let &[left, right] = terms.args(literal.atom()) else {
        return None;
    };
    let (relation, left, right) = match (terms.op(literal.atom()), literal.is_positive()) {
        _ if !terms.sort(left).is_number() => return None,
        (Op::Lt, true) | (Op::Ge, false) => (Relation::Below, left, right),
        (Op::Gt, true) | (Op::Le, false) => (Relation::Below, right, left),
        (Op::Le, true) | (Op::Gt, false) => (Relation::AtMost, left, right),
        (Op::Ge, true) | (Op::Lt, false) => (Relation::AtMost, right, left),
        (Op::Eq, true) | (Op::Distinct, false) => (Relation::Equal, left, right),
        (Op::Eq, false) | (Op::Distinct, true) => (Relation::Different, left, right),
        _ => return None,
    };
    let form = Form::of(terms, [(left, BigRational::one()), (right, -BigRational::one())]);
    Some(Constraint { literal, form, relation }.rounded(terms))
}

fn is_chain(terms: &Terms, atom: TermId) -> bool {
    let (op, args) = (terms.op(atom), terms.args(atom));
    (op.is_inequality() || op == Op::Eq || op == Op::Distinct)
        && args.len() > 2
        && terms.sort(args[0]).is_number()
}

/// A solution of constraints that are no disequalities, or a conflict with its Farkas factors.
fn solve(convex: &[Constraint], query: &Query) -> Result<Result<Point, Conflict>, Failure> {
    // Each row is a form that must not be negative, and comes from `sign` times a constraint.
    let (mut rows, mut origins) = (Vec::new(), Vec::new());
    for Constraint { literal, form, relation } in convex {
        let one = BigRational::one();
        let opposite = (*relation == Relation::Equal).then(|| -&one);
        for sign in [one].into_iter().chain(opposite) {
            let mut row = form.times(&-&sign);
            if *relation == Relation::Below {
                row.add(Column::Delta, -BigRational::one());
            }
            rows.push(row);
            origins.push((*literal, sign));
        }
    }
    Ok(match simplex::solve(&rows, query)? {
        Solution::Feasible(point) => Ok(point),
        Solution::Infeasible(factors) => {
            let subset: Vec<_> = factors.iter().map(|&(row, _)| origins[row].0).collect();
            let numbers = factors.iter().map(|(row, factor)| (factor * &origins[*row].1).into());
            let witness = dialect(query.terms, &subset).sum(numbers);
            Err(Conflict::among(subset).with_witness(witness))
        }
    })
}

/// A solution of `convex` on either side of a disequality, or the reasons why both are empty.
fn leave_hyperplane(
    convex: &[Constraint],
    disequality: &Constraint,
    query: &Query,
) -> Result<Result<Point, Conflict>, Failure> {
    let mut subset = vec![disequality.literal];
    for form in [disequality.form.clone(), disequality.form.times(&-BigRational::one())] {
        let side = Constraint { literal: disequality.literal, form, relation: Relation::Below };
        match solve(&[convex, &[side]].concat(), query)? {
            Ok(point) => return Ok(Ok(point)),
            Err(conflict) => subset.extend(conflict.subset),
        }
    }
    subset.sort_unstable();
    subset.dedup();
    Ok(Err(Conflict::among(subset)))
}

/// A point of the segment that satisfies all the disequalities. Each holds at one end at least, so
/// it rules out at most one point, and one of the fractions 1, 1/2, 1/3, … of the way will do.
fn between(from: &Point, to: &Point, disequalities: &[Constraint]) -> Point {
    let mut parts = BigRational::one();
    loop {
        let mut point = Point::new();
        for (end, weight) in [(from, BigRational::one() - parts.recip()), (to, parts.recip())] {
            for (&variable, value) in end {
                *point.entry(variable).or_default() += value * &weight;
            }
        }
        if disequalities.iter().all(|constraint| !constraint.form.at(&point).is_zero()) {
            return point;
        }
        parts += BigRational::one();
    }
}
