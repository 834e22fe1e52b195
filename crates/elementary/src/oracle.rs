//! The predicate, with a memory of its answers.
//!
//! A superset of an inconsistent set is inconsistent, so each conflict that the predicate has named
//! answers all later questions about sets that contain it. This is not learning: φ never changes,
//! and the memory only spares calls of the predicate.

use quod_term::{Literal, Stop, Terms};
use quod_theory::{Failure, Predicate, Query, Verdict};

use crate::ClauseId;
use crate::clauses::Clauses;
use crate::trail::Trail;

/// What the predicate says of a set.
#[derive(Clone)]
pub(crate) enum Answer {
    Consistent,
    /// This subset is inconsistent.
    Inconsistent(Vec<Literal>),
    Unknown(String),
}

pub(crate) struct Oracle<'t, P> {
    pub(crate) terms: &'t Terms,
    pub(crate) predicate: P,
    pub(crate) stop: Stop,
    pub(crate) calls: u64,
    /// The negation of each conflict so far.
    pub(crate) known: Clauses,
    /// The last set that was not found inconsistent, and the answer.
    last: Option<(Vec<Literal>, Answer)>,
}

impl<'t, P: Predicate> Oracle<'t, P> {
    pub(crate) fn new(terms: &'t Terms, predicate: P) -> Self {
        let (stop, known) = Default::default();
        Oracle { terms, predicate, stop, calls: 0, known, last: None }
    }

    /// Decides Δ, followed by the open literal `extra` if there is one.
    pub(crate) fn ask(&mut self, trail: &Trail, extra: Option<Literal>) -> Result<Answer, Failure> {
        if let Some(clause) = self.recall(trail, extra).and_then(|id| self.known.get(id)) {
            return Ok(Answer::Inconsistent(negated(clause)));
        }
        let literals: Vec<_> =
            trail.entries().iter().map(|entry| entry.literal).chain(extra).collect();
        if let Some((_, answer)) = self.last.as_ref().filter(|(last, _)| *last == literals) {
            return Ok(answer.clone());
        }
        self.calls += 1;
        let query = Query::new(self.terms, &literals).stopped_by(&self.stop);
        let answer = match query.ask(&mut self.predicate)? {
            Verdict::Consistent(_) => Answer::Consistent,
            Verdict::Unknown(reason) => Answer::Unknown(reason),
            Verdict::Inconsistent(conflict) => {
                self.known.add(negated(&conflict.subset), trail);
                return Ok(Answer::Inconsistent(conflict.subset));
            }
        };
        self.last = Some((literals, answer.clone()));
        Ok(answer)
    }

    /// Like [`ask`](Oracle::ask), but only the inconsistent subset, if there is one.
    pub(crate) fn conflict(
        &mut self,
        trail: &Trail,
        extra: Option<Literal>,
    ) -> Result<Option<Vec<Literal>>, Failure> {
        Ok(match self.ask(trail, extra)? {
            Answer::Inconsistent(subset) => Some(subset),
            Answer::Consistent | Answer::Unknown(_) => None,
        })
    }

    fn recall(&self, trail: &Trail, extra: Option<Literal>) -> Option<ClauseId> {
        let mut units = self.known.units(trail);
        let with_extra = units.find(|&(_, open)| Some(!open) == extra).map(|(id, _)| id);
        with_extra.or_else(|| self.known.falsified().next())
    }
}

fn negated(literals: &[Literal]) -> Vec<Literal> {
    literals.iter().map(|&literal| !literal).collect()
}
