//! Moves variables that other theories can see to values of their own.
//!
//! The simplex leaves many variables equal by accident, often zero, and the combination would have
//! the search try each such equality. A variable that has room to move alone is moved instead.

use quod_term::{Rational, Stop, StopReason};
use rustc_hash::FxHashSet;

use crate::bounds::Side;
use crate::simplex::System;
use crate::variables::Var;

/// Changes `values`, which satisfy the bounds and still will, so that fewer of the plain variables
/// in `shared` have a value of another, or one in `taken`.
pub(crate) fn spread(
    system: &System,
    shared: impl Iterator<Item = Var> + Clone,
    mut taken: FxHashSet<Rational>,
    values: &mut [Rational],
    stop: &Stop,
) -> Result<(), StopReason> {
    let crowded: Vec<Var> =
        shared.filter(|var| !taken.insert(values[var.index()].clone())).collect();
    let mut attempt = 0;
    for var in crowded {
        stop.poll()?;
        let mut rooms =
            [Side::Upper, Side::Lower].into_iter().map(|to| (to, room(system, values, var, to)));
        let Some((side, room)) = rooms.find(|(_, room)| *room != Some(Rational::ZERO)) else {
            continue;
        };
        // Each attempt gives another value, and only finitely many are taken.
        values[var.index()] = loop {
            attempt += 1;
            let step = room.as_ref().map_or(attempt.into(), |room| room / &(attempt + 1).into());
            let moved = &values[var.index()] + &if side == Side::Upper { step } else { -step };
            if taken.insert(moved.clone()) {
                break moved;
            }
        };
    }
    Ok(())
}

/// How far a plain variable can move alone towards this side; none if there is no end to it.
fn room(system: &System, values: &[Rational], var: Var, towards: Side) -> Option<Rational> {
    let System { variables, bounds } = system;
    let distance = |var: Var, side: Side, value: &Rational| {
        Some((&bounds.get(bounds.tightest(var, side)?).limit.real - value).abs())
    };
    let through = |&slack: &Var| {
        let definition = variables.definition(slack);
        let (_, rate) = definition.iter().find(|(plain, _)| *plain == var)?;
        let side = towards.flipped_if(rate.is_negative());
        bounds.tightest(slack, side)?;
        let products = definition.iter().map(|(plain, factor)| factor * &values[plain.index()]);
        let value = products.fold(Rational::ZERO, |sum, product| &sum + &product);
        Some(&distance(slack, side, &value)? / &rate.abs())
    };
    let own = distance(var, towards, &values[var.index()]);
    variables.users(var).iter().filter_map(through).chain(own).min()
}
