//! The main checker: levels, queries, models, definitions and RAT. Certificates are written here
//! without their first line, and with `;` for a line break.

use quod_check::{Error, Settings, Verdict};

use crate::writer::run;

fn outcome(problem: &str, lines: &str) -> String {
    let certificate = format!("quod-certificate 1\n{}\n", lines.replace(';', "\n"));
    match run(problem, &certificate, &Settings::default()) {
        Ok(report) => report.doubt().unwrap_or_else(|| "valid".to_string()),
        Err(error) => error.to_string(),
    }
}

/// Each case is a certificate, and a piece of what must be said of it.
#[track_caller]
fn expect(problem: &str, cases: &[(&str, &str)]) {
    for (lines, wanted) in cases {
        let found = outcome(problem, lines);
        assert!(found.contains(wanted), "{lines}\n  wanted: {wanted}\n  found: {found}");
    }
}

#[test]
fn steps_and_names_are_used_only_while_they_exist() {
    let problem = "(declare-const p Bool) (assert p) (assert (not p)) (check-sat)";
    let then = |rest| format!("t 1 @ p; t 2 not 1; a 1 1; a 2 2; {rest}");
    expect(
        problem,
        &[
            (&then("r 3 0 1 2 0; unsat 3"), "valid"),
            (&then("r 3 0 1 1 2 9 0; unsat 3; d 3 3 77 0"), "valid"),
            (&then("r 3 0 1 0; unsat 3"), "step 3 (line 6): the hints end without a conflict"),
            (&then("c t7; r 3 0 3 0; unsat 3"), "`t7`: step 3 has not been made"),
            (&then("r 3 0 4 0; r 4 0 1 2 0; unsat 3"), "step 4 has not been made"),
            (&then("d 2 0; r 3 0 1 2 0; unsat 3"), "has been deleted"),
            (&then("r 2 0 1 2 0; unsat 2"), "steps must increase"),
            (&then("t 2 true"), "must be numbered 3"),
            (&then("t 3 not 3"), "term 3 is not defined"),
            (&then("t 3 @ q"), "q is not declared"),
            (&then("t 3 + 1"), "has sort Bool"),
            (&then("t 3 # 1; r 3 3 0 1 2 0"), "not a formula"),
            (&then("t 3 false; a 3 3"), "false is neither asserted nor assumed"),
            (&then("unsat 1"), "not the empty clause"),
            (&then("r 3 0 1 2 0"), "ends before it answers query 1"),
            (&then("r 3 0 1 2"), "the line ends"),
            (&then("r 3 0 1 2 0; unsat 3; unsat 3"), "no further query"),
            (&then("quod-certificate 1; r 3 0 1 2 0"), "step 1 has not been made"),
            (&then("quod-certificate 2"), "version 2"),
            (&then("unknown"), "query 1: the answer is unknown"),
        ],
    );
    expect("(assert false)", &[("", "no check-sat")]);
    assert!(matches!(run(problem, "unknown\n", &Settings::default()), Err(Error::Invalid(_))));
    assert!(matches!(run("(assert q)", "", &Settings::default()), Err(Error::Problem(_))));
}

#[test]
fn a_clause_dies_with_the_level_or_the_query_that_it_rests_on() {
    let first = "t 1 @ p; t 2 not 1; a 1 1; a 2 2; r 3 0 1 2 0; unsat 3";
    for (middle, between) in [
        ("(push 1) (assert (not p)) (check-sat)", "(pop 1)"),
        ("(push 3) (assert (not p)) (check-sat)", "(pop 1)"),
        ("(push 1) (assert (not p)) (push 2) (check-sat)", "(pop 3) (push 3)"),
        ("(check-sat-assuming ((not p)))", ""),
        ("(assert (not p)) (check-sat)", "(reset-assertions) (declare-const p Bool)"),
        ("(assert (not p)) (check-sat)", "(reset) (declare-const p Bool)"),
    ] {
        let problem = format!("(declare-const p Bool) (assert p) {middle} {between} (check-sat)");
        expect(
            &problem,
            &[
                (&format!("{first}; m p true; sat"), "valid"),
                (&format!("{first}; unsat 3"), "is gone"),
                (&format!("{first}; l 4 congruence 0 2 0 0; unsat 4"), "is gone"),
                (&format!("{first}; a 4 2"), "neither asserted nor assumed"),
                (first, "ends before it answers query 2"),
            ],
        );
    }
    let kept = "(declare-const p Bool) (assert p) (push 2) (assert (not p)) (push 2) (assert p)
        (check-sat) (pop 2) (check-sat) (exit) (check-sat)";
    expect(kept, &[(&format!("{first}; unsat 3"), "valid")]);
}

#[test]
fn a_name_that_is_declared_again_is_another_symbol() {
    let problem = "(push 1) (declare-const p Bool) (assert p) (check-sat) (pop 1)
        (declare-const p Bool) (assert p) (check-sat)";
    expect(
        problem,
        &[
            ("t 1 @ p; m p true; sat; a 1 1", "neither asserted"),
            ("m p true; sat; sat", "false in the model"),
            ("m p true; sat; t 1 @ p; a 1 1; m p true; sat", "valid"),
        ],
    );
}

