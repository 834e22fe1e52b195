//! What commands and terms mean.

use quod_smtlib::{Command, Input, Script, print};
use quod_term::{Origin, Sort, SortId, Stop, Symbol, Terms};

use crate::read;

const PRELUDE: &str = "(declare-const x Real) (declare-const y Real) (declare-const p Bool)\n";

fn after_prelude(text: &str) -> Vec<String> {
    read(&format!("{PRELUDE}{text}"))
}

#[test]
fn terms_are_built_as_written() {
    for (written, printed) in [
        ("(let ((x y) (y x)) (< x y))", "(< y x)"),
        ("(let ((a x)) (and (let ((a (- a))) (< a 0)) (> a 0)))", "(and (< (- x) 0.0) (> x 0.0))"),
        ("(let ((and p)) and)", "p"),
        ("(< -2 -0.5 007 1.50 2.0)", "(< (- 2.0) (- (/ 1.0 2.0)) 7.0 (/ 3.0 2.0) 2.0)"),
        (
            "(< 999999999999999999 9223372036854775808)",
            "(< 999999999999999999 9223372036854775808)",
        ),
        ("(= x 0.0000000000000001)", "(= x (/ 1.0 10000000000000000.0))"),
        ("(implies p (= |x| (to_real 2)))", "(=> p (= x 2.0))"),
        ("(! p :weight 3 :pattern ((f x) :a) :flag)", "p"),
        ("(= (as x Real) ((as + Real) x y))", "(= x (+ x y))"),
        ("(and (! (not p) :named q) q)", "(let ((?0 (not p))) (and ?0 ?0))"),
        ("(= (/ x 0) y)", "(= (/ x 0.0) y)"),
        ("(or (and) p)", "(or true p)"),
        ("(<(+ x 1)y);(", "(< (+ x 1.0) y)"),
    ] {
        assert_eq!(after_prelude(&format!("(assert {written}\n)")), [printed], "{written}");
    }
}

#[test]
fn definitions_expand() {
    for (text, printed) in [
        ("(define-const c Real (+ x 1)) (assert (< c y))", "(< (+ x 1.0) y)"),
        ("(define-fun f ((y Real) (x Real)) Bool (< y x)) (assert (f x y))", "(< x y)"),
        ("(define-fun f ((a Real)) Real x) (assert (let ((x y)) (< (f x) x)))", "(< x y)"),
        ("(define-fun f ((a Real) (b Real)) Real b) (assert (< (f x y) 1))", "(< y 1.0)"),
        ("(define-fun m ((a Real) (b Real)) Real (* a b)) (assert (< (m 2 x) y))", "(< (* 2.0 x) y)"),
        ("(define-fun d ((a Real) (b Real)) Real (/ a b)) (assert (< (d x 2) (d y 0)))", "(< (/ x 2.0) (/ y 0.0))"),
        (
            "(define-fun f ((a Real)) Real (- a)) (define-fun g ((a Real)) Real (+ (f a) (f 1) (f (f y))))
             (assert (< (g x) 0))",
            "(< (+ (- x) (- 1.0) (- (- y))) 0.0)",
        ),
        ("(define-fun f ((a Real)) Bool (and (! (not p) :named n) (< a 1))) (assert n)", "(not p)"),
    ] {
        assert_eq!(after_prelude(text), [printed], "{text}");
    }
}

#[test]
fn sorts_with_parameters_are_shared() {
    let text = "(declare-sort P 2) (declare-sort U) (define-sort Twin (U) (P U U))
        (define-sort Flip (A B) (P B (Twin A))) (define-sort First (A B) A) (define-sort R () Real)
        (declare-const a (Flip U R)) (declare-const b (P (First Real U) (P U U)))
        (declare-const c (Flip R U)) (assert (= a b))\n(assert (= a c))";
    let mismatch =
        "t:5:10: argument 2 of = has sort (P U (P ...)), but must have sort (P Real (P ...))";
    assert_eq!(read(text), ["(= a b)", mismatch]);
}

