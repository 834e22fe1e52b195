//! Local search for phases that falsify few clauses (ProbSAT).
//!
//! It picks a false clause and flips one of its variables, the more likely the fewer clauses that
//! would break. The result only guides decisions, so it needs no certificate. It knows nothing of
//! theories, and so is no use beside them.

use fastrand::Rng;
use quod_term::Stop;
use quod_theory::engine::{Lit, Var};

use crate::formula::{Formula, Kind, Value};
use crate::schedule::{Account, Budget, Clock};
use crate::table::{ByLit, ByVar, vars};
use crate::tuning::Tuning;

/// By the mean length of clauses, how many times less likely each broken clause makes a flip.
const BREAK_PENALTY: [f64; 8] = [2.0, 2.0, 2.0, 2.5, 2.85, 3.7, 5.1, 7.4];

/// Flips that break more clauses than this are all equally unlikely.
const MAX_BREAKS: usize = 32;

pub(super) struct Walker {
    random: Rng,
    account: Account,
    flips: u64,
}

/// The irredundant clauses that the trail leaves open, by number, under a full assignment.
#[derive(Default)]
struct Landscape {
    lits: Vec<Lit>,
    /// Where each clause starts in `lits`, and where the last one ends.
    starts: Vec<u32>,
    occurrences: ByLit<Vec<u32>>,
    values: ByVar<bool>,
    true_counts: Vec<u32>,
    false_clauses: Vec<u32>,
    /// For a false clause, its position in `false_clauses`.
    positions: Vec<u32>,
}

impl Walker {
    pub(super) fn new(seed: u64) -> Walker {
        Walker { random: Rng::with_seed(seed), account: Account::default(), flips: 0 }
    }

    pub(super) fn flips(&self) -> u64 {
        self.flips
    }

    /// The best assignment met on a walk from `start`, if a walk can be afforded.
    pub(super) fn walk(
        &mut self,
        tuning: &Tuning,
        clock: Clock,
        formula: &Formula,
        start: impl Fn(Var) -> bool,
        stop: &Stop,
    ) -> Option<ByVar<bool>> {
        let mut budget = self.account.open(tuning.walk, clock, formula.size(), stop)?;
        let mut landscape = Landscape::new(formula, start);
        let mean_length = (landscape.lits.len() as f64 / landscape.starts.len() as f64).round();
        let penalty = BREAK_PENALTY[(mean_length as usize).min(BREAK_PENALTY.len() - 1)];
        let weights = std::iter::successors(Some(1.0), |weight| Some(weight / penalty));
        let weights: Vec<f64> = weights.take(MAX_BREAKS + 1).collect();

        let mut fewest = landscape.false_clauses.len();
        let (mut since_best, mut sums) = (Vec::new(), Vec::new());
        while fewest > 0 && !budget.is_spent() && since_best.len() < tuning.walk_patience as usize {
            let pick = self.random.u32(..landscape.false_clauses.len() as u32);
            let lits = landscape.clause(landscape.false_clauses[pick as usize]);
            sums.clear();
            let mut sum = 0.0;
            for &lit in lits {
                sum += weights[landscape.breaks(lit, &mut budget).min(MAX_BREAKS)];
                sums.push(sum);
            }
            let point = self.random.f64() * sum;
            let lit = lits[sums.partition_point(|&sum| sum <= point).min(lits.len() - 1)];
            landscape.make_true(lit, &mut budget);
            self.flips += 1;
            since_best.push(lit.var());
            if landscape.false_clauses.len() < fewest {
                fewest = landscape.false_clauses.len();
                since_best.clear();
            }
        }
        since_best.into_iter().for_each(|var| landscape.values[var] ^= true);
        Some(landscape.values)
    }
}

impl Landscape {
    fn new(formula: &Formula, start: impl Fn(Var) -> bool) -> Landscape {
        let (trail, clauses) = (&formula.trail, &formula.clauses);
        let mut landscape = Landscape {
            starts: vec![0],
            occurrences: ByLit::new(trail.var_count()),
            values: ByVar::new(trail.var_count()),
            ..Landscape::default()
        };
        vars(trail.var_count()).for_each(|var| landscape.values[var] = start(var));
        for clause in clauses.live().filter(|&clause| clauses.kind(clause) == Kind::Irredundant) {
            let lits = clauses.lits(clause).iter().copied();
            if lits.clone().all(|lit| trail.value(lit) != Value::True) {
                landscape.add(lits.filter(|&lit| trail.value(lit) == Value::Open));
            }
        }
        landscape
    }

    fn add(&mut self, lits: impl Iterator<Item = Lit>) {
        let clause = self.true_counts.len() as u32;
        let mut true_count = 0;
        for lit in lits {
            true_count += u32::from(self.values[lit.var()] == lit.is_positive());
            self.occurrences[lit].push(clause);
            self.lits.push(lit);
        }
        self.starts.push(self.lits.len() as u32);
        self.true_counts.push(true_count);
        self.positions.push(self.false_clauses.len() as u32);
        if true_count == 0 {
            self.false_clauses.push(clause);
        }
    }

    fn clause(&self, clause: u32) -> &[Lit] {
        &self.lits[self.starts[clause as usize] as usize..self.starts[clause as usize + 1] as usize]
    }

    /// How many clauses would become false if this false literal became true.
    fn breaks(&self, lit: Lit, budget: &mut Budget) -> usize {
        let clauses = &self.occurrences[!lit];
        budget.spend(1 + clauses.len() / 8);
        clauses.iter().filter(|&&clause| self.true_counts[clause as usize] == 1).count()
    }

    fn make_true(&mut self, lit: Lit, budget: &mut Budget) {
        budget.spend(2 + (self.occurrences[lit].len() + self.occurrences[!lit].len()) / 4);
        self.values[lit.var()] = lit.is_positive();
        for &clause in &self.occurrences[lit] {
            self.true_counts[clause as usize] += 1;
            if self.true_counts[clause as usize] == 1 {
                let position = self.positions[clause as usize];
                self.false_clauses.swap_remove(position as usize);
                if let Some(&moved) = self.false_clauses.get(position as usize) {
                    self.positions[moved as usize] = position;
                }
            }
        }
        for &clause in &self.occurrences[!lit] {
            self.true_counts[clause as usize] -= 1;
            if self.true_counts[clause as usize] == 0 {
                self.positions[clause as usize] = self.false_clauses.len() as u32;
                self.false_clauses.push(clause);
            }
        }
    }
}
