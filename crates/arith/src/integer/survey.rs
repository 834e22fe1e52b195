//! Looks at the lattice around a variable that is not whole, for a solution or for what to branch on.
//!
//! The cheap tests come first. Nothing here needs a certificate: a solution is checked, and any sum of
//! integers may be branched on. Where the equations leave a sum a value that is not whole, both sides
//! of that branch fail at once, and so the branch is the GCD test.

use std::cmp::Reverse;

use quod_term::{Rational, Stop};
use quod_theory::Failure;

use super::lattice::{Form, Lattice, Row};
use super::{cone, cube, reduce};
use crate::sparse::Sparse;
use crate::system::System;
use crate::variables::Var;
use crate::{Tuning, sparse};

pub(super) enum Finding {
    /// The values around the variable are now whole, and still within the bounds.
    Moved,
    /// Sums of integers to branch on, best first. The value of one is not whole.
    Directions(Vec<Form>),
    Nothing,
}

/// Returns the finding, and the work that it took.
pub(super) fn survey(
    system: &System,
    values: &mut [Rational],
    start: Var,
    max_work: u64,
    tuning: &Tuning,
    stop: &Stop,
) -> Result<(Finding, u64), Failure> {
    let lattice = Lattice::around(system, values, start);
    let mut survey = Survey { system, lattice, max_work, tuning, stop };
    Ok((survey.run(values)?, survey.lattice.work))
}

struct Survey<'a> {
    system: &'a System,
    lattice: Lattice,
    /// The most work for one reduction.
    max_work: u64,
    tuning: &'a Tuning,
    stop: &'a Stop,
}

impl Survey<'_> {
    fn run(&mut self, values: &mut [Rational]) -> Result<Finding, Failure> {
        if let Some(column) = self.solve_equations()? {
            return Ok(self.directions(&[column]));
        }
        if self.cube(values)? {
            return Ok(Finding::Moved);
        }
        if let Some(form) = self.tightening() {
            return Ok(Finding::Directions(vec![form]));
        }
        let mut weights = reduce::weights(self.system, &self.lattice);
        let (sparse, mut parameters) = (self.lattice.clone(), self.lattice.open());
        if self.reduce(&mut parameters, &weights)? && self.cube(values)? {
            return Ok(Finding::Moved);
        }
        let reduced = self.directions(&parameters);
        if self.tuning.cone == 0 {
            return Ok(reduced);
        }
        // Settling the rows of a reduced basis would make long numbers.
        self.lattice = Lattice { work: self.lattice.work, ..sparse };
        cone::close_bounded(self.system, &mut self.lattice, self.tuning, self.stop)?;
        let unbounded = self.lattice.open();
        if unbounded.is_empty() {
            return Ok(reduced);
        }
        parameters.retain(|&column| self.lattice.columns[column].is_closed);
        if !parameters.iter().any(|&column| self.lattice.columns[column].is_fractional()) {
            return Ok(if self.cube(values)? { Finding::Moved } else { reduced });
        }
        // A row that an unbounded column moves says nothing of the range of the other coordinates.
        for &column in &unbounded {
            self.lattice.columns[column].moves.iter().for_each(|(row, _)| weights[*row] = 0.0);
        }
        self.reduce(&mut parameters, &weights)?;
        Ok(self.directions(&parameters))
    }

    /// Settles the equations, and returns a column whose coordinate they keep from being whole.
    fn solve_equations(&mut self) -> Result<Option<usize>, Failure> {
        let (system, lattice) = (self.system, &mut self.lattice);
        let mut equations: Vec<usize> =
            (0..lattice.rows.len()).filter(|&row| system.is_fixed(lattice.rows[row].var)).collect();
        equations.sort_by_key(|&row| system.variables.definition(lattice.rows[row].var).len());
        for row in equations {
            if let Some(column) =
                lattice.settle(row, self.stop)?.filter(|&it| lattice.columns[it].is_fractional())
            {
                return Ok(Some(column));
            }
        }
        Ok(None)
    }

    /// A row that the parameters move only in multiples of some number, and that has a bound between
    /// its value and the next of them. One side of the branch on that multiple fails, which tightens
    /// the bound. Best of all is a row where both sides do.
    fn tightening(&mut self) -> Option<Form> {
        let rows = (0..self.lattice.rows.len()).filter(|_| self.tuning.tighten == 1);
        let (_, factors) = rows
            .filter_map(|row| self.failing_sides(row))
            .min_by_key(|(count, _)| Reverse(*count))?;
        let mut form = Form::new();
        for (column, factor) in factors {
            sparse::add(&mut form, &factor, &self.lattice.columns[column].coordinate, |_| {});
        }
        Some(form)
    }

    /// How many sides of the branch on a row's multiple fail, if any do, and that multiple.
    fn failing_sides(&mut self, row: usize) -> Option<(usize, Sparse<usize>)> {
        let mut entries = self.lattice.entries(row);
        let (Row { var, value, .. }, columns) = (&self.lattice.rows[row], &self.lattice.columns);
        let unit = entries.iter().try_fold(Rational::ZERO, |unit, (column, entry)| {
            columns[*column].is_integer.then(|| unit.gcd(entry))
        })?;
        let mut multiple = Rational::ZERO;
        for (column, entry) in &mut entries {
            *entry = &*entry / &unit;
            multiple += &(&columns[*column].value * entry);
        }
        let fails =
            |whole: &&Rational| !self.system.admits(*var, value + &(&(*whole - &multiple) * &unit));
        let count = [multiple.floor(), multiple.ceil()].iter().filter(fails).count();
        (count > 0).then_some((count, entries))
    }

    fn cube(&mut self, values: &mut [Rational]) -> Result<bool, Failure> {
        cube::test(self.system, &mut self.lattice, values, self.tuning, self.stop)
    }

    /// Reduces the integer columns among these, if they are few enough, and says whether it did.
    fn reduce(&mut self, columns: &mut [usize], weights: &[f64]) -> Result<bool, Failure> {
        columns.sort_by_key(|&column| self.lattice.columns[column].is_integer);
        let reals = columns.partition_point(|&column| !self.lattice.columns[column].is_integer);
        let is_small = columns.len() - reals <= self.tuning.reduce as usize;
        if is_small {
            reduce::reduce(&mut self.lattice, columns, reals, weights, self.max_work, self.stop)?;
        }
        Ok(is_small)
    }

    /// The coordinates of the integer columns among these, last first.
    fn directions(&self, columns: &[usize]) -> Finding {
        let columns = columns.iter().rev().map(|&column| &self.lattice.columns[column]);
        if !columns.clone().any(|column| column.is_fractional()) {
            return Finding::Nothing;
        }
        Finding::Directions(
            columns.filter(|it| it.is_integer).map(|it| it.coordinate.clone()).collect(),
        )
    }
}
