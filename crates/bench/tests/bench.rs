//! Benchmarks of small shell scripts that play the solvers.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use quod_bench::process::{self, Limits};
use quod_bench::{Benchmark, Error, Outcome, ProblemSet, Record, Solver, Store, Summary};
use quod_term::{Stop, StopReason};
use tempfile::TempDir;

const AMPLE: Limits = Limits { time: Duration::from_secs(60), memory: None };

struct Set(TempDir);

impl Set {
    fn of(files: &[(&str, &str)]) -> Set {
        let set = Set(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| fs::write(set.path(name), text).unwrap());
        set
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The records, and how many files were really run.
    fn run(
        &self,
        scripts: &[(&str, &str)],
        limits: Limits,
        results: Option<&str>,
    ) -> Result<(Vec<Record>, usize), Error> {
        let solvers = scripts.iter().map(|(name, script)| {
            Solver::parse(&format!("{name}=sh -c {}", shell_words::quote(script))).unwrap()
        });
        let benchmark = Benchmark::new(solvers.collect(), limits, 2.try_into().unwrap())?;
        let mut problems = ProblemSet::default();
        problems.add(self.0.path())?;
        let mut store = results.map(|name| open_when_unlocked(&self.path(name))).transpose()?;
        let mut fresh = 0;
        let count = |_: &[Record], resumed: bool| fresh += usize::from(!resumed);
        let records =
            benchmark.run(&problems.into_problems(), store.as_mut(), &Stop::new(), count)?;
        Ok((records, fresh))
    }
}

/// A process that another test is starting holds a copy of each lock for a moment.
fn open_when_unlocked(path: &Path) -> Result<Store, Error> {
    eventually(|| !matches!(Store::open(path), Err(Error::Store { .. })));
    Store::open(path)
}

fn eventually(holds: impl Fn() -> bool) {
    let pause = || std::thread::sleep(Duration::from_millis(5));
    assert!((0..2000).any(|_| holds() || (pause(), false).1));
}

fn shell(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    command
}

fn stored(name: &str) -> Vec<Record> {
    Store::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(name)).unwrap()
}

#[test]
fn outcomes_follow_from_what_a_solver_prints_and_how_it_ends() {
    let set = Set::of(&[("two.smt2", "(check-sat)(check-sat)")]);
    let cases = [
        ("echo sat; printf 'success\\r\\nunsat'", Outcome::Solved),
        ("echo sat; echo unsat; echo '(error no-model)'; exit 1", Outcome::Solved),
        ("echo sat; echo '(error bad)'; echo sat", Outcome::Error),
        ("echo sat", Outcome::Error),
        ("echo sat; echo sat; exit 101", Outcome::Error),
        ("echo sat; echo unknown", Outcome::Unknown),
        ("echo sat; echo sat; kill -KILL $$", Outcome::Crash),
    ];
    for (script, outcome) in cases {
        assert_eq!(
            set.run(&[("a", script)], AMPLE, None).unwrap().0[0].outcome,
            outcome,
            "{script}"
        );
    }
    let set = Set::of(&[("p.cnf", "p cnf 0 0"), ("notes.txt", "")]);
    let (records, _) = set.run(&[("a", "echo s UNSATISFIABLE; exit 20")], AMPLE, None).unwrap();
    assert_eq!(records.len(), 1);
    assert_eq!((records[0].outcome, &*records[0].answers.to_string()), (Outcome::Solved, "unsat"));
}

#[test]
fn the_status_says_who_is_wrong_and_without_it_both_are_suspect() {
    let set = Set::of(&[
        ("known.smt2", "(check-sat)(set-info :status unsat)(check-sat)"),
        ("open.smt2", "(check-sat)(check-sat)"),
    ]);
    let solvers = [("a", "echo sat; echo sat"), ("b", "echo sat; echo unsat")];
    let summary = Summary::new(set.run(&solvers, AMPLE, None).unwrap().0, 1);
    assert_eq!(
        summary.contradictions(),
        [
            "known.smt2: a: answers sat to query 2, but its status is unsat",
            "open.smt2: a: answers sat to query 2, but b says unsat",
            "open.smt2: b: answers unsat to query 2, but a says sat",
        ]
    );
}

