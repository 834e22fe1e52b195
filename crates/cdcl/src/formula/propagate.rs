//! Unit propagation with two watched literals: the loop where most of the time goes.

use quod_theory::engine::Lit;

use super::watches::{Watch, Watches};
use super::{ClauseRef, Clauses, Reason, Trail, Value};

const WATCHES_PER_TICK: usize = 8;

/// The work that propagation has done.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    pub(crate) propagations: u64,
    pub(crate) ticks: u64,
}

/// Assigns what the clauses imply, until nothing is left or a clause is false.
pub(super) fn propagate(
    trail: &mut Trail,
    clauses: &mut Clauses,
    watches: &mut Watches,
    effort: &mut Effort,
) -> Option<ClauseRef> {
    let mut conflict = None;
    let Effort { mut propagations, mut ticks } = *effort;
    while conflict.is_none()
        && let Some(lit) = trail.next_to_propagate()
    {
        let falsified = !lit;
        let mut list = std::mem::take(&mut watches[falsified]);
        propagations += 1;
        ticks += 1 + (list.len() / WATCHES_PER_TICK) as u64;
        let (mut read, mut kept) = (0, 0);
        while let Some(&watch) = list.get(read) {
            read += 1;
            list[kept] = watch;
            kept += 1;
            let (mut other, mut value) = (watch.blocker, trail.value(watch.blocker));
            if value == Value::True {
                continue;
            }
            let clause = watch.clause();
            if !watch.is_binary() {
                ticks += 1;
                let (resume, lits) = clauses.open(clause);
                other = Lit::from_index(lits[0].index() ^ lits[1].index() ^ falsified.index());
                value = trail.value(other);
                if value == Value::True {
                    list[kept - 1].blocker = other;
                    continue;
                }
                if let Some(position) = find_not_false(trail, lits, resume.index()) {
                    *resume = Lit::from_index(position);
                    let found = lits[position];
                    if trail.value(found) == Value::True {
                        list[kept - 1].blocker = found;
                    } else {
                        (lits[0], lits[1], lits[position]) = (other, found, falsified);
                        watches[found].push(Watch::new(other, clause, false));
                        kept -= 1;
                        ticks += 1;
                    }
                    continue;
                }
            }
            if value == Value::False {
                conflict = Some(clause);
                break;
            }
            trail.assign(other, Reason::Clause(clause));
            ticks += 1;
        }
        list.drain(kept..read);
        watches[falsified] = list;
    }
    *effort = Effort { propagations, ticks };
    conflict
}

/// An unwatched literal that is not false. Going round from where the last search ended keeps the
/// cost of a long clause linear along a branch.
#[inline]
fn find_not_false(trail: &Trail, lits: &[Lit], resume: usize) -> Option<usize> {
    let is_not_false = |&position: &usize| trail.value(lits[position]) != Value::False;
    (resume..lits.len()).find(is_not_false).or_else(|| (2..resume).find(is_not_false))
}
