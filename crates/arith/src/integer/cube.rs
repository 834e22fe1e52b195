//! The unit cube test (Bromberger and Weidenbach, 2016).
//!
//! Rounding moves each coordinate by at most a half. So if a point keeps that much distance from
//! every bound, the whole point next to it is a solution.

use quod_term::{Rational, Stop};
use quod_theory::Failure;

use super::lattice::{Lattice, nearest};
use super::scratch::{Scratch, Solution};
use crate::Tuning;
use crate::bounds::Side;
use crate::delta::Delta;
use crate::system::System;

/// Moves `values` along the open columns to a solution in which their coordinates are whole, if the
/// test finds one.
pub(super) fn test(
    system: &System,
    lattice: &mut Lattice,
    values: &mut [Rational],
    tuning: &Tuning,
    stop: &Stop,
) -> Result<bool, Failure> {
    if tuning.cube == 0 {
        return Ok(false);
    }
    let mut program = Scratch::default();
    for row in 0..lattice.rows.len() {
        let (entries, var) = (lattice.entries(row), lattice.rows[row].var);
        if entries.is_empty() || system.bounds.is_free(var) {
            continue;
        }
        let rounded = entries.iter().filter(|(column, _)| lattice.columns[*column].is_integer);
        let reach = rounded.fold(Rational::ZERO, |sum, (_, entry)| &sum + &entry.abs());
        let mut margin = Delta::real(&reach / &2.into());
        // A whole number that misses its bound by less than one does not miss it.
        if system.variables.is_integer(var) {
            margin = margin.minus(&Delta { real: Rational::ONE, delta: -Rational::ONE });
        }
        let value = Delta::real(lattice.rows[row].value.clone());
        let limits =
            [(Side::Upper, -1), (Side::Lower, 1)].into_iter().filter_map(|(side, inwards)| {
                let mut room = system.limit(var, side)?.minus(&value);
                room.add_product(&margin, &inwards.into());
                Some((side, room))
            });
        program.limit(row, entries, limits);
    }
    let Solution::Steps(steps) = program.solve(tuning, &mut lattice.work, stop)? else {
        return Ok(false);
    };
    let mut point: Vec<Rational> = lattice.rows.iter().map(|row| row.value.clone()).collect();
    for at in lattice.open() {
        let (column, mut count) =
            (&lattice.columns[at], steps.get(&at).cloned().unwrap_or_default());
        if column.is_integer {
            count = &nearest(&(&column.value + &count)) - &column.value;
        }
        column.moves.iter().for_each(|(row, entry)| point[*row] += &(entry * &count));
    }
    let rows = || lattice.rows.iter().map(|row| row.var).zip(&point);
    let is_whole = |var, value: &Rational| value.is_integer() || !system.variables.is_integer(var);
    if !rows().all(|(var, value)| is_whole(var, value) && system.admits(var, value.clone())) {
        return Ok(false);
    }
    for (var, value) in rows().filter(|(var, _)| system.variables.is_plain(*var)) {
        values[var.index()] = value.clone();
    }
    Ok(true)
}
