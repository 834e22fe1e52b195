//! Bounded variable elimination: replaces the clauses of a variable by their resolvents on it, if
//! those are not many more.
//!
//! The cheapest variables go first, and each elimination puts its neighbours back in line. Once no
//! variable can go, the next run allows more growth.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use quod_theory::engine::{Lit, Var};

use super::Round;
use super::resolvents::Resolvents;
use crate::eliminated::Removed;
use crate::formula::{ClauseRef, Flag, Formula, Kind, Value};
use crate::schedule::{Account, Budget};
use crate::table::{ByLit, ByVar, vars};

/// Work that eliminates nothing is charged this many times more, so that the share of a formula
/// that resists is small.
const FAILURE_PENALTY: usize = 2;

#[derive(Default)]
pub(super) struct Eliminator {
    account: Account,
    /// How many more clauses an elimination may add than it removes.
    growth: u32,
    /// A digest of each variable's clauses when it last could not go. It is not tried again until
    /// that changes.
    failures: ByVar<u32>,
    resolvents: u64,
}

/// The variables that may be eliminated, with their irredundant clauses.
struct Candidates {
    is_candidate: ByVar<bool>,
    /// Garbage is removed when a variable is taken.
    occurrences: ByLit<Vec<ClauseRef>>,
    /// By their cost when they joined.
    line: BinaryHeap<Reverse<(u64, Var)>>,
    is_in_line: ByVar<bool>,
}

impl Eliminator {
    pub(super) fn run(&mut self, round: &mut Round) {
        let (tuning, set_up, stop) = (round.tuning, round.formula.size(), &round.link.board.stop);
        let Some(mut budget) = self.account.open(tuning.eliminate, round.clock, set_up, stop)
        else {
            return;
        };
        let (var_count, before) = (round.formula.trail.var_count(), round.eliminated.count());
        self.failures.resize(var_count);
        let mut candidates = Candidates::new(round);
        let mut resolvents = Resolvents::new(var_count);
        while !budget.is_spent() && !round.is_refuted() && !round.formula.clauses.lacks_room(0) {
            let Some(var) = candidates.take(round.formula, &mut budget) else {
                self.growth = (2 * self.growth).max(1).min(tuning.eliminate_growth);
                break;
            };
            let sides = candidates.sides(var);
            let digest = digest(round.formula, sides, self.growth);
            if std::mem::replace(&mut self.failures[var], digest) == digest {
                continue;
            }
            let before = budget.spent();
            if resolvents.find(round.formula, tuning, var, sides, self.growth, &mut budget) {
                self.resolvents += resolvents.iter().count() as u64;
                eliminate(round, var, &resolvents, &mut candidates, &mut budget);
            } else {
                budget.spend(FAILURE_PENALTY * (budget.spent() - before) as usize);
            }
        }
        if round.eliminated.count() > before {
            forget_learned_clauses(round);
        }
    }

    pub(super) fn truncate(&mut self, var_count: usize) {
        self.failures.resize(var_count.min(self.failures.var_count()));
    }

    pub(super) fn statistics(&self) -> [(&'static str, u64); 2] {
        [("resolvents", self.resolvents), ("eliminate_ticks", self.account.spent())]
    }
}

fn digest(formula: &Formula, sides: [&[ClauseRef]; 2], growth: u32) -> u32 {
    let lits = sides.into_iter().flatten().flat_map(|&clause| formula.clauses.lits(clause));
    // A sum, as propagation reorders literals.
    lits.fold(growth + 1, |sum, lit| sum.wrapping_add((lit.index() as u32 + 1).wrapping_pow(3)))
}

fn eliminate(
    round: &mut Round,
    var: Var,
    resolvents: &Resolvents,
    candidates: &mut Candidates,
    budget: &mut Budget,
) {
    let (formula, proof) = (&mut *round.formula, &mut round.link.board.proof);
    for (lits, parents) in resolvents.iter() {
        budget.spend(4 + lits.len());
        let step = proof.resolve(lits, &parents.map(|parent| formula.clauses.step(parent)));
        if let Some(clause) = formula.add(proof, lits, step, Kind::Irredundant) {
            candidates.list(clause, formula.clauses.lits(clause));
        }
    }
    candidates.is_candidate[var] = false;
    let mut removed = Removed::default();
    for positive in [true, false] {
        for clause in std::mem::take(&mut candidates.occurrences[Lit::new(var, positive)]) {
            let step = formula.clauses.take_step(clause);
            formula.clauses.discard(clause);
            let lits = formula.clauses.lits(clause);
            budget.spend(lits.len());
            removed.push(lits, step);
            lits.iter().for_each(|lit| candidates.enqueue(lit.var()));
        }
    }
    round.eliminated.push(var, removed);
}

/// Frees every clause that still has an eliminated variable, before any can propagate.
fn forget_learned_clauses(round: &mut Round) {
    let clauses = &mut round.formula.clauses;
    let mut cursor = clauses.first_redundant();
    while let Some(clause) = clauses.advance(&mut cursor) {
        if clauses.is(clause, Flag::Redundant)
            && round.eliminated.mentioned_in(clauses.lits(clause))
        {
            clauses.discard(clause);
        }
    }
    round.formula.collect_garbage(&mut round.link.board.proof);
}

impl Candidates {
    fn new(round: &Round) -> Candidates {
        let (clauses, var_count) = (&round.formula.clauses, round.formula.trail.var_count());
        let mut candidates = Candidates {
            is_candidate: ByVar::new(var_count),
            occurrences: ByLit::new(var_count),
            line: BinaryHeap::new(),
            is_in_line: ByVar::new(var_count),
        };
        vars(var_count).for_each(|var| candidates.is_candidate[var] = round.may_eliminate(var));
        for clause in clauses.live().filter(|&clause| !clauses.is(clause, Flag::Redundant)) {
            candidates.list(clause, clauses.lits(clause));
        }
        vars(var_count).for_each(|var| candidates.enqueue(var));
        candidates
    }

    fn list(&mut self, clause: ClauseRef, lits: &[Lit]) {
        for &lit in lits.iter().filter(|lit| self.is_candidate[lit.var()]) {
            self.occurrences[lit].push(clause);
        }
    }

    fn sides(&self, var: Var) -> [&[ClauseRef]; 2] {
        [true, false].map(|positive| self.occurrences[Lit::new(var, positive)].as_slice())
    }

    fn cost(&self, var: Var) -> u64 {
        let [positive, negative] = self.sides(var).map(|side| side.len() as u64);
        positive * negative + positive + negative
    }

    fn enqueue(&mut self, var: Var) {
        if self.is_candidate[var] && !std::mem::replace(&mut self.is_in_line[var], true) {
            self.line.push(Reverse((self.cost(var), var)));
        }
    }

    /// The cheapest variable, with only live clauses listed that are not true.
    fn take(&mut self, formula: &mut Formula, budget: &mut Budget) -> Option<Var> {
        loop {
            let Reverse((cost, var)) = self.line.pop()?;
            self.is_in_line[var] = false;
            if !formula.trail.is_open(var) {
                continue;
            }
            for positive in [true, false] {
                let side = &mut self.occurrences[Lit::new(var, positive)];
                budget.spend(2 + side.len());
                side.retain(|&clause| {
                    let is_true = |&lit: &Lit| formula.trail.value(lit) == Value::True;
                    if formula.clauses.lits(clause).iter().any(is_true) {
                        formula.clauses.discard(clause);
                    }
                    !formula.clauses.is(clause, Flag::Garbage)
                });
            }
            if self.cost(var) <= cost {
                return Some(var);
            }
            self.enqueue(var);
        }
    }
}
