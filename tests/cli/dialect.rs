//! What tools send to Z3.

use crate::{Scratch, hard_script, quod, quod_reading};

fn replies(script: &str) -> String {
    quod_reading(&["--verify"], script).out
}

#[test]
fn boogie_learns_the_failing_assertion_and_one_path_to_it() {
    let reply = quod_reading(
        &["AUTO_CONFIG=false", "-smt2", "-in"],
        include_str!("dialogues/boogie-bug-labels.smt2"),
    );
    let lines: Vec<_> = reply.out.lines().filter(|line| !line.starts_with("(:name")).collect();
    assert_eq!(lines, ["sat", "(labels +0 @1 +2 +4)", "unsat"]);
}

#[test]
fn a_label_on_a_path_that_plays_no_part_is_left_out() {
    let script = "(declare-const a Bool) (declare-const b Bool) (declare-const c Bool)
        (assert (or (and (! (and a true) :lblpos dead) c) (! b :lblpos live)))
        (assert (and a b (not (! c :lblneg failed)))) (check-sat) (labels)";
    assert_eq!(replies(script), "sat\n(labels live failed)\n");
}

#[test]
fn sbv_asks_for_a_function() {
    let reply = quod_reading(&["-nw", "-in", "-smt2"], include_str!("dialogues/sbv-uf.smt2"));
    assert!(!reply.out.contains("unsupported") && reply.status == Some(0), "{reply:?}");
    assert!(reply.out.contains("((f (lambda ((x!0 Int)) (ite (= x!0 "), "{reply:?}");
}

