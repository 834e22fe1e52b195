//! An elementary run as lines of text: the clauses, then one line for each transition.

use quod_elementary::{ClauseId, Ending, Entry, Transition};
use quod_term::{Literal, StopReason};

use crate::Trace;
use crate::names::Names;
use crate::problem::Problem;

pub(crate) struct Tracer<'a> {
    names: Names<'a>,
    sink: &'a Trace,
}

impl<'a> Tracer<'a> {
    /// Writes the definitions and the clauses that later lines refer to.
    pub(crate) fn start(problem: &Problem<'a>, sink: &'a Trace) -> Result<Self, StopReason> {
        let names = Names::of(problem)?;
        names.definitions().for_each(|definition| sink(&definition));
        for (clause, number) in problem.clauses.iter().zip(1..) {
            problem.setup.stop.poll()?;
            let text = names.list(clause.iter().copied(), " ∨ ");
            sink(&format!("clause {number}: {}", if clause.is_empty() { "false" } else { &text }));
        }
        Ok(Tracer { names, sink })
    }

    /// Writes a transition that has just led to `trail`.
    pub(crate) fn step(&self, trail: &[Entry], transition: Transition, inconsistent: &[Literal]) {
        let number = |clause: ClauseId| clause.index() + 1;
        let cause = match transition {
            Transition::Decide(_) => String::new(),
            Transition::Propagate(clause, _) => format!("by clause {}", number(clause)),
            Transition::Backtrack(clause) | Transition::Fail(clause) => {
                format!("as clause {} is false", number(clause))
            }
            _ => format!("as {{{}}} is inconsistent", self.names.list(inconsistent.to_vec(), ", ")),
        };
        let result = match (transition, trail.last()) {
            (Transition::Fail(_) | Transition::TheoryFail, _) | (_, None) => "UNSAT".to_string(),
            (_, Some(entry)) => self.names.literal(entry.literal),
        };
        (self.sink)(format!("{:<12} {result}  {cause}", transition.rule()).trim_end());
    }

    pub(crate) fn end(&self, trail: &[Entry], ending: &Ending) {
        let literals = self.names.list(trail.iter().map(|entry| entry.literal), ", ");
        match ending {
            Ending::Model => (self.sink)(&format!("no rule applies: {{{literals}}} is a model")),
            Ending::Unknown(reason) => (self.sink)(&format!("no rule applies, but {reason}")),
            Ending::Unsat => {}
        }
    }
}
