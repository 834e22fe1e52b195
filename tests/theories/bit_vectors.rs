//! Bit-vectors beside everything else: functions, integers, levels, cores, limits and engines.

use quod::{Answer, Engine, Mode, Options, Solver};

use crate::{assert_replies, configurations};

fn declare(width: u32, names: &str) -> String {
    let declarations =
        names.split(' ').map(|it| format!("(declare-const {it} (_ BitVec {width}))"));
    declarations.collect()
}

fn tuned(settings: &[(&str, u32)]) -> Options {
    let mut options = Options::default();
    options.verify = true;
    settings.iter().for_each(|&(name, value)| options.tuning.set(name, value).unwrap());
    options
}

/// Under every engine and decider, and with each technique switched.
#[track_caller]
fn assert_everywhere(script: &str, expected: &str) {
    let mut all = configurations(&[], true);
    all.extend([
        tuned(&[("simplify.rewrite", 0), ("bv.defer", 1)]),
        tuned(&[("simplify.expand_distinct", 2), ("bv.defer", 1), ("bv.polarity", 2)]),
        tuned(&[
            ("bv.rewrite", 0),
            ("bv.solve", 0),
            ("bv.divisors", 0),
            ("bv.defer", 0),
            ("bv.polarity", 0),
        ]),
        tuned(&[("bv.monomials", 0), ("bv.implied_clauses", 1), ("simplify.merge_equations", 0)]),
        tuned(&[("bv.monomials", 1), ("bv.steer", 0)]),
    ]);
    let script = format!("(set-option :produce-models true) {script}");
    all.iter().for_each(|options| assert_replies(options, &script, expected));
}

