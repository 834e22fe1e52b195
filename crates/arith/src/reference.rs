//! The reference decider for linear real arithmetic: a naive simplex on `BigRational`, from scratch.
//!
//! Inequalities and equalities go to the simplex. Their solutions form a convex set, which finitely
//! many hyperplanes cover only if one of them does. So the disequalities can be tried one by one.

mod form;
mod simplex;
#[cfg(test)]
mod tests;

use num_rational::BigRational;
use num_traits::{One, Zero};
use quod_term::{Literal, Op, SortId, TermId, Terms, Value};
use quod_theory::engine::rule;
use quod_theory::{Conflict, Failure, Lemma, Predicate, Query, Syntactic, Verdict, Witness};

use form::{Column, Form, Point};
use simplex::Solution;

/// LRA as an inconsistency predicate: slow, short, and the oracle for the tuned theory.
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

impl Predicate for Reference {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        if let verdict @ Verdict::Inconsistent(_) = Syntactic.check(query)? {
            return Ok(verdict);
        }
        let (disequalities, convex) = constraints(query);
        let mut point = match solve(&convex, query)? {
            Ok(point) => point,
            Err(conflict) => return Ok(conflict.into()),
        };
        for (position, disequality) in disequalities.iter().enumerate() {
            if disequality.form.at(&point).is_zero() {
                point = match leave_hyperplane(&convex, disequality, query)? {
                    Ok(other) => between(&point, &other, &disequalities[..=position]),
                    Err(conflict) => return Ok(conflict.into()),
                };
            }
        }
        if query.literals.iter().any(|literal| is_chain(query.terms, literal.atom())) {
            return Ok(Verdict::Unknown("a comparison has more than two sides".into()));
        }
        let value = |&term| {
            let form = Form::of(query.terms, [(term, BigRational::one())]);
            (term, Value::Real(form.at(&point).into()))
        };
        let variables = disequalities.iter().chain(&convex).flat_map(|c| c.form.variables());
        Ok(Verdict::Consistent(Some(variables.chain(query.wanted).map(value).collect())))
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        terms.op(term).is_arithmetic() || terms.op(term).is_inequality()
    }

    fn owns_sort(&self, _: &Terms, sort: SortId) -> bool {
        sort == SortId::REAL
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
        lemmas.push(Lemma::conflict(trichotomy).with_witness(Witness::by("trichotomy")));
        Ok(lemmas)
    }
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
        _ if terms.sort(left) != SortId::REAL => return None,
        (Op::Lt, true) | (Op::Ge, false) => (Relation::Below, left, right),
        (Op::Gt, true) | (Op::Le, false) => (Relation::Below, right, left),
        (Op::Le, true) | (Op::Gt, false) => (Relation::AtMost, left, right),
        (Op::Ge, true) | (Op::Lt, false) => (Relation::AtMost, right, left),
        (Op::Eq, true) | (Op::Distinct, false) => (Relation::Equal, left, right),
        (Op::Eq, false) | (Op::Distinct, true) => (Relation::Different, left, right),
        _ => return None,
    };
    let form = Form::of(terms, [(left, BigRational::one()), (right, -BigRational::one())]);
    Some(Constraint { literal, form, relation })
}

fn is_chain(terms: &Terms, atom: TermId) -> bool {
    let (op, args) = (terms.op(atom), terms.args(atom));
    (op.is_inequality() || op == Op::Eq || op == Op::Distinct)
        && args.len() > 2
        && terms.sort(args[0]) == SortId::REAL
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
            let subset = factors.iter().map(|&(row, _)| origins[row].0);
            let numbers = factors.iter().map(|(row, factor)| (factor * &origins[*row].1).into());
            let witness = Witness::by(rule::FARKAS).with_numbers(numbers.collect());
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