#[test]
fn a_model_is_sort_checked_and_evaluated() {
    let problem = "(declare-sort U 0) (declare-fun f (U) Real) (declare-const |a b| U)
        (declare-const c U) (assert (< (f |a b|) (f c) (/ 1 0))) (check-sat)";
    expect(
        problem,
        &[
            ("m c @1; m f 1/2 @1; m / 1 1 0; m unknown 3; sat", "valid"),
            ("m a%20b @1; m f -1 @1; m / 1; sat", "valid"),
            ("m c @1; m f 1/2 @1; sat", "the assertion (< (f a b) (f c) (/ 1 0)) is false"),
            ("m c 1", "not a value of sort U"),
            ("m f true", "not a value of sort Real"),
            ("m f 1 @0 @0", "does not fit"),
            ("m f", "does not fit"),
            ("v 1 0", "for DIMACS"),
        ],
    );
}

#[test]
fn a_skeleton_is_never_taken_for_a_model() {
    let problem = "(declare-const x Real) (assert (or (< x x))) (check-sat)";
    let then = |rest| format!("t 1 @ x; t 2 < 1 1; t 3 or 2; {rest}");
    expect(
        problem,
        &[
            (&then("skeleton 2 0"), "query 1: the model satisfies the Boolean skeleton"),
            (&then("skeleton -2 0"), "is false"),
            (&then("skeleton 3 0"), "atoms only"),
            (&then("sat"), "is false"),
        ],
    );
}

#[test]
fn a_fresh_constant_equals_its_term_and_nothing_else() {
    let problem = "(declare-const x Real) (assert (< x x)) (check-sat)";
    let start = "t 1 @ x; t 2 < 1 1; a 1 2; f 2 3 1; t 4 = 3 1; t 5 < 3 1";
    let end = "l 3 congruence 5 0 1 2 0 2 5 0; l 4 farkas 0 3 2 0 0 1 -1; unsat 4";
    expect(
        problem,
        &[
            (&format!("{start}; {end}"), "valid"),
            ("f 1 1 1", "term 1 is not defined"),
            ("t 1 @ x; f 1 1 1", "must be numbered 2"),
            ("t 1 @ x; f 1 2 1; t 3 @ fresh", "not declared"),
        ],
    );
}

#[test]
fn rat_is_refused_on_theory_atoms() {
    let problem = "(declare-const x Real) (assert (< x 0)) (check-sat)";
    let lines = "t 1 @ x; t 2 # 0; t 3 # 1; t 4 < 1 2; t 5 < 1 3; a 1 4; x 2 -5 0 0;
        l 3 farkas -4 5 0 0 0 1 1; r 4 0 1 2 3 0; unsat 4";
    expect(problem, &[(lines, "step 2 (line 8): RAT is sound only for DIMACS")]);
}

#[test]
fn rat_must_refute_every_resolvent() {
    expect(
        "p cnf 3 3  1 2 0  -1 2 0  -1 3 0",
        &[
            ("x 4 9 -1 0 0; x 5 -9 1 0 -4 0; v 2 0; sat", "valid"),
            ("x 4 1 -3 0 -2 1 -3 0; v 2 0; sat", "valid"),
            ("x 4 1 0 -2 1 0", "is left out"),
            ("x 4 1 0 -2 1 -2 1 0", "is left out"),
            ("x 4 1 0 -2 1 -1 1 0", "is left out"),
            ("x 4 1 0 -2 1 -3 1 0", "step 3 end without"),
            ("x 4 9 0 0; x 5 -9 0 0", "is left out"),
            ("x 4 9 0 0; d 4 0; x 5 -9 0 0; v 2 0; sat", "valid"),
            ("x 4 0 0", "needs a literal"),
        ],
    );
}

#[test]
fn a_dimacs_model_must_satisfy_even_deleted_clauses() {
    expect(
        "p cnf 2000000000 2  2000000000 0  -1 0",
        &[
            ("v 2000000000 0; sat", "valid"),
            ("d 1 0; sat", "clause 1 is false"),
            ("v 2000000000 1 0; sat", "clause 2 is false"),
            ("v 2000000000 1 -1 0; sat", "both values"),
            ("r 2 0 0", "without a conflict"),
            ("t 1 true", "not for DIMACS"),
            ("l 3 own 0 0 0", "not for DIMACS"),
        ],
    );
}

#[test]
fn deeply_nested_terms_need_no_stack() {
    let depth = 200_000;
    let problem =
        format!("(assert {}true{}) (check-sat)", "(and ".repeat(depth), ")".repeat(depth));
    let report = run(&problem, "quod-certificate 1\nsat", &Settings::default()).unwrap();
    assert_eq!(report.verdicts, [Verdict::Sat]);
}

#[test]
fn the_stored_certificate_of_version_1_is_valid() {
    let (problem, certificate) = (include_str!("version-1.smt2"), include_str!("version-1.cert"));
    let report = run(problem, certificate, &Settings::default()).unwrap();
    assert_eq!(report.verdicts, [Verdict::Sat, Verdict::Unsat, Verdict::Unsat, Verdict::Sat]);
    assert!(report.is_valid());
}
