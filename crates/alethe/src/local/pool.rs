//! The clauses of one local proof. A line's position is that of its clause in the propagator.

use quod_term::{Literal, Op, Stop, TermId, Terms};
use rustc_hash::FxHashSet;

use super::Axiom;
use crate::error::Result;
use crate::propagate::{Chain, Propagator};

/// Where a clause comes from. Premises come first.
pub(super) enum Line {
    Premise,
    Axiom(Axiom),
    Resolvent(Chain),
}

pub(super) struct Pool<'a> {
    pub(super) terms: &'a mut Terms,
    propagator: &'a mut Propagator,
    stop: &'a Stop,
    lines: Vec<Line>,
    offered: FxHashSet<Axiom>,
}

impl<'a> Pool<'a> {
    pub(super) fn new(
        terms: &'a mut Terms,
        propagator: &'a mut Propagator,
        stop: &'a Stop,
        goal: &[Literal],
    ) -> Pool<'a> {
        propagator.clear();
        goal.iter().for_each(|literal| propagator.register(literal.atom()));
        Pool { terms, propagator, stop, lines: Vec::new(), offered: FxHashSet::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.lines.len()
    }

    /// The atoms of the goal and of all lines, oldest first.
    pub(super) fn atoms(&self) -> &[TermId] {
        self.propagator.atoms()
    }

    /// Whether the atom is true where the last search ended.
    pub(super) fn holds(&self, atom: TermId) -> bool {
        self.propagator.value(Literal::new(atom, true)) == Some(true)
    }

    /// The equality of the sides in this order, if it is an atom of the pool.
    pub(super) fn known_equality(&self, sides: [TermId; 2]) -> Option<TermId> {
        self.terms.find(Op::Eq, &sides).filter(|&atom| self.propagator.knows(atom))
    }

    pub(super) fn add_premise(&mut self, clause: &[Literal]) {
        self.propagator.add(clause);
        self.lines.push(Line::Premise);
    }

    /// Adds an axiom, unless it is there.
    pub(super) fn offer(&mut self, axiom: Axiom) -> Result<()> {
        self.stop.poll()?;
        if self.offered.insert(axiom.clone()) {
            self.propagator.add(&axiom.clause(self.terms)?);
            self.lines.push(Line::Axiom(axiom));
        }
        Ok(())
    }

    /// Says whether unit propagation derives the goal. If so, that is the last line.
    pub(super) fn propagate(&mut self, goal: &[Literal]) -> bool {
        self.propagator.refute(goal).map(|chain| self.learn(chain)).is_some()
    }

    /// Like `propagate`, but splits cases. Each conflict refutes the decisions that it rests on,
    /// and the search starts again. Old atoms are decided first, which is from the top of a term.
    pub(super) fn search(&mut self, goal: &[Literal], max_conflicts: u32) -> Result<bool> {
        for _ in 0..max_conflicts {
            self.stop.poll()?;
            if self.propagate(goal) {
                return Ok(true);
            }
            let conflict = (0..self.atoms().len()).find_map(|position| {
                let literal = Literal::new(self.atoms()[position], false);
                let is_open = self.propagator.value(literal).is_none();
                if is_open { self.propagator.decide(literal) } else { None }
            });
            match conflict {
                Some(chain) => self.learn(chain),
                None => break,
            }
        }
        Ok(false)
    }

    /// The lines that the last one rests on, in their places.
    pub(super) fn into_needed_lines(self) -> Vec<Option<Line>> {
        let mut is_needed = vec![false; self.lines.len()];
        for (position, line) in self.lines.iter().enumerate().rev() {
            is_needed[position] |= position + 1 == self.lines.len();
            if let (true, Line::Resolvent(chain)) = (is_needed[position], line) {
                chain.hints.iter().for_each(|&hint| is_needed[hint] = true);
            }
        }
        self.lines.into_iter().zip(is_needed).map(|(line, keep)| keep.then_some(line)).collect()
    }

    fn learn(&mut self, chain: Chain) {
        self.propagator.add(&chain.clause);
        self.lines.push(Line::Resolvent(chain));
    }
}
