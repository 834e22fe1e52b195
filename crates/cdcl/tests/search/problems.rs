//! Random clauses and random tunings. A literal is a signed number, as in DIMACS.

use fastrand::Rng;
use quod_cdcl::Tuning;
use quod_theory::engine::TuningTable;

pub type Clause = Vec<i32>;

/// Values that make every technique run after almost every conflict.
const EAGER: &[(&str, u32)] = &[
    ("mode_interval", 3),
    ("restart_interval", 1),
    ("restart_margin", 90),
    ("luby_interval", 2),
    ("rephase", 1),
    ("walk", 3000),
    ("reduce", 4),
    ("tier1_life", 1),
    ("tier2_life", 1),
    ("inprocess", 1),
    ("inprocess_spacing", 0),
    ("substitute", 1_000_000),
    ("probe", 1_000_000),
    ("vivify", 1_000_000),
    ("vivify_irredundant", 1_000_000),
    ("subsume", 1_000_000),
    ("eliminate", 1_000_000),
    ("minimise_explains", 1),
    ("keep_conflicts", 3),
    ("keep_explanations", 3),
];

/// Sets an entry, both with and without theories.
pub fn set(tuning: &mut Tuning, name: &str, value: u32) -> bool {
    tuning.set(&format!("theory_{name}"), value);
    tuning.set(name, value)
}

pub fn eager() -> Tuning {
    let mut tuning = Tuning::default();
    EAGER.iter().for_each(|&(name, value)| assert!(set(&mut tuning, name, value), "{name}"));
    tuning
}

/// Mostly eager, with some techniques off or at another setting.
pub fn random_tuning(random: &mut Rng) -> Tuning {
    let mut tuning = if random.u8(..8) == 0 { Tuning::default() } else { eager() };
    for (name, ..) in tuning.entries() {
        if random.u8(..6) == 0 {
            tuning.set(name, [0, 0, 1, 2, 3][random.usize(..5)]);
        }
    }
    tuning
}

pub fn literal(random: &mut Rng, vars: i32) -> i32 {
    random.i32(1..=vars) * if random.bool() { 1 } else { -1 }
}

/// Mostly ternary. It may repeat a variable.
pub fn clause(random: &mut Rng, vars: i32) -> Clause {
    let length = [2, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 6][random.usize(..12)];
    (0..length).map(|_| literal(random, vars)).collect()
}

/// The definition of `x` as a gate over smaller variables.
pub fn gate(random: &mut Rng, x: i32) -> Vec<Clause> {
    let [a, b, c] = [(); 3].map(|()| literal(random, x - 1));
    let x = if random.bool() { x } else { -x };
    match random.u8(..6) {
        0 => vec![vec![-x, a], vec![x, -a]],
        1 | 2 => vec![vec![-x, a], vec![-x, b], vec![x, -a, -b]],
        3 => vec![vec![-x, a], vec![-x, b], vec![-x, c], vec![x, -a, -b, -c]],
        4 => vec![vec![-x, a, b], vec![-x, -a, -b], vec![x, -a, b], vec![x, a, -b]],
        _ => vec![vec![-x, -c, a], vec![-x, c, b], vec![x, -c, -a], vec![x, c, -b]],
    }
}

/// A circuit under random constraints, about as likely to have a model as not.
pub fn circuit(random: &mut Rng, vars: i32) -> Vec<Clause> {
    let inputs = vars * 2 / 3;
    let mut clauses: Vec<Clause> = (inputs + 1..=vars).flat_map(|x| gate(random, x)).collect();
    clauses.extend((0..inputs * 4).map(|_| clause(random, vars)));
    clauses
}

/// One more pigeon than holes, over the variables from `first` on.
pub fn pigeons(holes: i32, first: i32) -> Vec<Clause> {
    let sits = |pigeon, hole| first + pigeon * holes + hole;
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| sits(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    clauses
}

/// Tries every assignment of at most 16 variables.
pub fn brute_force<'a>(vars: i32, clauses: impl Iterator<Item = &'a Clause>) -> bool {
    let bits = |clause: &Clause, sign| {
        clause.iter().filter(|lit| lit.signum() == sign).fold(0, |bits, lit| bits | 1 << lit.abs())
    };
    let masks: Vec<(u32, u32)> =
        clauses.map(|clause| (bits(clause, 1), bits(clause, -1))).collect();
    (0..1u32 << vars).any(|model| {
        masks.iter().all(|&(ones, zeros)| model << 1 & ones | !(model << 1) & zeros != 0)
    })
}
