//! The passes of simplification, and a rule that a theory from outside lends to them.

use quod::theory::*;
use quod::{Extension, Options, Solver};

/// Lifts an `ite` out of the argument of a function. If it `errs`, it swaps the branches.
struct Lift {
    errs: bool,
}

impl RewriteRule for Lift {
    fn name(&self) -> &'static str {
        "lift"
    }

    fn apply(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Replacement>, TermError> {
        let (op @ Op::Apply(_), &[arg]) = (terms.op(term), terms.args(term)) else {
            return Ok(None);
        };
        let (Op::Ite, &[test, a, b]) = (terms.op(arg), terms.args(arg)) else { return Ok(None) };
        let [a, b] = if self.errs { [b, a] } else { [a, b] };
        let args = [test, terms.apply(op, &[a])?, terms.apply(op, &[b])?];
        Ok(Some(Replacement::by(rule::REWRITE, terms.apply(Op::Ite, &args)?)))
    }
}

const SCRIPT: &str = "(declare-fun f (Real) Real) (declare-const p Bool) (declare-const x Real)
    (assert (and (= x 1) (< (f (ite p x 2)) (f 1)) (< (f 1) (f 2)))) (check-sat)";

fn solver(errs: bool, tuning: &[&str]) -> Solver {
    let mut options = Options::default();
    options.verify = true;
    tuning.iter().for_each(|name| options.tuning.set(name, 0).unwrap());
    let theory = Extension::predicate("lifting", |_| {}, || Syntactic);
    options.extensions.push(theory.with_rule(move |_| Box::new(Lift { errs })));
    Solver::with_options(&options).unwrap()
}

fn count(solver: &Solver, name: &str) -> u64 {
    solver.statistics().into_iter().find(|it| it.0 == name).unwrap().1
}

#[test]
fn a_lent_rule_is_applied_counted_and_not_trusted() {
    let mut right = solver(false, &[]);
    assert_eq!(right.run_script(SCRIPT).unwrap(), "unsat\n");
    assert_eq!(count(&right, "rewrite.lift"), 1);
    let error = solver(true, &[]).run_script(SCRIPT).unwrap_err().to_string();
    assert!(error.contains("could not be verified"), "{error}");
}

#[test]
fn each_pass_has_its_switch_and_its_counter() {
    for pass in ["split", "substitute", "rewrite"] {
        let changes = [&[][..], &[&*format!("simplify.{pass}")]].map(|tuning| {
            let mut solver = solver(false, tuning);
            assert_eq!(solver.run_script(SCRIPT).unwrap(), "unsat\n");
            count(&solver, &format!("{pass}.changes"))
        });
        assert!(changes[0] > 0 && changes[1] == 0, "{pass}: {changes:?}");
    }
}
