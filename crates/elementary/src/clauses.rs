//! A set of clauses that knows which of them are false and which are unit.
//!
//! Each clause counts its true literals and those that are not false. The owner reports every
//! change of Δ, and only the clauses with the literal concerned are visited.

use std::collections::BTreeSet;

use quod_term::Literal;

use crate::ClauseId;
use crate::trail::Trail;

struct Clause {
    literals: Vec<Literal>,
    true_count: usize,
    not_false_count: usize,
}

#[derive(Default)]
pub(crate) struct Clauses {
    clauses: Vec<Clause>,
    /// By the index of a literal, the clauses that have it.
    occurrences: Vec<Vec<ClauseId>>,
    /// The clauses with no true literal and at most one open one, with the number of open ones.
    urgent: BTreeSet<(usize, ClauseId)>,
}

impl Clauses {
    /// Adds a clause, keeping the first of each repeated literal.
    pub(crate) fn add(&mut self, mut literals: Vec<Literal>, trail: &Trail) -> ClauseId {
        let id = ClauseId::from_index(self.clauses.len());
        literals.retain(|literal| {
            if self.occurrences.len() <= literal.index() {
                self.occurrences.resize(literal.index() + 1, Vec::new());
            }
            let list = &mut self.occurrences[literal.index()];
            let is_first = list.last() != Some(&id);
            list.extend(is_first.then_some(id));
            is_first
        });
        let count = |value| literals.iter().filter(|&&other| trail.value(other) == value).count();
        let true_count = count(Some(true));
        let clause = Clause { true_count, not_false_count: true_count + count(None), literals };
        self.urgent.extend(clause.urgency().map(|open| (open, id)));
        self.clauses.push(clause);
        id
    }

    pub(crate) fn get(&self, id: ClauseId) -> Option<&[Literal]> {
        self.clauses.get(id.index()).map(|clause| &clause.literals[..])
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[Literal]> {
        self.clauses.iter().map(|clause| &clause.literals[..])
    }

    pub(crate) fn falsified(&self) -> impl Iterator<Item = ClauseId> {
        self.urgent.iter().take_while(|&&(open, _)| open == 0).map(|&(_, id)| id)
    }

    /// The unit clauses, each with its open literal.
    pub(crate) fn units(&self, trail: &Trail) -> impl Iterator<Item = (ClauseId, Literal)> {
        self.urgent.range((1, ClauseId::from_index(0))..).filter_map(|&(_, id)| {
            let mut literals = self.clauses[id.index()].literals.iter();
            literals.find(|&&literal| trail.is_open(literal)).map(|&literal| (id, literal))
        })
    }

    /// The clauses with no true literal, each with the number of its open ones.
    pub(crate) fn unsatisfied(&self) -> impl Iterator<Item = (&[Literal], usize)> {
        let unsatisfied = self.clauses.iter().filter(|clause| clause.true_count == 0);
        unsatisfied.map(|clause| (&clause.literals[..], clause.not_false_count))
    }

    pub(crate) fn assigned(&mut self, literal: Literal) {
        self.update(literal, |clause| clause.true_count += 1);
        self.update(!literal, |clause| clause.not_false_count -= 1);
    }

    pub(crate) fn retracted(&mut self, literal: Literal) {
        self.update(!literal, |clause| clause.not_false_count += 1);
        self.update(literal, |clause| clause.true_count -= 1);
    }

    fn update(&mut self, literal: Literal, change: impl Fn(&mut Clause)) {
        for &id in self.occurrences.get(literal.index()).into_iter().flatten() {
            let clause = &mut self.clauses[id.index()];
            if let Some(open) = clause.urgency() {
                self.urgent.remove(&(open, id));
            }
            change(clause);
            if let Some(open) = clause.urgency() {
                self.urgent.insert((open, id));
            }
        }
    }
}

impl Clause {
    fn urgency(&self) -> Option<usize> {
        (self.true_count == 0 && self.not_false_count <= 1).then_some(self.not_false_count)
    }
}
