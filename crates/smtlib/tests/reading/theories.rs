//! Integers and bit-vectors, and what a logic says about numerals and names.

use crate::read;

const DECLARATIONS: &str = "(declare-const n Int) (declare-const x Real) (declare-const p Bool)
    (declare-const b (_ BitVec 4)) (declare-fun f (Real Int) Bool)";

fn reads_as(logic: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let lines = read(&format!("{logic} {DECLARATIONS} {text}"));
        assert!(lines.len() == 1 && lines[0].ends_with(expected), "{logic} {text}: {lines:?}");
    }
}

#[test]
fn the_logic_gives_numerals_their_sort() {
    for logic in ["QF_LRA", "QF_RDL", "QF_UFLRA", "QF_NRA"] {
        assert_eq!(read(&format!("(set-logic {logic}) (assert (< 1 -2))")), ["(< 1.0 (- 2.0))"]);
    }
    for logic in ["ALL", "QF_LIA", "QF_IDL", "QF_LIRA", "QF_UF", "QF_BV"] {
        assert_eq!(read(&format!("(set-logic {logic}) (assert (< 1 -2))")), ["(< 1 (- 2))"]);
    }
    reads_as("(set-logic QF_LIRA)", &[("(assert (< (to_real 1) x))", "(< (to_real 1) x)")]);
    assert_eq!(read("(set-logic QF_LRA) (reset) (assert (< 1 2))"), ["(< 1 2)"]);
}

#[test]
fn an_integer_may_stand_for_a_real() {
    reads_as(
        "",
        &[
            ("(assert (< x (+ 1 2) n))", "(< x 3.0 (to_real n))"),
            ("(assert (distinct n 0.5))", "(distinct (to_real n) (/ 1.0 2.0))"),
            ("(assert (= x (ite p 1 x)))", "(= x (ite p 1.0 x))"),
            ("(assert (= x (/ n 2)))", "(= x (/ (to_real n) 2.0))"),
            ("(assert (f 1 1))", "(f 1.0 1)"),
            ("(assert (is_int (as n Real)))", "(is_int (to_real n))"),
            ("(assert (= (to_real x) (to_int n)))", "(= x (to_real (to_int (to_real n))))"),
            ("(define-const c Real 2) (assert (= c c))", "(= 2.0 2.0)"),
            ("(define-fun g ((a Int)) Real a) (assert (< (g n) 1))", "(< (to_real n) 1.0)"),
            ("(define-fun g ((a Real)) Bool (< a 1)) (assert (g 2))", "(< 2.0 1.0)"),
            ("(define-fun g ((a Int)) Int (* a a 2)) (assert (< (g 3) n))", "(< (* 3 3 2) n)"),
            ("(assert (f x x))", "argument 2 of f has sort Real, but must have sort Int"),
            ("(assert (= n (div n 2.0)))", "of div has sort Real, but must have sort Int"),
            ("(define-const c Int 2.0)", "the body has sort Real, but must have sort Int"),
        ],
    );
}

#[test]
fn a_logic_of_reals_does_not_forbid_integers() {
    reads_as(
        "(set-logic QF_LRA)",
        &[
            ("(assert (! (= (mod (+ n 1) 2) 0) :named a))", "(= (mod (+ n 1) 2) 0)"),
            ("(define-const c Int 2) (assert (f x c))", "(f x 2)"),
            ("(assert (< (to_real 1) x))", "(< 1.0 x)"),
            ("(assert (and 1 p))", "argument 1 of and has sort Real, but must have sort Bool"),
        ],
    );
}

#[test]
fn bit_vectors_and_their_aliases_are_read() {
    reads_as(
        "",
        &[
            ("(assert (= #xA (_ bv26 4) #b1010))", "(= #b1010 #b1010 #b1010)"),
            ("(assert (= ((_ extract 1 1) b) #b0))", "(= ((_ extract 1 1) b) #b0)"),
            ("(assert (= ((_ nat2bv 4) (bv2nat b)) b))", "(= ((_ int_to_bv 4) (ubv_to_int b)) b)"),
            ("(assert (= ((_ int2bv 4) (bv2int b)) b))", "(= ((_ int_to_bv 4) (ubv_to_int b)) b)"),
            ("(assert (= (bvxnor b b #x0) b))", "(= (bvxnor (bvxnor b b) #b0000) b)"),
            ("(assert ((_ divisible 3) n))", "(= (mod n 3) 0)"),
            (
                "(define-sort W () (_ BitVec 4)) (define-sort K (W) (_ BitVec 4))
                 (declare-sort P 2) (define-sort Q (A) (P A (K A)))
                 (declare-const q (Q Int)) (assert q)",
                "has sort (P Int (_ BitVec 4)), but must have sort Bool",
            ),
        ],
    );
}

#[test]
fn bad_widths_and_indices_are_explained() {
    let wide = format!("(assert (= b #x{}))", "0".repeat(16385));
    reads_as(
        "",
        &[
            ("(declare-const c (_ BitVec 0))", "from 1 to 65536 bits, not 0"),
            ("(declare-const c (_ BitVec 65537))", "from 1 to 65536 bits, not 65537"),
            (&wide, "from 1 to 65536 bits, not 65540"),
            ("(assert (_ bv1 99999999999999999999))", "bits in one bit-vector, which is the limit"),
            ("(assert ((_ extract 70000 0) b))", "is more than 65535, which is the limit"),
            ("(assert ((_ repeat 9999999999) b))", "is more than 65536, which is the limit"),
            ("(assert ((_ repeat 20000) b))", "from 1 to 65536 bits, not 80000"),
            ("(assert ((_ extract 4 0) b))", "does not apply to a bit-vector of 4 bits"),
            ("(assert ((_ extract 1) b))", "extract takes 2 indices, but has 1"),
            ("(assert ((_ repeat n) b))", "an index of repeat must be a numeral"),
            ("(assert ((_ extrat 1 0) b))", "unknown symbol extrat; did you mean extract?"),
            ("(assert ((_ divisible 0) n))", "the index of divisible must be positive"),
            ("(assert ((_ bv1 4) b))", "it takes no arguments"),
            ("(assert (_ BitVec 4))", "expected a term, but found the sort (_ BitVec 4)"),
            ("(declare-const c (_ bv1 4))", "expected a sort, but found an indexed function"),
        ],
    );
}

#[test]
fn only_the_names_of_the_logic_are_reserved() {
    let is_free =
        |logic: &str, declaration: &str| read(&format!("{logic}{declaration}")).is_empty();
    for (declaration, owner) in [
        ("(declare-const mod Bool)", "QF_LIA"),
        ("(declare-sort Int 0)", "QF_IDL"),
        ("(declare-const to_int Bool)", "QF_LIRA"),
        ("(declare-const concat Bool)", "QF_UFBV"),
    ] {
        assert!(!is_free(&format!("(set-logic {owner})"), declaration), "{declaration}");
        for logic in ["", "(set-logic ALL)", "(set-logic QF_UF)", "(set-logic QF_LRA)"] {
            assert!(is_free(logic, declaration), "{logic}{declaration}");
        }
    }
    let text = "(push) (define-fun abs ((a Bool)) Bool a) (assert (abs true)) (pop)";
    assert_eq!(read(&format!("{text} (assert (= (abs 1) 1))")), ["true", "(= (abs 1) 1)"]);
}
