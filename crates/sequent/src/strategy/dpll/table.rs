//! The clauses of Γ and the memo table, under one scheme of two watched literals.
//!
//! A theorem counts as the clause that negates its hypotheses. A clause is watched by its first two
//! literals. Once the falsity of a watched literal has been visited, the other is true. The kernel's
//! tree holds the reason for each literal, so a theorem can be forgotten at any time.

use std::cmp::Reverse;

use quod_term::Literal;

use crate::literal_map::LiteralMap;
use crate::{Formula, Kernel, Theorem};

/// A theorem whose hypotheses come from at most this many levels is never forgotten.
const KEPT_SPAN: usize = 2;

quod_term::index_type! {
    /// The position of a clause in the table, until it next forgets.
    pub(super) struct Row
}

pub(super) enum Source {
    Hypothesis(Formula),
    Theorem(Theorem),
}

pub(super) struct Clause {
    pub(super) literals: Vec<Literal>,
    pub(super) source: Source,
    /// Whether the source is a hypothesis that has each of these literals exactly once.
    pub(super) is_exact: bool,
    /// How many levels its literals came from, when it was learnt.
    pub(super) span: usize,
}

/// What a visit to the watchers of a false literal finds.
pub(super) enum Finding {
    /// All but the first literal of this clause are false, and that one is open.
    Unit(Row),
    False(Row),
}

#[derive(Default)]
pub(super) struct Table {
    clauses: Vec<Clause>,
    /// The clauses that each literal watches, each with a literal that may show it to be true.
    watchers: LiteralMap<Vec<(Row, Literal)>>,
}

impl Table {
    pub(super) fn get(&self, row: Row) -> &Clause {
        &self.clauses[row.index()]
    }

    /// Adds a clause, whose first two literals will watch it.
    pub(super) fn add(&mut self, clause: Clause) -> Row {
        let row = Row::from_index(self.clauses.len());
        if let [first, second, ..] = clause.literals[..] {
            self.watchers.entry(first).push((row, second));
            self.watchers.entry(second).push((row, first));
        }
        self.clauses.push(clause);
        row
    }

    /// Visits the watchers of `falsified` from the position `next` on, up to the first finding.
    pub(super) fn visit(
        &mut self,
        kernel: &Kernel,
        falsified: Literal,
        next: &mut usize,
    ) -> Option<Finding> {
        while let Some(&(row, blocker)) = self.watchers.entry(falsified).get(*next) {
            *next += 1;
            if kernel.holds(blocker) {
                continue;
            }
            let literals = &mut self.clauses[row.index()].literals;
            if literals[0] == falsified {
                literals.swap(0, 1);
            }
            let other = literals[0];
            if kernel.holds(other) {
                self.watchers.entry(falsified)[*next - 1].1 = other;
            } else if let Some(found) = (2..literals.len()).find(|&at| !kernel.holds(!literals[at]))
            {
                literals.swap(1, found);
                self.watchers.entry(literals[1]).push((row, other));
                *next -= 1;
                self.watchers.entry(falsified).swap_remove(*next);
            } else if kernel.holds(!other) {
                return Some(Finding::False(row));
            } else {
                return Some(Finding::Unit(row));
            }
        }
        None
    }

    /// Forgets half of the theorems: those that span the most levels, and of those the oldest.
    pub(super) fn forget_half(&mut self) {
        let mut candidates: Vec<usize> =
            (0..self.clauses.len()).filter(|&row| self.clauses[row].span > KEPT_SPAN).collect();
        candidates.sort_by_key(|&row| Reverse(self.clauses[row].span));
        let mut is_kept = vec![true; self.clauses.len()];
        candidates[..candidates.len() / 2].iter().for_each(|&row| is_kept[row] = false);
        let clauses = std::mem::take(self).clauses.into_iter().zip(is_kept);
        clauses.filter(|&(_, is_kept)| is_kept).for_each(|(clause, _)| _ = self.add(clause));
    }
}
