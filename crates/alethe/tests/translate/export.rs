use quod_alethe::Error;
use quod_smtlib::{Input, Script};
use quod_term::{Stop, Terms};

use crate::{check, script};

/// Lines of the certificate are separated by commas here.
fn export(commands: &str, lines: &str) -> Result<String, Error> {
    let (text, mut terms) = (script(commands), Terms::new());
    let (mut input, mut script) = (Input::from_text("", &text), Script::new(&terms, Stop::new()));
    while script.next(&mut input, &mut terms).unwrap().is_some() {}
    let certificate = format!("quod-certificate 1\n{}\n", lines.replace(',', "\n"));
    let mut out = Vec::new();
    let result = quod_alethe::export(
        &terms,
        script.declared(),
        certificate.as_bytes(),
        &mut out,
        &Stop::new(),
    );
    assert!(out.is_empty() || !matches!(result, Err(Error::Inexpressible(_))));
    result.map(|()| String::from_utf8(out).unwrap())
}

#[test]
fn counts_negations_and_turns_equalities() {
    let problem = "(assert (not (not (= a b)))) (assert (not (= b a)))";
    let lines = "t 1 @ a, t 2 @ b, t 3 = 1 2, t 4 not 3, t 5 not 4, t 6 = 2 1, t 7 not 6,
        a 1 5, a 2 7, l 3 congruence 6 0 1 0 0, r 4 0 2 3 0, unsat 4";
    let proof = export(problem, lines).unwrap();
    let rules = proof.split(":rule ").skip(1).filter_map(|rest| rest.split([' ', ')']).next());
    let expected = ["not_not", "resolution", "eq_symmetric", "equiv1", "resolution", "resolution"];
    assert_eq!(rules.collect::<Vec<_>>(), expected);
    assert_eq!(check(problem, &proof).unwrap().reproved, 0);
}

#[test]
fn explains_divisions_to_la_generic() {
    let problem = "(assert (< (/ x (+ 1 1)) y)) (assert (= x (* 2 y)))";
    let lines = "t 1 @ x, t 2 @ y, t 3 # 1, t 4 + 3 3, t 5 / 1 4, t 6 < 5 2, t 7 # 2, t 8 * 7 2,
        t 9 = 1 8, a 1 6, a 2 9, l 3 farkas -6 -9 0 0 0 2 -1, r 4 0 1 2 3 0, unsat 4";
    let proof = export(problem, lines).unwrap();
    assert!(proof.contains(":rule la_generic :args (2.0 1.0 2.0)"), "{proof}");
    check(problem, &proof).unwrap();
}

#[test]
fn names_shared_terms_and_drops_unused_steps() {
    let depth = 200;
    let lets: String = (0..depth).map(|_| "(let ((p (and p p))) ").collect();
    let problem = format!("(assert q) (assert {lets} (xor p p) {})", ")".repeat(depth));
    let terms: String =
        (1..=depth).map(|last| format!("t {} and {last} {last},", last + 1)).collect();
    let (shared, gate, unused) = (depth + 1, depth + 2, depth + 3);
    let lines = format!(
        "t 1 @ p, {terms} t {gate} xor {shared} {shared}, t {unused} @ q, a 1 {unused}, a 2 {gate},
        l 3 clausify {shared} 0 2 0 {gate} 0, l 4 clausify -{shared} 0 2 0 {gate} 0, r 5 0 3 4 0, unsat 5"
    );
    let proof = export(&problem, &lines).unwrap();
    assert_eq!(proof.matches("(and ").count(), depth);
    assert_eq!(proof.matches("(assume ").count(), 1);
    check(&problem, &proof).unwrap();
}

#[test]
fn refuses_what_alethe_cannot_say() {
    for lines in [
        "",
        "sat",
        "unknown",
        "t 1 false, a 1 1, unsat 1, unsat 1",
        "l 1 symmetry 0 0 0, unsat 1",
        "l 1 order/cycle 0 0 0, unsat 1",
    ] {
        assert!(matches!(export("", lines), Err(Error::Inexpressible(_))), "{lines}");
    }
}

#[test]
fn reports_a_broken_certificate() {
    for lines in ["t 2 @ p", "t 1 @ w", "t 1 @ x, a 1 1", "r 1 0 1 0", "unsat 3", "t 1 not"] {
        assert!(matches!(export("", lines), Err(Error::Syntax { .. })), "{lines}");
    }
    for lines in ["t 1 @ p, a 1 1, r 2 0 1 0, unsat 2", "l 1 rewrite 0 0 0, unsat 1"] {
        assert!(matches!(export("", lines), Err(Error::Step { .. })), "{lines}");
    }
}
