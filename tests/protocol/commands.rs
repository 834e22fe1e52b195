//! Each command, option and mode, as a client sees it.

use crate::{outcome, pipe, run_file, run_path};

/// Sends the left of each line of a table, and expects the right as its replies, joined by blanks.
/// `error: words` stands for an error that holds the words.
fn dialogue(flags: &[&str], table: &str) {
    let rows: Vec<_> =
        table.lines().map(|row| row.split_once("==>").unwrap_or((row, ""))).collect();
    let script: String =
        rows.iter().map(|(commands, _)| format!("{commands} (echo \"#\")\n")).collect();
    let output = pipe(&script, flags);
    assert!(!flags.is_empty() || output.stderr.is_empty(), "{output:?}");
    let (replies, code) = outcome(output);
    assert_eq!(replies.matches("\"#\"\n").count(), rows.len(), "{replies}");
    for ((commands, expected), reply) in rows.iter().zip(replies.split("\"#\"\n")) {
        let reply = reply.split_whitespace().collect::<Vec<_>>().join(" ");
        match expected.trim().strip_prefix("error: ") {
            Some(words) => assert!(
                reply.starts_with("(error \"") && reply.contains(words),
                "{commands}: {reply}"
            ),
            None => assert_eq!(reply, expected.trim(), "{commands}"),
        }
    }
    assert_eq!(code, i32::from(table.contains("==> error: ")));
}

#[test]
fn options() {
    dialogue(
        &[],
        r#"
        (get-option :print-success) (get-option :produce-models) ==> false false
        (set-option :print-success true) ==> success
        (get-option :regular-output-channel) (get-option :diagnostic-output-channel) ==> "stdout" "stderr"
        (set-option :random-seed 7) (get-option :random-seed) ==> success 7
        (set-option :interactive-mode true) (get-option :produce-assertions) ==> success true
        (set-option :reproducible-resource-limit 0) (set-option :verbosity 0) ==> success success
        (set-option :reproducible-resource-limit 5) (get-option :reproducible-resource-limit) ==> success 5
        (set-option :rlimit 0) (get-option :reproducible-resource-limit) ==> success 0
        (set-option :colour (a b)) (get-option :colour) ==> unsupported unsupported
        (set-option :produce-models 1) ==> error: takes true or false
        (set-option :random-seed) ==> error: takes a numeral
        (set-logic HORN) (set-logic QF_UFLRA) ==> unsupported success
        (set-logic ALL) ==> error: already set
        (set-info :status unsat) (declare-const p Bool) (assert p) (check-sat) ==> success success success sat
        (set-option :produce-unsat-cores true) ==> error: before the first assertion
        (set-option :global-declarations true) ==> error: before the first declaration
        (reset) (get-option :random-seed) (get-option :produce-assertions) ==> success 0 false
        (set-logic ALL) (declare-const p Real) ==> success success
        (set-option :print-success false) (push)"#,
    );
}

#[test]
fn information() {
    dialogue(
        &[],
        r#"
        (get-info :name) (get-info :error-behavior) ==> (:name "quod") (:error-behavior continued-execution)
        (push 3) (pop) (push 0) (pop 0) (get-info :assertion-stack-levels) ==> (:assertion-stack-levels 2)
        (get-info :colour) ==> unsupported
        (get-info :reason-unknown) ==> error: did not answer unknown
        (echo "a ""b"" (c") ==> "a ""b"" (c""#,
    );
    let (replies, _) = run_file(
        "(get-info :error-behavior) (get-info :version) (get-info :authors) (check-sat) (get-info :all-statistics)",
    );
    let version = format!("(:version \"{}\")", env!("CARGO_PKG_VERSION"));
    for part in ["(:error-behavior immediate-exit)", &version, "(:authors \"", ":conflicts 0"] {
        assert!(replies.contains(part), "{replies}");
    }
}

