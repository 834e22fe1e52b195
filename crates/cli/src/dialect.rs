//! The command lines of other solvers, so that a tool can run quod in their place.

use std::ffi::{OsStr, OsString};
use std::path::Path;

/// The release of Z3 whose replies quod imitates. Tools choose what to send by this number.
const Z3_VERSION: &str = "4.8.12";

/// Flags that tools pass to other solvers, and that ask for what quod does anyway.
pub(crate) const CUSTOMARY_FLAGS: [&str; 5] = ["-in", "-smt2", "-dimacs", "-nw", "--incremental"];

/// Z3's flags, and ours that mean the same. One that ends in a colon has its value after that.
const Z3_FLAGS: [(&str, &str); 8] = [
    ("-T:", "--total-timeout="),
    ("-t:", "--tlimit-per="),
    ("-memory:", "--memory="),
    ("-v:", "verbose="),
    ("-file:", ""),
    ("-model", "--dump-models"),
    ("-st", "--smtlib-stats"),
    ("-version", "--version"),
];

/// The same command line in our own spelling. Z3 gives long flags one dash, which clap would read as
/// a run of short ones.
pub(crate) fn translate(words: &[OsString]) -> Vec<OsString> {
    let mut words = words.to_vec();
    for word in words.iter_mut().skip(1).take_while(|word| *word != "--") {
        let text = word.to_str().unwrap_or_default();
        let ours = |&(theirs, ours): &(&str, &str)| {
            let value =
                text.strip_prefix(theirs).filter(|it| it.is_empty() != theirs.ends_with(':'));
            value.map(|value| format!("{ours}{value}"))
        };
        if CUSTOMARY_FLAGS.contains(&text) || text == "-memory:0" {
            *word = "--incremental".into();
        } else if let Some(ours) = Z3_FLAGS.iter().find_map(ours) {
            *word = ours.into();
        }
    }
    words
}

/// The name and the value in a word like `smt.random_seed=42`, unless a file is called that.
pub(crate) fn parameter(word: &Path) -> Option<(&str, &str)> {
    let (name, value) = word.to_str()?.split_once('=')?;
    let is_name = name.bytes().all(|it| it.is_ascii_alphanumeric() || b"._-".contains(&it));
    (is_name && !word.exists()).then_some((name, value))
}

/// The version to give if the program was started under the name `z3`.
pub(crate) fn z3_version(program: &OsStr) -> Option<String> {
    let is_z3 = Path::new(program).file_stem().is_some_and(|name| name == "z3");
    is_z3.then(|| format!("{Z3_VERSION} - this is quod {}", env!("CARGO_PKG_VERSION")))
}
