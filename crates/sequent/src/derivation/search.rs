//! The DPLL algorithm with its clean pile.
//!
//! Unit, Elim and Red apply to no clause of the clean pile, and the clean pile followed by the rest
//! is Δ in the order of the input.

use std::collections::VecDeque;
use std::sync::Arc;

use quod_term::Literal;

use super::{ClauseId, Rule, Sequent};
use crate::literal_map::LiteralMap;

type Clause = (ClauseId, Arc<[Literal]>);

/// What one [`step`](Search::step) did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// This rule is the next of the derivation, in preorder.
    Applied(Rule),
    /// No clause is left, so Γ is a model.
    Satisfied,
    /// The derivation is complete.
    Refuted,
}

/// The second premise of a Split, waiting for the first to be derived.
struct Branch {
    literal: Literal,
    literal_count: usize,
    clauses: VecDeque<Clause>,
}

/// The search, one rule at a time. It keeps no rule, so its memory does not grow with the
/// derivation.
#[derive(Default)]
pub struct Search {
    literals: Vec<Literal>,
    holds: LiteralMap<bool>,
    clean: Vec<Clause>,
    rest: VecDeque<Clause>,
    branches: Vec<Branch>,
    refuted: bool,
}

impl Search {
    /// Starts at `∅ ⊢ clauses`. A literal that a clause repeats counts once.
    pub fn new(clauses: &[Vec<Literal>]) -> Search {
        let mut last_seen_in = LiteralMap::new();
        let clause = |(index, literals): (usize, &Vec<Literal>)| {
            let id = ClauseId::from_index(index);
            let is_new = |&literal: &Literal| last_seen_in.replace(literal, Some(id)) != Some(id);
            (id, literals.iter().copied().filter(is_new).collect())
        };
        Search { rest: clauses.iter().enumerate().map(clause).collect(), ..Search::default() }
    }

    /// The same search, which must not have begun, with a literal more in Γ.
    pub fn assuming(mut self, literal: Literal) -> Search {
        self.assume(literal);
        self
    }

    /// Γ, oldest first.
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// The sequent that the next rule will conclude.
    pub fn sequent(&self) -> Sequent {
        let clauses = self.clean.iter().chain(&self.rest);
        Sequent {
            literals: self.literals.clone(),
            clauses: clauses.map(|(id, literals)| (*id, literals.to_vec())).collect(),
        }
    }

    /// Applies the next rule.
    pub fn step(&mut self) -> Progress {
        if self.refuted {
            return Progress::Refuted;
        }
        while let Some(clause) = self.rest.pop_front() {
            match self.simplify(&clause) {
                Some(rule) => return Progress::Applied(rule),
                None => self.clean.push(clause),
            }
        }
        let Some((_, first)) = self.clean.first() else { return Progress::Satisfied };
        let (literal, literal_count) = (first[0], self.literals.len());
        self.assume(literal);
        self.branches.push(Branch { literal: !literal, literal_count, clauses: self.rest.clone() });
        Progress::Applied(Rule::Split(literal))
    }

    /// Applies a rule to a clause that was taken from the piles, unless it is clean. Red is tried
    /// before Unit, so Γ stays consistent.
    fn simplify(&mut self, &(id, ref literals): &Clause) -> Option<Rule> {
        if let Some(&shared) = literals.iter().find(|&&literal| self.holds.get(literal)) {
            return Some(Rule::Elim(id, shared));
        }
        if let Some(&lost) = literals.iter().find(|&&literal| self.holds.get(!literal)) {
            let others = literals.iter().copied().filter(|&literal| literal != lost);
            self.rest.push_front((id, others.collect()));
            return Some(Rule::Red(id, !lost));
        }
        match literals[..] {
            [] => {
                self.take_next_branch();
                Some(Rule::Conflict(id))
            }
            [unit] => {
                self.assume(unit);
                Some(Rule::Unit(id, unit))
            }
            _ => None,
        }
    }

    /// Adds a literal to Γ, which makes every clause unclean.
    fn assume(&mut self, literal: Literal) {
        self.literals.push(literal);
        self.holds.set(literal, true);
        self.clean.drain(..).rev().for_each(|clause| self.rest.push_front(clause));
    }

    fn take_next_branch(&mut self) {
        let Some(branch) = self.branches.pop() else {
            self.refuted = true;
            return;
        };
        for literal in self.literals.drain(branch.literal_count..) {
            self.holds.set(literal, false);
        }
        self.clean.clear();
        self.rest = branch.clauses;
        self.assume(branch.literal);
    }
}
