//! Turns the point of a simplex into exact values, and checks them against every bound.

use quod_term::{Rational, Stop, StopReason};

use crate::bounds::Side;
use crate::delta::Delta;
use crate::gauss::{self, Equation};
use crate::number::Number;
use crate::simplex::{Basis, Simplex};
use crate::system::System;

/// A value for each variable, if the simplex's vertex really is within the bounds. Those of the
/// slacks are left zero.
pub(crate) fn confirm<N: Number>(
    system: &System,
    simplex: &mut Simplex<N>,
    stop: &Stop,
) -> Result<Option<Vec<Rational>>, StopReason> {
    if let Some(values) = guess(system, simplex)
        && let Some(values) = realise(system, &values, stop)?
    {
        return Ok(Some(values));
    }
    realise(system, &eliminate(system, simplex.basis(), stop)?, stop)
}

fn guess<N: Number>(system: &System, simplex: &mut Simplex<N>) -> Option<Vec<Delta<Rational>>> {
    let value = |var| match system.variables.is_plain(var) {
        true if simplex.basis().is_nonbasic(var) => Some(simplex.basis().anchor(var).clone()),
        true => simplex.value(var).guess(),
        false => Some(Delta::ZERO),
    };
    system.variables.all().map(value).collect()
}

/// Solves for the vertex: each nonbasic variable has its anchor.
fn eliminate(
    system: &System,
    basis: &Basis,
    stop: &Stop,
) -> Result<Vec<Delta<Rational>>, StopReason> {
    let equation = |var| Equation {
        summands: match system.variables.definition(var) {
            [] => vec![(var, Rational::ONE)],
            sum => sum.to_vec(),
        },
        total: basis.anchor(var).clone(),
    };
    let mut values = gauss::solve(basis.nonbasic().map(equation).collect(), stop)?;
    Ok(system.variables.all().map(|var| values.remove(&var).unwrap_or_default()).collect())
}

/// Checks the bounds, and replaces δ by a number that keeps them all.
fn realise(
    System { variables, bounds }: &System,
    values: &[Delta<Rational>],
    stop: &Stop,
) -> Result<Option<Vec<Rational>>, StopReason> {
    let mut delta = Rational::ONE;
    for var in variables.all().filter(|&var| !bounds.is_free(var)) {
        stop.poll()?;
        let mut value = values[var.index()].clone();
        for (plain, coefficient) in variables.definition(var) {
            value.add_product(&values[plain.index()], coefficient);
        }
        for side in [Side::Upper, Side::Lower] {
            let Some(bound) = bounds.tightest(var, side) else { continue };
            let limit = &bounds.get(bound).limit;
            let room = if side == Side::Upper { limit.minus(&value) } else { value.minus(limit) };
            if room < Delta::ZERO {
                return Ok(None);
            }
            if room.delta.is_negative() {
                delta = delta.min(&room.real / &-room.delta);
            }
        }
    }
    // A power of two keeps the values short.
    let halvings = (&delta.denominator() / &delta.numerator()).to_big().ceil().to_integer() - 1;
    let delta =
        Rational::from(num_bigint::BigInt::from(1) << num_bigint::BigInt::bits(&halvings)).recip();
    Ok(Some(values.iter().map(|value| &value.real + &(&value.delta * &delta)).collect()))
}
