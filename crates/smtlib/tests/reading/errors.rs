//! Messages, and the places that they name.

use quod_smtlib::{Input, Script};
use quod_term::{Stop, Terms};

use crate::read;

#[test]
fn each_fault_is_named_and_placed() {
    for (text, message) in [
        ("(assert (< widht 1))", "12: unknown symbol widht; did you mean width?"),
        ("(assert (< y 1))", "12: unknown symbol y"),
        ("(assert (AND true))", "10: unknown symbol AND; did you mean and?"),
        ("(declare-const r real)", "18: unknown sort real; did you mean Real?"),
        ("(chek-sat)", "2: unknown command chek-sat; did you mean check-sat?"),
        ("(declare-const width Bool)", "16: the symbol width is already declared"),
        ("(assert (let ((a true) (a false)) a))", "25: the variable a is already declared"),
        ("(define-sort S (A A) A)", "19: the parameter A is already declared"),
        ("(assert width)", "1: the assertion has sort Real, but must have sort Bool"),
        ("(define-fun f () Bool 1)", "13: the body has sort Int, but must have sort Bool"),
        ("(assert (as true Real))", "13: the term has sort Bool, but must have sort Real"),
        ("(assert (not true true))", "10: not takes 1 argument, but has 2"),
        ("(assert (< (width) 1))", "13: width is not a function: it stands without parentheses"),
        ("(declare-const a (Real Real))", "19: the sort Real takes 0 arguments, but has 1"),
        (
            "(define-fun f ((a Bool)) Bool (! a :named n))",
            "43: a named term must not mention a parameter",
        ),
        ("(define-fun f ((a Bool)) Bool (f a))", "32: unknown symbol f"),
        ("(assert true true)", "14: expected ), but found true"),
        ("(assert)", "8: expected a term, but found )"),
        ("(assert (1 2))", "10: expected the name of a function, but found 1"),
        (
            "(assert (< 1e5 2))",
            "12: expected a term or ), but found 1e5, which is neither a number nor a symbol",
        ),
        ("(declare-const let Real)", "16: expected a symbol, but found the reserved word let"),
        ("(push x)", "7: expected a numeral or ), but found x"),
        (")", "1: expected ( to start a command, but found )"),
        ("()", "2: expected the name of a command, but found )"),
        ("(assert (and true", "1: the input is cut off: it ends inside this command"),
        ("(echo \"a)", "7: the input is cut off: it ends inside this string"),
        ("(assert |a)", "9: the input is cut off: it ends inside this quoted symbol"),
        ("(pop)", "1: pop asks for more levels than the 0 that are pushed"),
        (
            "(push 99999999999999999999999)",
            "1: more than 1048576 assertion levels, which is the limit",
        ),
        ("(assert |a\"\nb|)", "9: unknown symbol |a' b|"),
    ] {
        let lines = read(&format!("(declare-const width Real)\n{text}"));
        assert_eq!(lines, [format!("t:2:{message}")], "{text}");
    }
}

#[test]
fn refusals_name_the_feature() {
    for (text, feature) in [
        ("(declare-const n Int) (assert (= (mod 3 n) 1))", "nonlinear arithmetic"),
        ("(declare-const n Int) (assert (= (div n n) 1))", "nonlinear arithmetic"),
        ("(declare-const a (Array (_ BitVec 8) Int))", "arrays"),
        ("(assert (= ((as const (Array Int Int)) 0) x))", "arrays"),
        ("(assert (forall ((b (_ BitVec 8))) (= b b)))", "quantifiers"),
        ("(declare-const s String)", "strings"),
        ("(assert (= (fp #b0 #b00 #b0) x))", "floating-point numbers"),
        ("(assert (= ((_ to_fp 8 24) #x00000000) x))", "floating-point numbers"),
        ("(assert ((_ is cons) x))", "datatypes"),
        ("(declare-const a (Array Real Real))", "arrays"),
        ("(assert (= \"a\" x))", "strings"),
        ("(declare-const f (_ FloatingPoint 8 24))", "floating-point numbers"),
        ("(declare-datatypes ((C 0)) (((r))))", "datatypes"),
        ("(assert (match x ((r true))))", "datatypes"),
        ("(assert (not (forall ((y Real)) (< x y))))", "quantifiers"),
        ("(assert (exists ((y Real)) true))", "quantifiers"),
        ("(assert (= (lambda ((y Real)) y) x))", "higher-order functions"),
        ("(assert (< (* x x) 1))", "nonlinear arithmetic"),
        ("(assert (< (/ 1 x) 1))", "nonlinear arithmetic"),
        ("(define-fun s ((a Real)) Real (* a a)) (assert (< (s x) 1))", "nonlinear arithmetic"),
        ("(assert (< (^ x 2) 1))", "nonlinear arithmetic"),
        ("(assert (< (^ 2 x) 1))", "nonlinear functions"),
        ("(define-fun-rec f () Bool f)", "recursive definitions"),
        ("(declare-sort-parameter A)", "polymorphic declarations"),
    ] {
        let lines = read(&format!("(declare-const x Real) {text} (assert true)"));
        assert!(lines[0].contains(feature) && lines[0].contains("not supported"), "{lines:?}");
        assert_eq!(lines[1..], ["true"], "{text}");
    }
}

#[test]
fn a_location_holds_the_line_for_a_caret() {
    let text = "; é\n\t(assert (let ((|é| true)) oops))\r\n(check-sat)";
    let mut terms = Terms::new();
    let mut script = Script::new(&terms, Stop::new());
    let error = script.next(&mut Input::from_text("t", text), &mut terms).unwrap_err();
    let location = error.location().unwrap();
    assert_eq!((location.line, location.column, location.caret), (2, 28, 27));
    assert_eq!(location.excerpt, " (assert (let ((|é| true)) oops))");
}

#[test]
fn a_missing_file_is_named() {
    let error = Input::open("no such file.smt2").err().unwrap();
    assert!(error.to_string().starts_with("no such file.smt2: "));
}