#[test]
fn values_and_models_have_the_styles_of_z3() {
    let script = "(declare-sort U 0) (declare-const u U) (declare-fun f (U) Real)
        (declare-const b (_ BitVec 4)) (assert (= (f u) (- 1.5))) (assert (= b #x3)) (check-sat)
        (eval (+ (f u) 1)) (eval b :completion true)
        (set-option :pp.decimal true) (set-option :PP.BV-LITERALS false)
        (get-value ((/ 1 3) (f u) 2.0 b)) (set-option :MODEL.V2 true) (get-model)
        (simplify (bvadd #x1 #x2)) (simplify (and true (= u u) (not (not (= b #x1)))))";
    let expected = "sat\n(- (/ 1.0 2.0))\n#b0011\n\
        (((/ 1 3) 0.3333333333?) ((f u) (- 1.5)) (2.0 2.0) (b (_ bv3 4)))\n\
        \"u -> U!val!0\nf -> {\n  U!val!0 -> (- 1.5)\n  else -> 0.0\n}\nb -> (_ bv3 4)\"\n\
        (_ bv3 4)\n(= b #b0001)\n";
    assert_eq!(replies(script), expected);
}

#[test]
fn limits_in_a_script_end_one_query() {
    let options = [
        (":TIMEOUT 50", "timeout"),
        (":tlimit-per 50", "timeout"),
        (":RLIMIT 200000", "resourceout"),
        (":reproducible-resource-limit 200000", "resourceout"),
    ];
    for (option, reason) in options {
        let script = format!(
            "(set-option {option}) {} (check-sat) (get-info :reason-unknown) (reset)
            (get-option :timeout) (get-option :rlimit) (check-sat)",
            hard_script()
        );
        let expected = format!("unknown\n(:reason-unknown {reason})\n0\n0\nsat\n");
        assert_eq!(quod_reading(&[], &script).out, expected);
    }
    let counted = quod_reading(
        &["rlimit=5000"],
        &format!("(reset) {} (check-sat) (get-info :rlimit)", hard_script()),
    );
    assert_eq!(counted.out, "unknown\n(:rlimit 5000)\n");
}

#[test]
fn the_limits_of_other_command_lines_limit() {
    let scratch = Scratch::new();
    let hard = scratch.file("hard.smt2", &(hard_script() + "(check-sat)"));
    let each: [&[&str]; 6] = [
        &["-t:50"],
        &["-t", "0.05"],
        &["--tlimit-per=50"],
        &["timeout=50"],
        &["--rlimit-per=99"],
        &["-memory:1"],
    ];
    for flags in each {
        assert_eq!(quod(&[flags, &[&hard]].concat()).out, "unknown\n", "{flags:?}");
    }
    for flag in ["-T:1", "--tlimit=50"] {
        assert_eq!(quod(&["-smt2", flag, "sat.random_seed=42", "-st", &hard]).out, "timeout\n");
    }
}

#[test]
fn other_flags_and_parameters() {
    let script = "(declare-const p Bool) (assert p) (check-sat)";
    for flag in ["-model", "--dump-models"] {
        let reply = quod_reading(&[flag, "-v:1", "-T:0", "smt.arith.solver=2"], script);
        assert_eq!(reply.out, "sat\n(\n  (define-fun p () Bool true)\n)\n");
    }
    assert!(quod_reading(&["-st"], script).out.contains("\n :rlimit-count "));
    for (words, message) in
        [(["a.smt2", "b.smt2"], "one at a time"), (["colour=red", "-in"], "no option :colour")]
    {
        let reply = quod(&words);
        assert!(reply.err.contains(message) && reply.status == Some(2), "{reply:?}");
    }
}

#[cfg(unix)]
#[test]
fn under_the_name_z3_the_version_has_its_form() {
    let scratch = Scratch::new();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_quod"), scratch.path("z3")).unwrap();
    for flag in ["-version", "--version"] {
        let output = std::process::Command::new(scratch.path("z3")).arg(flag).output().unwrap();
        let version = String::from_utf8(output.stdout).unwrap();
        assert!(version.starts_with("Z3 version 4.8.12 - this is quod "), "{version}");
        assert!(quod(&[flag]).out.starts_with("quod "));
    }
}

#[test]
fn the_operators_of_z3py_have_their_meaning() {
    let mut facts = String::from(
        "(= (rem 7 2) (rem (- 7) 2) (- (rem 7 (- 2))) 1) (iff true (if true true false))
        (= (^ 2 10) 1024) (= (^ 2.0 (- 2)) 0.25) (= (^ 5 0) 1) (= (^ x 1) x)",
    );
    for (a, b) in (0..8i32).flat_map(|a| (0..8).map(move |b| (a, b))) {
        let (both, bits) =
            (format!("(_ bv{a} 3) (_ bv{b} 3)"), |it: i32| format!("(_ bv{} 3)", it & 7));
        let (product, by) = ((a << 29 >> 29) * (b << 29 >> 29), b % 3);
        facts += &format!(
            "(= (ext_rotate_left {both}) {}) (= (ext_rotate_right {both}) {})
            (= (bvumul_noovfl {both}) {}) (= (bvsmul_noovfl {both}) {}) (= (bvsmul_noudfl {both}) {})
            (= (bvredor (_ bv{a} 3)) #b{}) (= (bvredand (_ bv{a} 3)) #b{})
            (= (bvsmod_i {both}) (bvsmod {both}))",
            bits(a << by | a >> (3 - by)), bits(a >> by | a << (3 - by)),
            a * b < 8, product < 4, product >= -4, u8::from(a > 0), u8::from(a == 7),
        );
    }
    let script = format!("(declare-const x Int) (assert (not (and {facts}))) (check-sat)");
    assert_eq!(replies(&script), "unsat\n");
    assert!(replies("(declare-const x Int) (assert (= (^ x 2) 4))").contains("linear"));
    assert_eq!(replies("(declare-const rem Bool) (assert rem) (check-sat)"), "sat\n");
}

#[test]
fn counting_constraints_count() {
    let mut rng = fastrand::Rng::with_seed(1);
    // Many heavy weights leave no small diagram, and are sorted instead; still more are added.
    for (size, heaviest) in [(1, 2), (4, 1), (6, 5), (9, 40), (30, 1 << 40)]
        .repeat(8)
        .into_iter()
        .chain([(600, 1 << 40)])
    {
        let weights: Vec<i64> = (0..size).map(|_| rng.i64(-heaviest..=heaviest)).collect();
        let truths: Vec<bool> = (0..size).map(|_| rng.bool()).collect();
        let sum: i64 = weights.iter().zip(&truths).map(|(it, &holds)| it * i64::from(holds)).sum();
        let count = truths.iter().filter(|&&holds| holds).count() as i64;
        let weights: String = weights.iter().map(|it| format!(" {it}")).collect();
        let names: String = (0..size).map(|it| format!(" p{it}")).collect();
        let mut script = String::new();
        for (index, holds) in truths.iter().enumerate() {
            script += &format!("(declare-const p{index} Bool) (assert (= p{index} {holds}))");
        }
        let off = rng.i64(-1..=1);
        let cases = [
            (format!("pble {}{weights}", sum + off), off >= 0),
            (format!("pbge {}{weights}", sum + off), off <= 0),
            (format!("pbeq {}{weights}", sum + off), off == 0),
            (format!("at-most {}", count + off), off >= 0),
            (format!("at-least {}", count + off), off <= 0),
        ];
        for (constraint, holds) in cases {
            script += &format!("(assert (= {holds} ((_ {constraint}){names})))");
        }
        assert_eq!(replies(&(script.clone() + "(check-sat)")), "sat\n", "{script}");
    }
}

#[test]
fn a_large_count_is_refuted_by_propagation() {
    let names = |count| (0..count).map(|it| format!(" p{it}")).collect::<String>();
    let declarations: String = (0..500).map(|it| format!("(declare-const p{it} Bool)")).collect();
    let script = format!(
        "{declarations} (assert ((_ at-least 250){})) (assert (not (or{}))) (check-sat)",
        names(500),
        names(251)
    );
    let table = quod_reading(&["--stats"], &script);
    assert_eq!(table.out, "unsat\n");
    assert!(
        table.err.lines().any(|it| it.starts_with("decisions") && it.ends_with(" 0")),
        "{table:?}"
    );
}

#[test]
fn an_option_that_would_change_a_meaning_is_refused() {
    assert!(replies("(set-option :rewriter.hi_div0 false)").starts_with("(error"));
}
