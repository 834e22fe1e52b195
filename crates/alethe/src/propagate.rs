//! Unit propagation over a few clauses, which says which of them it used.
//!
//! Each clause counts its literals that have not been seen to be false. So one propagation takes
//! time linear in the size of the clauses, whatever their order.

use quod_term::{Literal, TermId, TermMap};

/// A clause, and the positions of the clauses that refute its negation, in the order in which they
/// become unit. The last is the conflict.
pub(crate) struct Chain {
    pub(crate) clause: Vec<Literal>,
    pub(crate) hints: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Atom {
    is_known: bool,
    is_needed: bool,
    value: Option<bool>,
    /// The latest occurrence of the negative and of the positive literal.
    latest: [Option<u32>; 2],
}

struct Occurrence {
    clause: u32,
    previous: Option<u32>,
}

struct Clause {
    start: usize,
    end: usize,
    open: usize,
}

#[derive(Default)]
pub(crate) struct Propagator {
    states: TermMap<Atom>,
    atoms: Vec<TermId>,
    literals: Vec<Literal>,
    clauses: Vec<Clause>,
    occurrences: Vec<Occurrence>,
    /// The true literals, each with the clause that implied it unless it was assumed.
    trail: Vec<(Literal, Option<usize>)>,
    propagated: usize,
}

/// Whether the clause holds by its form alone.
pub(crate) fn is_tautology(clause: &[Literal]) -> bool {
    let mut sorted = [clause, &[Literal::FALSE]].concat();
    sorted.sort_unstable();
    sorted.windows(2).any(|pair| pair[0] == !pair[1])
}

impl Propagator {
    /// Derives a part of `clause`, which is no tautology, from `premises` alone.
    pub(crate) fn derive<'a>(
        &mut self,
        clause: &[Literal],
        premises: impl IntoIterator<Item = &'a [Literal]>,
    ) -> Option<Chain> {
        self.clear();
        premises.into_iter().for_each(|premise| self.add(premise));
        self.refute(clause)
    }

    pub(crate) fn clear(&mut self) {
        self.atoms.drain(..).for_each(|atom| self.states.set(atom, Atom::default()));
        self.literals.clear();
        self.clauses.clear();
        self.occurrences.clear();
        self.trail.clear();
    }

    /// Adds a clause at the next position. It takes part from the next call of `refute`.
    pub(crate) fn add(&mut self, literals: &[Literal]) {
        let (clause, start) = (self.clauses.len() as u32, self.literals.len());
        for &literal in literals.iter().filter(|&&literal| literal != Literal::FALSE) {
            self.register(literal.atom());
            let latest =
                &mut self.states.entry(literal.atom()).latest[literal.is_positive() as usize];
            if latest.is_none_or(|index| self.occurrences[index as usize].clause != clause) {
                let previous = latest.replace(self.occurrences.len() as u32);
                self.occurrences.push(Occurrence { clause, previous });
                self.literals.push(literal);
            }
        }
        self.clauses.push(Clause { start, end: self.literals.len(), open: 0 });
    }

    pub(crate) fn register(&mut self, atom: TermId) {
        if !std::mem::replace(&mut self.states.entry(atom).is_known, true) {
            self.atoms.push(atom);
        }
    }

    pub(crate) fn knows(&self, atom: TermId) -> bool {
        self.states.get(atom).is_known
    }

    /// The atoms, in the order in which they were first met.
    pub(crate) fn atoms(&self) -> &[TermId] {
        &self.atoms
    }

    pub(crate) fn value(&self, literal: Literal) -> Option<bool> {
        self.states.get(literal.atom()).value.map(|value| value == literal.is_positive())
    }

    /// Forgets all values, makes `clause` false and propagates. It must be no tautology.
    pub(crate) fn refute(&mut self, clause: &[Literal]) -> Option<Chain> {
        for (literal, _) in self.trail.drain(..) {
            self.states.entry(literal.atom()).value = None;
        }
        self.propagated = 0;
        for &literal in [Literal::FALSE].iter().chain(clause) {
            self.register(literal.atom());
            if self.value(literal).is_none() {
                self.assign(!literal, None);
            }
        }
        self.clauses.iter_mut().for_each(|clause| clause.open = clause.end - clause.start);
        let conflict = (0..self.clauses.len()).find(|&clause| self.visit(clause));
        conflict.or_else(|| self.propagate()).map(|conflict| self.explain(conflict))
    }

    /// Assumes a literal that has no value, after a propagation without conflict.
    pub(crate) fn decide(&mut self, literal: Literal) -> Option<Chain> {
        self.assign(literal, None);
        self.propagate().map(|conflict| self.explain(conflict))
    }

    fn assign(&mut self, literal: Literal, reason: Option<usize>) {
        self.states.entry(literal.atom()).value = Some(literal.is_positive());
        self.trail.push((literal, reason));
    }

    fn propagate(&mut self) -> Option<usize> {
        while let Some(&(literal, _)) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut next = self.states.get(literal.atom()).latest[!literal.is_positive() as usize];
            while let Some(index) = next {
                let Occurrence { clause, previous } = self.occurrences[index as usize];
                self.clauses[clause as usize].open -= 1;
                if self.visit(clause as usize) {
                    return Some(clause as usize);
                }
                next = previous;
            }
        }
        None
    }

    /// Assigns the last literal of a unit clause, and says whether the clause is false.
    fn visit(&mut self, clause: usize) -> bool {
        let Clause { start, end, open } = self.clauses[clause];
        if open > 1 {
            return false;
        }
        let mut literals = self.literals[start..end].iter().copied();
        let Some(last) = literals.find(|&literal| self.value(literal) != Some(false)) else {
            return true;
        };
        if self.value(last).is_none() {
            self.assign(last, Some(clause));
        }
        false
    }

    fn explain(&mut self, conflict: usize) -> Chain {
        let mut chain = Chain { clause: Vec::new(), hints: vec![conflict] };
        self.need(conflict);
        for position in (0..self.trail.len()).rev() {
            let (literal, reason) = self.trail[position];
            if self.states.get(literal.atom()).is_needed {
                match reason {
                    Some(clause) => {
                        self.need(clause);
                        chain.hints.push(clause);
                    }
                    None => chain.clause.push(!literal),
                }
                self.states.entry(literal.atom()).is_needed = false;
            }
        }
        chain.clause.reverse();
        chain.hints.reverse();
        chain
    }

    fn need(&mut self, clause: usize) {
        let Clause { start, end, .. } = self.clauses[clause];
        for literal in &self.literals[start..end] {
            self.states.entry(literal.atom()).is_needed = true;
        }
    }
}
