//! The public items of `quod-elementary`, as released.

use quod_elementary::{ClauseId, Counters, Ending, Entry, Refusal, Run, Transition};
use quod_term::{Literal, Stop, Terms};
use quod_theory::{Failure, Predicate};
use std::fmt::{Debug, Display};
use std::hash::{Hash};

use super::is;

// quod_elementary::Counters
const _: () = {
    fn field_decisions(a: Counters) { let _: u64 = a.decisions; }
    fn field_propagations(a: Counters) { let _: u64 = a.propagations; }
    fn field_conflicts(a: Counters) { let _: u64 = a.conflicts; }
    fn field_theory_calls(a: Counters) { let _: u64 = a.theory_calls; }
    implements!(Counters: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod_elementary::Ending
const _: () = {
    fn variants(it: Ending) {
        match it {
            Ending::Model => {}
            Ending::Unsat => {}
            Ending::Unknown(a) => is::<String>(a),
        }
    }
    implements!(Ending: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_elementary::Run
const _: () = {
    fn suggest<P: Predicate>(a: &mut Run<'_, P>) -> Result<Option<Transition>, Failure> { Run::suggest(a) }
    fn new<'t, P: Predicate>(a: &'t Terms, b: impl IntoIterator<Item = Vec<Literal>>, c: P) -> Run<'t, P> { Run::new(a, b, c) }
    fn stopped_by<'t, P: Predicate>(a: Run<'t, P>, b: Stop) -> Run<'t, P> { Run::stopped_by(a, b) }
    fn trail<'s, 't, P: Predicate>(a: &'s Run<'t, P>) -> &'s [Entry] { Run::trail(a) }
    fn value<'t, P: Predicate>(a: &Run<'t, P>, b: Literal) -> Option<bool> { Run::value(a, b) }
    fn clauses<'s, 't, P: Predicate>(a: &'s Run<'t, P>) -> impl ExactSizeIterator<Item = &'s [Literal]> { Run::clauses(a) }
    fn clause<'s, 't, P: Predicate>(a: &'s Run<'t, P>, b: ClauseId) -> Option<&'s [Literal]> { Run::clause(a, b) }
    fn is_unsat<'t, P: Predicate>(a: &Run<'t, P>) -> bool { Run::is_unsat(a) }
    fn predicate<'s, 't, P: Predicate>(a: &'s mut Run<'t, P>) -> &'s mut P { Run::predicate(a) }
    fn counters<'t, P: Predicate>(a: &Run<'t, P>) -> Counters { Run::counters(a) }
    fn transitions<'t, P: Predicate>(a: &mut Run<'t, P>) -> Result<Vec<Transition>, Failure> { Run::transitions(a) }
    fn take<'t, P: Predicate>(a: &mut Run<'t, P>, b: Transition) -> Result<Vec<Literal>, Refusal> { Run::take(a, b) }
    fn step<'t, P: Predicate>(a: &mut Run<'t, P>) -> Result<Option<(Transition, Vec<Literal>)>, Failure> { Run::step(a) }
    fn finish<'t, P: Predicate>(a: &mut Run<'t, P>) -> Result<Ending, Failure> { Run::finish(a) }
};

// quod_elementary::Entry
const _: () = {
    fn field_literal(a: Entry) { let _: Literal = a.literal; }
    fn field_is_decision(a: Entry) { let _: bool = a.is_decision; }
    implements!(Entry: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_elementary::ClauseId
const _: () = {
    const fn from_index(a: usize) -> ClauseId { ClauseId::from_index(a) }
    const fn index(a: ClauseId) -> usize { ClauseId::index(a) }
    implements!(ClauseId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_elementary::Refusal
const _: () = {
    fn variants(it: Refusal) {
        match it {
            Refusal::Ended => {}
            Refusal::NotOpen => {}
            Refusal::Foreign => {}
            Refusal::NoSuchClause => {}
            Refusal::NotUnit => {}
            Refusal::NotFalse => {}
            Refusal::NotInconsistent => {}
            Refusal::NoDecision => {}
            Refusal::DecisionLeft => {}
            Refusal::Failure(a) => is::<Failure>(a),
            _ => {}
        }
    }
    implements!(Refusal: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<Failure>);
};

// quod_elementary::Transition
const _: () = {
    fn variants(it: Transition) {
        match it {
            Transition::Decide(a) => is::<Literal>(a),
            Transition::Propagate(a, b) => is::<(ClauseId, Literal)>((a, b)),
            Transition::TheoryPropagate(a) => is::<Literal>(a),
            Transition::Backtrack(a) => is::<ClauseId>(a),
            Transition::TheoryBacktrack => {}
            Transition::Fail(a) => is::<ClauseId>(a),
            Transition::TheoryFail => {}
        }
    }
    fn rule(a: Transition) -> &'static str { Transition::rule(a) }
    implements!(Transition: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
};
