//! Imports TraceCheck resolution traces.
//!
//! A trace lists clauses and their antecedents in any order, so it is read whole, and each clause is
//! translated after its antecedents. A clause without antecedents must be one of the problem's.

use std::io::BufRead;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Error;
use crate::formula::Formula;
use crate::literal::Lit;
use crate::output::Output;
use crate::source::{Place, Source};

struct Node {
    place: Place,
    /// None if the trace writes `*`, and leaves them to be computed.
    literals: Option<Vec<i64>>,
    antecedents: Vec<i64>,
    progress: Progress,
}

#[derive(Clone, Copy)]
enum Progress {
    Waiting,
    /// Its antecedents are being translated.
    Open,
    /// It is this step of the certificate.
    Done(u64),
}

struct Trace {
    nodes: Vec<Node>,
    by_name: FxHashMap<i64, usize>,
    formula: Formula,
    /// The step of each clause of the problem, by its sorted literals.
    originals: FxHashMap<Vec<Lit>, u64>,
    last_step: u64,
    empty_clause: Option<u64>,
}

/// Returns the step of the empty clause, if there is one.
pub(crate) fn translate<'a>(
    clauses: impl Iterator<Item = &'a [i32]> + Clone,
    source: &mut Source<impl BufRead>,
    output: &mut Output,
) -> Result<Option<u64>, Error> {
    let mut trace = Trace::new(clauses);
    trace.read(source)?;
    let mut open: Vec<usize> = (0..trace.nodes.len()).rev().collect();
    while let Some(&index) = open.last() {
        source.stop.poll()?;
        match trace.nodes[index].progress {
            Progress::Waiting => trace.enter(index, &mut open)?,
            Progress::Open => trace.derive(index, output)?,
            Progress::Done(_) => _ = open.pop(),
        }
    }
    Ok(trace.empty_clause)
}

impl Trace {
    fn new<'a>(clauses: impl Iterator<Item = &'a [i32]> + Clone) -> Trace {
        let last_step = clauses.clone().count() as u64;
        let formula = Formula::new(clauses);
        let original = |step| Some((sorted(formula.get(step)?.to_vec()), step));
        let originals: FxHashMap<_, _> = (1..=last_step).filter_map(original).collect();
        let empty_clause = originals.get(&Vec::new()).copied();
        let (nodes, by_name) = Default::default();
        Trace { nodes, by_name, formula, originals, last_step, empty_clause }
    }

    fn read(&mut self, source: &mut Source<impl BufRead>) -> Result<(), Error> {
        while let Some(position) = source.next_step()? {
            let name = source.name()?;
            let place = Place("clause", name, position);
            let (mut literals, mut antecedents) = (None, Vec::new());
            if !source.mark(b'*')? {
                source.list(literals.insert(Vec::new()))?;
            }
            source.list(&mut antecedents)?;
            if self.by_name.insert(name as i64, self.nodes.len()).is_some() {
                return Err(Error::invalid(place, "an earlier clause has the same number"));
            }
            self.nodes.push(Node { place, literals, antecedents, progress: Progress::Waiting });
        }
        Ok(())
    }

    fn enter(&mut self, index: usize, open: &mut Vec<usize>) -> Result<(), Error> {
        self.nodes[index].progress = Progress::Open;
        let Node { place, antecedents, .. } = &self.nodes[index];
        for name in antecedents {
            let fault = |what| Error::invalid(place, format!("its antecedent {name} {what}"));
            let &antecedent = self.by_name.get(name).ok_or_else(|| fault("is not in the trace"))?;
            match self.nodes[antecedent].progress {
                Progress::Waiting => open.push(antecedent),
                Progress::Open => return Err(fault("is derived from it, in a cycle")),
                Progress::Done(_) => {}
            }
        }
        Ok(())
    }

    fn derive(&mut self, index: usize, output: &mut Output) -> Result<(), Error> {
        let node = &mut self.nodes[index];
        let (place, literals) = (node.place, node.literals.take());
        let step_of = |name| match self.nodes[self.by_name[&name]].progress {
            Progress::Done(step) => Some(step),
            _ => None,
        };
        let hints: Vec<u64> =
            self.nodes[index].antecedents.iter().copied().filter_map(step_of).collect();
        let lits = match literals {
            Some(literals) => self.formula.variables.clause(&literals),
            None => self.resolvent(&hints),
        };
        let step = if hints.is_empty() {
            let original = self.originals.get(&sorted(lits)).copied();
            original.ok_or_else(|| Error::invalid(place, "it is not a clause of the problem"))?
        } else {
            let chain = self.formula.refute(&lits, &hints);
            let chain = chain
                .ok_or_else(|| Error::invalid(place, "it does not follow from its antecedents"))?;
            self.last_step += 1;
            output.resolve(self.last_step, self.formula.variables.numbers(&lits), &chain);
            output.check(place)?;
            if lits.is_empty() {
                self.empty_clause = Some(self.last_step);
            }
            self.formula.insert(self.last_step, lits);
            self.last_step
        };
        let node = &mut self.nodes[index];
        (node.progress, node.antecedents) = (Progress::Done(step), Vec::new());
        Ok(())
    }

    /// In a chain of resolutions, the literals that remain are those whose negation never occurs.
    fn resolvent(&self, steps: &[u64]) -> Vec<Lit> {
        let clauses = steps.iter().filter_map(|&step| self.formula.get(step));
        let all: FxHashSet<Lit> = clauses.flatten().copied().collect();
        sorted(all.iter().copied().filter(|&lit| !all.contains(&!lit)).collect())
    }
}

fn sorted(mut lits: Vec<Lit>) -> Vec<Lit> {
    lits.sort_unstable();
    lits
}
