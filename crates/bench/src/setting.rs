//! What a reader of results wants to know of their making: the solvers' versions, and the machine.

use std::path::Path;
use std::time::Duration;
use std::{env, fs, thread};

use quod_term::Stop;

use crate::process::{self, Limits};
use crate::{Solver, text};

const UNKNOWN: &str = "unknown version";

/// The first line with a version number that the command prints for `--version`.
pub(crate) fn release(solver: &Solver, cancel: &Stop) -> String {
    // The program may be a wrapper, so the flag goes where the file would.
    let command = solver.command_for(Path::new("--version"));
    let (limits, mut found) = (Limits { time: Duration::from_secs(1), memory: None }, None);
    _ = process::run(command, &limits, cancel, |line| {
        let has_number =
            |it: &[u8]| it[0].is_ascii_digit() && it[1] == b'.' && it[2].is_ascii_digit();
        if found.is_none() && line.as_bytes().windows(3).any(has_number) {
            found = Some(text::printable(line.trim().as_bytes()).chars().take(80).collect());
        }
    });
    found.unwrap_or_else(|| UNKNOWN.to_owned())
}

/// The processor, where the system names it, and the cores that this process may use.
pub(crate) fn machine() -> String {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(env::consts::ARCH, |(_, name)| name.trim());
    let cores = thread::available_parallelism().map_or(1, usize::from);
    format!("{model}, {cores} core{}, {}", if cores == 1 { "" } else { "s" }, env::consts::OS)
}
