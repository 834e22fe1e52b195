//! Difference logic, with and without propagation, against the reference.

use fastrand::Rng;
use quod_term::{Op, Rational, SortId, TermId, Terms};
use quod_theory::conformance::Kit;

use crate::{Arith, Reference, Tuning, normal};

/// Comparisons of differences of four variables. On reals, some limits are fractions.
fn atoms(terms: &mut Terms, sort: SortId, seed: u64) -> Vec<TermId> {
    let rng = &mut Rng::with_seed(seed);
    let variables = ["w", "x", "y", "z"].map(|name| terms.declare_variable(name, sort));
    let mut atom = || {
        let [x, y] = [(); 2].map(|()| variables[rng.usize(..4)]);
        let left = if x == y { x } else { terms.apply(Op::Sub, &[x, y]).unwrap() };
        let denominator = if sort == SortId::INT { 1 } else { rng.i64(1..4) };
        let limit =
            normal::number(terms, sort, Rational::new(rng.i64(-2..3), denominator).unwrap());
        terms.apply([Op::Le, Op::Lt, Op::Ge, Op::Gt][rng.usize(..4)], &[left, limit]).unwrap()
    };
    let mut atoms: Vec<TermId> = (0..14).map(|_| atom()).collect();
    atoms.sort_unstable();
    atoms.dedup();
    atoms
}

#[test]
fn cycles_and_paths_conform() {
    let (mut consistent, mut inconsistent) = (0, 0);
    for seed in 0..16 {
        let sort = if seed % 2 == 0 { SortId::INT } else { SortId::REAL };
        let tuning = Tuning { paths: if seed % 4 < 2 { 0 } else { 1000 }, ..Tuning::default() };
        let kit = Kit::for_theory(Terms::new(), move || Arith::new(tuning.clone()))
            .reference(|| Reference);
        let tally =
            kit.atoms(|terms| atoms(terms, sort, seed)).seed(seed).rounds(24).run().unwrap();
        consistent += tally.consistent;
        inconsistent += tally.inconsistent;
    }
    assert!(consistent > 50 && inconsistent > 50, "{consistent} and {inconsistent}");
}
