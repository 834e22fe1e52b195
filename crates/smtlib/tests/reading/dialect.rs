//! The commands and attributes that Z3 adds, and corners of the standard that tools reach.

use quod_smtlib::{Asked, Command, Input, Script, print};
use quod_term::{Stop, Terms};

use crate::read;

const DECLARATIONS: &str = "(declare-const p Bool) (declare-const q Bool) (declare-const x Int)
    (declare-fun f (Int) Int)";

/// The last command of a script without errors, and the markers in scope after it.
fn last(text: &str) -> (Command, Vec<String>) {
    let (text, mut terms) = (format!("{DECLARATIONS} {text}"), Terms::new());
    let (mut input, mut script) = (Input::from_text("t", &text), Script::new(&terms, Stop::new()));
    let command = std::iter::from_fn(|| script.next(&mut input, &mut terms).unwrap()).last();
    let markers = script.markers().iter();
    let markers =
        markers.map(|it| format!("{} {} {}", it.name, it.polarity, print::term(&terms, it.term)));
    (command.unwrap(), markers.collect())
}

#[test]
fn queries() {
    let assumed = |text| match last(text).0 {
        Command::CheckSat { assumptions } => {
            Vec::from_iter(assumptions.into_iter().map(|it| it.text))
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(assumed("(check-sat p (not  q))"), ["p", "(not q)"]);
    assert!(assumed("(check-sat-using (then (! simplify :som true) smt) :timeout 5)").is_empty());
    assert!(read("(check-sat 1)")[0].contains("an assumption has sort Int"));
}

#[test]
fn questions() {
    assert_eq!(last("(labels)").0, Command::Labels);
    for (text, expected) in [("(eval (f x))", false), ("(eval (f x) :completion true)", true)] {
        let Command::Eval { term, completion, .. } = last(text).0 else { panic!("{text}") };
        assert_eq!((term.text.as_str(), completion), ("(f x)", expected));
    }
    assert!(matches!(last("(simplify x :som true)").0, Command::Simplify(it) if it.text == "x"));
    let Command::GetInterpretations { items, .. } = last("(get-value (x |f| (f x)))").0 else {
        panic!()
    };
    assert!(matches!(&items[..], [Asked::Term(a), Asked::Function { text, .. }, Asked::Term(b)]
        if a.text == "x" && text == "|f|" && b.text == "(f x)"));
}

#[test]
fn these_commands_reserve_no_name() {
    let text = "(declare-const eval Bool) (declare-const labels Bool) (assert (or eval labels))";
    assert_eq!(read(text), ["(or eval labels)"]);
}

#[test]
fn markers_follow_definitions_and_levels() {
    let text = "(define-fun g ((y Int)) Bool (! (> y 0) :lblneg @1))
        (push) (assert (! q :lblpos gone)) (assert (g 1)) (pop)
        (assert (let ((a (! p :lblpos +0 :qid other))) (and a (g x) (g 1))))";
    assert_eq!(last(text).1, ["+0 true p", "@1 false (> x 0)", "@1 false (> 1 0)"]);
}

#[test]
fn the_outermost_name_comes_first() {
    let text = "(assert (! (! p :named inner) :named outer :lblpos l :named second))";
    let Command::Assert { labels, .. } = last(text).0 else { panic!() };
    assert_eq!(labels, ["outer".into(), "second".into(), "inner".into()]);
}

#[test]
fn any_identifier_may_be_qualified() {
    let text = "(assert (= (as (_ bv1 4) (_ BitVec 4)) ((as (_ extract 3 0) (_ BitVec 4)) #x12)))";
    assert_eq!(read(text), ["(= #b0001 ((_ extract 3 0) #b00010010))"]);
    assert!(read("(assert (= #x1 (as (_ bv1 4) Int)))")[0].contains("must have sort Int"));
}

#[test]
fn named_is_a_keyword_like_any_other_outside_terms() {
    assert_eq!(last("(set-info :named x)").0, Command::SetInfo);
    assert_eq!(last("(get-option :named)").0, Command::GetOption(":named".into()));
}

#[test]
fn a_division_by_zero_keeps_its_name() {
    for name in ["div", "mod"] {
        let declare = format!("(declare-fun {name} (Int Int) Int)");
        let refused = |before: String| {
            let lines = read(&format!("{DECLARATIONS} {before} {declare}"));
            lines.iter().any(|line| line.contains("cannot be declared after"))
        };
        assert!(refused(format!("(assert (= ({name} x 0) 1))")));
        assert!(refused(format!("(define-fun g ((y Int)) Int ({name} x y))")));
        assert!(!refused(format!("(assert (= ({name} x 2) 1))")));
        assert!(!refused(format!("(push) (assert (= ({name} x 0) 1)) (pop)")));
    }
}
