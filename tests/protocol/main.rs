//! The binary as scripts and client libraries meet it.

mod cases;
mod clients;
mod commands;
mod files;
mod large;
mod large_cases;
mod stops;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const QUOD: &str = env!("CARGO_BIN_EXE_quod");

/// What the binary printed on its standard output, and its exit code.
fn outcome(output: Output) -> (String, i32) {
    let complaint = String::from_utf8_lossy(&output.stderr);
    let code = output.status.code().unwrap_or_else(|| panic!("{}: {complaint}", output.status));
    (String::from_utf8(output.stdout).unwrap(), code)
}

fn run_path(path: &Path, flags: &[&str]) -> (String, i32) {
    outcome(Command::new(QUOD).args(flags).arg(path).output().unwrap())
}

/// Runs a file that is called `input` in messages.
fn run_file(content: impl AsRef<[u8]>) -> (String, i32) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("input"), content).unwrap();
    outcome(Command::new(QUOD).current_dir(&folder).arg("input").output().unwrap())
}

/// Sends a script that is short enough for its replies to fit in a pipe.
fn pipe(script: &str, flags: &[&str]) -> Output {
    let mut command = Command::new(QUOD);
    command.args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}
