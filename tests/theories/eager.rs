//! An eager theory from outside: a switch is on or off, and clauses say all that there is to say.

use std::collections::BTreeMap;

use quod::theory::*;

use crate::{assert_replies, configurations, replies};

fn declare(signature: &mut Signature) {
    let switch = signature.finite_sort("Switch", 2);
    signature.symbol("on", &[switch], SortId::BOOL);
}

#[derive(Default)]
struct Switches {
    /// Required literals of equalities that have no clauses yet.
    owed: Vec<Literal>,
    values: BTreeMap<TermId, bool>,
    /// Breaks the contract, by never giving the clauses of a disequality.
    is_careless: bool,
}

fn on(terms: &Terms) -> Op {
    Op::Apply(theory_symbol(terms, "on").unwrap())
}

impl Theory for Switches {
    fn name(&self) -> &str {
        "switches"
    }

    fn is_eager(&self) -> bool {
        true
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.values.extend(cx.terms.args(atom).iter().map(|&switch| (switch, false)));
        Ok(())
    }

    fn share(&mut self, switch: TermId, _: &mut Context) -> Result<(), Failure> {
        self.values.insert(switch, false);
        Ok(())
    }

    fn require(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Failure> {
        if cx.terms.op(literal.atom()) == Op::Eq && (literal.is_positive() || !self.is_careless) {
            self.owed.push(literal);
        }
        Ok(())
    }

    fn encode(&mut self, encoding: &mut Encoding) -> Result<(), Failure> {
        while let Some(literal) = self.owed.pop() {
            let terms = encoding.terms();
            let [a, b] =
                [0, 1].map(|side| terms.apply(on(terms), &[terms.args(literal.atom())[side]]));
            let (a, b) = (Literal::new(a?, true), Literal::new(b?, literal.is_positive()));
            encoding.add_clause(&[!literal, !a, b], &Witness::default());
            encoding.add_clause(&[!literal, a, !b], &Witness::default());
        }
        Ok(())
    }

    fn decode(&mut self, terms: &Terms, holds: &dyn Fn(Literal) -> bool) -> Result<(), Failure> {
        for (&switch, is_on) in &mut self.values {
            *is_on =
                terms.find(on(terms), &[switch]).is_some_and(|it| holds(Literal::new(it, true)));
        }
        Ok(())
    }

    fn value(&mut self, terms: &Terms, switch: TermId) -> Option<Value> {
        Some(Value::Element(terms.sort(switch), u32::from(*self.values.get(&switch)?)))
    }

    fn assert(&mut self, _: Literal, _: &mut Context) -> Result<(), Halt> {
        unreachable!("nothing is asserted to an eager theory")
    }

    fn push(&mut self) {}

    fn pop(&mut self, _: usize) {}

    fn final_check(&mut self, _: &mut Context) -> Result<(), Halt> {
        Ok(())
    }
}

const DECLARATIONS: &str = "(declare-const a Switch) (declare-const b Switch)
    (declare-const c Switch) (declare-fun f (Switch) Real)";

#[test]
fn an_eager_theory_runs_under_every_engine_and_beside_others() {
    let script = format!(
        "{DECLARATIONS}
        (push 1) (assert (distinct a b c)) (check-sat) (pop 1)
        (assert (< (f a) (f b))) (check-sat)
        (check-sat-assuming ((on a) (on b)))
        (assert (< (f b) (f c))) (check-sat)"
    );
    for options in configurations(&[Extension::incremental(declare, Switches::default)], false) {
        assert_replies(&options, &script, "unsat\nsat\nunsat\nunsat\n");
    }
}

#[test]
fn values_that_break_an_equality_name_the_theory_and_the_rule() {
    let careless = || Switches { is_careless: true, ..Switches::default() };
    let script = format!("{DECLARATIONS} (assert (< (f a) (f b))) (check-sat)");
    for options in configurations(&[Extension::incremental(declare, careless)], false) {
        let reply = replies(&options, &script);
        assert!(reply.contains("theory switches") && reply.contains("decoded values"), "{reply}");
    }
}