#[test]
fn a_limit_or_a_cancellation_kills_the_whole_group() {
    let is_dead = |id: &str| {
        let state = Command::new("sh").args(["-c", &format!("cat /proc/{id}/stat")]).output();
        state.is_ok_and(|it| it.stdout.is_empty() || it.stdout.windows(3).any(|it| it == b") Z"))
    };
    let (cancel, mut sleeper) = (Stop::new(), String::new());
    let run = process::run(shell("sleep 60 & echo $!; wait"), &AMPLE, &cancel, |line| {
        sleeper = line.to_owned();
        cancel.raise(StopReason::Interrupted);
    });
    assert_eq!(run.unwrap().stopped, Some(StopReason::Interrupted));
    eventually(|| is_dead(&sleeper));

    let short = Limits { time: Duration::from_millis(50), ..AMPLE };
    let run = process::run(shell("yes; true"), &short, &Stop::new(), |_| {}).unwrap();
    assert_eq!(run.stopped, Some(StopReason::Timeout));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_is_that_of_the_group_and_not_of_this_process() {
    let ballast = std::hint::black_box(vec![1u8; 64 << 20]);
    let limits = Limits { memory: Some(32 << 20), ..AMPLE };
    let small = process::run(shell("true"), &limits, &Stop::new(), |_| {}).unwrap();
    assert_eq!(small.stopped, None);
    drop(ballast);
    let hoarder = shell("head -c 100000000 /dev/zero | tail | sleep 60");
    let large = process::run(hoarder, &limits, &Stop::new(), |_| {}).unwrap();
    assert_eq!(large.stopped, Some(StopReason::Memory));
}

#[test]
fn a_run_resumes_from_a_file_that_was_cut_anywhere() {
    let set = Set::of(&[("a\n\"é,.smt2", "(check-sat)"), ("b.smt2", "(check-sat)")]);
    let solvers = [("-a", "echo sat"), ("'b", "echo =1 >&2; echo unknown")];
    for name in ["results.csv", "results.jsonl"] {
        let (mut records, _) = set.run(&solvers, AMPLE, Some(name)).unwrap();
        assert_eq!(Store::read(&set.path(name)).unwrap(), records);
        let (mut again, fresh) = set.run(&solvers, AMPLE, Some(name)).unwrap();
        records.sort_by_key(|record| record.file.clone());
        again.sort_by_key(|record| record.file.clone());
        assert_eq!((again, fresh), (records, 0));

        let whole = fs::read(set.path(name)).unwrap();
        for length in 0..whole.len() {
            fs::write(set.path(name), &whole[..length]).unwrap();
            let kept = Store::read(&set.path(name)).unwrap();
            if length % 397 == 50 || length + 3 > whole.len() {
                assert_eq!(set.run(&solvers, AMPLE, Some(name)).unwrap().0.len(), 4);
                let after = Store::read(&set.path(name)).unwrap();
                assert!(after.starts_with(&kept) && after.len() >= 4, "{name} cut at {length}");
            }
        }
    }
    let csv = fs::read_to_string(set.path("results.csv")).unwrap();
    assert!(csv.contains(",\"'-a\",") && csv.contains(",\"'=1\""), "{csv}");
}

#[test]
fn results_of_other_conditions_are_never_mixed_in() {
    let set = Set::of(&[("a.smt2", "(check-sat)"), ("mine.csv", "name,age")]);
    let run = |solvers: &[_], limits| set.run(solvers, limits, Some("r.csv"));
    run(&[("a", "echo sat")], AMPLE).unwrap();
    let before = fs::read(set.path("r.csv")).unwrap();
    let refusals = [
        (run(&[("a", "echo unsat")], AMPLE), "are for a=sh -c 'echo sat'"),
        (run(&[("b", "echo sat")], AMPLE), "include the solver a"),
        (run(&[("a", "echo sat")], Limits { memory: Some(1 << 30), ..AMPLE }), "no memory limit"),
        (run(&[("a", "echo sat")], Limits { time: Duration::MAX, ..AMPLE }), "limit of 60 s"),
        (set.run(&[("a", "echo sat")], AMPLE, Some("mine.csv")), "not the header"),
    ];
    for (result, reason) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    assert_eq!(fs::read(set.path("r.csv")).unwrap(), before);
    assert_eq!(fs::read(set.path("mine.csv")).unwrap(), b"name,age");

    fs::write(set.path("a.smt2"), "(assert true)(check-sat)").unwrap();
    assert_eq!(run(&[("a", "echo sat")], AMPLE).unwrap().1, 1, "a changed file is run again");
    let _held = open_when_unlocked(&set.path("r.csv")).unwrap();
    assert!(Store::open(&set.path("r.csv")).unwrap_err().to_string().contains("another run"));
}

#[test]
fn results_of_version_1_give_their_table() {
    assert_eq!(stored("version-1.csv"), stored("version-1.jsonl"));
    let summary = Summary::new(stored("version-1.csv"), 1);
    // The ratios are 0.15 / 0.6, 0.2005 / 20.05, and their geometric mean.
    let table = "                 quod                    =peer
family  files  solved   PAR-2  peak MB  solved   PAR-2  peak MB  ratio
a           1       1   0.100      2.0       1   0.550     10.0  0.250
b           2       1  10.075      8.0       0  20.000   1026.0  0.010
all         3       2   6.750      8.0       1  13.517   1026.0  0.050
";
    assert_eq!(summary.table().to_string(), table);
    assert_eq!(summary.failures(), ["b/<i>.cnf: =peer: crash: signal 11"]);
}

#[test]
fn the_page_says_how_the_results_were_made_and_warns_of_a_busy_machine() {
    assert_eq!(stored("version-2.csv"), stored("version-2.jsonl"));
    let summary = Summary::new(stored("version-2.csv"), 1);
    assert_eq!(summary.delays(), ["a.cnf: peer: timeout after 10.0 s, but computed for 1.6 s"]);
    let page = quod_bench::html_report(&summary);
    for fact in
        ["2026-12-24 to 2026-12-25", "x86_64, 2 cores", "(peer 4.0)", "0.05 s added", "was busy"]
    {
        assert!(page.contains(fact), "{fact}");
    }
}

#[test]
fn a_table_of_the_first_version_is_continued_in_it() {
    let old = include_str!("stored/version-1.csv").lines().next().unwrap().to_owned() + "\n";
    let set = Set::of(&[("a.cnf", ""), ("old.csv", &old)]);
    for (results, version) in [("old.csv", 1), ("new.csv", 2)] {
        set.run(&[("a", "echo s SATISFIABLE")], AMPLE, Some(results)).unwrap();
        let record = &Store::read(&set.path(results)).unwrap()[0];
        assert_eq!((record.version, record.date.is_some()), (version, version == 2));
    }
}

#[test]
fn results_of_a_later_version_are_refused() {
    let set = Set::of(&[("r.jsonl", "{\"version\":3}\n")]);
    let message = Store::read(&set.path("r.jsonl")).unwrap_err().to_string();
    assert!(message.ends_with("r.jsonl:1: results of version 3 need a later release of quod"));
}

#[test]
fn names_stay_text_in_the_page() {
    let page = quod_bench::html_report(&Summary::new(stored("version-1.csv"), 1));
    assert!(page.contains("b/&lt;i&gt;.cnf") && !page.contains("<i>"));
    assert_eq!(page.matches("<svg").count(), 2);
}

#[test]
fn a_list_gives_files_and_their_answers() {
    let set = Set::of(&[("a.cnf", "")]);
    let list = format!("# comment\r\n{0}\tsat\r\n\n{0}\n", set.path("a.cnf").display());
    let mut problems = ProblemSet::default();
    problems.add_list(Path::new("list"), list.as_bytes()).unwrap();
    let error = problems.add_list(Path::new("list"), b"\nabsent.cnf").unwrap_err();
    assert!(error.to_string().starts_with("list:2: absent.cnf: "), "{error}");

    let solvers = vec![Solver::parse("a=sh -c 'echo s UNSATISFIABLE'").unwrap()];
    let benchmark = Benchmark::new(solvers, AMPLE, 1.try_into().unwrap()).unwrap();
    let records = benchmark.run(&problems.into_problems(), None, &Stop::new(), |_, _| {}).unwrap();
    let contradictions = Summary::new(records, 1).contradictions();
    assert_eq!(contradictions, ["a.cnf: a: answers unsat, but its status is sat"]);
}
