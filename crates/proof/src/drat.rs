//! Imports DRAT, by finding the hints that it leaves out.
//!
//! The proof is read forwards, so every step is checked and memory follows the live clauses. A
//! literal that unit propagation fixes gets a unit clause of its own, and keeps it even if its
//! reason is deleted, as in most checkers of this format.

mod propagator;

use std::io::BufRead;

use crate::Error;
use crate::literal::{Lit, Variables};
use crate::output::Output;
use crate::source::{Place, Source};
use propagator::Propagator;

struct Translator<'a, 'f> {
    variables: Variables,
    propagator: Propagator,
    output: &'a mut Output<'f>,
    last_step: u64,
}

/// Returns the step of the empty clause, if there is one.
pub(crate) fn translate<'a>(
    clauses: impl Iterator<Item = &'a [i32]> + Clone,
    source: &mut Source<impl BufRead>,
    output: &mut Output,
) -> Result<Option<u64>, Error> {
    let (variables, propagator) = Default::default();
    let last_step = clauses.clone().count() as u64;
    let mut translator = Translator { variables, propagator, output, last_step };
    for (step, clause) in (1..).zip(clauses) {
        source.stop.poll()?;
        let lits = translator.clause(clause);
        if let Some(empty_clause) = translator.insert(step, lits) {
            return Ok(Some(empty_clause));
        }
    }
    let (mut literals, mut count) = (Vec::new(), 0);
    while let Some(position) = source.next_step()? {
        let is_deletion = source.binary_deletion()?.map_or_else(|| source.mark(b'd'), Ok)?;
        source.list(&mut literals)?;
        let lits = translator.clause(&literals);
        if is_deletion {
            translator.output.delete(translator.propagator.remove(&lits));
            continue;
        }
        count += 1;
        let place = Place("lemma", count, position);
        let step = translator.justify(&lits).ok_or_else(|| unjustified(place, &literals))?;
        let empty_clause = translator.insert(step, lits);
        translator.output.check(place)?;
        if empty_clause.is_some() {
            return Ok(empty_clause);
        }
    }
    Ok(None)
}

fn unjustified(place: Place, literals: &[i64]) -> Error {
    let shown: String = literals.iter().take(20).map(|literal| format!("{literal} ")).collect();
    let end = if literals.len() > 20 { "..." } else { "0" };
    Error::invalid(
        place,
        format!("the clause `{shown}{end}` follows neither by unit propagation nor by RAT"),
    )
}

impl Translator<'_, '_> {
    fn clause(&mut self, literals: &[impl Copy + Into<i64>]) -> Vec<Lit> {
        let lits = self.variables.clause(literals);
        self.propagator.grow(self.variables.lit_count());
        lits
    }

    /// Writes the step that derives a lemma, if there is one.
    fn justify(&mut self, lits: &[Lit]) -> Option<u64> {
        self.last_step += 1;
        if let Some(hints) = self.propagator.refute(lits) {
            self.output.resolve(self.last_step, self.variables.numbers(lits), &hints);
            return Some(self.last_step);
        }
        // The pivot should come first, but some solvers put it elsewhere.
        let (position, hints) =
            (0..lits.len()).find_map(|at| Some((at, self.rat(lits, lits[at])?)))?;
        let mut lits = lits.to_vec();
        lits.swap(0, position);
        self.output.rat(self.last_step, self.variables.numbers(&lits), &hints);
        Some(self.last_step)
    }

    fn rat(&mut self, lits: &[Lit], pivot: Lit) -> Option<Vec<i64>> {
        let mut hints = Vec::new();
        for (step, mut resolvent) in self.propagator.containing(!pivot)? {
            resolvent.retain(|&lit| lit != !pivot);
            hints.push(-(step as i64));
            if !resolvent.contains(&pivot) {
                resolvent.extend(lits);
                hints.extend(
                    self.propagator.refute(&resolvent)?.into_iter().map(|hint| hint as i64),
                );
            }
        }
        Some(hints)
    }

    /// Adds a clause and derives the units that follow. Returns the step of the empty clause, if
    /// that follows too.
    fn insert(&mut self, step: u64, lits: Vec<Lit>) -> Option<u64> {
        self.propagator.insert(step, lits, |clause, hints| {
            self.last_step += 1;
            self.output.resolve(self.last_step, self.variables.numbers(clause), hints);
            self.last_step
        })
    }
}
