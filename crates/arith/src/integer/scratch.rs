//! A linear program over the open columns of a lattice, solved apart from the search's own.

use quod_term::{Rational, Stop};
use quod_theory::Failure;
use rustc_hash::FxHashMap;

use crate::Tuning;
use crate::bounds::Side;
use crate::delta::Delta;
use crate::judge::{Goal, Judge};
use crate::sparse::Sparse;
use crate::system::System;
use crate::variables::Var;

#[derive(Default)]
pub(super) struct Scratch {
    system: System,
    columns: FxHashMap<usize, Var>,
    rows: FxHashMap<Var, usize>,
    /// A row whose own limits cross.
    crossed: Option<usize>,
}

pub(super) enum Solution {
    /// How many steps to take along each column that was mentioned.
    Steps(FxHashMap<usize, Rational>),
    /// Rows whose limits contradict each other.
    Conflict(Vec<usize>),
}

impl Scratch {
    /// Limits how far a row may move. Its entries are not empty.
    pub(super) fn limit(
        &mut self,
        row: usize,
        entries: Sparse<usize>,
        limits: impl IntoIterator<Item = (Side, Delta<Rational>)>,
    ) {
        let variables = &mut self.system.variables;
        let mut var =
            |column| *self.columns.entry(column).or_insert_with(|| variables.unnamed(Vec::new()));
        let definition = entries.into_iter().map(|(column, entry)| (var(column), entry)).collect();
        let slack = variables.unnamed(definition);
        self.rows.insert(slack, row);
        for (side, limit) in limits {
            if !self.system.impose(slack, side, limit) {
                self.crossed = Some(row);
            }
        }
    }

    /// Solves the program, and adds what that took to `work`.
    pub(super) fn solve(
        mut self,
        tuning: &Tuning,
        work: &mut u64,
        stop: &Stop,
    ) -> Result<Solution, Failure> {
        if let Some(row) = self.crossed {
            return Ok(Solution::Conflict(vec![row]));
        }
        self.system.bounds.set_var_count(self.system.variables.len());
        let mut judge = Judge::new(tuning);
        let is_feasible = judge.check(&self.system, Goal::Model, stop)?;
        *work += judge.work() / 4 + 8 * self.system.variables.len() as u64;
        Ok(if is_feasible {
            let steps = self
                .columns
                .iter()
                .map(|(&column, var)| (column, judge.values[var.index()].clone()));
            Solution::Steps(steps.collect())
        } else {
            let vars = judge.conflict().iter().map(|(bound, _)| self.system.bounds.get(*bound).var);
            Solution::Conflict(vars.map(|var| self.rows[&var]).collect())
        })
    }
}