#[test]
fn a_model_has_the_only_solution() {
    let script = declare(4, "x y z")
        + "(declare-const p Bool)
        (assert (= (bvmul #x3 x) #x1))
        (assert (ite p (= y (bvadd x #x1)) (= (bvneg x) y)))
        (assert (bvult y x))
        (assert (= (bvsub z x) (bvurem y #x0)))
        (check-sat) (get-value (p x y z))";
    assert_everywhere(&script, "sat\n((p false) (x #b1011) (y #b0101) (z #b0000))\n");
}

#[test]
fn a_function_respects_equal_words_and_a_sort_is_finite() {
    let functions = "(declare-sort U 0) (declare-fun f ((_ BitVec 1)) U)
        (declare-fun g ((_ BitVec 3) Bool) (_ BitVec 3))";
    let script = format!(
        "{functions} {} {}
        (push 1) (assert (distinct (f a) (f b))) (check-sat)
        (assert (distinct (f a) (f b) (f c))) (check-sat) (pop 1)
        (assert (bvult (g (bvadd x #b001) (bvult x y)) (g y true))) (check-sat)
        (assert (= (bvsub y x) #b001)) (check-sat) (get-value (x))
        (assert (bvule x #b110)) (check-sat)",
        declare(1, "a b c"),
        declare(3, "x y")
    );
    assert_everywhere(&script, "sat\nunsat\nsat\nsat\n((x #b111))\nunsat\n");
}

#[test]
fn distinct_counts_the_values() {
    let script = declare(2, "a b c d e")
        + "(assert (distinct a b c d)) (check-sat)
        (check-sat-assuming ((not (distinct a b c e))))
        (assert (distinct a b c d e)) (check-sat)";
    assert_everywhere(&script, "sat\nsat\nunsat\n");
}

#[test]
fn a_condition_that_waits_for_its_clauses_still_has_its_meaning() {
    let script = declare(16, "x y")
        + "(declare-fun f ((_ BitVec 16)) Bool)
        (assert (f (ite (bvult x y) x y))) (assert (bvult x y)) (check-sat)
        (assert (bvult y x)) (check-sat)";
    assert_everywhere(&script, "sat\nunsat\n");
}

#[test]
fn a_literal_that_got_its_clauses_in_a_popped_level_waits_again() {
    let contradict = "(push 1) (assert (bvult z x)) (check-sat) (pop 1)";
    let script = declare(16, "x y z")
        + "(declare-fun f ((_ BitVec 16)) Bool) (assert (f x)) (assert (bvult x y))"
        + &format!("(push 1) (assert (bvult y z)) {contradict} {contradict} (pop 1) {contradict}")
        + "(assert (bvult y x)) (check-sat)";
    assert_everywhere(&script, "unsat\nunsat\nsat\nunsat\n");
}

#[test]
fn words_convert_to_integers_and_back() {
    let script = declare(3, "x")
        + "(declare-const n Int)
        (assert (< (- 8) n 0)) (assert (= ((_ int_to_bv 3) n) (bvnot x)))
        (assert (= (ubv_to_int x) (+ (sbv_to_int x) 8) (+ n 11)))
        (check-sat) (get-value (n x))
        (assert (> (ubv_to_int x) (ubv_to_int #b101))) (check-sat)";
    assert_everywhere(&script, "sat\n((n (- 6)) (x #b101))\nunsat\n");
}

#[test]
fn a_popped_level_takes_its_gates_with_it() {
    let level =
        |bound| format!("(push 1) (assert (bvugt (bvmul x y) {bound})) (check-sat) (pop 1)");
    let script = declare(4, "x y")
        + "(assert (bvult x #x3)) (assert (bvult y #x4))"
        + &["#x5", "#x6", "#x5", "#x6"].map(level).concat();
    assert_everywhere(&script, "sat\nunsat\nsat\nunsat\n");
}

#[test]
fn a_core_leaves_out_what_is_not_needed() {
    let script = "(set-option :produce-unsat-cores true)".to_string()
        + &declare(8, "x y z")
        + "(assert (! (= x (bvshl y #x01)) :named even)) (assert (! (bvult z x) :named idle))
        (assert (! (= x (bvor z #x01)) :named odd)) (check-sat) (get-unsat-core)";
    assert_replies(&tuned(&[]), &script, "unsat\n(even odd)\n");
}

#[test]
fn the_skeleton_knows_no_bits() {
    let script =
        declare(8, "x") + "(assert (bvult x x)) (check-sat) (assert (not (bvult x x))) (check-sat)";
    for engine in [Engine::Cdcl, Engine::Elementary, Engine::Sequent, Engine::Derivation] {
        let mut options = tuned(&[]);
        (options.mode, options.engine) = (Mode::Sat, engine);
        assert_replies(&options, &script, "sat\nunsat\n");
    }
}

#[test]
fn these_laws_need_no_circuit() {
    let laws = [
        "(bvmul x (bvmul y z)) (bvmul (bvmul z x) y)",
        "(bvmul (bvadd x y) (bvsub x y)) (bvsub (bvmul x x) (bvmul y y))",
        "(bvudiv z (bvmul x (bvadd y z))) (bvudiv z (bvadd (bvmul z x) (bvmul x y)))",
        "(bvshl (bvmul x y) z) (bvmul (bvshl y z) x)",
        "(bvmul (bvnot x) y) (bvsub (bvneg y) (bvmul y x))",
        "(bvudiv (bvmul x y) (_ bv8 512)) (bvlshr (bvmul y x) (_ bv3 512))",
        "(bvmul z (bvand x y)) (bvmul z (bvnot (bvnand y x)))",
        "(bvmul y ((_ rotate_left 5) ((_ rotate_right 5) x))) (bvmul x y)",
        "(bvmul y ((_ extract 511 0) (concat z x))) (bvmul x y)",
    ];
    for law in laws {
        let mut solver = Solver::with_options(&tuned(&[])).unwrap();
        let script = format!("{} (assert (distinct {law})) (check-sat)", declare(512, "x y z"));
        assert_eq!(solver.run_script(&script).unwrap(), "unsat\n", "{law}");
        assert!(solver.statistics().iter().all(|(name, _)| name != "bv.clauses"), "{law}");
    }
}

#[test]
fn a_multiple_of_an_asserted_equation_needs_no_circuit() {
    // A step of a geometric series keeps x·z + a = x + a·y·z.
    let invariant = |x: &str, y: &str, more: u32| {
        format!("(= (bvadd (bvmul {x} z) a (_ bv{more} 64)) (bvadd {x} (bvmul a {y} z)))")
    };
    let step = |more| invariant("(bvadd (bvmul x z) a)", "(bvmul y z)", more);
    for broken in [format!("(not {})", step(0)), step(1)] {
        let mut solver = Solver::with_options(&tuned(&[])).unwrap();
        let script = declare(64, "a x y z")
            + &format!(
                "(assert {}) (assert (or {broken} (bvult x x))) (check-sat)",
                invariant("x", "y", 0)
            );
        assert_eq!(solver.run_script(&script).unwrap(), "unsat\n");
        assert!(solver.statistics().contains(&("bv.clauses".to_string(), 0)), "{broken}");
    }
}

#[test]
fn the_widest_words_work() {
    let script = declare(65_536, "x")
        + "(assert (bvult (bvnot (_ bv1 65536)) (bvurem x (_ bv0 65536)))) (check-sat)
        (get-value (((_ extract 65535 65534) x)))";
    let script = format!("(set-option :produce-models true) {script}");
    assert_replies(&Options::default(), &script, "sat\n((((_ extract 65535 65534) x) #b11))\n");
}

#[test]
fn a_huge_multiplier_can_be_interrupted_and_popped() {
    let mut solver = Solver::with_options(&tuned(&[])).unwrap();
    let interrupter = solver.interrupter();
    let huge = declare(4096, "u v") + "(push 1) (assert (bvult (bvmul u v) u))";
    solver.run_script(&huge).unwrap();
    let answer = std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            interrupter.interrupt();
        });
        solver.check().unwrap()
    });
    assert!(matches!(answer, Answer::Unknown(_)));
    let script = "(pop 1) (assert (bvult ((_ extract 3 0) u) #x1)) (check-sat)
        (assert (= ((_ extract 0 0) u) #b1)) (check-sat)";
    assert_eq!(solver.run_script(script).unwrap(), "sat\nunsat\n");
}
