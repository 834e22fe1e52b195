use fastrand::Rng;
use quod_term::{Literal, SortId, Stop, StopReason, Terms};
use quod_theory::{Failure, Predicate, Query, Syntactic, Verdict};

use crate::{ClauseId, Ending, Refusal, Run, Transition};

/// A theory in which exactly the supersets of these sets are inconsistent. It names no subset.
#[derive(Clone)]
struct Forbidden(Vec<Vec<Literal>>);

impl Forbidden {
    fn rejects(&self, literals: &[Literal]) -> bool {
        self.0.iter().any(|set| set.iter().all(|literal| literals.contains(literal)))
    }
}

impl Predicate for Forbidden {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        Ok(if self.rejects(query.literals) {
            Verdict::inconsistent()
        } else {
            Verdict::consistent()
        })
    }
}

fn variables(terms: &mut Terms, count: usize) -> Vec<Literal> {
    let variable = |n| Literal::new(terms.declare_variable(&format!("p{n}"), SortId::BOOL), true);
    (0..count).map(variable).collect()
}

fn random_sets(rng: &mut Rng, atoms: &[Literal], count: usize) -> Vec<Vec<Literal>> {
    let literal = |rng: &mut Rng| atoms[rng.usize(..atoms.len())].with_sign(rng.bool());
    (0..count).map(|_| (0..rng.usize(1..4)).map(|_| literal(rng)).collect()).collect()
}

fn is_model(literals: &[Literal], formula: &[Vec<Literal>], theory: &Forbidden) -> bool {
    formula.iter().all(|clause| clause.iter().any(|literal| literals.contains(literal)))
        && !theory.rejects(literals)
}

fn every_transition(atoms: &[Literal], clause_count: usize) -> Vec<Transition> {
    let literals = || atoms.iter().flat_map(|&atom| [atom, !atom]);
    let mut all = vec![Transition::TheoryBacktrack, Transition::TheoryFail];
    all.extend(literals().flat_map(|l| [Transition::Decide(l), Transition::TheoryPropagate(l)]));
    for clause in (0..=clause_count).map(ClauseId::from_index) {
        all.extend([Transition::Backtrack(clause), Transition::Fail(clause)]);
        all.extend(literals().map(|literal| Transition::Propagate(clause, literal)));
    }
    all
}

#[test]
fn any_order_of_moves_agrees_with_the_truth_table_and_unlisted_moves_are_refused() {
    let mut terms = Terms::new();
    let atoms = variables(&mut terms, 5);
    let mut answers = [0; 2];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let mut formula = random_sets(rng, &atoms, 6);
        formula.extend(atoms.iter().map(|&atom| vec![atom, !atom]));
        let theory = Forbidden(random_sets(rng, &atoms, 3));
        let satisfiable = (0..32).any(|bits: u32| {
            let row = atoms.iter().zip(0..).map(|(atom, bit)| atom.with_sign(bits >> bit & 1 == 1));
            is_model(&row.collect::<Vec<_>>(), &formula, &theory)
        });
        answers[usize::from(satisfiable)] += 1;
        let expected = if satisfiable { Ending::Model } else { Ending::Unsat };
        assert_eq!(
            Run::new(&terms, formula.clone(), theory.clone()).finish(),
            Ok(expected.clone())
        );

        let mut run = Run::new(&terms, formula.clone(), theory.clone());
        loop {
            let listed = run.transitions().unwrap();
            let before = run.trail().to_vec();
            for transition in every_transition(&atoms, formula.len()) {
                assert!(listed.contains(&transition) || run.take(transition).is_err());
            }
            assert_eq!(run.trail(), before);
            let suggested = run.suggest().unwrap();
            assert!(suggested.map_or(listed.is_empty(), |move_| listed.contains(&move_)));
            let Some(&chosen) = rng.choice(&listed) else { break };
            let inconsistent = run.take(chosen).unwrap();
            assert_eq!(theory.rejects(&inconsistent), chosen.rule().ends_with("_T"));
        }
        let literals: Vec<_> = run.trail().iter().map(|entry| entry.literal).collect();
        assert_eq!(is_model(&literals, &formula, &theory), satisfiable);
        assert_eq!(run.finish(), Ok(expected));
    }
    assert!(answers.iter().all(|&count| count > 80), "{answers:?}");
}

#[test]
fn a_refusal_names_the_condition() {
    let mut terms = Terms::new();
    let [p, q, outside] = variables(&mut terms, 3)[..] else { unreachable!() };
    let (first, second) = (ClauseId::from_index(0), ClauseId::from_index(1));
    let mut run = Run::new(&terms, [vec![p, q]], Syntactic);
    assert_eq!(run.take(Transition::Decide(outside)), Err(Refusal::Foreign));
    assert_eq!(run.take(Transition::Propagate(first, p)), Err(Refusal::NotUnit));
    assert_eq!(run.take(Transition::Backtrack(first)), Err(Refusal::NoDecision));
    assert_eq!(run.take(Transition::Fail(first)), Err(Refusal::NotFalse));
    assert_eq!(run.take(Transition::Fail(second)), Err(Refusal::NoSuchClause));
    assert_eq!(run.take(Transition::TheoryFail), Err(Refusal::NotInconsistent));
    run.take(Transition::Decide(p)).unwrap();
    assert_eq!(run.take(Transition::Decide(!p)), Err(Refusal::NotOpen));
    assert_eq!(run.take(Transition::Fail(first)), Err(Refusal::DecisionLeft));
}

#[test]
fn doubt_is_not_a_model() {
    struct Doubter;
    impl Predicate for Doubter {
        fn check(&mut self, _: &Query) -> Result<Verdict, Failure> {
            Ok(Verdict::Unknown("too hard".into()))
        }
    }
    let mut terms = Terms::new();
    let p = variables(&mut terms, 1)[0];
    assert_eq!(
        Run::new(&terms, [vec![p]], Doubter).finish(),
        Ok(Ending::Unknown("too hard".into()))
    );
    assert_eq!(Run::new(&terms, [vec![p], vec![!p]], Doubter).finish(), Ok(Ending::Unsat));
}

#[test]
fn a_stopped_run_can_go_on() {
    let (terms, stop) = (Terms::new(), Stop::new());
    let mut run = Run::new(&terms, [vec![]], Syntactic).stopped_by(stop.clone());
    stop.raise(StopReason::Timeout);
    assert_eq!(run.finish(), Err(Failure::Stopped(StopReason::Timeout)));
    stop.clear();
    assert_eq!(run.finish(), Ok(Ending::Unsat));
}
