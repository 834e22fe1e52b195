//! The search above one developed leaf.
//!
//! Level 0 is the leaf with what follows from it, and each decision opens a level. The second
//! premise of a decision's cut belongs to the level below, like a propagation.

use std::cmp::Reverse;
use std::sync::atomic::Ordering;

use quod_term::{Literal, TermId, TermMap};
use rustc_hash::FxHashSet;

use super::order::Order;
use super::pace::Pace;
use super::table::{Clause, Finding, Row, Source, Table};
use super::{Tally, attempt, steps};
use crate::{Kernel, Move, Refusal, Theorem};

/// The conflicts between restarts are this many times the terms of Luby's sequence.
const RESTART_UNIT: u64 = 100;
/// The table forgets after this many conflicts, and then after each interval a tenth longer.
const FIRST_FORGETTING: u64 = 2000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// The leaf is closed, or there is a verdict.
    Settled,
    LeftOpen,
}

struct Level {
    decision: Literal,
    /// The kernel's depth at the cut.
    depth: usize,
    /// The lengths of `trail` and `passed` at the cut.
    trail_len: usize,
    passed_len: usize,
}

pub(super) struct LeafSearch<'s, 'k> {
    kernel: &'s mut Kernel<'k>,
    tally: &'s mut Tally,
    decision_limit: Option<u64>,
    /// The kernel's depth at the leaf.
    base: usize,
    table: Table,
    order: Order,
    pace: Pace,
    /// lit(Γ), which is still known here after the kernel has left a branch.
    trail: Vec<Literal>,
    /// How much of the trail has had its watchers visited.
    visited: usize,
    levels: Vec<Level>,
    level_of: TermMap<usize>,
    /// The atoms that the order has passed over.
    passed: Vec<TermId>,
    /// The clauses that are too short to be watched, first last.
    short: Vec<Row>,
}

impl<'s, 'k> LeafSearch<'s, 'k> {
    pub(super) fn new(
        kernel: &'s mut Kernel<'k>,
        tally: &'s mut Tally,
        limit: Option<u64>,
    ) -> Self {
        let (mut table, mut clauses, mut short) = (Table::default(), Vec::new(), Vec::new());
        for &hypothesis in kernel.hypotheses() {
            let Some(mut literals) = kernel.sequent().formulas().as_clause(hypothesis) else {
                continue;
            };
            let (length, mut seen) = (literals.len(), FxHashSet::default());
            literals.retain(|&literal| seen.insert(literal));
            clauses.push(literals.clone());
            let (is_exact, is_short) = (literals.len() == length, literals.len() < 2);
            let source = Source::Hypothesis(hypothesis);
            let row = table.add(Clause { literals, source, is_exact, span: 0 });
            short.extend(is_short.then_some(row));
        }
        short.reverse();
        LeafSearch {
            decision_limit: limit,
            base: kernel.depth(),
            table,
            order: Order::new(clauses),
            pace: Pace::default(),
            trail: kernel.literals().to_vec(),
            visited: 0,
            levels: Vec::new(),
            level_of: TermMap::new(),
            passed: Vec::new(),
            short,
            kernel,
            tally,
        }
    }

    pub(super) fn run(mut self) -> Result<Outcome, Refusal> {
        if self.trail.iter().any(|&literal| self.kernel.holds(!literal)) {
            return self.kernel.play(Move::Init).map(|_| Outcome::Settled);
        }
        let (mut restarts, mut since_restart) = (0, 0);
        let (mut interval, mut since_forgetting) = (FIRST_FORGETTING, 0);
        loop {
            if self.propagate()? || (self.pace.is_due() && self.consult()?) {
                self.tally.conflicts += 1;
                self.tally.progress.fetch_add(1, Ordering::Relaxed);
                (since_restart, since_forgetting) = (since_restart + 1, since_forgetting + 1);
                if !self.learn()? {
                    return Ok(Outcome::Settled);
                }
            } else if since_restart >= RESTART_UNIT * luby(restarts) {
                self.tally.restarts += 1;
                (restarts, since_restart) = (restarts + 1, 0);
                self.backjump(0)?;
            } else if since_forgetting >= interval {
                (interval, since_forgetting) = (interval + interval / 10, 0);
                self.table.forget_half();
            } else if let Some(outcome) = self.decide()? {
                return Ok(outcome);
            }
        }
    }

