//! Finds the clauses that define a variable as a function of others.
//!
//! To eliminate a defined variable, it is enough to resolve its defining clauses with its other
//! clauses. Resolvents among the former are tautologies, and those among the latter are implied.

use quod_theory::engine::Lit;

use crate::formula::{ClauseRef, Clauses};
use crate::schedule::Budget;
use crate::table::ByLit;

/// The search for an if-then-else compares pairs, so it reads at most this many clauses a side.
const MAX_TERNARY: usize = 24;

/// The clauses of a definition of `pivot`, or none. `sides` has the clauses of `pivot`, and then
/// those of its negation. `marks` is all false before and after.
pub(super) fn definition(
    clauses: &Clauses,
    pivot: Lit,
    sides: [&[ClauseRef]; 2],
    marks: &mut ByLit<bool>,
    budget: &mut Budget,
) -> Vec<ClauseRef> {
    budget.spend(sides[0].len() + sides[1].len());
    conjunction(clauses, pivot, sides, marks)
        .or_else(|| conjunction(clauses, !pivot, [sides[1], sides[0]], marks))
        .or_else(|| if_then_else(clauses, pivot, sides, budget))
        .unwrap_or_default()
}

/// `x = a ∧ b ∧ ...`, as `x ∨ ¬a ∨ ¬b ∨ ...` with `¬x ∨ a`, `¬x ∨ b`, ...
fn conjunction(
    clauses: &Clauses,
    x: Lit,
    [with_x, with_not_x]: [&[ClauseRef]; 2],
    marks: &mut ByLit<bool>,
) -> Option<Vec<ClauseRef>> {
    let implied = with_not_x.iter().filter_map(|&clause| match *clauses.lits(clause) {
        [a, b] => Some((if a == !x { b } else { a }, clause)),
        _ => None,
    });
    implied.clone().for_each(|(input, _)| marks[input] = true);
    let is_long_clause =
        |&&clause: &&ClauseRef| clauses.lits(clause).iter().all(|&lit| lit == x || marks[!lit]);
    let long = with_x.iter().find(is_long_clause).copied();
    implied.clone().for_each(|(input, _)| marks[input] = false);
    let long = long?;
    let binaries = implied.filter(|&(input, _)| clauses.lits(long).contains(&!input));
    Some(binaries.map(|(_, clause)| clause).chain([long]).collect())
}

/// `x = if c then ¬t else ¬e`, as `x ∨ ¬c ∨ t`, `x ∨ c ∨ e`, `¬x ∨ ¬c ∨ ¬t` and `¬x ∨ c ∨ ¬e`. An
/// exclusive or is the case where `e` is `¬t`.
fn if_then_else(
    clauses: &Clauses,
    x: Lit,
    sides: [&[ClauseRef]; 2],
    budget: &mut Budget,
) -> Option<Vec<ClauseRef>> {
    let [with_x, with_not_x] = sides.map(|side| {
        side.iter().filter_map(move |&clause| match *clauses.lits(clause) {
            [a, b, c] if a.var() == x.var() => Some(([b, c], clause)),
            [a, b, c] if b.var() == x.var() => Some(([a, c], clause)),
            [a, b, _] => Some(([a, b], clause)),
            _ => None,
        })
    });
    // Each is a literal whose falsity makes `x` equal to another, with the two clauses that say so.
    let mut branches: Vec<(Lit, [ClauseRef; 2])> = Vec::new();
    for ([a, b], clause) in with_x.take(MAX_TERNARY) {
        budget.spend(sides[1].len() / 4);
        for (pair, mirror) in with_not_x.clone().take(MAX_TERNARY) {
            let mirrors = |&(condition, value): &(Lit, Lit)| {
                pair.contains(&condition) && pair.contains(&!value)
            };
            let Some((condition, _)) = [(a, b), (b, a)].into_iter().find(mirrors) else { continue };
            if let Some((_, other)) = branches.iter().find(|&&(lit, _)| lit == !condition) {
                return Some(vec![clause, mirror, other[0], other[1]]);
            }
            branches.push((condition, [clause, mirror]));
        }
    }
    None
}
