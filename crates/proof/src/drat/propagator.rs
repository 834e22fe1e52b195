//! Unit propagation with two watched literals, which can say what it used.
//!
//! Between calls, only *fixed* literals are true: those that follow from the clauses by unit
//! propagation. Each has a unit clause in the certificate. A clause of two or more literals watches
//! its first two, and if one of those is false then some literal of the clause is true.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::literal::Lit;

quod_term::index_type! {
    struct ClauseId
}

#[derive(Default)]
struct Clause {
    /// Zero if the slot is free.
    step: u64,
    lits: Vec<Lit>,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    /// A literal of the clause. While it is true, the clause need not be visited.
    blocker: Lit,
}

/// Why a literal is true.
#[derive(Clone, Copy, Default)]
enum Reason {
    #[default]
    Supposed,
    Clause(ClauseId),
    /// It is fixed, and this step is its unit clause.
    Fixed(u64),
}

#[derive(Default)]
pub(super) struct Propagator {
    clauses: Vec<Clause>,
    free: Vec<ClauseId>,
    /// The clauses by a hash of their set of literals, since a deletion gives only the literals.
    by_literals: FxHashMap<u64, Vec<ClauseId>>,
    /// The clauses that have had each literal. It is kept from the first RAT step on.
    occurrences: Option<FxHashMap<Lit, Vec<(ClauseId, u64)>>>,
    watches: Vec<Vec<Watch>>,
    is_true: Vec<bool>,
    reasons: Vec<Reason>,
    is_marked: Vec<bool>,
    /// The true literals that are not fixed.
    trail: Vec<Lit>,
}

impl Propagator {
    pub(super) fn grow(&mut self, lit_count: usize) {
        self.watches.resize_with(lit_count, Vec::new);
        self.is_true.resize(lit_count, false);
        self.reasons.resize(lit_count, Reason::Supposed);
        self.is_marked.resize(lit_count, false);
    }

    /// Adds a clause, and fixes what follows. `derive` makes the step for a clause from its hints.
    /// Returns the step of the empty clause if that follows, and is then of no further use.
    pub(super) fn insert(
        &mut self,
        step: u64,
        mut lits: Vec<Lit>,
        mut derive: impl FnMut(&[Lit], &[u64]) -> u64,
    ) -> Option<u64> {
        lits.sort_by_key(|&lit| self.is_false(lit));
        let open_count = lits.iter().take_while(|&&lit| !self.is_false(lit)).count();
        let unit =
            lits.first().copied().filter(|lit| open_count == 1 && !self.is_true[lit.index()]);
        let id = self.store(Clause { step, lits });
        unit.into_iter().for_each(|lit| self.assign(lit, Reason::Clause(id)));
        let conflict = if open_count == 0 { Some(id) } else { self.propagate() };
        for lit in std::mem::take(&mut self.trail) {
            if let Reason::Clause(reason) = self.reasons[lit.index()] {
                self.reasons[lit.index()] = Reason::Fixed(derive(&[lit], &self.strengthen(reason)));
            }
        }
        conflict.map(|clause| derive(&[], &self.strengthen(clause)))
    }

    /// Removes one clause with these literals, if there is one, and returns its step.
    pub(super) fn remove(&mut self, lits: &[Lit]) -> Option<u64> {
        let key = hash(lits);
        let bucket = self.by_literals.get_mut(&key)?;
        lits.iter().for_each(|lit| self.is_marked[lit.index()] = true);
        let position = bucket.iter().rposition(|id| {
            let other = &self.clauses[id.index()].lits;
            other.len() == lits.len() && other.iter().all(|lit| self.is_marked[lit.index()])
        });
        lits.iter().for_each(|lit| self.is_marked[lit.index()] = false);
        let id = bucket.swap_remove(position?);
        if bucket.is_empty() {
            self.by_literals.remove(&key);
        }
        let clause = std::mem::take(&mut self.clauses[id.index()]);
        for lit in clause.lits.iter().take(2) {
            self.watches[lit.index()].retain(|watch| watch.clause != id);
        }
        self.free.push(id);
        Some(clause.step)
    }

    /// The steps and literals of the clauses that have this literal, unless it is fixed: its unit
    /// clause would then be among them, and no RAT step can resolve with that.
    pub(super) fn containing(&mut self, lit: Lit) -> Option<Vec<(u64, Vec<Lit>)>> {
        if self.is_true[lit.index()] {
            return None;
        }
        let occurrences = self.occurrences.get_or_insert_with(|| {
            let mut occurrences = FxHashMap::default();
            for (index, clause) in self.clauses.iter().enumerate() {
                note_occurrences(&mut occurrences, ClauseId::from_index(index), clause);
            }
            occurrences
        });
        let found = occurrences.entry(lit).or_default();
        found.retain(|&(id, step)| self.clauses[id.index()].step == step);
        Some(
            found.iter().map(|&(id, step)| (step, self.clauses[id.index()].lits.clone())).collect(),
        )
    }

