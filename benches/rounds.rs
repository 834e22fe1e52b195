//! Ten times as many rounds of push, assert, check and pop should take ten times as long, and no
//! more memory: `cargo bench --bench rounds`. `QUOD_BENCH_SCALE=0.1` makes it shorter.
//!
//! Each round mentions new symbols or numbers, so a part that keeps anything of it will show.

mod workloads;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::Command;
use std::time::Duration;

use quod::{Answer, Error, Solver, Stop};
use quod_bench::process::{self, Limits, Run};
use quod_bench::table::Table;

const BASE: &str = "(declare-sort U 0)(declare-fun f (U) U)(declare-fun g (Real) Real)
(declare-const a U)(declare-const b U)(declare-const x Real)(declare-const y Real)
(assert (or (< x y) (> x (+ y 5))))(assert (>= y 0))(assert (or (= (f a) b) (= (f b) a)))";

/// What each kind of round says; `#` is its number.
const ROUNDS: [(&str, &str); 4] = [
    ("bounds", "(assert (or (> x #) (< y (- #))))(assert (< x (+ # 1)))"),
    (
        "rows",
        "(declare-const z Real)(assert (< (+ x (* # y)) z))(assert (or (< z x) (< z (- y #))))",
    ),
    (
        "functions",
        "(declare-const c# U)(assert (or (= c# a) (= c# b)))(assert (distinct (f c#) a b))",
    ),
    (
        "combination",
        "(declare-const z Real)(assert (<= x (+ z #) x))(assert (< (g x) (g (+ z #))))",
    ),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if let Ok(rounds) = std::env::var("QUOD_BENCH_API_ROUNDS") {
        return Ok(rounds_through_the_api(rounds.parse()?)?);
    }
    let counts = [workloads::scaled(10_000), 10 * workloads::scaled(10_000)];
    let mut table = Table::default();
    table.heading(["", &counts[0].to_string(), "", &counts[1].to_string(), "", ""]);
    table.heading(["rounds of", "CPU s", "MB", "CPU s", "MB", "time ratio"]);
    let folder = tempfile::tempdir()?;
    for (name, round) in ROUNDS {
        let path = folder.path().join("rounds.smt2");
        let runs = counts.map(|count| {
            let mut script = BufWriter::new(File::create(&path).unwrap());
            writeln!(script, "{BASE}").unwrap();
            for number in 1..=count {
                let round = round.replace('#', &number.to_string());
                writeln!(script, "(push 1){round}(check-sat)(pop 1)").unwrap();
            }
            script.flush().unwrap();
            let mut command = Command::new(env!("CARGO_BIN_EXE_quod"));
            command.arg(&path);
            measure(command, count)
        });
        table.row(row(name, &runs));
    }
    let runs = counts.map(|count| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.env("QUOD_BENCH_API_ROUNDS", count.to_string());
        measure(command, 0)
    });
    table.row(row("the Rust API", &runs));
    print!("{table}");
    Ok(())
}

fn rounds_through_the_api(rounds: i64) -> Result<(), Error> {
    let mut solver = Solver::new();
    let (x, y) = (solver.real("x")?, solver.real("y")?);
    solver.assert((x.lt(&y) | x.gt(&y + 5)) & y.ge(0))?;
    for round in 1..=rounds {
        solver.push()?;
        let z = solver.real("z")?;
        solver.assert((&x + round * &y).lt(&z) & z.lt(round))?;
        assert_eq!(solver.check()?, Answer::Sat);
        solver.pop()?;
    }
    Ok(())
}

fn measure(command: Command, queries: usize) -> Run {
    let (limits, mut answers) = (Limits { time: Duration::from_secs(600), memory: None }, 0);
    let count = |line: &str| answers += usize::from(line == "sat" || line == "unsat");
    let run = process::run(command, &limits, &Stop::new(), count).unwrap();
    assert!(run.status.success() && answers == queries, "{answers} answers: {run:?}");
    run
}

fn row(name: &str, runs: &[Run; 2]) -> Vec<String> {
    let cells = runs.iter().flat_map(|run| {
        let megabytes = run.peak_memory as f64 / f64::from(1 << 20);
        [format!("{:.3}", run.cpu_time.as_secs_f64()), format!("{megabytes:.1}")]
    });
    let ratio = format!("{:.1}", runs[1].cpu_time.div_duration_f64(runs[0].cpu_time));
    [name.to_owned()].into_iter().chain(cells).chain([ratio]).collect()
}
