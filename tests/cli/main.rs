//! The command line, the samples and the Rust API, as their users meet them.

mod api;
mod api_theories;
mod arithmetic;
#[cfg(unix)]
mod bench;
mod dialect;
mod faults;
mod integers;
mod limits;
mod options;
mod samples;

use std::io::Write;
use std::process::{Command, Stdio};

/// What a run of the command printed, and its exit status.
#[derive(Debug)]
struct Reply {
    out: String,
    err: String,
    status: Option<i32>,
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn quod_reading(arguments: &[&str], input: &str) -> Reply {
    let mut child = command(arguments).spawn().unwrap();
    // It may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Reply { out: text(output.stdout), err: text(output.stderr), status: output.status.code() }
}

fn quod(arguments: &[&str]) -> Reply {
    quod_reading(arguments, "")
}

/// A folder that is removed with the value.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn file(&self, name: &str, text: &str) -> String {
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }
}

/// Random clauses far beyond any search, over the variables 1 to 1,000.
fn hard_clauses() -> impl Iterator<Item = [i32; 5]> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut literal = move || rng.i32(1..=1000) * if rng.bool() { 1 } else { -1 };
    (0..23_000).map(move |_| [(); 5].map(|()| literal()))
}

/// Commands that declare and assert [`hard_clauses`].
fn hard_script() -> String {
    let declarations = (1..=1000).map(|index| format!("(declare-const p{index} Bool)\n"));
    let literal = |it: i32| if it > 0 { format!(" p{it}") } else { format!(" (not p{})", -it) };
    let clauses = hard_clauses().map(|it| format!("(assert (or{}))\n", it.map(literal).concat()));
    declarations.chain(clauses).collect()
}
