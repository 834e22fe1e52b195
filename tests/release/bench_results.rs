//! Every field of the bench results of the release is read, in both forms.

use std::fs;
use std::process::Command;

use quod_bench::{Outcome, Store};
use serde_json::Value;

use crate::frozen_path;

#[test]
fn json_lines_are_read_whole() {
    let path = frozen_path("bench/results.jsonl");
    let (records, text) = (Store::read(&path).unwrap(), fs::read_to_string(&path).unwrap());
    assert_eq!(records.len(), 12);
    for (record, line) in records.iter().zip(text.lines()) {
        let (read, stored) =
            (serde_json::to_value(record).unwrap(), line.parse::<Value>().unwrap());
        for (field, value) in stored.as_object().unwrap() {
            assert_eq!(&read[field], value, "{field} in {line}");
        }
    }
}

/// The two files are of two runs, so they differ in what was measured and in nothing else.
#[test]
fn csv_is_read_whole() {
    use Outcome::{Crash, Error, Memout, Solved, Timeout, Unknown};
    let read = |name| Store::read(&frozen_path(name)).unwrap();
    let (mut records, others) = (read("bench/results.csv"), read("bench/results.jsonl"));
    let outcomes: Vec<_> = records.iter().map(|record| record.outcome).collect();
    assert_eq!(outcomes, [Solved, Timeout, Unknown, Error, Crash, Memout].repeat(2));
    let first = &records[0];
    assert_eq!((first.seconds, first.cpu_seconds, first.peak_kb), (0.005813, 0.005935, 15552));
    for (it, other) in records.iter_mut().zip(&others) {
        (it.seconds, it.cpu_seconds, it.peak_kb) =
            (other.seconds, other.cpu_seconds, other.peak_kb);
    }
    assert_eq!(records, others);
}

#[test]
fn the_command_reports_on_them_and_keeps_them() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["results.csv", "results.jsonl"] {
        let (stored, copy) = (frozen_path("bench").join(name), folder.path().join(name));
        fs::copy(&stored, &copy).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
        let output = command.args(["bench", "--results"]).arg(&copy).output().unwrap();
        let table = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success() && table.contains("frail: crash: signal 11"), "{table}");
        assert_eq!(fs::read(&copy).unwrap(), fs::read(&stored).unwrap());
    }
}
