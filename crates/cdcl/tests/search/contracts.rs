//! Failures, theories that break their contract, and variables that a theory comes to know late.

use quod_cdcl::Tuning;
use quod_term::{Literal, Op, Origin, SortId, StopReason, Symbol};
use quod_theory::{Context, Failure, Halt, Lemma, Theory};

use crate::problems::{eager, pigeons};
use crate::rig::{Rig, THEORY};

/// Does what its closures say.
struct Scripted<A, E> {
    on_assert: A,
    on_explain: E,
}

impl<A, E> Theory for Scripted<A, E>
where
    A: FnMut(Literal, &mut Context) -> Result<(), Halt> + Send,
    E: FnMut(Literal) -> Option<Lemma> + Send,
{
    fn name(&self) -> &str {
        THEORY
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        (self.on_assert)(literal, cx)
    }

    fn explain(&mut self, literal: Literal, _: &mut Context) -> Option<Lemma> {
        (self.on_explain)(literal)
    }

    fn final_check(&mut self, _: &mut Context) -> Result<(), Halt> {
        Ok(())
    }

    fn push(&mut self) {}

    fn pop(&mut self, _: usize) {}
}

fn broken_rule(result: Result<bool, Failure>) -> String {
    match result {
        Err(Failure::Contract { theory, rule }) if theory == THEORY => rule,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_conflict_with_a_true_literal_is_refused() {
    let mut rig = Rig::new(Tuning::default(), 0, [1, 1], true);
    let atom = rig.names.literal(1);
    let on_assert = move |literal, _: &mut Context| match literal == atom {
        true => Err(Lemma::new(vec![atom]).into()),
        false => Ok(()),
    };
    rig.install(move || Scripted { on_assert, on_explain: |_| None });
    assert!(broken_rule(rig.check(&[1])).contains("conflict must be false"));
    assert_eq!(rig.check(&[-1]), Ok(true));
}

#[test]
fn a_circular_explanation_is_refused() {
    let mut rig = Rig::new(Tuning::default(), 0, [3, 4], true);
    let [p, q, r] = [1, 2, 3].map(|lit| rig.names.literal(lit));
    let on_assert = move |literal, cx: &mut Context| {
        if literal == p {
            cx.imply(q);
        }
        Ok(())
    };
    let on_explain = move |literal| Some(Lemma::implication([r], literal));
    rig.install(move || Scripted { on_assert, on_explain });
    [&[-2, 3][..], &[-3, -1, 4], &[-3, -1, -4]].iter().for_each(|clause| rig.assert(clause));
    assert!(broken_rule(rig.check(&[1])).contains("false before"));
    assert_eq!(rig.check(&[-1]), Ok(true));
}

#[test]
fn a_stopped_search_goes_on() {
    let mut rig = Rig::new(eager(), 0, [0, 20], true);
    pigeons(4, 1).iter().for_each(|clause| rig.assert(clause));
    rig.board.stop.raise(StopReason::Interrupted);
    assert_eq!(rig.check(&[]), Err(StopReason::Interrupted.into()));
    rig.push();
    rig.board.stop.clear();
    assert_eq!(rig.check(&[]), Ok(false));
}

/// The theory says that `never(p)` is inconsistent with `p`. No new clause mentions `p`.
#[test]
fn an_eliminated_variable_returns_when_a_theory_comes_to_know_it() {
    let mut rig = Rig::new(eager(), 0, [1, 24], true);
    let p = rig.names.literal(2);
    let symbol = Symbol::new("never", &[SortId::BOOL], SortId::BOOL, Origin::Theory(THEORY.into()));
    let symbol = rig.board.terms.declare(symbol);
    let atom = rig.board.terms.apply(Op::Apply(symbol), &[p.atom()]).unwrap();
    let never = Literal::new(atom, true);
    let on_assert = move |literal, _: &mut Context| match literal == p {
        true => Err(Lemma::conflict([never, p]).into()),
        false => Ok(()),
    };
    rig.install(move || Scripted { on_assert, on_explain: |_| None });
    rig.assert(&[2, 3]);
    pigeons(4, 5).iter().for_each(|clause| rig.assert(&[clause, &[4][..]].concat()));
    let kept = rig.lit(3).var();
    rig.search.freeze(kept);
    assert_eq!(rig.check(&[-4]), Ok(false));

    rig.search.backtrack_to_root(&mut rig.theories);
    let lit = rig.theories.require(&mut rig.board, never).unwrap();
    let step =
        rig.board.proof.lemma(&rig.board.terms, &[never], &[], &Default::default(), "input0");
    rig.search.add_clause(&mut rig.board, &[lit], step);
    assert_eq!(rig.counter("restored"), 0);
    assert_eq!(rig.check(&[-3]), Ok(false));
    assert!(rig.counter("restored") > 0);
}
