//! Imports LRAT. Clauses keep their numbers, so the checker's reasons speak of the proof's own.
//! But the checker wants numbers that increase, so a clause whose number does not gets the next one.
//!
//! LRAT may leave out the resolvents of a RAT step that are tautologies. The checker wants them all.

use std::io::BufRead;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Error;
use crate::formula::Formula;
use crate::output::Output;
use crate::source::{Place, Source};

/// Returns the step of the empty clause, if there is one.
pub(crate) fn translate<'a>(
    clauses: impl Iterator<Item = &'a [i32]> + Clone,
    source: &mut Source<impl BufRead>,
    output: &mut Output,
) -> Result<Option<u64>, Error> {
    if let Some(position) = clauses.clone().position(<[i32]>::is_empty) {
        return Ok(Some(position as u64 + 1));
    }
    let (mut last, mut renamed) = (clauses.clone().count() as u64, FxHashMap::default());
    let mut formula = Formula::new(clauses);
    let (mut literals, mut hints) = (Vec::new(), Vec::new());
    while let Some(position) = source.next_step()? {
        let (step, is_deletion) = match source.binary_deletion()? {
            Some(true) => (0, true),
            Some(false) => (source.name()?, false),
            None => (source.name()?, source.mark(b'd')?),
        };
        source.list(&mut literals)?;
        let ours = |name: u64| renamed.get(&name).copied().unwrap_or(name);
        if is_deletion {
            let steps = literals.iter().map(|step| ours(step.unsigned_abs()));
            output.delete(steps.inspect(|&step| _ = formula.remove(step)));
            continue;
        }
        source.list(&mut hints)?;
        hints.iter_mut().for_each(|hint| *hint = hint.signum() * ours(hint.unsigned_abs()) as i64);
        last = step.max(last + 1);
        if last != step {
            renamed.insert(step, last);
        }
        add(&mut formula, output, last, &literals, &mut hints);
        output.check(Place("step", step, position))?;
        if literals.is_empty() {
            return Ok(Some(last));
        }
    }
    Ok(None)
}

fn add(
    formula: &mut Formula,
    output: &mut Output,
    step: u64,
    literals: &[i64],
    hints: &mut Vec<i64>,
) {
    let lits = formula.variables.clause(literals);
    let units: Vec<u64> = hints.iter().map_while(|&hint| u64::try_from(hint).ok()).collect();
    match lits.first() {
        Some(&pivot) if formula.refute(&lits, &units).is_none() => {
            let listed: FxHashSet<i64> = hints.iter().copied().collect();
            let cases = formula.containing(!pivot).iter().map(|&step| -(step as i64));
            hints.extend(cases.filter(|case| !listed.contains(case)));
            output.rat(step, literals.iter().copied(), hints);
        }
        _ => output.resolve(step, literals.iter().copied(), &units),
    }
    formula.insert(step, lits);
}
