use fastrand::Rng;
use quod_sequent::{
    Dpll, Formula, Formulas, Goal, Kernel, Move, Naive, Polarity, Refusal, Sequent, Side, Strategy,
    Theorem, Translator,
};
use quod_term::{Evaluator, Literal, Model, Op, SortId, Stop, StopReason, Terms, Value};
use quod_theory::{Failure, Predicate, Query, Syntactic};

use crate::judge;
use crate::world::{Balance, THEORIES, Theory, World, is_true, polarity};

fn random_move(world: &World, kernel: &Kernel, theorems: &[Theorem], rng: &mut Rng) -> Move {
    let hypothesis = rng.choice(kernel.hypotheses()).copied();
    match (rng.usize(..16), hypothesis, rng.choice(theorems)) {
        (0..4, Some(hypothesis), _) => Move::Select(hypothesis),
        (4, Some(hypothesis), _) => Move::Select(!hypothesis),
        (5, ..) => Move::Select(world.formula(&mut Formulas::new(), 2, rng)),
        (6..8, ..) => Move::Choose(if rng.bool() { Side::Left } else { Side::Right }),
        (8, ..) => Move::Cut(world.literal(rng)),
        (9, ..) => Move::Init,
        (10..12, _, Some(theorem)) => Move::Recall(theorem.clone()),
        (12, ..) => Move::Retract(rng.usize(kernel.depth() / 2..kernel.depth() + 2)),
        (13, ..) => Move::Falsify((0..rng.usize(..6)).map(|_| world.literal(rng)).collect()),
        _ => Move::Polarise(world.literal(rng)),
    }
}

/// Plays at random, and checks that a refused move changes nothing.
fn play_at_random(world: &World, kernel: &mut Kernel, theorems: &mut Vec<Theorem>, rng: &mut Rng) {
    let state = |kernel: &mut Kernel| {
        let goal = kernel.goal().unwrap();
        (
            goal,
            kernel.hypotheses().to_vec(),
            kernel.depth(),
            kernel.open_leaves(),
            kernel.counters().rules,
        )
    };
    for _ in 0..rng.usize(..200) {
        let before = state(kernel);
        match kernel.play(random_move(world, kernel, theorems, rng)) {
            Ok(_) => theorems.extend(kernel.proved().iter().cloned()),
            Err(_) => assert_eq!(state(kernel), before),
        }
        theorems.drain(..theorems.len().saturating_sub(20));
    }
}

#[test]
fn random_and_illegal_moves_never_give_a_wrong_verdict() {
    let (mut valid, mut by_chance) = (Balance::default(), [0; 2]);
    // Theorems of earlier kernels stay on offer.
    let mut theorems = Vec::new();
    for seed in 0..900 {
        let rng = &mut Rng::with_seed(seed);
        let world = World::new(THEORIES[seed as usize % 3], 4, rng);
        let (sequent, mut predicate) = (world.sequent(rng), world.predicate());
        let is_valid = world.is_valid(&sequent);
        let mut kernel = Kernel::new(sequent, &world.terms, &mut predicate);
        if rng.bool() {
            kernel = kernel.without_pruning();
        }
        play_at_random(&world, &mut kernel, &mut theorems, rng);
        by_chance[usize::from(is_valid)] += usize::from(kernel.verdict().is_some());
        Dpll::new().search(&mut kernel).unwrap();
        Naive.search(&mut kernel).unwrap();
        assert_eq!(judge::verdict(&world, &kernel), is_valid, "seed {seed}");
        valid.count(is_valid);
    }
    valid.assert_fair();
    assert!(by_chance.iter().all(|&count| count > 50), "{by_chance:?}");
}

