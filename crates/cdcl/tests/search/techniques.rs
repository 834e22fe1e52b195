//! Each technique does something when it is on, and nothing when it is off.

use std::collections::HashMap;

use fastrand::Rng;
use quod_cdcl::Tuning;
use quod_theory::engine::TuningTable;

use crate::problems::{circuit, eager, pigeons, random_tuning, set};
use crate::rig::Rig;
use crate::seeds;

fn solve_circuit(tuning: Tuning, seed: u64, vars: i32) -> (Rig, bool) {
    let mut rig = Rig::new(tuning, 0, [0, vars], true);
    circuit(&mut Rng::with_seed(seed), vars).iter().for_each(|clause| rig.assert(clause));
    let answer = rig.check(&[]).unwrap();
    (rig, answer)
}

/// The sum of each counter over some problems.
fn totals(tuning: &Tuning) -> HashMap<&'static str, u64> {
    let mut holes = Rig::new(tuning.clone(), 0, [0, 30], true);
    pigeons(5, 1).iter().for_each(|clause| holes.assert(clause));
    assert_eq!(holes.check(&[]), Ok(false));
    let mut totals = HashMap::new();
    for rig in (0..4).map(|seed| solve_circuit(tuning.clone(), seed, 120).0).chain([holes]) {
        for (name, count) in rig.search.statistics() {
            *totals.entry(name).or_default() += count;
        }
    }
    totals
}

#[test]
fn each_switch_stops_its_technique() {
    let on = totals(&eager());
    let cases: [(&[&str], &str); 12] = [
        (&["modes"], "mode_switches"),
        (&["restart_interval", "luby_interval"], "restarts"),
        (&["rephase"], "rephasings"),
        (&["walk"], "flips"),
        (&["reduce"], "forgotten"),
        (&["inprocess"], "inprocessings"),
        (&["substitute"], "substituted"),
        (&["probe"], "failed_literals"),
        (&["vivify", "vivify_irredundant"], "vivified"),
        (&["subsume"], "subsumed"),
        (&["subsume"], "strengthened"),
        (&["eliminate"], "resolvents"),
    ];
    for (switches, counter) in cases {
        let mut tuning = eager();
        switches.iter().for_each(|name| assert!(set(&mut tuning, name, 0)));
        assert!(on[counter] > 0, "{counter} is never counted");
        assert_eq!(totals(&tuning)[counter], 0, "{switches:?}");
    }
    for name in [
        "queue",
        "bump_reasons",
        "reuse_trail",
        "save_phases",
        "target",
        "minimise",
        "shrink",
        "gates",
        "strip",
    ] {
        let mut tuning = eager();
        assert!(set(&mut tuning, name, 0));
        assert_ne!(totals(&tuning), on, "{name} changes nothing");
    }
}

#[test]
fn the_answer_does_not_depend_on_the_tuning() {
    let mut answers = [0; 2];
    for seed in seeds(60) {
        let tuning = random_tuning(&mut Rng::with_seed(seed));
        let [plain, tuned] = [Tuning::default(), tuning].map(|t| solve_circuit(t, seed, 100).1);
        assert_eq!(plain, tuned, "seed {seed}");
        answers[usize::from(plain)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 5), "{answers:?}");
}

#[test]
fn every_default_is_in_its_range() {
    let mut tuning = Tuning::default();
    assert!(tuning.entries().into_iter().all(|(name, value, _)| tuning.set(name, value)));
}

/// Minimisation, the hints and the search for equivalences each follow the whole chain.
#[test]
fn long_chains_need_no_stack() {
    let length = 30_000;
    let run = move || {
        let mut rig = Rig::new(eager(), 0, [0, length + 20], true);
        for var in 1..length {
            rig.assert(&[-var, var + 1]);
            rig.assert(&[var, -var - 1]);
        }
        for clause in pigeons(4, length + 1) {
            rig.assert(&[&clause, &[-1, -length][..]].concat());
        }
        assert_eq!([rig.check(&[1]), rig.check(&[])], [Ok(false), Ok(true)]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}
