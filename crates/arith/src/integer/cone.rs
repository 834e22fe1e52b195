//! Separates the directions in which the solutions are bounded from those in which they are not.
//!
//! Branching on a bounded coordinate ends. Once those are all whole, the solutions that are left
//! widen in every direction, and so hold a cube of any size (Bromberger, 2018).

use quod_term::{Rational, Stop};
use quod_theory::Failure;

use super::lattice::Lattice;
use super::scratch::{Scratch, Solution};
use crate::Tuning;
use crate::bounds::Side;
use crate::delta::Delta;
use crate::system::System;

/// Settles every row that is bounded on both sides, by its own bounds or by those of others.
pub(super) fn close_bounded(
    system: &System,
    lattice: &mut Lattice,
    tuning: &Tuning,
    stop: &Stop,
) -> Result<(), Failure> {
    let sides =
        |var| [Side::Upper, Side::Lower].map(|side| system.bounds.tightest(var, side).is_some());
    let mut bounded: Vec<usize> =
        (0..lattice.rows.len()).filter(|&row| sides(lattice.rows[row].var) == [true; 2]).collect();
    // Plain variables come first, as they are settled without mixing the columns.
    bounded.sort_by_key(|&row| system.variables.definition(lattice.rows[row].var).len());
    loop {
        for row in bounded {
            lattice.settle(row, stop)?;
        }
        // Is there a direction that leads away from all the other bounds? If not, some of them have a
        // constant sum with positive factors, and so bound each other.
        let mut program = Scratch::default();
        for row in 0..lattice.rows.len() {
            let away = match sides(lattice.rows[row].var) {
                [true, false] => (Side::Upper, Delta::real(-Rational::ONE)),
                [false, true] => (Side::Lower, Delta::real(Rational::ONE)),
                _ => continue,
            };
            match lattice.entries(row) {
                entries if entries.is_empty() => {}
                entries => program.limit(row, entries, [away]),
            }
        }
        match program.solve(tuning, &mut lattice.work, stop)? {
            Solution::Steps(_) => return Ok(()),
            Solution::Conflict(rows) => bounded = rows,
        }
    }
}
