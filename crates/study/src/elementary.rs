//! Runs elementary DPLL(T) in its default order, with its trace and its certificate.

use std::sync::atomic::Ordering;

use quod_elementary::{Ending, Run};
use quod_theory::Failure;

use crate::problem::{Combined, Counters, Finding, Problem};
use crate::record::Record;
use crate::sketch::RunSketch;
use crate::trace::Tracer;

pub(crate) fn solve(
    problem: &Problem,
    theory: &mut Combined,
    counters: &mut Counters,
) -> Result<Finding, Failure> {
    let run = Run::new(problem.terms, problem.clauses.iter().cloned(), theory);
    let mut run = run.stopped_by(problem.setup.stop.clone());
    let mut sketch = RunSketch::default();
    let finding = follow(problem, &mut run, &mut sketch);
    sketch.draw(problem, run.predicate(), &finding);
    let done = run.counters();
    counters.add("decisions", done.decisions);
    counters.add("conflicts", done.conflicts);
    counters.add("propagations", done.propagations);
    counters.add("predicate_calls", done.theory_calls);
    finding
}

fn follow(
    problem: &Problem,
    run: &mut Run<&mut Combined>,
    sketch: &mut RunSketch,
) -> Result<Finding, Failure> {
    let tracer =
        problem.setup.trace.as_ref().map(|sink| Tracer::start(problem, sink)).transpose()?;
    let mut record = Record::default();
    let mut conflicts = 0;
    while let Some((transition, inconsistent)) = run.step()? {
        sketch.note(problem, transition);
        if let Some(tracer) = &tracer {
            tracer.step(run.trail(), transition, &inconsistent);
        }
        if run.predicate().board.proof.is_on() {
            record.note(problem, run.predicate(), transition, &inconsistent);
        }
        let before = std::mem::replace(&mut conflicts, run.counters().conflicts);
        problem.setup.conflicts.fetch_add(conflicts - before, Ordering::Relaxed);
    }
    let refutation = record.close(run.predicate());
    let ending = run.finish()?;
    if let Some(tracer) = &tracer {
        tracer.end(run.trail(), &ending);
    }
    match ending {
        Ending::Model => Ok(Finding::Model(run.trail().iter().map(|it| it.literal).collect())),
        Ending::Unsat => Ok(Finding::Refutation(refutation)),
        Ending::Unknown(reason) => Err(Failure::Incomplete(reason)),
    }
}
