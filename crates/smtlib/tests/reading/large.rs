//! Inputs deep enough to overflow the stack of a recursive reader, or wide enough to show one that
//! is not linear.

use quod_smtlib::{Command, ErrorKind, Input, Script};
use quod_term::{Stop, StopReason, Terms};

use crate::read;

const DEPTH: usize = 100_000;

fn nest(open: &str, core: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), ")".repeat(depth))
}

#[test]
fn deep_terms_are_read_and_printed() {
    let term = nest("(not ", "p", DEPTH);
    assert!(read(&format!("(declare-const p Bool) (assert {term})")) == [term.clone()]);
    let lets = nest("(let ((p (not p))) ", "p", DEPTH);
    assert!(read(&format!("(declare-const p Bool) (assert {lets})")) == [term]);
}

#[test]
fn deep_attributes_and_deep_errors_are_survived() {
    assert!(read(&format!("(set-info :a {})", nest("(", "", DEPTH))).is_empty());
    let lines = read(&format!("(assert {}) (assert true)", nest("(not ", "#", DEPTH)));
    assert_eq!((lines.len(), lines[1].as_str()), (2, "true"));
}

#[test]
fn a_doubled_term_stays_small() {
    let doubled = nest("(let ((x (+ x x))) ", "(< x 1)", 300);
    let lines = read(&format!("(declare-const x Real) (assert {doubled})"));
    assert!(
        lines[0].starts_with("(let ((?0 (+ x x))) (let ((?1 (+ ?0 ?0)))")
            && lines[0].len() < 10_000
    );
}

#[test]
fn nested_definitions_expand_once_each() {
    let count = DEPTH / 5;
    let mut text = "(declare-const x Real) (define-fun f0 ((a Real)) Real a)".to_string();
    for n in 0..count {
        text += &format!("(define-fun f{} ((a Real)) Real (+ (f{n} a) (f{n} a)))", n + 1);
    }
    let lines = read(&format!("{text} (assert (< (f{count} x) 1))"));
    assert_eq!(lines[0].matches('+').count(), count);
}

#[test]
fn long_tokens_are_read_whole() {
    let (digits, name) = ("7".repeat(10_000), "a".repeat(200_000));
    let text = format!("; {name}\n(declare-const |{name}| Real) (assert (< {name} {digits}))");
    assert!(read(&text) == [format!("(< {name} {digits}.0)")]);
}

#[test]
fn limits_are_named() {
    let number = format!("(assert (< 1 {}))", "7".repeat(100_000));
    let squares = format!("(assert (let ((c 3)) {}))", nest("(let ((c (* c c))) ", "(< c 1)", 99));
    let sort = format!("(declare-sort L 1) (declare-const a {})", nest("(L ", "Real", DEPTH));
    let mut aliases = "(declare-sort L 1) (define-sort S0 (X) (L X))".to_string();
    for n in 0..15 {
        aliases += &format!("(define-sort S{} (X) (S{n} (S{n} X)))", n + 1);
    }
    for text in [number, squares, sort, aliases] {
        assert!(read(&text)[0].ends_with("which is the limit"), "{}", &text[..40]);
    }
}

#[test]
fn a_stop_cuts_off_only_a_long_command() {
    for length in [5_000, DEPTH] {
        let text = format!("(assert true) (assert (and {})) (exit)", "true ".repeat(length));
        let mut input = Input::from_text("t", &text);
        let (mut terms, stop) = (Terms::new(), Stop::new());
        let mut script = Script::new(&terms, stop.clone());
        stop.raise(StopReason::Timeout);
        let mut next = || script.next(&mut input, &mut terms);
        assert!(matches!(next(), Ok(Some(Command::Assert { .. }))));
        assert!(matches!(next().unwrap_err().kind(), ErrorKind::Stopped(StopReason::Timeout)));
        assert_eq!(next().unwrap(), Some(Command::Exit));
        assert!(script.lost_assertion());
    }
}
