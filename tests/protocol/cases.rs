//! Scripts with their right replies, each a kind of fault that solvers have shipped.
//!
//! `NAME.smt2` must print `NAME.out`, in which `(error)` stands for any error.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{outcome, pipe, run_path};

fn scripts(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "smt2"));
    assert!(!paths.is_empty());
    paths
}

fn check(path: &Path, (replies, code): (String, i32), expected: &str) {
    let replies =
        replies.lines().map(|line| if line.starts_with("(error \"") { "(error)" } else { line });
    assert_eq!(replies.collect::<Vec<_>>(), expected.lines().collect::<Vec<_>>(), "{path:?}");
    assert_eq!(code, i32::from(expected.contains("(error)")), "{path:?}");
}

#[test]
fn each_case_gets_its_replies() {
    let folders = ["", "integers", "bit-vectors"].map(|it| format!("tests/protocol/cases/{it}"));
    for path in folders.iter().flat_map(|folder| scripts(folder)) {
        let expected = fs::read_to_string(path.with_extension("out")).unwrap();
        check(&path, run_path(&path, &[]), &expected);
        check(&path, run_path(&path, &["--verify"]), &expected);
        check(&path, outcome(pipe(&fs::read_to_string(&path).unwrap(), &[])), &expected);
    }
}
