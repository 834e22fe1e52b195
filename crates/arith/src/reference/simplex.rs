//! Finds a point at which no row is negative.
//!
//! A *dictionary* defines some unknowns, the basic ones, as forms in the others, which are all
//! zero. At first it defines each row's slack. While a slack is negative, it is swapped with an
//! unknown that can raise it. Always choosing the first of each, which is Bland's rule, never
//! returns to an earlier dictionary.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use quod_term::StopReason;
use quod_theory::Query;

use super::form::{Column, Form, Point};

type Dictionary = BTreeMap<Column, Form>;

pub(super) enum Solution {
    Feasible(Point),
    /// Rows, each with a positive factor, whose sum is a negative constant.
    Infeasible(Vec<(usize, BigRational)>),
}

pub(super) fn solve(rows: &[Form], query: &Query) -> Result<Solution, StopReason> {
    let mut dictionary: Dictionary = (0..).map(Column::Slack).zip(rows.iter().cloned()).collect();
    loop {
        query.poll()?;
        let Some((row, form)) = slacks(&dictionary).find(|(_, form)| is_negative(form)) else {
            return Ok(Solution::Feasible(point(&dictionary)));
        };
        let can_raise = |&(column, coefficient): &(&Column, &BigRational)| match column {
            Column::Variable(_) => true,
            Column::Slack(_) => coefficient.is_positive(),
            Column::One | Column::Delta => false,
        };
        match form.0.iter().find(can_raise) {
            Some((&entering, _)) => pivot(&mut dictionary, Column::Slack(row), entering, query)?,
            None => return Ok(Solution::Infeasible(farkas_factors(row, form))),
        }
    }
}

fn slacks(dictionary: &Dictionary) -> impl Iterator<Item = (usize, &Form)> {
    dictionary.iter().filter_map(|(column, form)| match column {
        Column::Slack(row) => Some((*row, form)),
        _ => None,
    })
}

/// Whether the form is negative when its unknowns are zero, however small δ is.
fn is_negative(form: &Form) -> bool {
    let leading = form.0.get(&Column::One).or(form.0.get(&Column::Delta));
    leading.is_some_and(Signed::is_negative)
}

/// Solves the definition of `leaving` for `entering`, and substitutes that everywhere.
fn pivot(
    dictionary: &mut Dictionary,
    leaving: Column,
    entering: Column,
    query: &Query,
) -> Result<(), StopReason> {
    let mut zero = dictionary.remove(&leaving).expect("the leaving unknown is basic");
    zero.add(leaving, -BigRational::one());
    let coefficient = zero.0.remove(&entering).expect("the entering unknown is in the row");
    let definition = zero.times(&-coefficient.recip());
    for form in dictionary.values_mut() {
        query.poll()?;
        form.substitute(entering, &definition);
    }
    dictionary.insert(entering, definition);
    Ok(())
}

/// The row says s = c + Σ aᵢ·sᵢ, with c and each aᵢ negative. So s − Σ aᵢ·sᵢ is the sum wanted.
fn farkas_factors(row: usize, form: &Form) -> Vec<(usize, BigRational)> {
    let others = form.0.iter().filter_map(|(column, coefficient)| match column {
        Column::Slack(other) => Some((*other, -coefficient)),
        _ => None,
    });
    others.chain([(row, BigRational::one())]).collect()
}

/// The values of the variables, for a δ so small that no slack is negative.
fn point(dictionary: &Dictionary) -> Point {
    let limits = slacks(dictionary).filter_map(|(_, form)| {
        let slope = form.coefficient(Column::Delta);
        (slope < BigRational::zero()).then(|| form.coefficient(Column::One) / -slope)
    });
    let delta = limits.fold(BigRational::one(), Ord::min);
    let value =
        |form: &Form| form.coefficient(Column::One) + form.coefficient(Column::Delta) * &delta;
    let variables = dictionary.iter().filter_map(|(column, form)| match column {
        Column::Variable(term) => Some((*term, value(form))),
        _ => None,
    });
    variables.collect()
}
