//! Runs against programs that are not part of quod. docs/alethe.md says how to start them.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use quod::Options;

use crate::{export, for_random_refutations, import};

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("{name} must be set"))
}

/// `name` keeps the files of tests that run at once apart.
fn carcara(name: &str, problem: &str, proof: &[u8]) -> Result<(), String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let (problem_path, proof_path) = (path.with_extension("smt2"), path.with_extension("alethe"));
    fs::write(&problem_path, problem).unwrap();
    fs::write(&proof_path, proof).unwrap();
    let output = Command::new(variable("QUOD_CARCARA"))
        .args([
            "check",
            "--expand-let-bindings",
            "--allow-int-real-subtyping",
            "--apply-function-defs",
        ])
        .args([proof_path, problem_path])
        .output()
        .unwrap();
    match output.stdout.trim_ascii() {
        b"valid" => Ok(()),
        _ => Err(String::from_utf8_lossy(&output.stderr).chars().take(1000).collect()),
    }
}

/// Judges each line of the file `QUOD_LIST`, and prints the outcomes.
fn for_listed(judge: impl Fn(&[&str]) -> Result<String, String>) {
    let list = fs::read_to_string(variable("QUOD_LIST")).unwrap();
    let mut failures = 0;
    for line in list.lines() {
        let (paths, start): (Vec<&str>, _) = (line.split('\t').collect(), Instant::now());
        let outcome = judge(&paths).inspect_err(|_| failures += 1);
        println!("{}\t{:.2?}\t{outcome:?}", paths[0], start.elapsed());
    }
    assert_eq!(failures, 0, "of {} files", list.lines().count());
}

#[test]
#[ignore = "needs Carcara"]
fn carcara_accepts_random_refutations() {
    for_random_refutations(|problem, proof| carcara("random", problem, proof));
}

#[test]
#[ignore = "needs Carcara and a list of unsatisfiable problems"]
fn carcara_accepts_listed_refutations() {
    for_listed(|paths| {
        let problem = fs::read_to_string(paths[0]).unwrap();
        let proof = export(&problem, Options::default())?.ok_or("the answer is not unsat")?;
        carcara("listed", &problem, &proof)?;
        let audit = import(&problem, &proof).map_err(|error| error.to_string())?;
        Ok(format!("{} bytes; {audit}", proof.len()))
    });
}

#[test]
#[ignore = "needs a list of problems with their proofs"]
fn listed_proofs_import() {
    for_listed(|paths| {
        let audit = import(&fs::read_to_string(paths[0]).unwrap(), &fs::read(paths[1]).unwrap());
        audit.map(|audit| audit.to_string()).map_err(|error| error.to_string())
    });
}
