use std::collections::BTreeSet;

use fastrand::Rng;
use quod_sequent::derivation::{
    CheckError, ClauseId, Derivation, Detail, Outcome, Resolution, Rule, derive,
};
use quod_term::{Literal, Stop};

use crate::world::{Balance, World, pigeonhole, satisfies};

fn refute(clauses: &[Vec<Literal>], detail: Detail) -> Derivation {
    match derive(clauses, detail, &Stop::new()).unwrap() {
        Outcome::Refuted(derivation) => derivation,
        Outcome::Model(model) => panic!("{model:?} is a model"),
    }
}

fn assert_tree_refutation(clauses: &[Vec<Literal>], derivation: &Derivation) {
    let tree = derivation.to_resolution(clauses, &Stop::new()).unwrap();
    // A premise is taken, so it cannot be used twice.
    let mut unused: Vec<Option<BTreeSet<Literal>>> = Vec::new();
    for node in tree.nodes() {
        let clause = match node {
            Resolution::Input(id) => clauses[id.index()].iter().copied().collect(),
            Resolution::Resolvent { clause, pivot, premises } => {
                let [mut with, mut against] =
                    premises.map(|premise| unused[premise].take().unwrap());
                assert!(with.remove(pivot) && against.remove(&!*pivot));
                assert!(with.union(&against).eq(clause));
                &with | &against
            }
        };
        unused.push(Some(clause));
    }
    assert_eq!(unused.pop(), Some(Some(BTreeSet::new())));
    assert!(unused.iter().all(Option::is_none));
}

#[test]
fn two_pigeons_in_one_hole() {
    let derivation = refute(&pigeonhole(2, 1).1, Detail::Lean);
    let names: Vec<_> = derivation.rules().iter().map(|rule| rule.name()).collect();
    assert_eq!(names, ["Unit", "Unit", "Red", "Red", "Conflict"]);
}

#[test]
fn a_unit_against_gamma_takes_red_and_then_conflict() {
    let p = World::propositional(1).atoms[0];
    let [first, second] = [0, 1].map(ClauseId::from_index);
    assert_eq!(
        refute(&[vec![p, p], vec![!p]], Detail::Lean).rules(),
        [Rule::Unit(first, p), Rule::Red(second, p), Rule::Conflict(second)]
    );
}

#[test]
fn the_search_agrees_with_truth_tables_and_splits_only_when_all_is_clean() {
    let (world, stop, mut satisfiable) = (World::propositional(7), Stop::new(), Balance::default());
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let clauses = world.clauses(rng.usize(..40), rng);
        let outcome = derive(&clauses, Detail::Full, &stop).unwrap();
        satisfiable.count(matches!(outcome, Outcome::Model(_)));
        let Outcome::Refuted(full) = outcome else {
            let Outcome::Model(model) = outcome else { unreachable!() };
            assert!(world.is_consistent(&model) && satisfies(&model, &clauses));
            continue;
        };
        assert!(!world.is_satisfiable(&clauses));
        assert_eq!(full.check(&clauses, &stop), Ok(()));
        let lean = refute(&clauses, Detail::Lean);
        assert!(lean.rules() == full.rules() && lean.bytes() < full.bytes());
        assert_tree_refutation(&clauses, &lean);
        for (rule, sequent) in full.rules().iter().zip(full.sequents().unwrap()) {
            let is_open =
                |it: &Literal| sequent.literals.iter().all(|other| other.atom() != it.atom());
            if let &Rule::Split(literal) = rule {
                assert_eq!(literal, sequent.clauses[0].1[0]);
                assert!(
                    sequent.clauses.iter().all(|(_, it)| it.len() > 1 && it.iter().all(is_open))
                );
            }
        }
    }
    satisfiable.assert_fair();
}

#[test]
fn the_checker_accepts_no_derivation_of_satisfiable_clauses() {
    let (world, stop, mut tried) = (World::propositional(5), Stop::new(), 0);
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let mut clauses = world.clauses(16, rng);
        let Ok(Outcome::Refuted(derivation)) = derive(&clauses, Detail::Lean, &stop) else {
            continue;
        };
        while !world.is_satisfiable(&clauses) {
            clauses[rng.usize(..16)].push(world.literal(rng));
        }
        assert!(derivation.check(&clauses, &stop).is_err());
        tried += 1;
    }
    assert!(tried > 200);
}

#[test]
fn the_checker_names_each_fault() {
    let (world, stop) = (World::propositional(2), Stop::new());
    let ([p, q], [a, b, c, none]) =
        ([world.atoms[0], world.atoms[1]], [0, 1, 2, 3].map(ClauseId::from_index));
    let clauses = [vec![p], vec![!p], vec![p, q]];
    let check = |rules: &[Rule]| Derivation::lean(rules.to_vec()).check(&clauses, &stop);
    let good = [Rule::Unit(a, p), Rule::Red(b, p), Rule::Conflict(b)];
    assert_eq!(check(&good), Ok(()));
    assert_eq!(check(&good[..2]), Err(CheckError::Incomplete));
    assert_eq!(check(&[&[Rule::Split(q)], &good[..]].concat()), Err(CheckError::Incomplete));
    assert_eq!(check(&[&[Rule::Split(q)], &good[..], &good[..]].concat()), Ok(()));
    assert_eq!(check(&[good, good].concat()), Err(CheckError::Surplus(3)));
    for rule in [
        Rule::Conflict(a),
        Rule::Conflict(b),
        Rule::Conflict(none),
        Rule::Unit(a, p),
        Rule::Unit(b, p),
        Rule::Unit(c, q),
        Rule::Elim(b, p),
        Rule::Elim(c, q),
        Rule::Red(c, p),
        Rule::Red(c, !q),
    ] {
        assert_eq!(check(&[good[0], rule]), Err(CheckError::DoesNotApply { node: 1, rule }));
    }
    let full = refute(&clauses, Detail::Full);
    let mut sequents = full.sequents().unwrap().to_vec();
    sequents[1].literals.push(q);
    let forged = Derivation::full(full.rules().iter().copied().zip(sequents));
    assert_eq!(forged.check(&clauses, &stop), Err(CheckError::WrongSequent(1)));
}

#[test]
fn six_pigeons_do_not_fit_five_holes() {
    let clauses = pigeonhole(6, 5).1;
    assert_tree_refutation(&clauses, &refute(&clauses, Detail::Lean));
}