#[test]
fn values_and_models() {
    dialogue(&[], "
        (declare-const x Real) (declare-const |a b| Bool) (define-fun d () Real (* 2 x))
        (get-model) ==> error: there is no model
        (assert (= (* 3 x) -1)) (assert |a b|) (check-sat) ==> sat
        (get-value (|x| ( -  x ) (* 6 x) (* d -3))) ==> ((|x| (- (/ 1.0 3.0))) ((- x) (/ 1.0 3.0)) ((* 6 x) (- 2.0)) ((* d -3) 2.0))
        (get-model) ==> ( (define-fun x () Real (- (/ 1.0 3.0))) (define-fun |a b| () Bool true) )
        (push) (get-value (x)) ==> error: there is no model
        (check-sat-assuming ((> x 0))) ==> unsat
        (get-value (x)) ==> error: there is no model
        (check-sat) (get-value (oops)) ==> sat (error \"<stdin>:10:33: unknown symbol oops\")
        (get-value (|a b|)) ==> ((|a b| true))
        (set-option :produce-models false) (get-model) ==> error: :produce-models");
}

#[test]
fn a_printed_model_satisfies_the_assertions() {
    let assertions = "(assert (distinct (f x p) (f y p) (f x (not p)) 0)) (assert (< x y (f y p)))";
    let declarations = "(declare-const x Real) (declare-const y Real) (declare-const p Bool)
        (declare-fun f (Real Bool) Real) (declare-const unused Real)";
    let (replies, _) = run_file(format!("{declarations} {assertions} (check-sat) (get-model)"));
    let model = replies.strip_prefix("sat\n(").unwrap().strip_suffix(")\n").unwrap();
    assert_eq!(model.matches("(define-fun").count(), 5);
    assert_eq!(run_file(format!("{model} {assertions} (check-sat)")), ("sat\n".to_string(), 0));
}

#[test]
fn abstract_values_can_be_asked_about() {
    dialogue(&[], "
        (declare-sort U 0) (declare-const a U) (declare-fun f (U) Real) (assert (= (f a) 4)) (check-sat) ==> sat
        (get-value (a)) ==> ((a (as @U_0 U)))
        (get-value ((f (as @U_0 U)) (= a (as @U_1 U)))) ==> (((f (as @U_0 U)) 4.0) ((= a (as @U_1 U)) false))
        (assert (= a (as @U_0 U))) ==> error: unknown symbol @U_0");
}

#[test]
fn division_by_zero_is_some_function() {
    dialogue(&[], "
        (declare-const x Real) (declare-const y Real) (assert (= (/ x 0) 5)) (assert (= (/ y 0.0) 6))
        (check-sat) (get-value ((/ x 0))) ==> sat (((/ x 0) 5.0))
        (check-sat-assuming ((= x y))) ==> unsat");
}

#[test]
fn assertions_and_assignments() {
    dialogue(&[], "
        (get-assertions) ==> error: :produce-assertions
        (set-option :produce-assertions true) (set-option :produce-assignments true) (get-assertions) ==> ()
        (declare-const x Real) (assert (or (! (< (! x :named r) 0) :named low) (! (> x 1) :named |so high|)))
        (push) (assert ( let ((y  x)) (! (> y 0.50) :named n)))
        (get-assertions) ==> ((or (! (< (! x :named r) 0) :named low) (! (> x 1) :named |so high|)) (let ((y x)) (! (> y 0.50) :named n)))
        (check-sat) (get-assignment) ==> sat ((low false) (|so high| true) (n true))
        (pop) (check-sat-assuming (low)) (get-assignment) ==> sat ((low true) (|so high| false))
        (reset-assertions) (get-assertions) (check-sat) (get-assignment) ==> () sat ()");
}

#[test]
fn cores() {
    dialogue(&[], "
        (get-unsat-core) ==> error: :produce-unsat-cores
        (set-option :produce-unsat-cores true) (set-option :minimal-unsat-cores true)
        (declare-const x Real) (declare-const p Bool) (declare-const q Bool)
        (assert (! (> x 0) :named |x positive|)) (assert (! (< x 9) :named idle)) (assert (=> p (< x 0)))
        (check-sat) ==> sat
        (get-unsat-core) ==> error: there is no core
        (check-sat-assuming (q p)) (get-unsat-core) ==> unsat (|x positive| p)
        (get-unsat-assumptions) ==> error: :produce-unsat-assumptions
        (set-option :produce-unsat-assumptions true) (get-unsat-core) (get-unsat-assumptions) ==> (|x positive|) (p)
        (check-sat-assuming (q (not q) q)) (get-unsat-assumptions) ==> unsat (q (not q))
        (push) (assert (! p :named a)) (assert (! p :named b)) (check-sat) ==> unsat
        (get-unsat-core) (get-unsat-assumptions) ==> (|x positive| a) ()
        (check-sat-assuming (p)) (get-unsat-core) (get-unsat-assumptions) ==> unsat (|x positive| a) ()
        (pop) (get-unsat-core) ==> error: there is no core
        (assert false) (check-sat) (get-unsat-core) ==> unsat ()");
}

#[test]
fn a_proof_is_a_certificate_in_a_string() {
    dialogue(
        &[],
        "
        (get-proof) ==> error: :produce-proofs
        (set-option :produce-proofs true) (check-sat) ==> sat
        (get-proof) ==> error: unsat",
    );
    let script = "(set-option :produce-proofs true) (declare-const x Real)
        (assert (< x 0)) (assert (> (* 2 x) 1)) (check-sat) (get-proof)";
    let (replies, _) = run_file(script);
    let proof = replies.strip_prefix("unsat\n").unwrap();
    assert!(proof.starts_with("\"quod-certificate 1") && proof.ends_with("\"\n"), "{proof}");
    let folder = tempfile::tempdir().unwrap();
    let [problem, certificate] = ["problem", "certificate"].map(|name| folder.path().join(name));
    std::fs::write(&problem, script).and(std::fs::write(&certificate, proof)).unwrap();
    let (verdict, code) = run_path(&certificate, &["check", problem.to_str().unwrap()]);
    assert!(verdict.starts_with("valid") && code == 0, "{verdict}");
}

#[test]
fn a_rejected_assertion_forbids_sat_until_it_is_popped() {
    dialogue(
        &[],
        "
        (declare-const x Real) (push) (assert (< (* x x) 0)) ==> error: nonlinear
        (check-sat) (get-info :reason-unknown) ==> unknown (:reason-unknown incomplete)
        (get-model) ==> error: there is no model
        (check-sat-assuming (false)) ==> unsat
        (pop) (check-sat) ==> sat
        (assert (< x 1) (> x 1)) ==> error: expected )
        (check-sat) ==> unknown
        (reset-assertions) (check-sat) ==> sat",
    );
}

#[test]
fn a_skeleton_gives_atoms_their_values() {
    dialogue(&["--mode", "sat"], "
        (declare-const x Real) (declare-const p Bool) (assert (and p (< x 0) (> x 0))) (check-sat) ==> sat
        (get-value ((< x 0) (> x 0) p)) ==> (((< x 0) true) ((> x 0) true) (p true))");
}

#[test]
fn a_file_ends_at_exit_or_at_its_first_error() {
    assert_eq!(run_file("(check-sat) (exit) (oops"), ("sat\n".to_string(), 0));
    let replies = "sat\n(error \"input:2:9: unknown symbol p\")\n";
    assert_eq!(run_file("(check-sat)\n(assert p)\n(check-sat)"), (replies.to_string(), 1));
}

#[test]
fn replies_follow_their_channel() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    std::fs::write(&log, "old\n").unwrap();
    let script = format!(
        r#"(set-option :regular-output-channel "{}") (check-sat)
        (set-option :regular-output-channel "stderr") (echo "e")
        (set-option :regular-output-channel "stdout") (set-option :diagnostic-output-channel "stdout")
        (set-option :verbosity 1) (check-sat) (set-option :regular-output-channel "{}")"#,
        log.display(),
        log.join("impossible").display(),
    );
    let output = pipe(&script, &[]);
    assert_eq!(std::fs::read_to_string(log).unwrap(), "old\nsat\n");
    assert_eq!(output.stderr, b"\"e\"\n");
    let (replies, _) = outcome(output);
    let lines: Vec<_> = replies.lines().collect();
    assert!(
        lines[0].starts_with("; (:") && lines[1] == "sat" && lines[2].contains("cannot open"),
        "{replies}"
    );
}
