//! Basis reduction (Lenstra, Lenstra and Lovász, 1982), with floats to choose the exact steps.
//!
//! Each row is measured against the room that its bounds leave. Short steps then stay inside the
//! solutions, and the coordinate of the longest step takes the fewest values: it is the one to branch
//! on. A wrong float only gives a worse basis.

use num_rational::BigRational;
use quod_term::{Stop, StopReason};

use super::lattice::Lattice;
use crate::bounds::Side;
use crate::system::System;
use crate::variables::Var;

/// Neighbours are swapped if that shrinks the first one's squared height below this share.
const SWAP_SHARE: f64 = 0.8;
/// A column is shortened by another if it leans on it by more than this.
const LEAN: f64 = 0.51;

/// A lean that makes up less than this share of a column's squared length may be a rounding error.
const NOISE: f64 = 1e-22;
/// A lean on a real column is taken away if it makes up more than this share, and so hides the rest.
const MOST: f64 = 0.1;
/// The width assumed of an unbounded variable is at least this.
const WIDE: f64 = 64.0;

/// One over the width of each row.
pub(super) fn weights(system: &System, lattice: &Lattice) -> Vec<f64> {
    let own = |var: Var| {
        let width = &system.limit(var, Side::Upper)?.real - &system.limit(var, Side::Lower)?.real;
        Some(width.to_f64())
    };
    let plain = lattice.rows.iter().filter(|row| system.variables.is_plain(row.var));
    let wide = plain
        .map(|row| own(row.var).unwrap_or_else(|| row.value.to_f64().abs()))
        .fold(WIDE, f64::max);
    let width = |var: Var| {
        let widths = system
            .variables
            .definition(var)
            .iter()
            .map(|(plain, factor)| factor.to_f64().abs() * own(*plain).unwrap_or(wide));
        match system.variables.is_plain(var) {
            true if system.bounds.is_free(var) => wide * WIDE,
            true => own(var).unwrap_or(wide),
            false => widths.sum::<f64>().min(own(var).unwrap_or(f64::INFINITY)),
        }
    };
    lattice.rows.iter().map(|row| 1.0 / (width(row.var) + 1.0)).collect()
}

/// Reduces the integer columns, and orders them from short to long, until the lattice has done this
/// much more work. They follow the first `reals` columns, along which any distance is free.
pub(super) fn reduce(
    lattice: &mut Lattice,
    columns: &mut [usize],
    reals: usize,
    weights: &[f64],
    max_work: u64,
    stop: &Stop,
) -> Result<(), StopReason> {
    let length = |column: usize| {
        let scaled =
            lattice.columns[column].moves.iter().map(|(row, entry)| entry.to_f64() * weights[*row]);
        scaled.map(|entry| entry * entry).sum::<f64>()
    };
    // The bits of positive floats are in the order of the floats.
    columns[reals..].sort_by_cached_key(|&column| length(column).to_bits());
    // For each column before `at`, its part that is orthogonal to the earlier ones, and the square of
    // that part's length.
    let mut parts: Vec<(Vec<f64>, f64)> = Vec::new();
    let end = lattice.work + max_work;
    while lattice.work < end {
        stop.poll()?;
        let at = parts.len();
        let Some(&column) = columns.get(at) else { break };
        let mut part = vec![0.0; weights.len()];
        lattice.columns[column]
            .moves
            .iter()
            .for_each(|(row, entry)| part[*row] = entry.to_f64() * weights[*row]);
        let (mut last_lean, mut is_shortened) = (0.0, false);
        let whole = dot(&part, &part);
        for (earlier, (other, square)) in parts.iter().enumerate().rev() {
            let mut lean = dot(&part, other) / square;
            let (share, is_real) = (lean * lean * square / whole, earlier < reals);
            if at >= reals
                && if is_real { share > MOST } else { lean.abs() > LEAN && share > NOISE }
            {
                let times = if is_real { lean } else { lean.round() };
                let Some(exact) = BigRational::from_float(times) else { return Ok(()) };
                lattice.subtract(column, &exact.into(), columns[earlier]);
                for (row, entry) in &lattice.columns[columns[earlier]].moves {
                    part[*row] -= times * entry.to_f64() * weights[*row];
                }
                lean -= times;
                // After a large step the floats have lost their digits.
                is_shortened |= is_real || times.abs() > 1e6;
            }
            if lean != 0.0 {
                part.iter_mut().zip(other).for_each(|(own, other)| *own -= lean * other);
            }
            if earlier + 1 == at {
                last_lean = lean;
            }
        }
        lattice.work += 1 + (at * weights.len() / 16) as u64;
        let square = dot(&part, &part);
        match parts.last() {
            _ if is_shortened => {}
            _ if !square.is_normal() => break,
            Some((_, before))
                if at > reals && square < (SWAP_SHARE - last_lean * last_lean) * before =>
            {
                columns.swap(at - 1, at);
                parts.pop();
            }
            _ => parts.push((part, square)),
        }
    }
    Ok(())
}

/// Four sums side by side, which the processor adds at once.
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((lefts, left_rest), (rights, right_rest)) =
        (left.as_chunks::<4>(), right.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (left, right) in lefts.iter().zip(rights) {
        (0..4).for_each(|lane| sums[lane] += left[lane] * right[lane]);
    }
    sums.into_iter().chain(left_rest.iter().zip(right_rest).map(|(a, b)| a * b)).sum()
}
