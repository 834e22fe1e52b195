//! How soon `unknown` follows a timeout, a memory limit and Ctrl-C, in each phase:
//! `cargo bench --bench limits [FILTER]`. `QUOD_BENCH_SCALE=0.5` tries fewer moments.
//!
//! Each problem spends its time in the phases that it is named for. It is run once to see how long
//! it takes and how it grows, and then stopped at moments spread over that run. The table has the
//! longest delay in milliseconds. Memory is read from `/proc`, so that column needs Linux.

mod workloads;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use quod_bench::table::Table;

/// A problem that takes longer is stopped within this much of its start.
const LONGEST: Duration = Duration::from_millis(2500);

type Case = (&'static str, &'static [&'static str], fn() -> String);

const CASES: [Case; 10] = [
    ("reading, clausifying", &[], || workloads::shallow_arithmetic(150_000)),
    ("reading DIMACS", &[], || workloads::random_cnf(1_000_000)),
    ("simplifying", &[], || workloads::chained_equalities(100_000)),
    ("search", &[], || workloads::random_cnf(600)),
    ("simplex", &[], || workloads::dense_inequalities(150)),
    ("congruence", &[], || workloads::random_congruences(30)),
    ("verifying", &["--verify"], || workloads::random_cnf(230)),
    ("reference deciders", &["--deciders", "reference"], || workloads::dense_inequalities(60)),
    ("elementary", &["--engine", "elementary"], || workloads::random_cnf(300)),
    ("sequent", &["--engine", "sequent"], || workloads::random_cnf(300)),
];

#[derive(Clone, Copy)]
enum Limit {
    Time(Duration),
    Megabytes(u64),
    Interrupt(Duration),
}

struct Trial {
    /// Until the answer.
    time: Duration,
    peak_megabytes: u64,
    /// From the limit to the answer, if the limit was reached first.
    delay: Option<Duration>,
}

fn main() {
    let filter = env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let moments = workloads::scaled(6) as u32;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("problem");
    let mut table = Table::default();
    table.heading(["phase", "seconds", "MB", "--timeout", "--memory", "Ctrl-C"]);
    for (name, options, generate) in CASES.iter().filter(|(name, ..)| name.contains(&filter)) {
        fs::write(&path, generate()).unwrap();
        let whole = trial(&path, options, Limit::Time(LONGEST));
        let worst = |limit: &dyn Fn(u32) -> Limit| {
            let delays = (1..=moments).filter_map(|at| trial(&path, options, limit(at)).delay);
            delays.max().map_or("-".to_owned(), |delay| delay.as_millis().to_string())
        };
        let moment = |at| whole.time.min(LONGEST) * at / (moments + 1);
        let size = |at| whole.peak_megabytes * u64::from(at) / u64::from(moments + 1);
        table.row([
            name.to_string(),
            format!("{:.2}", whole.time.as_secs_f64()),
            whole.peak_megabytes.to_string(),
            worst(&|at| Limit::Time(moment(at))),
            worst(&|at| Limit::Megabytes(size(at).max(1))),
            worst(&|at| Limit::Interrupt(moment(at))),
        ]);
    }
    print!("{table}");
}

fn trial(path: &Path, options: &[&str], limit: Limit) -> Trial {
    let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
    command.arg(path).args(options).stdout(Stdio::piped()).stderr(Stdio::null());
    let timeout = if let Limit::Time(time) = limit { time } else { 2 * LONGEST };
    command.arg(format!("--timeout={}", timeout.as_secs_f64()));
    if let Limit::Megabytes(megabytes) = limit {
        command.arg(format!("--memory={megabytes}"));
    }
    let start = Instant::now();
    let mut child = command.spawn().unwrap();
    let output = BufReader::new(child.stdout.take().unwrap());
    let reader = thread::spawn(move || {
        output.lines().next().expect("an answer").unwrap();
        start.elapsed()
    });
    let (mut reached, mut peak) = (None, 0);
    while !reader.is_finished() {
        let (now, held) = (start.elapsed(), resident_kilobytes(child.id()));
        peak = peak.max(held);
        reached = reached.or_else(|| match limit {
            Limit::Time(time) => (now >= time).then_some(time),
            Limit::Megabytes(megabytes) => (held > megabytes * 1024).then_some(now),
            Limit::Interrupt(time) => (now >= time).then(|| interrupt(child.id())).map(|()| now),
        });
        thread::sleep(Duration::from_millis(1));
    }
    let time = reader.join().unwrap();
    child.wait().unwrap();
    Trial { time, peak_megabytes: peak / 1024, delay: reached.and_then(|at| time.checked_sub(at)) }
}

fn interrupt(process: u32) {
    Command::new("sh").args(["-c", &format!("kill -INT {process}")]).status().unwrap();
}

fn resident_kilobytes(process: u32) -> u64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let size =
        status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.split_whitespace().next());
    size.and_then(|size| size.parse().ok()).unwrap_or(0)
}
