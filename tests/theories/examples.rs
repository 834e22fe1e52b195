//! The theories of the examples conform, and give checked answers under every engine.

use crate::{acyclic, assert_replies, configurations, replies, strict_order};

#[test]
fn the_theories_conform() {
    for theory in [strict_order::extension(), acyclic::extension()] {
        let tally = theory.conformance().run().unwrap();
        assert!(tally.consistent > 30 && tally.inconsistent > 30, "{theory:?}: {tally:?}");
    }
}

#[test]
fn the_order_respects_equalities_that_only_arithmetic_sees() {
    let script = "(set-option :produce-models true)
        (declare-const x Real) (declare-const y Real) (declare-const z Real)
        (assert (and (before x y) (before y (+ z 1)) (<= x (+ 1 z))))
        (check-sat) (get-value ((before x (+ z 1))))
        (push 1) (assert (<= z (- x 1))) (check-sat) (pop 1)
        (check-sat)";
    for options in configurations(&[strict_order::extension()], true) {
        assert_replies(&options, script, "sat\n(((before x (+ z 1)) true))\nunsat\nsat\n");
    }
}

#[test]
fn the_acyclic_theory_agrees_with_its_plain_encoding() {
    let all = configurations(&[acyclic::extension()], true);
    assert_replies(&all[0], &acyclic::installation(12, false), "sat\n");
    let cycles = "(declare-const a Node) (declare-const b Node) (declare-const c Node)
        (assert (or (edge a b) (edge a c))) (assert (or (edge b a) (edge b c))) (check-sat)
        (assert (or (edge c a) (edge c b))) (check-sat)";
    for options in &all {
        assert_replies(options, &acyclic::installation(12, true), "sat\n");
        assert_replies(options, cycles, "sat\nunsat\n");
    }
}

#[test]
fn the_acyclic_theory_does_not_guess_about_merged_nodes() {
    let script = "(declare-const a Node) (declare-const b Node) (assert (edge a b))
        (check-sat-assuming ((= a b)))";
    for options in configurations(&[acyclic::extension()], false) {
        assert_eq!(replies(&options, script), "unknown\n");
    }
}
