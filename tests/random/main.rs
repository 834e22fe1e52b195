//! Random scripts, judged by comparing solvers. Ours always runs with `--verify`.
//!
//! The default tests are quick and need nothing else. The long one is sized by the environment:
//!
//! ```text
//! QUOD_RANDOM_COUNT=50000 QUOD_RANDOM_JUDGE='z3 -in' \
//!     cargo test --test random -- --ignored --nocapture
//! ```
//!
//! | variable | meaning | default |
//! |---|---|---|
//! | `QUOD_RANDOM_COUNT` | scripts, shared among the logics | 3000 |
//! | `QUOD_RANDOM_LOGICS` | the logics, such as `QF_LIA,QF_BV`; `ALL` is integers with bit-vectors | all ten |
//! | `QUOD_RANDOM_SEED` | the seed of the first | 1000000 |
//! | `QUOD_RANDOM_INCREMENTAL` | the percentage that have several queries | 20 |
//! | `QUOD_RANDOM_JUDGE` | a command that reads a script, such as `yices-smt2 --incremental` | our reference deciders |
//! | `QUOD_RANDOM_SUBJECT` | the command under test | this build with `--verify` |
//!
//! The reference deciders get only short scripts over integers, and get those with bounds.
//!
//! A failure prints the script, shrunk. The long test then goes on with the next kind of script.

mod bit_vectors;
mod expr;
mod families;
mod generate;
mod integers;
mod judge;
mod logic;
mod script;
mod session;
mod shrink;
mod solver;

use std::env;

use generate::Plan;
use judge::{Tally, Trial};
use logic::Logic;
use script::Script;
use solver::Solver;

/// Scripts for each process.
const BATCH: usize = 250;
/// The bytes of a script over integers that naive branching still answers soon.
const SHORT: usize = 900;

fn run(trial: &Trial, plans: impl Iterator<Item = Plan>) -> Tally {
    try_to_run(trial, plans).unwrap_or_else(|report| panic!("{report}"))
}

/// Judges the scripts, up to the first fault.
fn try_to_run(trial: &Trial, plans: impl Iterator<Item = Plan>) -> Result<Tally, String> {
    let is_naive = trial.judge.needs_bounds() || trial.subject.needs_bounds();
    let with_script = |plan: Plan| {
        let mut script = plan.script();
        if is_naive && plan.logic.has_integers() {
            (script.text(&[]).len() <= SHORT).then_some(())?;
            integers::bound(&mut script);
        }
        Some((plan, script))
    };
    let (plans, scripts): (Vec<Plan>, Vec<Script>) = plans.filter_map(with_script).unzip();
    let mut tally = Tally::default();
    for (batch, scripts) in plans.chunks(BATCH).zip(scripts.chunks(BATCH)) {
        if let Err((position, fault)) = trial.judge(scripts, &mut tally) {
            eprintln!("shrinking {:?}: {}", batch[position], fault.kind);
            let fault = shrink::shrink(trial, scripts[position].clone(), fault);
            return Err(format!("{:?}, {trial}\n{fault}", batch[position]));
        }
    }
    Ok(tally)
}

fn plans(
    logic: Logic,
    is_incremental: bool,
    seeds: std::ops::Range<u64>,
) -> impl Iterator<Item = Plan> {
    seeds.map(move |seed| Plan { logic, is_incremental, seed })
}

fn assert_balanced(tally: &Tally) {
    assert_eq!(tally.undecided, 0, "{tally}");
    assert!(4 * tally.sat.min(tally.unsat) >= tally.sat + tally.unsat, "{tally}");
}

#[test]
fn tuned_deciders_agree_with_the_references() {
    let trial =
        Trial { subject: Solver::quod(&[]), judge: Solver::quod(&["--deciders", "reference"]) };
    for logic in Logic::REALS {
        assert_balanced(&run(&trial, plans(logic, false, 0..60)));
    }
    for logic in [&Logic::INTEGERS[..], &Logic::BIT_VECTORS].concat() {
        let tally = run(&trial, plans(logic, false, 0..25));
        assert!(tally.undecided == 0 && tally.sat.min(tally.unsat) > 2, "{logic:?}: {tally}");
    }
}

