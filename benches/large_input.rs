//! The time and peak memory of the binary on inputs that are extreme in one way each, and how both
//! grow from a script of 10 MB to one of 100 MB.
//!
//! `cargo bench --bench large_input [-- WORD]` runs the cases whose names hold the word.
//! `QUOD_BINARY` names another binary to measure. It fails if a case gets a wrong answer or passes
//! a bound.

#[path = "../tests/protocol/large_cases.rs"]
mod large_cases;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

use large_cases::{CASES, first_words};
use quod::Stop;
use quod_bench::process::{self, Limits, Run};

const LIMITS: Limits = Limits { time: Duration::from_secs(20), memory: Some(4 << 30) };

/// How many times the time and the memory may grow when the script grows ten times.
const MAX_GROWTH: f64 = 12.0;

fn main() -> io::Result<ExitCode> {
    let word = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("input");
    let mut passed = true;
    for case in CASES.iter().filter(|case| case.name.contains(&word)) {
        std::fs::write(&path, (case.text)(case.size))?;
        passed &= measure(&format!("{} {}", case.size, case.name), &path, case.answers)?.is_some();
    }
    if "megabytes of script".contains(&word) {
        passed &= growth(&path)?;
    }
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Runs the binary and prints a row. Gives the run if its replies are right.
fn measure(name: &str, path: &Path, answers: &str) -> io::Result<Option<Run>> {
    let binary = std::env::var_os("QUOD_BINARY").unwrap_or(env!("CARGO_BIN_EXE_quod").into());
    let mut replies = String::new();
    let mut command = Command::new(binary);
    command.arg(path);
    let on_line = |line: &str| replies.extend([line, "\n"]);
    let run = process::run(command, &LIMITS, &Stop::new(), on_line)?;
    let is_right = run.stopped.is_none() && first_words(&replies) == answers;
    let verdict = match run.stopped {
        _ if is_right => "ok".to_string(),
        Some(reason) => format!("FAILED: {reason}"),
        None => format!("FAILED: {:.80} {}", replies.replace('\n', " "), run.complaint),
    };
    let (seconds, megabytes) = (run.wall_time.as_secs_f64(), run.peak_memory >> 20);
    println!("{name:<42} {seconds:>7.2} s {megabytes:>6} MB  {verdict}");
    Ok(is_right.then_some(run))
}

fn growth(path: &Path) -> io::Result<bool> {
    let run = |megabytes: usize| {
        write_script(path, megabytes * 1_000_000)?;
        measure(&format!("{megabytes} megabytes of script"), path, "\"read\"")
    };
    let (Some(small), Some(large)) = (run(10)?, run(100)?) else { return Ok(false) };
    let time = large.wall_time.as_secs_f64() / small.wall_time.as_secs_f64();
    let memory = large.peak_memory as f64 / small.peak_memory as f64;
    println!("{:<42} {time:>7.1} x {memory:>6.1} x", "growth");
    Ok(time <= MAX_GROWTH && memory <= MAX_GROWTH)
}

/// A script of declarations and assertions, all different, that is read and never solved.
fn write_script(path: &Path, bytes: usize) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    let mut random = fastrand::Rng::with_seed(0);
    let (mut written, mut count) = (0, 0usize);
    while written < bytes {
        let mut recent = || format!("x{:07}", count.saturating_sub(random.usize(..1000)));
        let (a, b, c) = (recent(), recent(), recent());
        let lines = format!(
            "(declare-fun x{count:07} () Real)\n\
             (assert (let ((d (- {a} {b}))) (or (<= d {}) (> (+ d (* 2.5 {c})) x{count:07}))))\n",
            count % 1000,
        );
        file.write_all(lines.as_bytes())?;
        (written, count) = (written + lines.len(), count + 1);
    }
    writeln!(file, "(echo \"read\")")?;
    file.flush()
}
