use fastrand::Rng;
use quod_sequent::{Dpll, Kernel, Naive, Rule, Sequent, Strategy, Verdict};
use quod_theory::Syntactic;

use crate::judge;
use crate::world::{Balance, THEORIES, World, pigeonhole};

#[test]
fn naive_agrees_with_truth_tables_under_random_polarities() {
    let (mut valid, mut rules) = (Balance::default(), std::collections::BTreeSet::new());
    for seed in 0..1200 {
        let rng = &mut Rng::with_seed(seed);
        let world = World::new(THEORIES[seed as usize % 3], 5, rng);
        let (sequent, mut predicate) = (world.sequent(rng), world.predicate());
        let is_valid = world.is_valid(&sequent);
        let mut kernel = Kernel::new(sequent, &world.terms, &mut predicate);
        Naive.search(&mut kernel).unwrap();
        assert_eq!(judge::verdict(&world, &kernel), is_valid, "seed {seed}");
        valid.count(is_valid);
        let tree = kernel.tree().unwrap();
        let mut walk = tree.walk();
        while let Some(node) = walk.advance() {
            rules.extend(node.rule.map(Rule::name));
        }
    }
    valid.assert_fair();
    assert_eq!(rules.len(), 14, "every rule but Memo is used: {rules:?}");
}

#[test]
fn dpll_agrees_with_truth_tables_and_its_proofs_resolve() {
    let mut satisfiable = Balance::default();
    for seed in 0..900 {
        let rng = &mut Rng::with_seed(seed);
        let world = World::new(THEORIES[seed as usize % 3], 7, rng);
        let (clauses, mut predicate) = (world.clauses(rng.usize(8..28), rng), world.predicate());
        let mut sequent = Sequent::of_clauses(&clauses);
        if rng.bool() {
            sequent = world.polarise_some(sequent, rng);
        }
        let mut kernel = Kernel::new(sequent, &world.terms, &mut predicate);
        if rng.usize(..4) == 0 {
            kernel = kernel.without_pruning();
        }
        Dpll::new().search(&mut kernel).unwrap();
        let is_provable = judge::verdict(&world, &kernel);
        assert_eq!(is_provable, !world.is_satisfiable(&clauses), "seed {seed}");
        if is_provable {
            judge::refutation(&world, &kernel, &clauses);
        }
        satisfiable.count(!is_provable);
    }
    satisfiable.assert_fair();
}

#[test]
fn dpll_learns_restarts_and_forgets_on_its_way_through_the_pigeonhole_principle() {
    let (world, clauses) = pigeonhole(9, 8);
    let (mut theory, mut dpll) = (Syntactic, Dpll::new().limited_to(4000));
    let kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut theory);
    let mut kernel = kernel.without_recording();
    dpll.search(&mut kernel).unwrap();
    assert!(!matches!(kernel.verdict(), Some(Verdict::NotProvable(_))));
    assert!(dpll.statistics().iter().all(|&(_, count)| count > 0) && kernel.tree().is_none());
    drop(kernel);

    let (world, clauses) = pigeonhole(7, 6);
    let mut kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut theory);
    Dpll::new().search(&mut kernel).unwrap();
    assert!(kernel.counters().recalls > 0);
    judge::refutation(&world, &kernel, &clauses);
}

#[test]
fn pruning_leaves_out_decisions_that_do_not_matter() {
    let (world, mut theory) = (World::propositional(42), Syntactic);
    let (idle, [p, q]) = (&world.atoms[..40], [world.atoms[40], world.atoms[41]]);
    let mut clauses: Vec<_> = idle.chunks(2).map(<[_]>::to_vec).collect();
    clauses.extend([vec![p, q], vec![p, !q], vec![!p, q], vec![!p, !q]]);
    for strategy in [&mut Naive as &mut dyn Strategy, &mut Dpll::new()] {
        let mut kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut theory);
        strategy.search(&mut kernel).unwrap();
        assert!(judge::verdict(&world, &kernel));
        assert!((20..50).contains(&kernel.counters().cuts));
        let tree = kernel.tree().unwrap();
        let mut walk = tree.walk();
        while let Some(node) = walk.advance() {
            assert!(idle.iter().all(|&literal| !node.stored.contains(&literal.into())));
        }
    }
}

#[test]
fn open_leaves_pass_from_one_strategy_to_another() {
    let ((world, clauses), mut theory) = (pigeonhole(5, 4), Syntactic);
    for limit in 0..12 {
        for second in [&mut Naive as &mut dyn Strategy, &mut Dpll::new()] {
            let mut kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut theory);
            Dpll::new().limited_to(limit).search(&mut kernel).unwrap();
            assert!(kernel.verdict().is_none() && kernel.open_leaves() > 0);
            second.search(&mut kernel).unwrap();
            judge::refutation(&world, &kernel, &clauses);
        }
    }
}

#[test]
fn the_table_answers_a_weaker_unprovable_sequent_without_search() {
    let ((world, clauses), mut theory, mut dpll) = (pigeonhole(4, 4), Syntactic, Dpll::new());
    for (skipped, searches) in [(0, true), (1, false)] {
        let sequent = Sequent::of_clauses(&clauses[skipped..]);
        let mut kernel = Kernel::new(sequent, &world.terms, &mut theory);
        dpll.search(&mut kernel).unwrap();
        assert!(!judge::verdict(&world, &kernel));
        assert_eq!(kernel.counters().rules > 0, searches);
    }
    let harder =
        [&clauses[..], &world.atoms.iter().step_by(4).map(|&it| vec![!it]).collect::<Vec<_>>()];
    let mut kernel = Kernel::new(Sequent::of_clauses(harder.concat()), &world.terms, &mut theory);
    dpll.search(&mut kernel).unwrap();
    assert!(judge::verdict(&world, &kernel));
}
