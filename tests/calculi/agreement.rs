//! Every engine gives the same answers, and the checker confirms each.

use std::ops::Range;

use fastrand::Rng;
use quod::calculi::StrategyChoice;
use quod::script::Input;
use quod::{Answer, Engine, Options};

use crate::generate::Plan;
use crate::judge::{Tally, Trial};
use crate::logic::Logic;
use crate::script::Script;
use crate::solver::Solver;

const BATCH: usize = 250;
/// The bytes of a query that the engines without learning still answer at once.
const SMALL: usize = 900;
const SEQUENT: &[&str] = &["--engine", "sequent"];
const NAIVE: &[&str] = &["--strategy", "naive"];
const ELEMENTARY: &[&str] = &["--engine", "elementary"];
const DERIVATION: &[&str] = &["--engine", "derivation"];

/// Three literals a clause, near the threshold, with a few shorter clauses.
fn random_cnf(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let variables = rng.i32(3..22);
    let mut text = format!("p cnf {variables} {}\n", variables * 4);
    for _ in 0..variables * 4 {
        for _ in 0..if rng.u8(..12) == 0 { 2 } else { 3 } {
            text += &format!("{} ", rng.i32(1..=variables) * if rng.bool() { 1 } else { -1 });
        }
        text += "0\n";
    }
    text
}

/// Returns how many are satisfiable.
fn compare_on_clauses(seeds: Range<u64>) -> usize {
    let is_satisfiable = |&seed: &u64| {
        let [expected, others @ ..] = [
            (Engine::Cdcl, StrategyChoice::Dpll),
            (Engine::Elementary, StrategyChoice::Dpll),
            (Engine::Sequent, StrategyChoice::Dpll),
            (Engine::Sequent, StrategyChoice::Naive),
            (Engine::Derivation, StrategyChoice::Dpll),
        ]
        .map(|(engine, strategy)| {
            let mut options = Options::default();
            (options.engine, options.calculi.strategy, options.verify) = (engine, strategy, true);
            let text = random_cnf(seed);
            let mut input = Input::from_text("random", &text);
            let outcome = quod::dimacs::solve(&mut input, &options, None, &mut Vec::new());
            outcome.unwrap_or_else(|error| panic!("{engine:?}, seed {seed}: {error}")).answer
        });
        assert!(matches!(expected, Answer::Sat | Answer::Unsat));
        assert!(others.iter().all(|answer| *answer == expected), "seed {seed}: {others:?}");
        expected == Answer::Sat
    };
    seeds.filter(is_satisfiable).count()
}

/// The scripts, from the seed `first` on, in which no query is longer than this.
fn scripts(
    logic: Logic,
    is_incremental: bool,
    first: u64,
    bytes: usize,
) -> impl Iterator<Item = Script> {
    let all = (first..).map(move |seed| Plan { logic, is_incremental, seed }.script());
    all.filter(move |script| script.queries().iter().all(|query| query.text(logic).len() <= bytes))
}

/// Compares each engine with the tuned search, and returns how many are satisfiable.
fn compare_on_scripts(logic: Logic, mode: &str, engines: &[&[&str]], texts: &[String]) -> usize {
    let mut satisfiable = 0;
    for batch in texts.chunks(BATCH) {
        let run =
            |engine: &[&str]| Solver::quod(&[engine, &["--mode", mode]].concat()).run(logic, batch);
        let expected = run(&[]);
        for (replies, text) in expected.iter().zip(batch) {
            assert!(replies == &["sat"] || replies == &["unsat"], "{replies:?}\n{text}");
        }
        satisfiable += expected.iter().filter(|replies| replies[0] == "sat").count();
        for engine in engines {
            for ((replies, expected), text) in run(engine).iter().zip(&expected).zip(batch) {
                assert_eq!(replies, expected, "{engine:?} in {mode} mode:\n{text}");
            }
        }
    }
    satisfiable
}

/// Returns how often the rarer answer was given.
fn report(kind: &str, count: usize, satisfiable: usize) -> usize {
    println!("{kind}: {satisfiable} sat, {} unsat", count - satisfiable);
    satisfiable.min(count - satisfiable)
}

/// Returns how often the rarer answer was given.
fn compare_in_logic(logic: Logic, first: u64, count: usize) -> usize {
    let engines = [SEQUENT, ELEMENTARY, NAIVE, DERIVATION];
    let chosen = scripts(logic, false, first, SMALL).take(count);
    let texts: Vec<_> = chosen.map(|script| script.queries()[0].text(logic)).collect();
    report("skeletons", count, compare_on_scripts(logic, "sat", &engines, &texts));
    report(logic.name(), count, compare_on_scripts(logic, "smt", &engines[..3], &texts))
}

/// Compares the engines on `count` formulae of each kind.
fn compare(first: u64, count: usize) {
    assert!(report("CNF", count, compare_on_clauses(first..first + count as u64)) * 6 >= count);
    for logic in [Logic::Uf, Logic::Lra] {
        assert!(compare_in_logic(logic, first, count) * 6 >= count);
    }
}

#[test]
fn the_engines_agree_on_random_formulae() {
    compare(0, 40);
}

#[test]
fn the_engines_agree_on_integers_and_bit_vectors() {
    for logic in [&Logic::INTEGERS[..], &Logic::BIT_VECTORS].concat() {
        assert!(compare_in_logic(logic, 0, 16) > 0, "{logic:?}");
    }
}

#[test]
fn the_condition_of_an_ite_on_bit_vectors_keeps_its_definition() {
    let text = "(declare-const p Bool) (declare-const q Bool) (assert (or (not p) (not q)))
        (assert (= (ite (and p q) #b1 #b0) #b1)) (check-sat)";
    assert_eq!(compare_on_scripts(Logic::Bv, "smt", &[NAIVE], &[text.to_string()]), 0);
}

#[test]
fn the_sequent_engine_follows_pushes_and_assumptions() {
    for (subject, logic, bytes) in [(SEQUENT, Logic::UfLra, usize::MAX), (NAIVE, Logic::Uf, SMALL)]
    {
        let trial = Trial { subject: Solver::quod(subject), judge: Solver::quod(&[]) };
        let chosen: Vec<_> = scripts(logic, true, 0, bytes).take(12).collect();
        let mut tally = Tally::default();
        if let Err((_, fault)) = trial.judge(&chosen, &mut tally) {
            panic!("{trial}\n{fault}");
        }
        assert!(tally.sat > 5 && tally.unsat > 5, "{tally}");
    }
}

#[test]
#[ignore = "long, and sized by the environment"]
fn the_engines_agree_on_many_random_formulae() {
    let number =
        |name, default: u64| std::env::var(name).map_or(default, |it| it.parse().expect(name));
    let (first, logics) = (number("QUOD_RANDOM_SEED", 1_000_000), Logic::chosen());
    let count = number("QUOD_RANDOM_COUNT", 10_000).div_ceil(logics.len() as u64 + 1) as usize;
    report("CNF", count, compare_on_clauses(first..first + count as u64));
    for logic in logics {
        assert!(compare_in_logic(logic, first, count) * 10 >= count, "{logic:?}");
    }
}
