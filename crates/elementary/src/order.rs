//! The default order of moves: conflicts before propagations before decisions, and what is already
//! known before what the predicate must be asked.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use quod_term::Literal;
use quod_theory::{Failure, Predicate};

use crate::{Run, Transition};

impl<P: Predicate> Run<'_, P> {
    /// A good transition among those that apply, if any does.
    pub fn suggest(&mut self) -> Result<Option<Transition>, Failure> {
        self.oracle.stop.poll()?;
        if self.is_unsat {
            return Ok(None);
        }
        if let Some(transition) = self.known_move() {
            return Ok(Some(transition));
        }
        if self.oracle.conflict(&self.trail, None)?.is_some() {
            return Ok(Some(self.retreat(None)));
        }
        let Some(literal) = self.most_useful_literal().or_else(|| self.open_literals().next())
        else {
            return Ok(None);
        };
        // The predicate would be asked about this set right after the decision. Asking first costs
        // nothing more, and turns a doomed decision into a propagation.
        Ok(Some(match self.oracle.conflict(&self.trail, Some(literal))? {
            Some(_) => Transition::TheoryPropagate(!literal),
            None => Transition::Decide(literal),
        }))
    }

    /// A forced move that φ, or an earlier answer of the predicate, shows.
    fn known_move(&self) -> Option<Transition> {
        if let Some(clause) = self.clauses.falsified().next() {
            return Some(self.retreat(Some(clause)));
        }
        if self.oracle.known.falsified().next().is_some() {
            return Some(self.retreat(None));
        }
        if let Some((clause, literal)) = self.clauses.units(&self.trail).next() {
            return Some(Transition::Propagate(clause, literal));
        }
        let entailed = self.oracle.known.units(&self.trail).next();
        entailed.map(|(_, literal)| Transition::TheoryPropagate(literal))
    }

    /// The open literal that does most for the clauses not yet satisfied. Without backjumping, a
    /// decision that has no bearing on a conflict doubles the work below it. So short clauses weigh
    /// more, as in the rule of Jeroslow and Wang, and so do those that Δ has already shortened.
    fn most_useful_literal(&self) -> Option<Literal> {
        let mut weights: BTreeMap<Literal, u64> = BTreeMap::new();
        for (clause, open_count) in self.clauses.unsatisfied() {
            let weight = if open_count < clause.len() { 1 << 24 } else { 1 << 18 };
            for &literal in clause.iter().filter(|&&literal| self.trail.is_open(literal)) {
                *weights.entry(literal).or_default() += weight >> open_count.min(18);
            }
        }
        let best = weights.iter().max_by_key(|&(&literal, &weight)| {
            let both_signs = weight + weights.get(&!literal).unwrap_or(&0);
            (both_signs, weight, Reverse(literal))
        });
        best.map(|(&literal, _)| literal)
    }
}
