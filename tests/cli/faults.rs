//! Inputs at the edges: damaged archives, saved replies, other solvers' proofs, full disks.

use std::fs;

use quod::Options;
use quod::script::{Input, Interpreter};

use crate::{Reply, Scratch, quod, quod_reading};

fn path(name: &str) -> String {
    format!("{}/tests/cli/faults/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn verdict(reply: &Reply) -> (&str, Option<i32>) {
    (reply.out.lines().next().unwrap_or_default(), reply.status)
}

fn check(problem: &str, proof: &str, flags: &[&str]) -> Reply {
    let scratch = Scratch::new();
    quod_reading(&[&["check", &scratch.file("problem", problem), "-"], flags].concat(), proof)
}

#[test]
fn a_damaged_archive_gets_no_answer_and_no_verdict() {
    let archive = path("damaged.smt2.gz");
    for reply in [quod(&[&archive]), quod(&["--verify", &archive])] {
        assert_eq!(verdict(&reply), ("", Some(1)));
        assert!(reply.err.contains("cut off or damaged"), "{reply:?}");
    }
    assert_eq!(verdict(&quod(&["check", &archive, &path("damaged.cert")])), ("", Some(2)));
}

#[test]
fn a_damaged_stream_fails_at_its_end_despite_exit() {
    let stream = fs::File::open(path("damaged.smt2.gz")).unwrap();
    let output = crate::command(&[]).stdin(stream).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("cut off or damaged"));
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn a_long_archive_is_checked_whole_too() {
    let (scratch, whole) = (Scratch::new(), fs::read(path("whole.smt2.zst")).unwrap());
    // A frame of 80 blocks, each of which repeats a blank 2^17 times.
    let blocks = (0..80).flat_map(|block| [2 + u8::from(block == 79), 0, 0x10, b' ']);
    let blanks: Vec<u8> = [0x28, 0xb5, 0x2f, 0xfd, 0, 0x38].into_iter().chain(blocks).collect();
    fs::write(scratch.path("long"), [&blanks[..], &whole].concat()).unwrap();
    assert_eq!(verdict(&quod(&[&scratch.path("long")])), ("unsat", Some(0)));
    fs::write(scratch.path("long"), [&whole[..], &blanks, b"rubbish"].concat()).unwrap();
    assert_eq!(verdict(&quod(&[&scratch.path("long")])), ("", Some(1)));
}

#[test]
fn no_flipped_bit_changes_an_answer() {
    let scratch = Scratch::new();
    let answers = |bytes: &[u8]| {
        fs::write(scratch.path("flipped"), bytes).unwrap();
        let mut replies = Vec::new();
        if let Ok(mut input) = Input::open(scratch.path("flipped")) {
            let mut interpreter = Interpreter::new(&Options::default(), None).unwrap();
            interpreter.run(&mut input, &mut replies, &mut ()).unwrap();
        }
        let replies = String::from_utf8(replies).unwrap();
        replies.lines().filter(|line| !line.starts_with("(error")).collect::<String>()
    };
    for extension in ["gz", "bz2", "xz", "zst"] {
        let whole = fs::read(path(&format!("whole.smt2.{extension}"))).unwrap();
        assert_eq!(answers(&whole), "unsat");
        for bit in 0..8 * whole.len() {
            let mut flipped = whole.clone();
            flipped[bit / 8] ^= 1 << (bit % 8);
            let answers = answers(&flipped);
            assert!(matches!(&*answers, "" | "unsat"), "{extension}, bit {bit}: {answers}");
        }
    }
}

#[test]
fn padding_and_skippable_frames_are_no_damage() {
    for name in ["padded.smt2.gz", "skippable.smt2.zst"] {
        let reply = quod(&[&path(name)]);
        assert_eq!((&*reply.out, reply.status), ("unsat\n", Some(0)), "{name}");
    }
}

#[test]
fn two_symbols_are_never_taken_for_one() {
    let reply = quod(&[&path("mixed-encoding.smt2")]);
    assert!(reply.out.starts_with("(error") && reply.out.contains("one encoding"), "{reply:?}");
    let reply = quod(&["--verify", &path("hidden-div.smt2")]);
    assert!(reply.out.contains("div cannot be declared"), "{reply:?}");
}

#[test]
fn saved_replies_must_say_what_their_proof_does() {
    let reply = quod(&["check", &path("reply-unsat.smt2"), &path("reply-unsat.cert")]);
    assert_eq!(reply.out, "invalid\nquery 1: the reply is unsat, but the proof is of sat\n");
    let script = r#"(set-option :print-success true) (set-option :produce-proofs true)
        (set-option :colour true) (declare-const |sat| Bool) (echo "a ""sat"" ; (")
        (check-sat) (get-model) (push 1) (assert false) (check-sat) (get-proof) (pop 1)
        (assert (xor |sat| |sat|)) (check-sat) (get-proof) (exit)"#;
    let saved = quod_reading(&[], script).out;
    assert!(saved.contains("success\nunsupported\n"));
    assert_eq!(verdict(&check(script, &saved, &[])), ("valid", Some(0)));
    for forged in [saved.replacen("\nsat\n", "\nunsat\n", 1), format!("{saved}sat\n")] {
        assert_eq!(verdict(&check(script, &forged, &[])), ("invalid", Some(1)));
    }
}

#[test]
fn proofs_cannot_be_asked_for_after_a_query() {
    let reply = quod(&[&path("late-proofs.smt2")]);
    assert!(reply.out.contains(":produce-proofs must be set before the first query"), "{reply:?}");
    let anew = "(check-sat) (reset) (set-option :produce-proofs true) (assert false) (check-sat) (get-proof)";
    assert!(quod_reading(&[], anew).out.starts_with("sat\nunsat\n\"quod-certificate"));
    let whole = check(anew, &quod_reading(&[], anew).out, &[]).out;
    assert!(whole.starts_with("invalid\nthe proof is of 1 of 2 answers"), "{whole}");
    assert_eq!(check(anew, "sat\nunsat\n", &[]).out, "invalid\nthe replies hold no proof\n");
}

const SQUARE: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

#[test]
fn clausal_proofs_are_told_apart() {
    let trace = "1 1 2 0 0\n2 1 -2 0 0\n3 -1 2 0 0\n4 -1 -2 0 0\n5 1 0 1 2 0\n6 0 5 3 4 0\n";
    let proofs = [
        ("1 0 0\n", "drat", "DRAT"),
        ("-1 0 0\n", "drat", "DRAT"),
        ("1 2 0 1 0 0\n", "drat", "DRAT"),
        ("9 1 0 1 2 0\n6 0 9 3 4 0\n", "lrat", "LRAT"),
        (trace, "tracecheck", "TraceCheck"),
    ];
    for (proof, flag, name) in proofs {
        for flags in [&[][..], &["--certificate-format", flag]] {
            let reply = check(SQUARE, proof, flags);
            assert_eq!(verdict(&reply), ("valid", Some(0)), "{proof}");
            assert!(reply.err.starts_with(&format!("quod: {name} of unsat")), "{reply:?}");
        }
    }
    assert_eq!(check(SQUARE, "1 0 0\n", &["--certificate-format=lrat"]).status, Some(1));
    assert_eq!(check(SQUARE, "1 0 0\n", &["--certificate-format=alethe"]).status, Some(2));
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let script = "(declare-const p Bool) (assert p) (assert (not p)) (check-sat)";
    let proofs = [
        (script, "unsat\n(define cvc.p (var 0 Bool))\n(check\n(# a0 (holds cvc.p)", "LFSC"),
        (
            script,
            "unsat\n(\n(declare-const p Bool)\n(assume @p1 p)\n(step @p3 false :rule contra)\n)",
            "CPC",
        ),
        (script, "quod-certificate 99\nunsat 1\n", "version 99 needs a later release"),
        (SQUARE, "CL: 4 <= 0 1\nVAR: 1 L: 0 V: 1 A: 4 Lits: 2\nCONF: 3 == 3 5\n", "ZChaff"),
    ];
    for (problem, proof, name) in proofs {
        let reply = check(problem, proof, &[]);
        assert_eq!(verdict(&reply), ("", Some(2)));
        assert!(reply.err.contains(name), "{reply:?}");
    }
}

#[test]
fn verit_binds_variables_in_anchors_and_divides_coefficients() {
    let problem = "(set-logic QF_LIA) (declare-const x Int) (declare-const y Int)
        (assert (let ((x (* 3 y))) (<= x 2))) (assert (<= 1 y)) (check-sat)";
    let proof = "(assume h1 (! (let ((x (! (* 3 y) :named @p_1))) (<= x 2)) :named @p_2))
        (assume h2 (<= 1 y))
        (anchor :step t3 :args ((:= (x Int) @p_1)))
        (step t3.t1 (cl (! (= x @p_1) :named @p_3)) :rule refl)
        (step t3.t2 (cl (= (<= x 2) (<= @p_1 2))) :rule cong :premises (t3.t1))
        (step t3 (cl (= @p_2 (! (<= @p_1 2) :named @p_4))) :rule let)
        (step t4 (cl (not (= @p_2 @p_4)) (not @p_2) @p_4) :rule equiv_pos2)
        (step t5 (cl @p_4) :rule th_resolution :premises (h1 t3 t4))
        (step t6 (cl (not @p_4) (not (<= 1 y))) :rule la_generic :args ((div 1 3) 1))
        (step t7 (cl) :rule resolution :premises (t6 t5 h2))";
    for proof in
        [format!("success\nunsupported\nunsat\n{proof}"), proof.replace("(:= (x Int)", "(:= x")]
    {
        assert_eq!(check(problem, &proof, &[]).out, "valid\n");
    }
    let wrong = check(problem, &proof.replace("(= x @p_1)", "(= x y)"), &[]);
    assert!(wrong.out.starts_with("invalid\nstep t3.t1"), "{wrong:?}");
}

#[test]
fn a_dimacs_comment_may_start_otherwise() {
    for comment in ["C made by hand\n", "# made by hand\n"] {
        assert_eq!(quod_reading(&[], &format!("{comment}{SQUARE}")).status, Some(20));
    }
}

#[test]
fn rare_spellings_are_read() {
    let script = "(set-option :produce-unsat-cores true) (set-info :named x)
        (assert (! (! (= #x2 (as (_ bv1 4) (_ BitVec 4))) :named inner) :named outer))
        (check-sat) (get-unsat-core)";
    assert_eq!(quod_reading(&[], script).out, "unsat\n(outer)\n");
}

#[test]
fn a_model_gives_division_by_zero_its_meaning() {
    let script =
        "(declare-const x Int) (assert (= x 4)) (assert (= (div x 0) 7)) (check-sat) (get-model)";
    let model = quod_reading(&[], script).out;
    let definitions = model.strip_prefix("sat\n(").unwrap().strip_suffix(")\n").unwrap();
    assert!(!definitions.contains("mod0"), "{model}");
    let replayed = format!("{definitions} (check-sat) (get-value ((div0 x 0)))");
    assert_eq!(quod_reading(&[], &replayed).out, "sat\n(((div0 x 0) 7))\n");
}

#[test]
fn an_outside_theory_gives_no_value_that_it_has_not_decided() {
    use quod::theory::{Failure, Predicate, Query, Signature, SortId, Verdict};
    struct Anything;
    impl Predicate for Anything {
        fn check(&mut self, _: &Query) -> Result<Verdict, Failure> {
            Ok(Verdict::consistent())
        }
    }
    let declare = |it: &mut Signature| _ = it.symbol("odd", &[SortId::INT], SortId::BOOL);
    let mut options = Options::default();
    options.extensions.push(quod::Extension::predicate("parity", declare, || Anything));
    let mut solver = quod::Solver::with_options(&options).unwrap();
    let replies = solver.run_script("(assert (odd 3)) (check-sat) (get-value ((odd (+ 1 2))))");
    assert_eq!(replies.unwrap(), "sat\n(((odd (+ 1 2)) true))\n");
    let error = solver.run_script("(get-value ((odd 7)))").unwrap_err();
    assert!(error.to_string().contains("(odd 7) has no value"), "{error}");
    let term = solver.parse("(not (odd 7))").unwrap();
    assert!(solver.value(&term).is_err());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_no_finding() {
    let scratch = Scratch::new();
    let (problem, full) =
        (scratch.file("p.cnf", SQUARE), || fs::File::create("/dev/full").unwrap());
    for proof in ["1 0 0\n", "0\n"] {
        let mut check = crate::command(&["check", &problem, &scratch.file("proof", proof)]);
        assert_eq!(check.stdout(full()).output().unwrap().status.code(), Some(2));
    }
    for page in ["--html", "--cactus"] {
        let reply = quod(&["bench", &problem, page, "/dev/full"]);
        assert!(reply.out.contains("quod") && reply.err.contains("/dev/full"), "{reply:?}");
        assert_eq!(reply.status, Some(2));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_limit_of_the_system_is_the_default_limit_on_memory() {
    let scratch = Scratch::new();
    let script = "(declare-const x (_ BitVec 8192)) (declare-const y (_ BitVec 8192))
        (assert (bvult (bvmul x y) (bvudiv x (bvnot y)))) (assert (bvugt (bvmul x x) y)) (check-sat)";
    let problem = scratch.file("large.smt2", script);
    for kilobytes in ["100000", "300000"] {
        let mut shell = std::process::Command::new("sh");
        let run = format!("ulimit -v {kilobytes}; exec \"$0\" --set bv.defer=0 \"$1\"");
        let output =
            shell.args(["-c", &run, env!("CARGO_BIN_EXE_quod"), &problem]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "quod: unknown: memout\n");
        assert_eq!((&output.stdout[..], output.status.code()), (&b"unknown\n"[..], Some(0)));
    }
}