#[test]
fn any_proof_from_clauses_translates_to_resolution() {
    let mut refuted = Balance::default();
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let world = World::new(THEORIES[seed as usize % 3], 4, rng);
        let (clauses, mut predicate) = (world.clauses(12, rng), world.predicate());
        let mut kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut predicate);
        if rng.bool() {
            kernel = kernel.without_pruning();
        }
        play_at_random(&world, &mut kernel, &mut Vec::new(), rng);
        Naive.search(&mut kernel).unwrap();
        let is_provable = judge::verdict(&world, &kernel);
        if is_provable {
            judge::refutation(&world, &kernel, &clauses);
        }
        refuted.count(is_provable);
    }
    refuted.assert_fair();
}

#[test]
fn a_refusal_names_the_condition() {
    let world = World::propositional(3);
    let [p, q, outside] = world.atoms[..] else { unreachable!() };
    let (mut theory, mut other_theory) = (Syntactic, Syntactic);
    let sequent = Sequent::of_clauses([vec![p, q], vec![!p]]);
    let not_p = sequent.hypotheses()[1];
    let mut other = Kernel::new(sequent.clone(), &world.terms, &mut other_theory);
    for choice in [Move::Cut(p), Move::Polarise(p), Move::Select(not_p)] {
        other.play(choice).unwrap();
    }
    let theorem = other.proved()[0].clone();
    assert_eq!(theorem.hypotheses(), [Formula::from(p)]);
    other.play(Move::Polarise(!p)).unwrap();
    assert_eq!(other.play(Move::Recall(theorem.clone())), Err(Refusal::NotAHypothesis));

    let mut kernel = Kernel::new(sequent, &world.terms, &mut theory);
    assert_eq!(kernel.play(Move::Cut(outside)), Err(Refusal::ForeignLiteral));
    assert_eq!(kernel.play(Move::Cut(p)), Ok(Goal::Unpolarised(!p)));
    assert_eq!(kernel.play(Move::Init), Err(Refusal::WrongGoal));
    assert_eq!(kernel.play(Move::Polarise(p)), Ok(Goal::Developed));
    for (choice, refusal) in [
        (Move::Recall(theorem), Refusal::ForeignTheorem),
        (Move::Polarise(!p), Refusal::Polarised),
        (Move::Select(q.into()), Refusal::NotAHypothesis),
        (Move::Select(p.into()), Refusal::NotPositive),
        (Move::Init, Refusal::Consistent),
        (Move::Retract(1), Refusal::NoSuchDepth),
        (Move::Falsify(vec![!p]), Refusal::NotFalsified),
        (Move::Falsify(vec![p, !p]), Refusal::Inconsistent),
    ] {
        assert_eq!(kernel.play(choice), Err(refusal));
    }
    assert_eq!(kernel.play(Move::Falsify(vec![!p, q])), Ok(Goal::Finished));
    assert_eq!(kernel.play(Move::Init), Err(Refusal::Finished));
}

#[test]
fn bad_polarities_leave_no_cut_free_proof_but_never_the_verdict_not_provable() {
    let mut terms = Terms::new();
    let sides = [terms.declare_variable("x", SortId::REAL), terms.number(0.into())];
    let atoms = [Op::Lt, Op::Gt].map(|op| Literal::new(terms.apply(op, &sides).unwrap(), true));
    let world = World { theory: Theory::Lra, terms, atoms: atoms.to_vec() };
    let sequent =
        Sequent::of_clauses(atoms.map(|it| [it])).polarising(!atoms[0]).polarising(!atoms[1]);
    let mut predicate = world.predicate();
    let mut kernel = Kernel::new(sequent, &world.terms, &mut predicate);
    for (position, &atom) in atoms[..2].iter().enumerate() {
        let goal = kernel.play(Move::Select(kernel.hypotheses()[position]));
        assert_eq!(goal, Ok(Goal::Stuck((!atom).into())));
        kernel.play(Move::Retract(0)).unwrap();
    }
    assert_eq!(kernel.play(Move::Init), Err(Refusal::Consistent));
    assert_eq!(kernel.play(Move::Falsify(atoms.to_vec())), Err(Refusal::Inconsistent));
    Dpll::new().search(&mut kernel).unwrap();
    assert!(judge::verdict(&world, &kernel));
}

