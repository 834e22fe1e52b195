//! Arrays and datatypes, on problems whose replies are known.

use std::io;

use quod::certify::CertificateFormat;
use quod::{Answer, Mode, Options, Solver};

use crate::{assert_replies, configurations, replies};

const LIST: &str = "(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
    (declare-const x (List Int)) (declare-const y (List Int))";
const ROWS: &str = "(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
    (declare-const i Int) (declare-const j Int)";

/// Each script, without its declarations and its one query, and the answer.
pub(crate) const CASES: [(&str, &str); 20] = [
    ("(assert (distinct (select (store a i 1) j) 1 (select a j)))", "unsat"),
    ("(assert (distinct (select (store (store a 1 i) 2 j) 1) i))", "unsat"),
    ("(assert (distinct a (store a i (select a i))))", "unsat"),
    ("(assert (distinct (store (store a i 1) j 2) (store (store a j 2) i 1)))", "sat"),
    ("(assert (= (store a i 1) (store b j 1))) (assert (distinct a b))", "sat"),
    ("(assert (= (store ((as const (Array Int Int)) 0) i 1) ((as const (Array Int Int)) 1)))", "unsat"),
    (
        "(declare-fun f ((Array Int Int)) Int)
         (assert (= (select a i) j)) (assert (< (f a) (f (store a i j))))",
        "unsat",
    ),
    (
        "(declare-fun row (Int) (Array Bool Bool))
         (assert (distinct (row 1) (row 2) (row 3) (row 4)))",
        "sat",
    ),
    (
        "(declare-fun row (Int) (Array Bool Bool))
         (assert (distinct (row 1) (row 2) (row 3) (row 4) (row 5)))",
        "unsat",
    ),
    (
        "(declare-const grid (Array Int (Array Int Int)))
         (assert (= (select (store grid i (store a j 7)) i) b)) (assert (< (select b j) 7))",
        "unsat",
    ),
    ("(assert (= x (cons i y))) (assert (= y (cons j x)))", "unsat"),
    ("(assert (= (cons i x) (cons j y))) (assert (< i j))", "unsat"),
    ("(assert (not ((_ is nil) x))) (assert (not (is-cons x)))", "unsat"),
    ("(assert ((_ is cons) x)) (assert (= (tail x) x))", "unsat"),
    ("(assert (= (tail x) x))", "sat"),
    ("(assert (= (head (as nil (List Int))) 5))", "sat"),
    ("(assert (and (is-nil x) (is-nil y) (< (head x) (head y))))", "unsat"),
    (
        "(declare-datatypes () ((Light red (green (blinks Bool))))) (declare-fun at (Int) Light)
         (assert (distinct (at 1) (at 2) (at 3) (at 4)))",
        "unsat",
    ),
    (
        "(declare-datatypes ((Tree 0) (Wood 0)) (((node (below Wood))) ((none) (more (first Tree)))))
         (declare-const t Tree) (assert (is-more (below t))) (assert (= (first (below t)) t))",
        "unsat",
    ),
    (
        "(declare-const rows (List (Array Int Int))) (declare-const lists (Array Int (List Int)))
         (assert (= rows (cons (store a i 3) (tail rows))))
         (assert (= (select lists j) (cons (select (head rows) i) x)))
         (assert (distinct (head (select lists j)) 3))",
        "unsat",
    ),
];

pub(crate) fn script(body: &str) -> String {
    format!("(set-option :produce-models true) {LIST} {ROWS} {body} (check-sat)")
}

#[test]
fn each_case_is_answered_and_verified_by_every_engine_and_decider() {
    for options in configurations(&[], true) {
        for (body, answer) in CASES {
            assert_replies(&options, &script(body), &format!("{answer}\n"));
        }
    }
}

#[test]
fn values_print_as_terms() {
    let body = "(assert (= a (store ((as const (Array Int Int)) 4) 1 2)))
        (assert (= x (cons (select a 0) (as nil (List Int)))))";
    let expected = "sat\n((a (store ((as const (Array Int Int)) 4) 1 2)) \
        (x ((as cons (List Int)) 4 (as nil (List Int)))))\n";
    assert_replies(&Options::default(), &(script(body) + "(get-value (a x))"), expected);
}

#[test]
fn a_datatype_ends_with_its_level_and_its_name_is_free_again() {
    let script = "(declare-const n Int)
        (push 1) (declare-datatype T ((one))) (declare-const s T) (assert (distinct s one))
        (check-sat) (pop 1)
        (declare-datatype T ((one) (two))) (declare-const s T) (assert (distinct s one))
        (check-sat) (assert (distinct s two)) (check-sat)";
    for options in configurations(&[], true) {
        assert_replies(&options, script, "unsat\nsat\nunsat\n");
    }
}

#[test]
fn a_fault_in_a_datatype_or_a_match_is_named() {
    for (body, words) in [
        ("(declare-datatype T ())", "at least one constructor"),
        ("(declare-datatypes ((T 1)) (((t))))", "parameters follow par"),
        ("(declare-datatype T ((t (next T))))", "not well founded"),
        ("(assert (match x ((nil true))))", "leaves out the constructor cons"),
        ("(assert (match x ((nil true) ((cons h) false))))", "cons has 2, and here are 1"),
        ("(assert (match x ((nil true) (other 1))))", "a later case of match"),
    ] {
        let reply = replies(&Options::default(), &script(body));
        assert!(reply.starts_with("error") && reply.contains(words), "{reply}");
    }
}

#[test]
fn alethe_names_what_it_cannot_write() {
    let mut options = Options::default();
    options.certificate_format = CertificateFormat::Alethe;
    let mut solver = Solver::with_certificate(&options, io::sink(), io::sink()).unwrap();
    let error = solver.run_script(&script(CASES[0].0)).unwrap_err().to_string();
    assert!(error.contains("arrays, datatypes"), "{error}");
}

#[test]
fn sat_mode_sees_only_the_skeleton() {
    let mut options = Options::default();
    (options.mode, options.verify) = (Mode::Sat, true);
    assert_replies(&options, &script(CASES[10].0), "sat\n");
}

#[test]
fn a_stored_certificate_of_each_case_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let [problem, certificate] = ["problem", "certificate"].map(|it| folder.path().join(it));
    let create = |path| std::fs::File::create(path).unwrap();
    for (body, answer) in CASES {
        let options = Options::default();
        let mut solver =
            Solver::with_certificate(&options, create(&problem), create(&certificate)).unwrap();
        solver.run_script(&script(body)).unwrap();
        let expected = if answer == "sat" { Answer::Sat } else { Answer::Unsat };
        assert_eq!(solver.check().unwrap(), expected);
        let mut check = std::process::Command::new(env!("CARGO_BIN_EXE_quod"));
        let reply = check.arg("check").args([&problem, &certificate]).output().unwrap();
        assert_eq!(reply.stdout, b"valid\n", "{body}: {reply:?}");
    }
}
