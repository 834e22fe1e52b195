//! Certifies a collection of files, and says what that costs.
//!
//! `QUOD_FILES` names a file with one path on each line. `QUOD_BINARY` may name an optimised build.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

/// Added to every time, so that the shortest runs do not decide a ratio.
const FLOOR_SECONDS: f64 = 0.05;

/// The standard output, and the time taken.
fn quod(arguments: &[&str]) -> (String, f64) {
    let binary = env::var("QUOD_BINARY").unwrap_or(env!("CARGO_BIN_EXE_quod").to_string());
    let start = Instant::now();
    let output = Command::new(binary).args(arguments).output().unwrap();
    let seconds = start.elapsed().as_secs_f64() + FLOOR_SECONDS;
    (String::from_utf8_lossy(&output.stdout).into_owned(), seconds)
}

#[test]
#[ignore = "needs QUOD_FILES"]
fn every_file_that_is_solved_has_a_valid_certificate() {
    let files = fs::read_to_string(env::var("QUOD_FILES").expect("QUOD_FILES is set")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let certificate = folder.path().join("certificate");
    let certificate = certificate.to_str().unwrap();
    let (mut logarithms, mut failures) = (Vec::new(), Vec::new());
    for file in files.lines() {
        assert!(Path::new(file).is_file(), "{file} is not a file");
        let (replies, plain) = quod(&["--timeout", "10", file]);
        if replies.to_lowercase().contains("unknown") {
            continue;
        }
        let (_, certified) = quod(&["--certificate", certificate, file]);
        let (verdict, checked) = quod(&["check", file, certificate]);
        println!("{plain:6.2} {certified:6.2} {checked:6.2} {file}");
        logarithms.push([(certified / plain).ln(), (checked / plain).ln()]);
        failures.extend((verdict != "valid\n").then(|| format!("{file}: {verdict}")));
    }
    let ratio = |at: usize| {
        (logarithms.iter().map(|it| it[at]).sum::<f64>() / logarithms.len() as f64).exp()
    };
    println!(
        "{} files: certifying takes {:.2} and checking {:.2} of the time to solve",
        logarithms.len(),
        ratio(0),
        ratio(1)
    );
    assert!(failures.is_empty() && !logarithms.is_empty(), "{failures:#?}");
}
