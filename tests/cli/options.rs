//! Options, exit statuses, and what goes to which stream.

use std::fs;
use std::io::Write;

use crate::{Scratch, command, quod, quod_reading};

const SKELETON: &str = "smtlib-samples/sat-versus-smt.smt2";
const FAULTY: &str = "(declare-const x Real)\n(assert (< x y))\n(echo \"on\")\n";

#[test]
fn flags_of_other_solvers_are_accepted() {
    let flags: [&[&str]; 6] = [
        &[],
        &["-"],
        &["-in", "-smt2"],
        &["-smt2", "-in", "--seed=1"],
        &["--lang", "smt2", "--incremental"],
        &["-q", "--no-interactive", "--lang=smt2", "-i"],
    ];
    for flags in flags {
        let reply = quod_reading(flags, "(check-sat)");
        assert_eq!((&*reply.out, &*reply.err, reply.status), ("sat\n", "", Some(0)), "{flags:?}");
    }
}

#[test]
fn a_file_stops_at_its_first_error_and_standard_input_goes_on() {
    let scratch = Scratch::new();
    let path = scratch.file("faulty.smt2", FAULTY);
    let reply = quod(&[&path]);
    assert!(reply.out.starts_with(&format!("(error \"{path}:2:14: ")), "{reply:?}");
    assert_eq!((reply.out.lines().count(), &*reply.err, reply.status), (1, "", Some(1)));
    let reply = quod_reading(&[], FAULTY);
    assert_eq!((reply.out.lines().nth(1), reply.status), (Some("\"on\""), Some(1)));
}

#[test]
fn unreadable_input_is_named_and_fails() {
    for (reply, name) in [
        (quod(&["absent.smt2"]), "absent.smt2"),
        (quod(&["smtlib-samples"]), "smtlib-samples"),
        (quod_reading(&[], "p cnf 1 1\n1 x 0\n"), "<stdin>:2:3"),
    ] {
        assert!(reply.err.starts_with(&format!("quod: {name}: ")), "{reply:?}");
        assert_eq!((&*reply.out, reply.status), ("", Some(1)));
    }
}

#[test]
fn a_wrong_command_line_solves_nothing() {
    let mistakes: [&[&str]; 8] = [
        &["--timout", "1"],
        &["--timeout", "0"],
        &["--timeout", "nan"],
        &["--memory=-1"],
        &["--engine", "fast"],
        &["--set", "search"],
        &["--set", "search.absent=1"],
        &["second.smt2"],
    ];
    for mistake in mistakes {
        let reply = quod(&[&[SKELETON], mistake].concat());
        assert_eq!((&*reply.out, reply.status), ("", Some(2)), "{mistake:?}");
        assert!(!reply.err.is_empty());
    }
}

#[test]
fn sat_mode_says_that_it_answers_for_the_skeleton() {
    let reply = quod(&["--mode", "sat", SKELETON]);
    assert_eq!(reply.out, "sat\n");
    assert!(reply.err.contains("skeleton"), "{reply:?}");
}

#[test]
fn counters_and_steps_go_to_standard_error() {
    let reply = quod(&["--stats", SKELETON]);
    assert_eq!(reply.out, "unsat\n");
    assert!(reply.err.lines().any(|line| line.starts_with("conflicts ")), "{reply:?}");
    let reply = quod(&["--engine", "elementary", "--trace", SKELETON]);
    assert_eq!(reply.out, "unsat\n");
    assert!(reply.err.contains("(> y 1"), "{reply:?}");
}

#[test]
fn each_line_of_the_tuning_table_can_be_set() {
    let table = quod(&["--list-tuning"]).out;
    let settings: Vec<&str> = table.lines().filter_map(|line| line.split(' ').next()).collect();
    let flags: Vec<&str> = settings.iter().flat_map(|setting| ["--set", setting]).collect();
    assert_eq!(quod(&[&flags[..], &[SKELETON]].concat()).out, "unsat\n");

    let switch = settings.iter().find_map(|setting| setting.strip_suffix("=1")).unwrap();
    let changed = quod(&["--set", &format!("{switch}=0"), "--list-tuning"]).out;
    assert!(changed.contains(&format!("{switch}=0 ")), "{changed}");
}