#[test]
fn doubt_is_no_verdict() {
    struct Doubter;
    impl Predicate for Doubter {
        fn check(&mut self, _: &Query) -> Result<quod_theory::Verdict, Failure> {
            Ok(quod_theory::Verdict::Unknown("too hard".into()))
        }
    }
    let (world, mut theory) = (World::propositional(2), Doubter);
    for strategy in [&mut Naive as &mut dyn Strategy, &mut Dpll::new()] {
        let mut kernel =
            Kernel::new(Sequent::of_clauses([&world.atoms]), &world.terms, &mut theory);
        assert_eq!(strategy.search(&mut kernel), Err(Refusal::Undecided("too hard".into())));
        assert!(kernel.verdict().is_none());
    }
}

#[test]
fn a_stopped_search_can_go_on() {
    let (world, clauses) = crate::world::pigeonhole(4, 3);
    let (stop, mut theory) = (Stop::new(), Syntactic);
    for strategy in [&mut Naive as &mut dyn Strategy, &mut Dpll::new()] {
        let mut moves = 0;
        let interrupt = |_: &Move, _: &Sequent| {
            moves += 1;
            if moves == 25 {
                stop.raise(StopReason::Timeout);
            }
        };
        let kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut theory);
        let mut kernel = kernel.stopped_by(stop.clone()).observed_by(interrupt);
        assert_eq!(strategy.search(&mut kernel), Err(StopReason::Timeout.into()));
        stop.clear();
        strategy.search(&mut kernel).unwrap();
        assert!(judge::verdict(&world, &kernel));
    }
}

#[test]
fn translated_terms_mean_what_they_evaluate_to() {
    let mut world = World::propositional(3);
    let ops = [Op::Not, Op::And, Op::Or, Op::Xor, Op::Implies, Op::Eq, Op::Distinct, Op::Ite];
    let rng = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let mut pool: Vec<_> = world.atoms.iter().map(|atom| atom.atom()).collect();
        pool.push(quod_term::TermId::of_bool(rng.bool()));
        for _ in 0..4 {
            let op = ops[rng.usize(..ops.len())];
            let arity = match op {
                Op::Not => 1,
                Op::Ite => 3,
                _ => rng.usize(2..4),
            };
            let args: Vec<_> = (0..arity).map(|_| pool[rng.usize(..pool.len())]).collect();
            pool.push(world.terms.apply(op, &args).unwrap());
        }
        let (term, mut store) = (pool[pool.len() - 1], Formulas::new());
        let formula = Translator::new(&world.terms, &mut store, || polarity(rng)).translate(term);
        assert!(!world.has_row(|row| {
            let mut evaluator = Evaluator::default();
            row.iter().for_each(|it| evaluator.fix(it.atom(), Value::Bool(it.is_positive())));
            let value = evaluator.evaluate(&world.terms, &Model::new(), term).unwrap();
            value != Value::Bool(is_true(row, &store, formula))
        }));
    }
}

#[test]
fn deep_formulae_and_long_proofs_need_no_stack() {
    let (world, mut theory) = (World::propositional(30_000), Syntactic);
    let (first, last) = (world.atoms[0], world.atoms[world.atoms.len() - 1]);
    let mut clauses: Vec<_> = world.atoms.windows(2).map(|pair| vec![!pair[0], pair[1]]).collect();
    clauses.extend([vec![first], vec![!last, !first]]);
    let mut kernel = Kernel::new(Sequent::of_clauses(&clauses), &world.terms, &mut theory);
    Dpll::new().search(&mut kernel).unwrap();
    assert_eq!(kernel.open_leaves(), 0);
    drop(kernel);

    let mut store = Formulas::new();
    let deep =
        (0..100_000).fold(first.into(), |it, _| store.and(Polarity::Positive, it, first.into()));
    let sequent = Sequent::new(store).assuming(first.into()).proving(deep).polarising(first);
    let mut kernel = Kernel::new(sequent, &world.terms, &mut theory);
    Naive.search(&mut kernel).unwrap();
    assert_eq!(kernel.open_leaves(), 0);
}
