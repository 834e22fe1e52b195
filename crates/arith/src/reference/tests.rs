//! The reference and the tuned theory both pass the conformance kit, and agree.

use fastrand::Rng;
use quod_term::{Literal, Op, Rational, SortId, TermId, Terms};
use quod_theory::conformance::Kit;
use quod_theory::{Predicate, Query, Verdict};

use super::Reference;
use crate::{Arith, Tuning};

/// Comparisons of small terms in three variables, with every operator.
fn atoms(terms: &mut Terms, seed: u64) -> Vec<TermId> {
    let rng = &mut Rng::with_seed(seed);
    let mut pool = ["x", "y", "z"].map(|name| terms.declare_variable(name, SortId::REAL)).to_vec();
    let numbers = [-2, 0, 1, 3].map(|number| terms.number(Rational::from(number)));
    for _ in 0..3 {
        let (left, right) = (pool[rng.usize(..pool.len())], pool[rng.usize(..pool.len())]);
        let (op, args) = match rng.u8(..5) {
            0 => (Op::Add, vec![left, right, numbers[2]]),
            1 => (Op::Sub, vec![left, right]),
            2 => (Op::Sub, vec![left]),
            3 => (Op::Mul, vec![numbers[rng.usize(..4)], left]),
            _ => (Op::Div, vec![left, numbers[0], numbers[3]]),
        };
        pool.push(terms.apply(op, &args).unwrap());
    }
    pool.push(numbers[rng.usize(..4)]);
    let mut atoms = Vec::new();
    for _ in 0..7 {
        let sides = [(); 2].map(|()| pool[rng.usize(..pool.len())]);
        for _ in 0..2 {
            let op = [Op::Le, Op::Lt, Op::Ge, Op::Gt, Op::Eq, Op::Eq][rng.usize(..6)];
            atoms.push(terms.apply(op, &sides).unwrap());
        }
    }
    atoms.sort_unstable();
    atoms.dedup();
    atoms
}

#[test]
fn both_deciders_conform() {
    let (mut consistent, mut inconsistent) = (0, 0);
    for seed in 0..12 {
        let reference = Kit::for_predicate(Terms::new(), "arith", || Reference);
        let tuned =
            Kit::for_theory(Terms::new(), || Arith::new(Tuning::default())).reference(|| Reference);
        for kit in [reference, tuned] {
            let tally = kit.atoms(|terms| atoms(terms, seed)).seed(seed).rounds(24).run().unwrap();
            consistent += tally.consistent;
            inconsistent += tally.inconsistent;
        }
    }
    assert!(consistent > 100 && inconsistent > 100, "{consistent} and {inconsistent}");
}

#[test]
fn a_disequality_is_refuted_in_three_lemmas() {
    let mut terms = Terms::new();
    let [x, y, z] = ["x", "y", "z"].map(|name| terms.declare_variable(name, SortId::REAL));
    let atoms = [(Op::Le, [x, y]), (Op::Le, [y, z]), (Op::Le, [z, x]), (Op::Eq, [x, z])];
    let [xy, yz, zx, equal] =
        atoms.map(|(op, args)| Literal::new(terms.apply(op, &args).unwrap(), true));
    assert!(Reference.check(&Query::new(&terms, &[xy, yz, !equal])).unwrap().is_consistent());
    let verdict = Reference.check(&Query::new(&terms, &[xy, yz, zx, !equal]));
    let Ok(Verdict::Inconsistent(conflict)) = verdict else { panic!("{verdict:?}") };
    let lemmas = Reference.lemmas_for(&mut terms, &conflict.subset).unwrap();
    let rules: Vec<_> = lemmas.iter().filter_map(|lemma| lemma.witness.rule).collect();
    assert_eq!(rules, ["farkas", "farkas", "trichotomy"]);
    assert_eq!(lemmas[0].witness.numbers, [1, 1, 1].map(Rational::from));
}