    /// The hints by which unit propagation refutes the negation of a clause, if it does.
    pub(super) fn refute(&mut self, lits: &[Lit]) -> Option<Vec<u64>> {
        let hints = match lits.iter().find(|&&lit| !self.suppose(!lit)) {
            Some(lit) => match self.reasons[lit.index()] {
                Reason::Fixed(step) => Some(vec![step]),
                _ => Some(Vec::new()),
            },
            None => self.propagate().map(|conflict| self.explain(conflict)),
        };
        self.trail.drain(..).for_each(|lit| self.is_true[lit.index()] = false);
        hints
    }

    fn store(&mut self, clause: Clause) -> ClauseId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.clauses.push(Clause::default());
            ClauseId::from_index(self.clauses.len() - 1)
        });
        if let [first, second, ..] = clause.lits[..] {
            self.watches[first.index()].push(Watch { clause: id, blocker: second });
            self.watches[second.index()].push(Watch { clause: id, blocker: first });
        }
        self.by_literals.entry(hash(&clause.lits)).or_default().push(id);
        self.occurrences.iter_mut().for_each(|table| note_occurrences(table, id, &clause));
        self.clauses[id.index()] = clause;
        id
    }

    #[inline]
    fn is_false(&self, lit: Lit) -> bool {
        self.is_true[(!lit).index()]
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: Reason) {
        self.is_true[lit.index()] = true;
        self.reasons[lit.index()] = reason;
        self.trail.push(lit);
    }

    /// Makes a literal true, unless it is false. Says whether it is true now.
    fn suppose(&mut self, lit: Lit) -> bool {
        if !self.is_false(lit) && !self.is_true[lit.index()] {
            self.assign(lit, Reason::Supposed);
        }
        self.is_true[lit.index()]
    }

    /// Propagates the trail, and returns a clause that it makes false.
    fn propagate(&mut self) -> Option<ClauseId> {
        let (mut next, mut conflict) = (0, None);
        while let Some(&lit) = self.trail.get(next).filter(|_| conflict.is_none()) {
            next += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).index()]);
            watches.retain_mut(|watch| {
                self.is_true[watch.blocker.index()]
                    || conflict.is_some()
                    || self.visit(watch, !lit, &mut conflict)
            });
            self.watches[(!lit).index()] = watches;
        }
        conflict
    }

    /// Visits a clause of which a watched literal has become false. Says whether the watch stays.
    #[inline]
    fn visit(
        &mut self,
        watch: &mut Watch,
        falsified: Lit,
        conflict: &mut Option<ClauseId>,
    ) -> bool {
        let lits = &mut self.clauses[watch.clause.index()].lits;
        if lits[0] == falsified {
            lits.swap(0, 1);
        }
        watch.blocker = lits[0];
        if self.is_true[watch.blocker.index()] {
            return true;
        }
        if let Some(offset) = lits[2..].iter().position(|&lit| !self.is_true[(!lit).index()]) {
            lits.swap(1, offset + 2);
            self.watches[lits[1].index()].push(*watch);
            return false;
        }
        if self.is_false(watch.blocker) {
            *conflict = Some(watch.clause);
        } else {
            self.assign(watch.blocker, Reason::Clause(watch.clause));
        }
        true
    }

    /// The unit clauses against the false literals of a clause, and then the clause.
    fn strengthen(&self, id: ClauseId) -> Vec<u64> {
        let clause = &self.clauses[id.index()];
        let unit = |&lit: &Lit| match self.reasons[(!lit).index()] {
            Reason::Fixed(step) if self.is_false(lit) => Some(step),
            _ => None,
        };
        clause.lits.iter().filter_map(unit).chain([clause.step]).collect()
    }

    /// The clauses that led to a conflict, in the order in which they were used.
    fn explain(&mut self, conflict: ClauseId) -> Vec<u64> {
        let (mut hints, mut marked) = (Vec::new(), Vec::new());
        let mut use_clause = |id: ClauseId, is_marked: &mut Vec<bool>| {
            let clause = &self.clauses[id.index()];
            hints.push(clause.step);
            for &lit in clause.lits.iter().filter(|&&lit| self.is_true[(!lit).index()]) {
                if !std::mem::replace(&mut is_marked[(!lit).index()], true) {
                    marked.push(!lit);
                }
            }
        };
        use_clause(conflict, &mut self.is_marked);
        for lit in self.trail.iter().rev() {
            if self.is_marked[lit.index()]
                && let Reason::Clause(reason) = self.reasons[lit.index()]
            {
                use_clause(reason, &mut self.is_marked);
            }
        }
        for lit in marked {
            self.is_marked[lit.index()] = false;
            if let Reason::Fixed(step) = self.reasons[lit.index()] {
                hints.push(step);
            }
        }
        hints.reverse();
        hints
    }
}

/// The same for any order of the literals.
fn hash(lits: &[Lit]) -> u64 {
    let scatter =
        |lit: &Lit| FxBuildHasher.hash_one(FxBuildHasher.hash_one(lit) ^ lit.index() as u64);
    lits.iter().map(scatter).fold(0, u64::wrapping_add)
}

fn note_occurrences(
    table: &mut FxHashMap<Lit, Vec<(ClauseId, u64)>>,
    id: ClauseId,
    clause: &Clause,
) {
    clause.lits.iter().for_each(|&lit| table.entry(lit).or_default().push((id, clause.step)));
}
