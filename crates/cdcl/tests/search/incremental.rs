//! Random scripts of assertions, scopes and queries, with and without a theory.

use fastrand::Rng;
use quod_cdcl::Tuning;
use quod_theory::Failure;

use crate::hidden::Hidden;
use crate::problems::{Clause, clause, eager, gate, literal, pigeons, random_tuning, set};
use crate::rig::Rig;
use crate::seeds;

fn install_hidden(rig: &mut Rig, random: &mut Rng, atoms: i32, inputs: i32) {
    let axiom = |random: &mut Rng, vars| match random.u16(..600) {
        0 => Vec::new(),
        1..15 => vec![literal(random, vars)],
        _ => clause(random, vars),
    };
    let own: Vec<Clause> = (0..2 * atoms).map(|_| axiom(random, atoms)).collect();
    let mixed: Vec<Clause> = (0..inputs / 4).map(|_| axiom(random, inputs)).collect();
    rig.axioms = [own.clone(), mixed.clone()].concat();
    let [own, mixed] = [own, mixed].map(|clauses| {
        let literals = |clause: &Clause| clause.iter().map(|&l| rig.names.literal(l)).collect();
        clauses.iter().map(literals).collect::<Vec<_>>()
    });
    let seed = random.u64(..);
    rig.install(move || Hidden::new(own.clone(), mixed.clone(), seed));
}

/// Runs a script, and returns the rig with the answers.
fn run_script(seed: u64, vars: i32, has_theory: bool, certify: bool) -> (Rig, Vec<bool>) {
    let random = &mut Rng::with_seed(seed);
    let inputs = vars * 3 / 4;
    let atoms = if has_theory { random.i32(2..=inputs * 2 / 3) } else { 0 };
    let mut rig = Rig::new(random_tuning(random), seed % 3, [atoms, vars], certify);
    rig.definitions = (inputs + 1..=vars).map(|x| (x, gate(random, x))).collect();
    if has_theory {
        install_hidden(&mut rig, random, atoms, inputs);
    }
    let mut answers = Vec::new();
    // The variables in use grow, so that scopes have some of their own.
    let mut known = vars / 2;
    for _ in 0..40 {
        match random.u8(..12) {
            0 | 1 => rig.push(),
            2 | 3 if rig.depth() > 0 => rig.pop(),
            4 if rig.depth() > 0 => rig.assert(&[literal(random, vars)]),
            4..7 => {
                known = vars.min(known + random.i32(0..=vars / 6));
                let most = if rig.depth() > 0 { vars * 3 / 2 } else { vars / 2 };
                (0..random.i32(0..most)).for_each(|_| rig.assert(&clause(random, known)));
            }
            _ => {
                let assumptions: Clause =
                    (0..random.u8(..5)).map(|_| literal(random, vars)).collect();
                match rig.check(&assumptions) {
                    Ok(answer) => answers.push(answer),
                    Err(failure) => assert!(matches!(failure, Failure::Stopped(_)), "{failure}"),
                }
            }
        }
    }
    rig.read_certificate();
    (rig, answers)
}

/// Runs many scripts. Both answers must be common, and each of the counters must move.
fn run_scripts(count: u64, vars: i32, has_theory: bool, counters: &[&str]) {
    let (mut answers, mut sums) = ([0; 2], vec![0; counters.len()]);
    for seed in seeds(count) {
        println!("seed {seed}");
        let (rig, given) = run_script(seed, vars, has_theory, true);
        given.into_iter().for_each(|answer| answers[usize::from(answer)] += 1);
        sums.iter_mut().zip(counters).for_each(|(sum, name)| *sum += rig.counter(name));
    }
    assert!(answers.iter().all(|&answers| answers > count), "{answers:?}");
    assert!(!sums.contains(&0), "{counters:?}: {sums:?}");
}

#[test]
fn small_scripts_agree_with_brute_force() {
    run_scripts(300, 12, false, &["restored"]);
}

#[test]
fn small_scripts_with_a_theory_agree_with_brute_force() {
    run_scripts(300, 12, true, &["restored", "lemmas", "theory_conflicts", "theory_implications"]);
}

#[test]
fn larger_scripts_are_certified() {
    run_scripts(100, 60, false, &["restored", "substituted", "vivified", "failed_literals"]);
}

#[test]
fn larger_scripts_with_a_theory_are_certified() {
    run_scripts(100, 48, true, &["restored", "substituted", "vivified", "forgotten"]);
}

#[test]
fn a_certificate_does_not_change_the_search() {
    for seed in seeds(40) {
        let [with, without] = [true, false].map(|certify| {
            let (rig, answers) = run_script(seed, 48, seed % 2 == 0, certify);
            (rig.search.statistics(), answers)
        });
        assert_eq!(with, without, "seed {seed}");
    }
}

#[test]
fn closed_scopes_leave_a_bounded_residue() {
    let mut rig = Rig::new(eager(), 0, [0, 30], true);
    rig.assert(&[1, 2, 3]);
    for round in 0..200 {
        rig.push();
        // Like a lemma, it has no guard and no variable of the scope.
        rig.give(&[3, 2, 1], 0);
        pigeons(3, 4).iter().skip(round % 2).for_each(|clause| rig.assert(clause));
        assert_eq!(rig.check(&[]), Ok(round % 2 == 1));
        rig.pop();
        rig.read_certificate();
        assert_eq!(rig.counter("variables"), 3);
        assert!(rig.counter("clauses") <= 3 && rig.checker.live_steps() <= 3, "round {round}");
    }
}

#[test]
fn restarts_do_not_repeat_the_assumptions() {
    let mut tuning = Tuning::default();
    set(&mut tuning, "inprocess", 0);
    let mut rig = Rig::new(tuning, 0, [0, 5042], false);
    pigeons(6, 5001).iter().for_each(|clause| rig.assert(clause));
    assert_eq!(rig.check(&(1..=5000).collect::<Vec<_>>()), Ok(false));
    // Only a learned unit clause goes back to the root.
    let passes = rig.counter("propagations") / 5000;
    assert!(rig.counter("restarts") > 2 * passes && passes <= rig.counter("fixed") + 4);
}

#[test]
fn a_small_contradiction_is_found_without_deciding_the_rest() {
    for modes in [0, 2] {
        let mut tuning = Tuning::default();
        set(&mut tuning, "modes", modes);
        let mut rig = Rig::new(tuning, 1, [0, 2006], false);
        (1..2000).for_each(|var| rig.assert(&[var, var + 1]));
        assert_eq!(rig.check(&[]), Ok(true));
        let decisions = rig.counter("decisions");
        rig.push();
        pigeons(2, 2001).iter().for_each(|clause| rig.assert(clause));
        assert_eq!(rig.check(&[]), Ok(false));
        assert!(rig.counter("decisions") - decisions < 10);
    }
}

#[test]
fn a_refuted_query_is_refuted_again_without_search() {
    let mut rig = Rig::new(Tuning::default(), 0, [0, 22], true);
    pigeons(4, 3).iter().for_each(|clause| rig.assert(&[clause, &[1, 2][..]].concat()));
    assert_eq!(rig.check(&[-1, -2]), Ok(false));
    let decisions = rig.counter("decisions");
    assert_eq!(rig.check(&[-2, -1, -2]), Ok(false));
    assert_eq!(rig.counter("decisions"), decisions);
    assert_eq!(rig.check(&[-1]), Ok(true));
    assert_eq!(rig.check(&[3, -3]), Ok(false));
    rig.assert(&[]);
    assert_eq!([rig.check(&[]), rig.check(&[1])], [Ok(false), Ok(false)]);
}