#[test]
fn help_version_and_completions_are_printed() {
    let expectations: [(&[&str], &str); 5] = [
        (&["--help"], "Examples:"),
        (&["--verify", "-h"], "completions"),
        (&["--version"], env!("CARGO_PKG_VERSION")),
        (&["completions", "bash"], "--certificate-format"),
        (&["completions", "zsh"], "#compdef quod"),
    ];
    for (arguments, expected) in expectations {
        let reply = quod(arguments);
        assert!(
            reply.out.contains(expected) && reply.status == Some(0),
            "{arguments:?}: {reply:?}"
        );
    }
}

#[test]
fn a_reader_that_has_gone_is_no_error() {
    let mut child = command(&[]).spawn().unwrap();
    drop(child.stdout.take());
    _ = child.stdin.take().unwrap().write_all("(check-sat)".repeat(100).as_bytes());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn an_output_never_replaces_the_input() {
    let scratch = Scratch::new();
    let (input, link) = (scratch.file("input", "(check-sat)"), scratch.path("link"));
    let problem = scratch.file("problem.smt2", "(check-sat)");
    let mut slips = vec![vec!["--certificate", &input, &input], vec!["--certificate", &problem]];
    fs::hard_link(&input, &link).unwrap();
    if cfg!(unix) {
        slips.push(vec!["--certificate", &link, &input]);
        let redirected =
            command(&["--certificate", &input]).stdin(fs::File::open(&input).unwrap()).output();
        assert_eq!(redirected.unwrap().status.code(), Some(2));
    }
    for slip in slips {
        assert_eq!(quod_reading(&slip, "(check-sat)").status, Some(2), "{slip:?}");
    }
    for path in [input, problem] {
        assert_eq!(fs::read_to_string(path).unwrap(), "(check-sat)");
    }
}

#[test]
fn a_mistake_leaves_outputs_as_they_were() {
    let scratch = Scratch::new();
    let precious = "precious\n".repeat(10_000);
    let (old, new) = (scratch.file("old", &precious), scratch.path("new"));
    let mistakes: [&[&str]; 4] = [
        &["absent.smt2"],
        &["--set", "a.b=1", SKELETON],
        &["--certificate-format", "lrat", SKELETON],
        &["--certificate-format", "alethe", "smtlib-samples/pigeonhole.cnf"],
    ];
    for mistake in mistakes {
        for path in [&old, &new] {
            let reply = quod(&[&["--certificate", path], mistake].concat());
            assert!(matches!(reply.status, Some(1 | 2)), "{mistake:?}: {reply:?}");
        }
        assert!(fs::read_to_string(&old).unwrap() == precious, "{mistake:?}");
        assert!(!fs::exists(&new).unwrap(), "{mistake:?}");
    }
    quod(&["--certificate", &old, SKELETON]);
    assert!(!fs::read_to_string(&old).unwrap().contains("precious"));
}

#[test]
fn the_default_engine_is_traced_by_part() {
    let script = "(declare-const x Real) (declare-const y Real) (declare-const z Real)
        (assert (or (< x y) (and (< x z) (< z y)))) (assert (or (< (+ y y) (+ x z)) (< y x)))
        (assert (or (< z x) (< (+ y 1) x))) (check-sat)";
    let parts = |flag| {
        let reply = crate::quod_reading(&[flag, "-"], script);
        assert_eq!(reply.out, "unsat\n");
        let parts = reply.err.lines().map(|line| line.split(' ').next().unwrap().to_string());
        parts.filter(|part| part != "where").collect::<std::collections::BTreeSet<_>>()
    };
    assert!(parts("--trace").iter().eq(["clauses", "decide", "learn", "propagate", "theory"]));
    assert!(parts("--trace=learn,decide").iter().eq(["decide", "learn"]));
    let clauses = crate::quod_reading(&["--trace=clauses"], "p cnf 7 1\n3 -7 0\n").err;
    assert_eq!(clauses, "clauses   3 ∨ ¬7\n");
}

#[test]
fn statistics_start_with_time_and_leave_out_idle_parts() {
    let table =
        crate::quod_reading(&["--stats"], "(declare-const x Int) (assert (< 0 x)) (check-sat)").err;
    assert!(
        table.starts_with("seconds") && table.contains("\narith.") && !table.contains("bv."),
        "{table}"
    );
}