    /// Propagates to a fixed point, or to a false clause, and says whether that closed the leaf.
    fn propagate(&mut self) -> Result<bool, Refusal> {
        while let Some(row) = self.short.pop() {
            match self.table.get(row).literals[..] {
                [unit] if self.kernel.holds(unit) => {}
                [unit] if !self.kernel.holds(!unit) => self.imply(row)?,
                _ => return steps::refute(self.kernel, &self.table.get(row).source).map(|()| true),
            }
        }
        while let Some(&literal) = self.trail.get(self.visited) {
            self.visited += 1;
            let mut next = 0;
            while let Some(finding) = self.table.visit(self.kernel, !literal, &mut next) {
                match finding {
                    Finding::Unit(row) => self.imply(row)?,
                    Finding::False(row) => {
                        steps::refute(self.kernel, &self.table.get(row).source)?;
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    /// Asks the theory about the trail, and says whether that closed the leaf.
    fn consult(&mut self) -> Result<bool, Refusal> {
        let is_closed = attempt(self.kernel, Move::Init)?;
        self.pace.asked(is_closed);
        Ok(is_closed)
    }

    fn imply(&mut self, row: Row) -> Result<(), Refusal> {
        self.tally.propagations += 1;
        steps::propagate(self.kernel, self.table.get(row))?;
        self.assign(self.table.get(row).literals[0]);
        Ok(())
    }

    fn assign(&mut self, literal: Literal) {
        self.level_of.set(literal.atom(), self.levels.len());
        self.trail.push(literal);
        self.pace.trail_grew();
        debug_assert_eq!(self.trail.len(), self.kernel.literals().len());
    }

    /// Opens a level, unless the search is over, or would be but for a last question to the theory.
    fn decide(&mut self) -> Result<Option<Outcome>, Refusal> {
        let Some(decision) = self.order.next(self.kernel, &mut self.passed) else {
            if self.pace.hasten() {
                return Ok(None);
            }
            return match self.kernel.play(Move::Falsify(self.trail.clone())) {
                Ok(_) => Ok(Some(Outcome::Settled)),
                Err(Refusal::NotFalsified) => Ok(Some(Outcome::LeftOpen)),
                Err(refusal) => Err(refusal),
            };
        };
        if self.decision_limit.is_some_and(|limit| self.tally.decisions >= limit) {
            return Ok(Some(Outcome::LeftOpen));
        }
        self.tally.decisions += 1;
        self.pace.decided();
        let (trail_len, passed_len) = (self.trail.len(), self.passed.len());
        self.levels.push(Level { decision, depth: self.kernel.depth(), trail_len, passed_len });
        steps::decide(self.kernel, decision)?;
        self.assign(decision);
        Ok(None)
    }

    /// A leaf has closed, and the kernel is in the second premise of a decision, unless there is
    /// none left. Learns a theorem, and goes to where it propagates. Says whether the search goes on.
    fn learn(&mut self) -> Result<bool, Refusal> {
        loop {
            if self.kernel.verdict().is_some() || self.kernel.depth() <= self.base {
                return Ok(false);
            }
            let level = self.levels.partition_point(|level| level.depth < self.kernel.depth());
            let proved = self.kernel.proved().to_vec();
            let recent = |theorem: &Theorem| {
                literals(theorem).filter(|&literal| self.level(literal) >= level).count()
            };
            // The first theorem with one hypothesis of the level is its first implication point.
            if let Some(first) = proved.iter().position(|theorem| recent(theorem) == 1) {
                self.reward(&proved[..=first]);
                return self.assert(&proved[first], level).map(|()| true);
            }
            // The kernel does not prune, and the last theorem closes this premise as well.
            self.forget_levels_above(level - 1);
            steps::develop(self.kernel)?;
            self.kernel.play(Move::Recall(proved[proved.len() - 1].clone()))?;
        }
    }

    /// Makes a theorem with one hypothesis of `level` propagate the negation of that one.
    fn assert(&mut self, theorem: &Theorem, level: usize) -> Result<(), Refusal> {
        let clause = self.clause_of(theorem);
        let implied = clause.literals[0];
        let target = clause.literals.get(1).map_or(0, |&literal| self.level(literal));
        let row = self.table.add(clause);
        if target == level - 1 && implied == !self.levels[target].decision {
            self.forget_levels_above(target);
            steps::develop(self.kernel)?;
            self.assign(implied);
            return Ok(());
        }
        self.backjump(target)?;
        self.imply(row)
    }

    /// The clause of a theorem, newest level first. Level 0 stays false, and is left out.
    fn clause_of(&self, theorem: &Theorem) -> Clause {
        let open = literals(theorem).filter(|&literal| self.level(literal) > 0);
        let mut literals: Vec<Literal> = open.map(|literal| !literal).collect();
        literals.sort_by_key(|&literal| Reverse(self.level(literal)));
        let span = literals.chunk_by(|&a, &b| self.level(a) == self.level(b)).count();
        Clause { literals, source: Source::Theorem(theorem.clone()), is_exact: false, span }
    }

    fn reward(&mut self, theorems: &[Theorem]) {
        let open = theorems.iter().flat_map(literals).filter(|&literal| self.level(literal) > 0);
        let mut seen = FxHashSet::default();
        let atoms: Vec<_> = open.map(Literal::atom).filter(|&atom| seen.insert(atom)).collect();
        self.order.bump(&atoms);
    }

    fn backjump(&mut self, level: usize) -> Result<(), Refusal> {
        if let Some(above) = self.levels.get(level) {
            self.kernel.play(Move::Retract(above.depth))?;
            self.forget_levels_above(level);
        }
        Ok(())
    }

    fn forget_levels_above(&mut self, level: usize) {
        let Level { trail_len, passed_len, .. } = self.levels[level];
        self.levels.truncate(level);
        self.trail.drain(trail_len..).for_each(|literal| self.order.unassign(literal));
        self.passed.drain(passed_len..).for_each(|atom| self.order.enqueue(atom));
        self.visited = trail_len;
    }

    fn level(&self, literal: Literal) -> usize {
        self.level_of.get(literal.atom())
    }
}

fn literals(theorem: &Theorem) -> impl Iterator<Item = Literal> {
    theorem.hypotheses().iter().filter_map(|hypothesis| hypothesis.as_literal())
}

/// The term at `index`, from zero, of 1, 1, 2, 1, 1, 2, 4, 1, …
fn luby(index: u64) -> u64 {
    let mut position = index + 1;
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}
