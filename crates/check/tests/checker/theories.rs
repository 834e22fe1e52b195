//! Theories from outside, with and without a small checker.

use std::sync::Arc;

use quod_check::{Claim, Interpretation, Objection, Settings, SmallChecker, Verdict};
use quod_term::{Origin, Sort, SortId, Symbol, Value};

use crate::writer::run;

/// The theory in which `never` is false of everything.
struct Never(&'static str);

impl SmallChecker for Never {
    fn name(&self) -> &str {
        self.0
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let is_absurd = |literal: &quod_term::Literal| {
            let symbol = claim.terms.applied(literal.atom());
            literal.is_positive() && symbol.is_some_and(|symbol| symbol.origin.is_theory("void"))
        };
        claim
            .hypotheses
            .iter()
            .any(is_absurd)
            .then_some(())
            .ok_or(Objection::new("no such literal"))
    }

    fn check_model(&self, model: &Interpretation) -> Result<(), Objection> {
        let holds =
            model.applications("never").iter().any(|(_, value)| *value == Value::Bool(true));
        if holds { Err(Objection::new("never holds")) } else { Ok(()) }
    }
}

fn outcome(checker: Option<&'static str>, assertion: &str, lines: &str) -> Result<Verdict, String> {
    let mut settings = Settings::default();
    let origin = Origin::Theory("void".into());
    let mut bit = Sort::new("Bit", origin.clone());
    bit.size = Some(2);
    let bit = settings.signature.declare_sort(bit);
    settings.signature.declare(Symbol::new("never", &[bit], SortId::BOOL, origin));
    settings.checkers.extend(checker.map(|name| Arc::new(Never(name)) as Arc<dyn SmallChecker>));
    let problem =
        format!("(declare-const a Bit) (declare-const b Bit) (assert {assertion}) (check-sat)");
    let certificate = format!("quod-certificate 1\n{}", lines.replace(';', "\n"));
    let report = run(&problem, &certificate, &settings).map_err(|error| error.to_string())?;
    assert_eq!(report.is_valid(), !matches!(report.verdicts[0], Verdict::Unchecked(_)));
    Ok(report.verdicts[0].clone())
}

fn refute(checker: Option<&'static str>, rule: &str, premise: &str) -> Result<Verdict, String> {
    let lines = format!("t 1 @ a; t 2 @ never 1; a 1 2; l 2 {rule} 0 {premise} 0 0; unsat 2");
    outcome(checker, "(never a)", &lines)
}

#[test]
fn a_lemma_goes_to_the_checker_of_its_theory() {
    let unchecked = Ok(Verdict::Unchecked(vec!["void".to_string()]));
    assert_eq!(refute(Some("void"), "void", "1"), Ok(Verdict::Unsat));
    assert_eq!(refute(Some("void"), "void/axiom", "1"), Ok(Verdict::Unsat));
    assert!(refute(Some("void"), "void", "").unwrap_err().contains("void: no such literal"));
    assert_eq!(refute(None, "void/axiom", "1"), unchecked);
    assert_eq!(refute(Some("other"), "void", "1"), unchecked);
}

#[test]
fn a_theory_cannot_take_over_a_built_in_rule() {
    for rule in ["clausify", "rewrite", "congruence", "farkas", "linear", "trichotomy", "symmetry"]
    {
        assert!(refute(Some(rule), rule, "1").is_err(), "{rule}");
    }
}

#[test]
fn a_model_must_satisfy_the_theory_and_fit_its_finite_sort() {
    let unchecked = Ok(Verdict::Unchecked(vec!["void".to_string()]));
    assert_eq!(outcome(Some("void"), "(not (never a))", "sat"), Ok(Verdict::Sat));
    assert!(
        outcome(Some("void"), "(never a)", "m never true; sat")
            .unwrap_err()
            .contains("never holds")
    );
    assert_eq!(outcome(None, "(never a)", "m never true; sat"), unchecked);
    assert_eq!(outcome(None, "(distinct a b)", "m a @1; sat"), unchecked);
    assert_eq!(outcome(None, "true", "sat"), Ok(Verdict::Sat));
    assert!(
        outcome(Some("void"), "(distinct a b)", "m a @2; sat").unwrap_err().contains("sort Bit")
    );
}

#[test]
fn an_unchecked_lemma_spoils_a_certificate_that_does_not_need_it() {
    let report =
        run("(check-sat)", "quod-certificate 1\nl 1 void 0 0 0\nsat", &Settings::default());
    assert_eq!(report.unwrap().doubt().unwrap(), "unchecked: no small checker for theory void");
}
