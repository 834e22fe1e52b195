//! The resolvents that would replace the clauses of one variable.

use quod_theory::engine::{Lit, Var};

use super::gates;
use crate::formula::{ClauseRef, Clauses, Formula};
use crate::schedule::Budget;
use crate::table::ByLit;
use crate::tuning::Tuning;

pub(super) struct Resolvents {
    lits: Vec<Lit>,
    /// For each, where its literals end, and its two parents.
    clauses: Vec<(usize, [ClauseRef; 2])>,
    /// All false between calls.
    marks: ByLit<bool>,
}

impl Resolvents {
    pub(super) fn new(var_count: usize) -> Resolvents {
        Resolvents { lits: Vec::new(), clauses: Vec::new(), marks: ByLit::new(var_count) }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&[Lit], [ClauseRef; 2])> {
        self.clauses.iter().scan(0, |start, &(end, parents)| {
            Some((&self.lits[std::mem::replace(start, end)..end], parents))
        })
    }

    /// Resolves the positive with the negative clauses of `var`. Says whether the resolvents are
    /// short enough, and outnumber those clauses by at most `growth`.
    pub(super) fn find(
        &mut self,
        formula: &Formula,
        tuning: &Tuning,
        var: Var,
        sides: [&[ClauseRef]; 2],
        growth: u32,
        budget: &mut Budget,
    ) -> bool {
        self.lits.clear();
        self.clauses.clear();
        let count = sides[0].len() + sides[1].len();
        if sides.iter().any(|side| side.is_empty()) {
            return true;
        }
        if count > tuning.eliminate_occurrences as usize {
            return false;
        }
        let (clauses, pivot) = (&formula.clauses, Lit::new(var, true));
        let gate = match tuning.gates {
            0 => Vec::new(),
            _ => gates::definition(clauses, pivot, sides, &mut self.marks, budget),
        };
        let (defining, others): (Vec<_>, Vec<_>) = sides[1].iter().partition(|c| gate.contains(c));
        sides[0].iter().all(|&first| {
            let partners =
                if gate.is_empty() || gate.contains(&first) { &others } else { &defining };
            clauses.lits(first).iter().for_each(|&lit| self.marks[lit] = true);
            let fits = partners.iter().all(|&second| {
                budget.spend(1 + clauses.len(second) / 8);
                self.resolve(clauses, var, [first, second]) <= tuning.max_length as usize
                    && self.clauses.len() <= count + growth as usize
            });
            clauses.lits(first).iter().for_each(|&lit| self.marks[lit] = false);
            fits
        })
    }

    /// With the first parent marked, adds the resolvent and returns its length; zero if it is a
    /// tautology.
    fn resolve(&mut self, clauses: &Clauses, var: Var, parents: [ClauseRef; 2]) -> usize {
        let [first, second] =
            parents.map(|parent| clauses.lits(parent).iter().filter(move |lit| lit.var() != var));
        if second.clone().any(|&lit| self.marks[!lit]) {
            return 0;
        }
        let start = self.lits.len();
        self.lits.extend(first.chain(second.filter(|&&lit| !self.marks[lit])));
        self.clauses.push((self.lits.len(), parents));
        self.lits.len() - start
    }
}