#[test]
fn incremental_solving_agrees_with_a_fresh_solver_for_each_query() {
    let trial = Trial { subject: Solver::quod(&[]), judge: Solver::quod(&[]) };
    for logic in Logic::REALS {
        let tally = run(&trial, plans(logic, true, 0..25));
        assert_balanced(&tally);
        assert!(tally.cores > 10 && tally.models > 10, "{tally}");
    }
    for logic in [&Logic::INTEGERS[..], &Logic::BIT_VECTORS].concat() {
        let tally = run(&trial, plans(logic, true, 0..8));
        assert!(tally.undecided == 0 && tally.cores > 3 && tally.models > 3, "{logic:?}: {tally}");
    }
}

fn with(settings: &[&str]) -> Solver {
    Solver::quod(&settings.iter().flat_map(|&setting| ["--set", setting]).collect::<Vec<_>>())
}

#[test]
fn the_switches_of_arithmetic_and_simplification_change_no_answer() {
    let trial = Trial {
        subject: with(&[
            "arith.prices=1",
            "arith.digits=16",
            "simplify.inline_ite=1",
            "simplify.lift_ite=0",
            "simplify.expand_distinct=2",
        ]),
        judge: with(&[
            "arith.approximate=0",
            "arith.bland=0",
            "arith.chain=0",
            "arith.only_required=0",
            "arith.spread=0",
            "arith.weaken=0",
            "simplify.inline_gates=0",
            "simplify.polarity=0",
            "simplify.split=0",
            "simplify.substitute=0",
        ]),
    };
    for logic in [Logic::Lra, Logic::UfLra] {
        assert_balanced(&run(
            &trial,
            plans(logic, false, 200..280).chain(plans(logic, true, 200..210)),
        ));
    }
}

#[test]
fn the_switches_of_integers_change_no_answer() {
    let trial = Trial {
        subject: with(&["arith.period=1", "arith.cuts=1", "arith.sums=8", "arith.round=0"]),
        judge: with(&[
            "arith.cube=0",
            "arith.cuts=0",
            "arith.differences=0",
            "arith.factor=0",
            "simplify.cases=0",
            "simplify.rewrite=0",
        ]),
    };
    for logic in Logic::INTEGERS {
        assert_balanced(&run(&trial, plans(logic, false, 300..330)));
    }
}

#[test]
fn rare_techniques_change_no_answer() {
    let trial = Trial {
        subject: with(&[
            "euf.lemma_allowance=1000",
            "euf.ackermann_uses=1",
            "euf.transitivity_uses=1",
            "euf.eager_distinct=0",
        ]),
        judge: with(&[
            "euf.propagate=0",
            "euf.common_size=0",
            "simplify.rewrite=0",
            "simplify.symmetry=0",
        ]),
    };
    for logic in [Logic::Uf, Logic::UfLra] {
        assert_balanced(&run(
            &trial,
            plans(logic, false, 100..180).chain(plans(logic, true, 100..110)),
        ));
    }
}

#[test]
#[ignore = "long, and sized by the environment"]
fn many_scripts_agree_with_a_judge() {
    let number =
        |name, default: u64| env::var(name).map_or(default, |text| text.parse().expect(name));
    let trial = Trial {
        subject: env::var("QUOD_RANDOM_SUBJECT")
            .map_or_else(|_| Solver::quod(&[]), |line| Solver::like_quod(&line)),
        judge: env::var("QUOD_RANDOM_JUDGE").map_or_else(
            |_| Solver::quod(&["--deciders", "reference"]),
            |line| Solver::outside(&line),
        ),
    };
    let first = number("QUOD_RANDOM_SEED", 1_000_000);
    let (logics, mut faults) = (Logic::chosen(), 0);
    let count = number("QUOD_RANDOM_COUNT", 3000).div_ceil(logics.len() as u64);
    let incremental = count * number("QUOD_RANDOM_INCREMENTAL", 20).min(100) / 100;
    for logic in logics {
        for (is_incremental, count) in [(false, count - incremental), (true, incremental)] {
            let outcome = try_to_run(&trial, plans(logic, is_incremental, first..first + count));
            let Ok(tally) = outcome.inspect_err(|report| println!("{report}")) else {
                faults += 1;
                continue;
            };
            let kind = if is_incremental { "incremental" } else { "single-query" };
            println!("{}, {count} {kind} scripts: {tally}", logic.name());
            assert!(
                count == 0 || tally.sat + tally.unsat > tally.undecided,
                "the judge decided too little"
            );
        }
    }
    assert_eq!(faults, 0);
}
