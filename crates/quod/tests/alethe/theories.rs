//! Integers and bit-vectors in Alethe.

use quod::Options;
use quod::certify::AuditError;

use crate::{export, import};

const DECLARATIONS: &str = "(declare-const m Int) (declare-const n Int) (declare-const x Real)
    (declare-const a (_ BitVec 2)) (declare-const b (_ BitVec 2)) (declare-const p Bool)";

/// Whether a proof that holds this step is valid. If not, the step is named.
fn accepts(clause: &str, rule: &str) -> bool {
    let problem = format!("{DECLARATIONS} (assert false) (check-sat)");
    let proof = format!(
        "(assume h false) (step t (cl {clause}) :rule {rule}) (step e (cl) :rule resolution :premises (h))"
    );
    match import(&problem, proof.as_bytes()) {
        Ok(_) => true,
        Err(AuditError::Invalid(why)) if why.contains("step t:") => false,
        Err(error) => panic!("{clause}: {error}"),
    }
}

/// Each row has a clause with a gap, its rule, and a right and a wrong way to fill the gap.
fn judge(rows: &[[&str; 4]]) {
    for [clause, rule, right, wrong] in rows {
        assert!(accepts(&clause.replace('?', right), rule), "{clause}");
        assert!(!accepts(&clause.replace('?', wrong), rule), "{clause}");
    }
}

#[test]
fn integer_steps_are_checked() {
    judge(&[
        ["(<= ? 0) (>= ? 1)", "la_generic :args (1 1)", "n", "x"],
        ["(not (>= (* 2 n) 1)) (>= n ?)", "la_generic :args (1/2 1)", "1", "2"],
        ["(not (= (* 2 n) ?)) (< n 0)", "la_generic :args (1 2)", "1", "2"],
        ["(not (< (to_real n) x)) (< n ?)", "la_generic :args (1 1)", "x", "m"],
        ["(not (= (+ (* 3 m) (* ? n)) 1))", "lia_generic", "6", "5"],
        ["(= (> n -1) (>= n ?))", "hole", "0", "-1"],
        ["(= (mod n 3) (- n (* ? (div n 3))))", "hole", "3", "2"],
        ["(= ((_ divisible 2) n) (= (mod n ?) 0))", "hole", "-2", "4"],
        ["(<= (to_int x) ?)", "hole", "x", "(- x 1/2)"],
    ]);
}

#[test]
fn bit_blasting_steps_are_checked() {
    let [a0, a1, b0] = ["((_ @bit_of 0) a)", "((_ @bit_of 1) a)", "((_ @bit_of 0) b)"];
    let (bits, other) = (format!("(@bbterm {a0} {a1})"), format!("(@bbterm {b0} p)"));
    let sum = format!(
        "(= (bvadd {bits} {other}) (@bbterm (xor {a0} {b0}) (xor (xor {a1} p) (? {a0} {b0}))))"
    );
    let equal = format!("(= (= {bits} {other}) (? (= {a0} {b0}) (= {a1} p)))");
    let part = format!("(= ((_ extract 1 1) {bits}) (@bbterm ?))");
    judge(&[
        [&format!("(= a (@bbterm {a0} ?))"), "bv_bitblast_step_var", a1, a0],
        ["(= ? (@bbterm true false))", "bv_bitblast_step_const", "#b01", "(_ bv2 2)"],
        [&sum, "bv_bitblast_step_bvadd", "and", "or"],
        [&equal, "bv_bitblast_step_bvequal", "and", "or"],
        [&part, "bv_bitblast_step_extract", a1, a0],
        ["(= (bvadd a a) (bvshl a ?))", "hole", "#b01", "#b10"],
    ]);
}

#[test]
fn export_names_what_alethe_cannot_say() {
    for (formula, named) in [
        ("(> (mod n 3) 2)", "the meaning of mod"),
        ("(< 0.25 (to_real n) 0.75)", "integer"),
        ("(and (bvult a b) (bvult b a))", "bit-vectors"),
    ] {
        let problem = format!("{DECLARATIONS} (assert {formula}) (check-sat)");
        let error = export(&problem, Options::default()).unwrap_err();
        assert!(error.contains("Alethe cannot express") && error.contains(named), "{error}");
    }
}
