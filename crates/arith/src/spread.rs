//! Moves the terms that other theories can see to values of their own.
//!
//! The simplex leaves many terms equal by accident, often zero, and the combination would have the
//! search try each such equality. If a variable of the term has room to move alone, it is moved.

use quod_term::{Rational, Stop, StopReason};
use rustc_hash::FxHashSet;

use crate::bounds::Side;
use crate::system::{System, total};
use crate::variables::Var;

/// The most whole steps that are tried for an integer with bounds.
const WHOLE_STEPS: i64 = 32;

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
        let start = value(term, values);
        let moves = term
            .summands
            .iter()
            .rev()
            .flat_map(|(var, rate)| [Side::Upper, Side::Lower].map(|side| (*var, rate, side)));
        for (var, rate, side) in moves {
            let room = room(system, values, var, side);
            let is_integer = system.variables.is_integer(var);
            // Each attempt gives another value, and only finitely many are taken.
            let mut lengths = (1..)
                .map_while(|count: i64| match &room {
                    Some(room) if is_integer => {
                        Some(count.into()).filter(|it| it <= room && count <= WHOLE_STEPS)
                    }
                    Some(room) if room.is_zero() => None,
                    _ => {
                        attempt += 1;
                        Some(
                            room.as_ref()
                                .map_or(attempt.into(), |room| room / &(attempt + 1).into()),
                        )
                    }
                })
                .map(|length: Rational| if side == Side::Upper { length } else { -length });
            let step = lengths.find(|step| taken.insert(&start + &(step * rate)));
            if step.is_some_and(|step| system.try_move(values, var, &step)) {
                break;
            }
        }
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
        Some(&distance(slack, side, &total(definition, values))? / &rate.abs())
    };
    let own = distance(var, towards, &values[var.index()]);
    variables.users(var).iter().filter_map(through).chain(own).min()
}
