//! Breaks the symmetry between constants that the assertions cannot tell apart.
//!
//! A search for a finite model says that each of some terms is one of `c₁ … cₙ`, and treats those
//! constants alike, so each dead end recurs n! times. Put the terms in a row. Renaming the constants
//! turns any model into one in which they make their first appearances in order:
//!
//! > if term i is `cⱼ`, then one of the terms up to i is `cⱼ₋₁`.
//!
//! This is the least number heuristic of model finders, as clauses. It holds for the constants that
//! the first i terms do not mention, so the terms that mention the fewest come first.
//!
//! The clauses keep satisfiability, but are not implied. They are good for exactly these assertions:
//! not for more, and not for a subset such as a core. The checker's `symmetry` rule has the proof.

mod domains;
mod normal;
#[cfg(test)]
mod tests;

use quod_term::{Op, Origin, PostOrder, SortId, Stop, TermId, Terms};
use quod_theory::engine::rule;
use quod_theory::{Failure, Witness};
use rustc_hash::{FxHashMap, FxHashSet};

use normal::Normal;

/// A formula that may be added to the assertions, and to the breakers before it.
pub(crate) struct Breaker {
    pub(crate) formula: TermId,
    pub(crate) witness: Witness,
}

/// The breakers of these assertions, each over at most `max_terms` terms.
pub(crate) fn find(
    terms: &mut Terms,
    assertions: &[TermId],
    max_terms: usize,
    stop: &Stop,
) -> Result<Vec<Breaker>, Failure> {
    let mut breakers = Vec::new();
    let mut sorts = (0..terms.sort_count()).map(|index| terms.sort_info(SortId::from_index(index)));
    if max_terms == 0 || !sorts.any(|sort| sort.origin == Origin::Uninterpreted) {
        return Ok(breakers);
    }
    let domains = domains::find(terms, assertions, stop)?;
    if domains.is_empty() {
        return Ok(breakers);
    }
    let Some(mut normal) = Normal::new(terms, assertions, stop)? else { return Ok(breakers) };
    // What a breaker mentions is no longer like anything else.
    let mut pinned = FxHashSet::default();
    for domain in domains {
        let free = domain.constants.iter().copied().filter(|constant| !pinned.contains(constant));
        for mut class in normal.classes(free.collect(), stop)? {
            class.retain(|constant| !pinned.contains(constant));
            class.truncate(max_terms + 1);
            let mut members = domain.members.clone();
            members.sort_by_key(|&member| std::cmp::Reverse(normal.weight(member)));
            let mut row = arrange(terms, &class, members, stop)?;
            row.truncate(max_terms);
            if !row.is_empty() {
                let breaker = precedence(terms, &class, &row)?;
                let mut walk = PostOrder::new(breaker.formula);
                while let Some(term) = walk.next(terms, |term| pinned.contains(&term)) {
                    pinned.insert(term);
                }
                pinned.extend(class);
                breakers.push(breaker);
            }
        }
    }
    Ok(breakers)
}

/// A term of the row, and how many constants of the class there are up to the last that it mentions.
type Placed = (TermId, usize);

/// The members that leave at least two constants of the class free, those that leave most first.
fn arrange(
    terms: &Terms,
    class: &[TermId],
    members: Vec<TermId>,
    stop: &Stop,
) -> Result<Vec<Placed>, Failure> {
    let mut reach: FxHashMap<TermId, usize> = class.iter().copied().zip(1..).collect();
    let mut walk = PostOrder::default();
    for &member in &members {
        walk.restart(member);
        while let Some(term) = walk.next(terms, |term| reach.contains_key(&term)) {
            stop.poll()?;
            reach.insert(term, terms.args(term).iter().map(|arg| reach[arg]).max().unwrap_or(0));
        }
    }
    let mut row: Vec<Placed> = members.into_iter().map(|member| (member, reach[&member])).collect();
    row.retain(|&(_, reach)| reach + 2 <= class.len());
    row.sort_by_key(|&(_, reach)| reach);
    Ok(row)
}

fn precedence(terms: &mut Terms, class: &[TermId], row: &[Placed]) -> Result<Breaker, Failure> {
    let mut clauses = Vec::new();
    for (position, &(term, reach)) in row.iter().enumerate() {
        for pair in class[reach..].windows(2) {
            let takes_later = terms.equality(term, pair[1])?;
            let mut clause = vec![terms.apply(Op::Not, &[takes_later])?];
            for &(earlier, _) in &row[..=position] {
                clause.push(terms.equality(earlier, pair[0])?);
            }
            clauses.push(terms.apply(Op::Or, &clause)?);
        }
    }
    let listed = class.iter().copied().chain(row.iter().map(|&(term, _)| term));
    let witness = Witness::by(rule::SYMMETRY)
        .with_terms(listed.collect())
        .with_numbers(vec![(class.len() as i64).into()]);
    Ok(Breaker { formula: terms.apply(Op::And, &clauses)?, witness })
}
