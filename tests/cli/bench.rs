//! `quod bench`, from the command line to its files.

use std::fs;

use crate::{Scratch, quod, quod_reading};

fn last_row(table: &str) -> Vec<&str> {
    table.lines().find(|line| line.starts_with("all ")).unwrap().split_whitespace().collect()
}

#[test]
fn a_run_is_stored_resumed_and_reported() {
    let scratch = Scratch::new();
    let [results, page, plot] = ["r.csv", "r.html", "r.svg"].map(|name| scratch.path(name));
    let run = ["bench", "smtlib-samples", "--options", "--verify", "-j2", "--results", &results];
    let first = quod(&run);
    let row = last_row(&first.out);
    assert_eq!((row[1], first.status, &*first.err), (row[2], Some(0), ""), "{first:?}");

    let again = quod(&run);
    assert!(again.out == first.out && again.err.starts_with("quod: resumed"), "{again:?}");
    let report = quod(&["bench", "--results", &results, "--html", &page, "--cactus", &plot]);
    assert_eq!(report.out, first.out);
    assert!(fs::read_to_string(page).unwrap().contains(&fs::read_to_string(plot).unwrap()));

    let other_options = quod(&["bench", "smtlib-samples", "--results", &results]);
    assert!(other_options.status == Some(2) && other_options.err.contains("--verify"));
}

#[test]
fn a_contradiction_fails_the_run() {
    let list = "smtlib-samples/pigeonhole.cnf\nsmtlib-samples/alloy.smt2\n";
    let reply = quod_reading(&["bench", "--list", "-", "--against", "yes=sh -c 'echo sat'"], list);
    assert_eq!(reply.status, Some(1));
    assert!(
        reply.out.contains("pigeonhole.cnf: yes: answers sat, but quod says unsat"),
        "{reply:?}"
    );
    assert_eq!(last_row(&reply.out)[1..3], ["2", "1"]);
}

#[test]
fn the_status_of_a_compressed_file_is_read() {
    // `(set-info :status unsat)(check-sat)` in a zstd frame of one raw block.
    let text = b"(set-info :status unsat)(check-sat)";
    let (size, block) = (text.len() as u8, (text.len() << 3 | 1).to_le_bytes());
    let scratch = Scratch::new();
    let frame = [&[0x28, 0xb5, 0x2f, 0xfd, 0x20, size], &block[..3], text].concat();
    fs::write(scratch.path("p.smt2.zst"), frame).unwrap();
    let reply = quod(&["bench", &scratch.path("")]);
    assert!(reply.out.contains("answers sat, but its status is unsat"), "{reply:?}");
}

#[test]
fn a_mistake_is_found_before_anything_runs_or_is_written() {
    let scratch = Scratch::new();
    let (page, results) = (scratch.file("old.html", "precious"), scratch.path("new.csv"));
    let mistakes: [&[&str]; 6] = [
        &["absent"],
        &["docs"],
        &["smtlib-samples", "--against", "z=no-such-program"],
        &["smtlib-samples", "--against", "quod=sh"],
        &["smtlib-samples", "--options", "--no-such-option"],
        &["smtlib-samples", "--cactus", &results],
    ];
    for mistake in mistakes {
        let reply = quod(&[&["bench", "--html", &page, "--results", &results], mistake].concat());
        assert_eq!((&*reply.out, reply.status), ("", Some(2)), "{mistake:?}");
        assert_eq!(fs::read_to_string(&page).unwrap(), "precious");
        assert!(!fs::exists(&results).unwrap(), "{mistake:?}");
    }
}
