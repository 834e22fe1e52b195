use std::collections::BTreeSet;

use fastrand::Rng;
use quod_elementary::{ClauseId, Run, Transition};
use quod_sequent::bisimulation::{Extension, Simulation};
use quod_term::Literal;
use quod_theory::Predicate;

use crate::judge;
use crate::world::{Balance, THEORIES, Theory, World};

/// Δ, and then each backtrack point, latest first.
fn sequences(run: &Run<impl Predicate>) -> Vec<Vec<Literal>> {
    let literals: Vec<_> = run.trail().iter().map(|entry| entry.literal).collect();
    let decisions = (0..literals.len()).rev().filter(|&at| run.trail()[at].is_decision);
    let points = decisions.map(|at| [&literals[..at], &[!literals[at]]].concat());
    [literals.clone()].into_iter().chain(points).filter(|_| !run.is_unsat()).collect()
}

fn assert_correspondence(world: &World, run: &Run<impl Predicate>, simulation: &Simulation) {
    let (sequences, leaves) = (sequences(run), simulation.open_leaves());
    assert_eq!(leaves.len(), simulation.kernel().open_leaves());
    assert_eq!(leaves.iter().map(|leaf| leaf.positive.clone()).collect::<Vec<_>>(), sequences);
    // Each entails the other, so they have the same consequences.
    for leaf in leaves {
        assert!(leaf.literals.iter().all(|literal| leaf.positive.contains(literal)));
        let entails =
            |literal: Literal| !world.is_consistent(&[&leaf.literals[..], &[!literal]].concat());
        assert!(leaf.positive.iter().all(|&literal| entails(literal)));
    }
}

fn node_count(simulation: &Simulation) -> usize {
    let tree = simulation.tree();
    let mut walk = tree.walk();
    std::iter::from_fn(|| walk.advance().map(|node| node.rule.is_some())).filter(|&it| it).count()
}

fn problem(theory: Theory, rng: &mut Rng) -> (World, Vec<Vec<Literal>>) {
    let world = World::new(theory, 5, rng);
    let clauses = world.clauses(rng.usize(2..22), rng);
    (world, clauses)
}

#[test]
fn a_run_becomes_a_proof_step_by_step_and_comes_back() {
    for theory in THEORIES {
        let (mut refuted, mut rules) = (Balance::default(), BTreeSet::new());
        for seed in 0..120 {
            let rng = &mut Rng::with_seed(seed);
            let (world, clauses) = problem(theory, rng);
            let mut run = Run::new(&world.terms, clauses.clone(), world.predicate());
            let bound = 2 * run.clauses().map(<[_]>::len).sum::<usize>().max(2) + 3;
            let mut predicates = [(); 3].map(|()| world.predicate());
            let [mut simulation, mut forth, mut back] =
                predicates.each_mut().map(|it| Simulation::new(&clauses, &world.terms, it));
            let mut transitions = Vec::new();
            while let Some(transition) = rng.choice(run.transitions().unwrap()) {
                let before = node_count(&simulation);
                run.take(transition).unwrap();
                simulation.follow(transition).unwrap();
                assert_correspondence(&world, &run, &simulation);
                assert!((1..=bound).contains(&(node_count(&simulation) - before)));
                transitions.push(transition);
                rules.insert(transition.rule());
            }
            let extensions = forth.follow_run(&transitions).unwrap();
            assert_eq!(back.read_run(&extensions).unwrap(), transitions);
            assert_eq!(run.is_unsat(), !world.is_satisfiable(&clauses));
            if run.is_unsat() {
                assert!(judge::verdict(&world, back.kernel()));
                judge::refutation(&world, back.kernel(), &clauses);
            }
            refuted.count(run.is_unsat());
        }
        refuted.assert_fair();
        assert_eq!(
            rules.len(),
            if matches!(theory, Theory::Syntactic) { 4 } else { 7 },
            "{rules:?}"
        );
    }
}

#[test]
fn an_extension_fits_exactly_when_its_transition_applies() {
    for seed in 0..240 {
        let rng = &mut Rng::with_seed(seed);
        let (world, clauses) = problem(THEORIES[seed as usize % 3], rng);
        let mut run = Run::new(&world.terms, clauses.clone(), world.predicate());
        let mut predicate = world.predicate();
        let mut simulation = Simulation::new(&clauses, &world.terms, &mut predicate);
        let mut applicable = run.transitions().unwrap();
        while !applicable.is_empty() {
            let extension = match rng.usize(..8) {
                0 => Extension::Cut(world.literal(rng)),
                1 | 2 => Extension::Pol(world.literal(rng)),
                3 => Extension::Init,
                _ => Extension::Select(ClauseId::from_index(rng.usize(..=clauses.len()))),
            };
            let expected = applicable.iter().copied().find(|&it| Extension::from(it) == extension);
            assert_eq!(simulation.extend(extension).ok(), expected, "seed {seed}");
            if let Some(transition) = expected {
                run.take(transition).unwrap();
                assert_correspondence(&world, &run, &simulation);
                applicable = run.transitions().unwrap();
            }
        }
    }
}

#[test]
fn a_transition_that_does_not_apply_is_not_followed() {
    let (world, mut theory) = (World::propositional(2), quod_theory::Syntactic);
    let ([p, q], clause) = ([world.atoms[0], world.atoms[1]], ClauseId::from_index(0));
    let mut simulation = Simulation::new(&[vec![p, q]], &world.terms, &mut theory);
    simulation.follow_run(&[Transition::Decide(!p)]).unwrap();
    for wrong in
        [Transition::Propagate(clause, p), Transition::Backtrack(clause), Transition::TheoryFail]
    {
        assert!(simulation.follow(wrong).is_err());
    }
    assert_eq!(simulation.follow(Transition::Propagate(clause, q)), Ok(Extension::Select(clause)));
}
