//! Every sample gets the answers that it states.

use std::fs;

use crate::{Scratch, quod};

/// The path of each sample, and its answers.
fn samples() -> Vec<(String, Vec<&'static str>)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/smtlib-samples");
    let statement = |line: &str| match line {
        "(set-info :status sat)" => Some("sat"),
        "(set-info :status unsat)" => Some("unsat"),
        _ if line.ends_with("is SATISFIABLE.") => Some("s SATISFIABLE"),
        _ if line.ends_with("is UNSATISFIABLE.") => Some("s UNSATISFIABLE"),
        _ => None,
    };
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let samples: Vec<_> = (paths.filter(|path| !path.ends_with("README.md")))
        .map(|path| {
            let answers =
                fs::read_to_string(&path).unwrap().lines().filter_map(statement).collect();
            (path.to_str().unwrap().to_owned(), answers)
        })
        .collect();
    assert!(samples.len() >= 12);
    samples
}

fn answer_all(options: &[&str]) {
    for (path, expected) in samples() {
        let reply = quod(&[options, &[&path]].concat());
        let answers = reply.out.lines().filter(|line| !line.starts_with(['(', ')', ' ', 'v']));
        assert_eq!(answers.collect::<Vec<_>>(), expected, "{path} {options:?}: {reply:?}");
        let status = match expected[0] {
            "s SATISFIABLE" => 10,
            "s UNSATISFIABLE" => 20,
            _ => 0,
        };
        assert_eq!((reply.status, &*reply.err), (Some(status), ""), "{path} {options:?}");
    }
}

#[test]
fn samples_are_answered_and_verified() {
    answer_all(&[]);
    answer_all(&["--verify", "--seed", "7"]);
}

#[test]
fn samples_are_answered_by_the_teaching_engine_and_deciders() {
    answer_all(&["--deciders", "reference"]);
    answer_all(&["--engine", "elementary"]);
}

#[test]
fn the_certificate_of_each_sample_is_valid() {
    let scratch = Scratch::new();
    let certificate = scratch.path("certificate");
    for (path, _) in samples() {
        quod(&["--certificate", &certificate, &path]);
        let reply = quod(&["check", &path, &certificate]);
        assert_eq!((&*reply.out, reply.status), ("valid\n", Some(0)), "{path}: {reply:?}");
    }
}

#[test]
fn the_index_lists_every_sample() {
    let index = include_str!("../../smtlib-samples/README.md");
    for (path, _) in samples() {
        assert!(
            index.contains(&format!("| {} |", path.rsplit(['/', '\\']).next().unwrap())),
            "{path}"
        );
    }
}

#[test]
fn the_core_names_the_requirements_that_conflict() {
    let reply = quod(&["smtlib-samples/conflicting-requirements.smt2"]);
    assert_eq!(
        reply.out,
        "unsat\n(light-enough-for-no-licence flies-half-an-hour carries-a-parcel)\n"
    );
}
