//! A limit gives `unknown` and its reason, and leaves the solver usable. How soon is a benchmark.

use std::io::{BufRead, BufReader, Write};
use std::thread;
use std::time::Duration;

use crate::{Scratch, command, hard_clauses, hard_script, quod, quod_reading};

fn hard_then_easy() -> String {
    format!("(push 1){}(check-sat)(get-info :reason-unknown)(pop 1)(check-sat)\n", hard_script())
}

#[test]
fn a_timeout_ends_one_query() {
    let reply = quod_reading(&["--timeout", "0.5"], &hard_then_easy());
    assert_eq!(reply.out, "unknown\n(:reason-unknown timeout)\nsat\n");
    assert_eq!((&*reply.err, reply.status), ("", Some(0)));
}

#[test]
fn what_a_timeout_leaves_unverified_is_verified_for_the_next_query() {
    // The second refutation rests on steps from the section of the first query.
    let script = format!(
        "(declare-const q Bool) (assert (and q (or q (not q)))) {} (assert (not q)) (check-sat)",
        hard_then_easy()
    );
    let reply = quod_reading(&["--verify", "--timeout", "1"], &script);
    assert_eq!(reply.out, "unknown\n(:reason-unknown timeout)\nsat\nunsat\n");
}

#[test]
fn limits_on_a_file_give_their_reason() {
    let scratch = Scratch::new();
    let clauses = hard_clauses().map(|clause| clause.map(|it| format!("{it} ")).concat() + "0\n");
    let cnf =
        scratch.file("hard.cnf", &format!("p cnf 1000 23000\n{}", clauses.collect::<String>()));
    let script = scratch.file("hard.smt2", &(hard_script() + "(check-sat)"));
    for (path, answer) in [(cnf, "s UNKNOWN\n"), (script, "unknown\n")] {
        for (limit, reason) in [("--timeout=0.001", "timeout"), ("--memory=1", "memout")] {
            let reply = quod(&[limit, &path]);
            assert_eq!((&*reply.out, reply.status), (answer, Some(0)), "{limit}");
            assert_eq!(reply.err, format!("quod: unknown: {reason}\n"));
        }
    }
}

#[test]
fn a_timeout_ends_the_check_of_one_long_lemma() {
    let scratch = Scratch::new();
    let problem = "(declare-const x (_ BitVec 65536)) (declare-const y (_ BitVec 65536))
        (assert (bvult (bvmul x y) x)) (check-sat)";
    let certificate = "quod-certificate 1\nt 1 @ x\nt 2 @ y\nt 3 bvmul 1 2\nt 4 bvult 3 1\n\
        l 1 bv/blast 4 0 0 0\nunknown\n";
    let paths = [scratch.file("problem", problem), scratch.file("certificate", certificate)];
    let reply = quod(&["check", "--timeout", "0.1", &paths[0], &paths[1]]);
    assert_eq!((&*reply.out, reply.status), ("unknown\n", Some(3)), "{reply:?}");
}

#[test]
fn waiting_for_a_client_costs_no_time() {
    let mut child = command(&["--timeout", "0.4"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"(declare-const p Bool)(assert p)(check-").unwrap();
    thread::sleep(Duration::from_millis(600));
    input.write_all(b"sat)").unwrap();
    drop(input);
    assert_eq!(child.wait_with_output().unwrap().stdout, b"sat\n");
}

/// The replies that follow `"ready"`, if Ctrl-C comes in the query after it.
#[cfg(unix)]
fn interrupted(arguments: &[&str], input: String) -> Vec<String> {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "\"ready\"");
    thread::sleep(Duration::from_millis(300));
    let mut kill = std::process::Command::new("sh");
    kill.args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let replies = lines.collect();
    assert_eq!(child.wait().unwrap().code(), Some(0));
    replies
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_query_of_a_client_and_all_queries_of_a_file() {
    let script = hard_then_easy().replacen("(check-sat)", "(echo \"ready\")(check-sat)", 1);
    let scratch = Scratch::new();
    let (path, reason) = (scratch.file("hard.smt2", &script), "(:reason-unknown interrupted)");
    assert_eq!(interrupted(&["--timeout=60", &path], String::new()), ["unknown", reason]);
    assert_eq!(interrupted(&["--timeout=60"], script), ["unknown", reason, "sat"]);
}
