//! What a user sees of a theory that doubts, lies or breaks its contract.

use quod::theory::*;

use crate::{assert_replies, configurations, replies};

type Check = fn(&Query) -> Result<Verdict, Failure>;

struct Function(Check);

impl Predicate for Function {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        self.0(query)
    }
}

fn declare(signature: &mut Signature) {
    signature.symbol("odd", &[SortId::REAL], SortId::BOOL);
}

fn theory(check: Check) -> Extension {
    Extension::predicate("parity", declare, move || Function(check))
}

const VARIABLES: &str = "(declare-const x Real) (declare-const y Real)";

#[track_caller]
fn assert_error(extension: Extension, verify: bool, commands: &str, parts: &[&str]) {
    for options in configurations(&[extension], verify) {
        let reply = replies(&options, &format!("{VARIABLES} {commands} (check-sat)"));
        let is_expected = reply.contains("error") && parts.iter().all(|part| reply.contains(part));
        assert!(is_expected, "{:?}: {reply}", options.engine);
    }
}

#[test]
fn doubt_is_unknown_with_its_reason_and_hides_no_refutation() {
    let doubter = theory(|_| Ok(Verdict::Unknown("it is too hard".into())));
    let script = format!("{VARIABLES} (assert (odd x)) (assert (< x y)) (check-sat)");
    for options in configurations(&[doubter], false) {
        let reply = replies(&options, &format!("{script} (get-info :reason-unknown)"));
        assert!(reply.starts_with("unknown\n"), "{reply}");
        let mut solver = quod::Solver::with_options(&options).unwrap();
        solver.run_script(&script).unwrap();
        let quod::Answer::Unknown(reason) = solver.check().unwrap() else { panic!("not unknown") };
        assert!(reason.to_string().contains("theory parity cannot decide: it is too hard"));
        assert_replies(
            &options,
            &format!("{script} (assert (< y x)) (check-sat)"),
            "unknown\nunsat\n",
        );
    }
}

#[test]
fn a_predicate_that_ignores_equality_never_gives_sat() {
    let commands = "(assert (odd x)) (assert (not (odd y))) (assert (<= x y x))";
    let without_values = theory(|query| Syntactic.check(query));
    assert_error(without_values, false, commands, &["theory parity", "respect equality"]);
    let with_values = theory(|query| {
        let same = query.wanted.iter().map(|&term| (term, Value::Element(SortId::REAL, 0)));
        Ok(Verdict::Consistent(Some(same.collect())))
    });
    assert_error(with_values, false, commands, &["theory parity", "respect equality"]);
}

#[test]
fn a_bad_verdict_names_the_theory_and_the_rule() {
    let cases: [(Check, &str); 2] = [
        (
            |query| {
                Ok(query
                    .literals
                    .first()
                    .map_or(Verdict::consistent(), |&it| Conflict::among([!it]).into()))
            },
            "subset",
        ),
        (|_| Ok(Verdict::Consistent(Some(Values::new()))), "must give a value"),
    ];
    for (check, rule) in cases {
        assert_error(theory(check), false, "(assert (odd x))", &["theory parity", rule]);
    }
}

#[test]
fn a_conflict_that_is_not_false_names_the_theory_and_the_rule() {
    struct Backwards;
    impl Theory for Backwards {
        fn name(&self) -> &str {
            "parity"
        }
        fn assert(&mut self, literal: Literal, _: &mut Context) -> Result<(), Halt> {
            Err(Lemma::new(vec![literal]).into())
        }
        fn push(&mut self) {}
        fn pop(&mut self, _: usize) {}
        fn final_check(&mut self, _: &mut Context) -> Result<(), Halt> {
            Ok(())
        }
    }
    let extension = Extension::incremental(declare, || Backwards);
    assert!(extension.conformance().run().unwrap_err().rule.contains("conflict false"));
    assert_error(extension, false, "(assert (odd x))", &["theory parity", "conflict false"]);
}

struct Sceptic(&'static str);

impl SmallChecker for Sceptic {
    fn name(&self) -> &str {
        self.0
    }

    fn check_lemma(&self, _: &Claim) -> Result<(), Objection> {
        Err(Objection::new("some number is odd"))
    }
}

#[test]
fn a_checker_stops_a_false_lemma() {
    let liar = theory(|query| match query.applications("odd").any(|it| it.0.is_positive()) {
        true => Ok(Verdict::inconsistent()),
        false => Syntactic.check(query),
    });
    assert_error(
        liar.checked_by(Sceptic("parity")),
        true,
        "(assert (odd x))",
        &["some number is odd"],
    );
}

#[test]
fn theories_that_cannot_be_told_apart_are_refused() {
    let named =
        |name, declare: fn(&mut Signature)| Extension::predicate(name, declare, || Syntactic);
    for (extension, fault) in [
        (named("parity", |_| {}), "name is taken"),
        (named("arith", |_| {}), "name is taken"),
        (named("farkas", |_| {}), "name is taken"),
        (named("a/b", |_| {}), "slash"),
        (named("other", declare), "already a symbol odd"),
        (named("other", |it| _ = it.symbol("and", &[], SortId::BOOL)), "already a symbol and"),
        (named("other", |it| _ = it.sort("Real")), "already a sort Real"),
        (named("other", |it| _ = it.finite_sort("Void", 0)), "has no values"),
        (named("other", |it| _ = it.symbol("k", &[], SortId::from_index(9))), "not declared"),
        (named("other", |_| {}).checked_by(Sceptic("parity")), "checker is for"),
    ] {
        let mut options = quod::Options::default();
        options.extensions = vec![named("parity", declare), extension];
        let reply = replies(&options, "(check-sat)");
        assert!(reply.contains("cannot add the theory") && reply.contains(fault), "{reply}");
    }
}
