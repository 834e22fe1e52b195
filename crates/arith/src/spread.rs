//! Moves the terms that other theories can see to values of their own.
//!
//! The simplex leaves many terms equal by accident, often zero, and the combination would have the
//! search try each such equality. If a variable of the term has room to move alone, it is moved.

use quod_term::{Rational, Stop, StopReason};
use rustc_hash::FxHashSet;

use crate::bounds::Side;
use crate::simplex::System;
use crate::variables::Var;

/// A shared term, as a sum over plain variables.
pub(crate) struct Shared {
    pub(crate) summands: Vec<(Var, Rational)>,
    pub(crate) constant: Rational,
}

/// Changes `values`, which satisfy the bounds and still will, so that fewer terms are equal.
pub(crate) fn spread(
    system: &System,
    shared: &[Shared],
    values: &mut [Rational],
    stop: &Stop,
) -> Result<(), StopReason> {
    let value =
        |term: &Shared, values: &[Rational]| &total(&term.summands, values) + &term.constant;
    let (constants, others): (Vec<_>, Vec<_>) =
        shared.iter().partition(|term| term.summands.is_empty());
    let mut taken = FxHashSet::default();
    let in_turn = constants.into_iter().chain(others);
    let crowded: Vec<&Shared> = in_turn.filter(|term| !taken.insert(value(term, values))).collect();
    let mut attempt = 0;
    for term in crowded {
        stop.poll()?;
        let moves = term
            .summands
            .iter()
            .rev()
            .flat_map(|(var, rate)| [Side::Upper, Side::Lower].map(|side| (*var, rate, side)));
        let mut rooms =
            moves.map(|(var, rate, side)| (var, rate, side, room(system, values, var, side)));
        let Some((var, rate, side, room)) = rooms.find(|(.., room)| *room != Some(Rational::ZERO))
        else {
            continue;
        };
        let start = value(term, values);
        // Each attempt gives another value, and only finitely many are taken.
        values[var.index()] += &loop {
            attempt += 1;
            let length = room.as_ref().map_or(attempt.into(), |room| room / &(attempt + 1).into());
            let step = if side == Side::Upper { length } else { -length };
            if taken.insert(&start + &(&step * rate)) {
                break step;
            }
        };
    }
    Ok(())
}

fn total(summands: &[(Var, Rational)], values: &[Rational]) -> Rational {
    let products = summands.iter().map(|(plain, factor)| factor * &values[plain.index()]);
    products.fold(Rational::ZERO, |sum, product| &sum + &product)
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
        Some(&distance(slack, side, &total(definition, values))? / &rate.abs())
    };
    let own = distance(var, towards, &values[var.index()]);
    variables.users(var).iter().filter_map(through).chain(own).min()
}