#[test]
fn pop_forgets_names_sorts_and_expansions() {
    let text = "(declare-sort L 1) (define-fun f ((a Real)) Bool (< a 1))
        (push 2) (declare-const a (L Real)) (declare-const z Real) (assert (! (f z) :named n)) (pop 2)
        (declare-const z Real) (declare-const w Real) (declare-sort U 0) (declare-const a (L Real))
        (declare-const n U) (assert (f w))\n(assert (= a n))";
    let mismatch = "t:6:10: argument 2 of = has sort U, but must have sort (L Real)";
    assert_eq!(after_prelude(text), ["(< z 1.0)", "(< w 1.0)", mismatch]);
}

#[test]
fn global_declarations_last_until_reset() {
    let text = "(set-option :global-declarations true) (push) (declare-const p Bool) (pop)
        (assert p) (reset-assertions) (assert p) (reset)\n(assert p)";
    assert_eq!(read(text), ["p", "p", "t:3:9: unknown symbol p"]);
}

#[test]
fn a_failed_command_leaves_no_name() {
    let text =
        "(assert (let ((p x)) (and (! true :named n) p)))\n(assert p) (declare-const n Real)";
    let error = "t:2:23: argument 2 of and has sort Real, but must have sort Bool";
    assert_eq!(after_prelude(text), [error, "p"]);
}

#[test]
fn a_logic_without_arithmetic_frees_its_names() {
    let text = "(declare-sort Real 0) (declare-fun < (Real) Bool) (declare-const push Real) (assert (< push))";
    assert_eq!(read(&format!("(set-logic QF_UF) {text}")), ["(< |push|)"]);
    assert_eq!(read(text)[0], "t:1:15: the sort Real is already declared");
}

#[test]
fn theories_bring_their_names() {
    let mut terms = Terms::new();
    let origin = Origin::Theory("order".into());
    let event = terms.declare_sort(Sort::new("Event", origin.clone()));
    let before = terms.declare(Symbol::new("before", &[event; 2], SortId::BOOL, origin.clone()));
    terms.declare(Symbol::new("start", &[], event, origin));
    let mut script = Script::new(&terms, Stop::new());
    let mut input = Input::from_text("t", "(reset) (declare-const e Event)");
    while script.next(&mut input, &mut terms).unwrap().is_some() {}
    let term = script.term("(before start e)", &mut terms).unwrap();
    assert_eq!(print::term(&terms, term).to_string(), "(before start e)");
    assert_eq!(
        (script.symbol(&terms, "before"), script.sort("Event")),
        (Some(before), Some(event))
    );
    assert!(script.term("e e", &mut terms).is_err());
}

#[test]
fn a_lost_assertion_belongs_to_its_level() {
    let steps = [
        ("(push) (declare-const a Int)", false),
        ("(assert a)", true),
        ("(push) (assert) (pop)", true),
        ("(pop)", false),
        ("(asert false)", true),
        ("(reset-assertions)", false),
        ("(check-sat (assert false))", true),
    ];
    let mut terms = Terms::new();
    let mut script = Script::new(&terms, Stop::new());
    for (text, lost) in steps {
        let mut input = Input::from_text("t", text);
        while !matches!(script.next(&mut input, &mut terms), Ok(None)) {}
        assert_eq!(script.lost_assertion(), lost, "{text}");
    }
}

#[test]
fn asked_terms_keep_their_spelling() {
    let mut terms = Terms::new();
    let mut script = Script::new(&terms, Stop::new());
    let mut input = Input::from_text("t", "(get-value ( |true| ( + 1 ;)\n (- 0.50) ) ))");
    let Ok(Some(Command::GetValue { terms, .. })) = script.next(&mut input, &mut terms) else {
        panic!("not a get-value");
    };
    let texts: Vec<_> = terms.iter().map(|written| written.text.as_str()).collect();
    assert_eq!(texts, ["|true|", "(+ 1 (- 0.50))"]);
}
