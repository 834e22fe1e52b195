//! `quod compare`.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// The exit status, standard output and standard error of the command.
pub fn quod(arguments: &[&str], input: &str) -> (Option<i32>, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

const SCRIPT: &str = "(declare-const x Real) (declare-const y Real) (declare-const p Bool)
    (assert (and (< x y) (< 0 y) p)) (check-sat) (get-model)
    (push 1) (assert (not (< x (+ y 1)))) (check-sat) (get-model)";

#[test]
fn json_has_each_mode_and_engine_and_the_refuted_atoms() {
    let (status, output, errors) = quod(&["compare", "--json", "--verify", "-"], SCRIPT);
    assert_eq!(status, Some(0), "{errors}");
    let file = &serde_json::from_str::<Value>(&output).unwrap()[0];
    let runs = file["runs"].as_array().unwrap();
    assert_eq!(runs.len(), 8);
    for run in runs {
        match (run["mode"].as_str().unwrap(), run["engine"].as_str().unwrap()) {
            ("smt", "derivation") => assert!(run["note"].as_str().unwrap().contains("--mode sat")),
            ("smt", _) => {
                assert_eq!(run["answers"], json!(["sat", "unsat"]), "{run}");
                assert!(run["theory_calls"].as_u64().unwrap() > 0, "{run}");
            }
            _ => {
                assert_eq!(run["answers"], json!(["sat", "sat"]), "{run}");
                assert_eq!(run["theory_calls"], 0, "{run}");
            }
        }
    }
    assert_eq!(file["refuted"], json!({"query": 2, "atoms": ["(< x y)", "(not (< x (+ y 1.0)))"]}));
}

#[test]
fn the_table_goes_on_after_a_file_that_cannot_be_read() {
    let (status, output, errors) =
        quod(&["compare", "--engine", "cdcl", "no-such-file", "-"], SCRIPT);
    assert_eq!(status, Some(1));
    assert!(errors.contains("cannot read no-such-file"), "{errors}");
    let lines: Vec<_> = output.lines().collect();
    assert!(
        lines[0].starts_with("file  mode  engine  answer") && lines[0].ends_with("theory calls")
    );
    assert!(lines[1].contains("2 sat") && lines[2].contains("1 sat, 1 unsat"), "{output}");
    assert!(
        output.contains("query 2: the skeleton is satisfiable") && output.contains("  (< x y)\n")
    );
}

#[test]
fn a_malformed_file_is_reported_once() {
    let (status, output, errors) = quod(&["compare", "-"], "(assert nothing)");
    assert_eq!((status, output.as_str(), errors.lines().count()), (Some(1), "", 1), "{errors}");
}

#[test]
fn each_run_has_its_own_limit() {
    // Each diamond doubles the work of an engine that does not learn, but the skeleton is easy.
    let mut script = "(declare-sort U 0) (declare-const x0 U)".to_string();
    for (n, next) in (0..60).zip(1..) {
        script += &format!(
            "(declare-const y{n} U) (declare-const z{n} U) (declare-const x{next} U)
            (assert (or (and (= x{n} y{n}) (= y{n} x{next})) (and (= x{n} z{n}) (= z{n} x{next}))))"
        );
    }
    script += "(assert (not (= x0 x60))) (check-sat)";
    let arguments =
        ["compare", "--timeout", "0.2", "--engine", "elementary,derivation", "--json", "-"];
    let (status, output, errors) = quod(&arguments, &script);
    assert_eq!(status, Some(0), "{errors}");
    let runs = &serde_json::from_str::<Value>(&output).unwrap()[0]["runs"];
    assert_eq!((&runs[2]["answers"], &runs[2]["note"]), (&json!(["unknown"]), &json!("timeout")));
    assert_eq!(runs[3]["engine"], "derivation");
}
