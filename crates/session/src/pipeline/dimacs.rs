//! A DIMACS problem, which goes to the engine as it is.

use quod_smtlib::Cnf;
use quod_term::SortId;
use quod_theory::Failure;
use quod_theory::engine::{Lit, StepId};

use super::{Pipeline, answer};
use crate::{Answer, Engine, Error};

impl Pipeline {
    /// Decides a DIMACS problem. The pipeline must have been given nothing else.
    pub(crate) fn check_dimacs(&mut self, cnf: &Cnf) -> Result<Answer, Error> {
        answer(self.add_dimacs(cnf).and_then(|()| self.search(&[])))
    }

    /// After `sat`, the true literal of each variable that occurs, by increasing number.
    pub(crate) fn dimacs_model(&self) -> Vec<i32> {
        let signed = |&(number, lit): &(u32, Lit)| match self.backend.holds(lit) {
            true => number as i32,
            false => -(number as i32),
        };
        self.dimacs.iter().map(signed).collect()
    }

    fn add_dimacs(&mut self, cnf: &Cnf) -> Result<(), Failure> {
        for number in occurring(cnf) {
            self.board.stop.poll()?;
            // The textbook engines work on terms, and a trace shows them by name.
            let term = (self.options.engine != Engine::Cdcl || self.options.trace.is_some())
                .then(|| self.board.terms.declare_variable(&number.to_string(), SortId::BOOL));
            self.dimacs.push((number, Lit::new(self.board.dimacs_var(number, term), true)));
        }
        self.board.proof.reserve_dimacs_clauses(cnf.clause_count() as u64);
        let mut lits = Vec::new();
        for (clause, step) in cnf.clauses().zip(1..) {
            self.board.stop.poll()?;
            lits.clear();
            lits.extend(clause.iter().map(|&literal| self.dimacs_lit(literal)));
            let step =
                if self.board.proof.is_on() { StepId::from_bits(step) } else { StepId::NONE };
            self.backend.add_clause(&mut self.board, &lits, step);
        }
        Ok(())
    }

    #[inline]
    fn dimacs_lit(&self, literal: i32) -> Lit {
        let number = literal.unsigned_abs();
        // Where no smaller number is missing, a variable stands at its number.
        let (_, lit) = match self.dimacs.get(number as usize - 1) {
            Some(&entry) if entry.0 == number => entry,
            _ => self.dimacs[self.dimacs.partition_point(|&(other, _)| other < number)],
        };
        if literal > 0 { lit } else { !lit }
    }
}

/// The numbers of the variables that occur, in order. Memory is in proportion to the input.
fn occurring(cnf: &Cnf) -> Vec<u32> {
    let numbers = cnf.clauses().flatten().map(|literal| literal.unsigned_abs());
    let largest = numbers.clone().max().unwrap_or(0);
    if largest as usize / 4 > numbers.clone().count() {
        let mut sparse: Vec<u32> = numbers.collect();
        sparse.sort_unstable();
        sparse.dedup();
        return sparse;
    }
    let mut occurs = vec![false; largest as usize + 1];
    numbers.for_each(|number| occurs[number as usize] = true);
    (1..=largest).filter(|&number| occurs[number as usize]).collect()
}
