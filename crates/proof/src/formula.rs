//! Numbered clauses, and unit propagation on a few of them that a step names.

use rustc_hash::FxHashMap;

use crate::literal::{Lit, Variables};

/// No clause repeats a literal.
#[derive(Default)]
pub(crate) struct Formula {
    pub(crate) variables: Variables,
    clauses: FxHashMap<u64, Vec<Lit>>,
    /// The clauses that have had each literal. It is kept from the first time that it is needed.
    occurrences: Option<FxHashMap<Lit, Vec<u64>>>,
    /// By literal. All are unset between calls.
    is_false: Vec<bool>,
    trail: Vec<Lit>,
}

/// What a clause says under the values so far.
enum State {
    False,
    Unit(Lit),
    Satisfied,
    /// Two literals without a value.
    Open([Lit; 2]),
}

impl Formula {
    /// The clauses of a problem, numbered from one.
    pub(crate) fn new<'a>(clauses: impl Iterator<Item = &'a [i32]>) -> Formula {
        let mut formula = Formula::default();
        for (step, clause) in (1..).zip(clauses) {
            let lits = formula.variables.clause(clause);
            formula.insert(step, lits);
        }
        formula
    }

    pub(crate) fn insert(&mut self, step: u64, lits: Vec<Lit>) {
        if let Some(occurrences) = &mut self.occurrences {
            lits.iter().for_each(|&lit| occurrences.entry(lit).or_default().push(step));
        }
        self.clauses.insert(step, lits);
    }

    pub(crate) fn remove(&mut self, step: u64) -> Option<Vec<Lit>> {
        self.clauses.remove(&step)
    }

    pub(crate) fn get(&self, step: u64) -> Option<&[Lit]> {
        self.clauses.get(&step).map(Vec::as_slice)
    }

    /// The clauses that have this literal.
    pub(crate) fn containing(&mut self, lit: Lit) -> &[u64] {
        let occurrences = self.occurrences.get_or_insert_with(|| {
            let mut occurrences: FxHashMap<Lit, Vec<u64>> = FxHashMap::default();
            for (&step, lits) in &self.clauses {
                lits.iter().for_each(|&lit| occurrences.entry(lit).or_default().push(step));
            }
            occurrences
        });
        let steps = occurrences.entry(lit).or_default();
        steps.retain(|step| self.clauses.contains_key(step));
        steps
    }

    /// Looks for a conflict by unit propagation from the negation of `clause`, on the `hints` in
    /// any order. Returns hints of which each in turn is unit and the last is false; for a
    /// tautology, none. Hints that are in order take one pass.
    pub(crate) fn refute(&mut self, clause: &[Lit], hints: &[u64]) -> Option<Vec<u64>> {
        self.is_false.resize(self.variables.lit_count(), false);
        clause.iter().for_each(|&lit| self.falsify(lit));
        let is_tautology = clause.iter().any(|&lit| self.is_false[(!lit).index()]);
        let chain = if is_tautology { Some(Vec::new()) } else { self.propagate(hints) };
        self.trail.drain(..).for_each(|lit| self.is_false[lit.index()] = false);
        chain
    }

    fn propagate(&mut self, hints: &[u64]) -> Option<Vec<u64>> {
        let mut chain = Vec::with_capacity(hints.len());
        let mut open: Vec<u64> = hints.iter().rev().copied().collect();
        // Each hint that was not yet unit waits for one of two literals to become false.
        let mut waiting: FxHashMap<Lit, Vec<u64>> = FxHashMap::default();
        let mut watched: FxHashMap<u64, [Lit; 2]> = FxHashMap::default();
        while let Some(hint) = open.pop() {
            match self.clauses.get(&hint).map_or(State::Satisfied, |lits| self.state(lits)) {
                State::False => {
                    chain.push(hint);
                    return Some(chain);
                }
                State::Unit(lit) => {
                    chain.push(hint);
                    self.falsify(!lit);
                    open.extend(waiting.remove(&!lit).into_iter().flatten());
                }
                State::Satisfied => {}
                State::Open(lits) => {
                    let old = watched.insert(hint, lits);
                    let new =
                        lits.into_iter().filter(|lit| old.is_none_or(|old| !old.contains(lit)));
                    new.for_each(|lit| waiting.entry(lit).or_default().push(hint));
                }
            }
        }
        None
    }

    fn falsify(&mut self, lit: Lit) {
        self.is_false[lit.index()] = true;
        self.trail.push(lit);
    }

    fn state(&self, lits: &[Lit]) -> State {
        let mut open = lits.iter().copied().filter(|lit| !self.is_false[lit.index()]);
        match (open.next(), open.next()) {
            (None, _) => State::False,
            (Some(lit), _) if self.is_false[(!lit).index()] => State::Satisfied,
            (Some(lit), None) => State::Unit(lit),
            (Some(first), Some(second)) => State::Open([first, second]),
        }
    }
}
