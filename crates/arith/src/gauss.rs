//! Solves a sparse system of linear equations exactly, by Gaussian elimination.
//!
//! The shortest equation goes first, and is solved for the unknown that the fewest others have.
//! Most systems here are nearly triangular, and that order finds the triangle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use quod_term::{Rational, Stop, StopReason};
use rustc_hash::FxHashMap;

use crate::delta::Delta;
use crate::sparse;
use crate::variables::Var;

/// `Σ coefficient · unknown = total`, with no unknown twice and no zero coefficient.
#[derive(Default)]
pub(crate) struct Equation {
    pub(crate) summands: Vec<(Var, Rational)>,
    pub(crate) total: Delta<Rational>,
}

/// Values for the unknowns; one that is left out is zero. They solve the system if anything does.
pub(crate) fn solve(
    mut equations: Vec<Equation>,
    stop: &Stop,
) -> Result<FxHashMap<Var, Delta<Rational>>, StopReason> {
    // These lists keep equations from which the unknown has cancelled.
    let mut having: FxHashMap<Var, Vec<usize>> = FxHashMap::default();
    let mut queue = BinaryHeap::new();
    for (position, equation) in equations.iter_mut().enumerate() {
        equation.summands.sort_unstable_by_key(|&(var, _)| var);
        equation
            .summands
            .iter()
            .for_each(|(var, _)| having.entry(*var).or_default().push(position));
        queue.push(Reverse((equation.summands.len(), position)));
    }
    let mut solved = Vec::new();
    while let Some(Reverse((length, position))) = queue.pop() {
        if length == 0 || length != equations[position].summands.len() {
            continue;
        }
        let mut pivot = std::mem::take(&mut equations[position]);
        let cost =
            |at: &usize| (having[&pivot.summands[*at].0].len(), pivot.summands[*at].1.bits());
        let (unknown, coefficient) =
            pivot.summands.remove((0..length).min_by_key(cost).unwrap_or(0));
        pivot.multiply(&coefficient.recip());
        for other in having.remove(&unknown).unwrap_or_default() {
            stop.poll()?;
            let target = &mut equations[other];
            if let Ok(at) = target.summands.binary_search_by_key(&unknown, |&(var, _)| var) {
                let factor = -target.summands.remove(at).1;
                target.add(&pivot, &factor, |var| having.entry(var).or_default().push(other));
                queue.push(Reverse((target.summands.len(), other)));
            }
        }
        solved.push((unknown, pivot));
    }
    let mut values: FxHashMap<Var, Delta<Rational>> = FxHashMap::default();
    for (unknown, Equation { summands, mut total }) in solved.into_iter().rev() {
        stop.poll()?;
        for (var, coefficient) in summands {
            values.get(&var).into_iter().for_each(|value| total.add_product(value, &-&coefficient));
        }
        values.insert(unknown, total);
    }
    Ok(values)
}

impl Equation {
    fn multiply(&mut self, factor: &Rational) {
        self.summands.iter_mut().for_each(|(_, coefficient)| *coefficient = &*coefficient * factor);
        self.total = self.total.times(factor);
    }

    /// Adds a multiple of another equation, and reports each unknown that is new to this one.
    fn add(&mut self, other: &Equation, factor: &Rational, report: impl FnMut(Var)) {
        self.total.add_product(&other.total, factor);
        if other.summands.is_empty() {
            return;
        }
        sparse::add(&mut self.summands, factor, &other.summands, report);
    }
}
