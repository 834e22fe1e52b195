//! The sequent engine: a kernel on the problem's sequent, and the chosen strategy.

use quod_sequent::{Dpll, Drawing, Kernel, Move, Naive, Refusal, Sequent, Strategy, Verdict};
use quod_theory::Failure;
use quod_theory::engine::StepId;

use crate::problem::{Combined, Counters, Finding, Problem};
use crate::{StrategyChoice, certificate, sketch, unfold};

pub(crate) fn solve(
    problem: &Problem,
    theory: &mut Combined,
    counters: &mut Counters,
) -> Result<Finding, Failure> {
    let Problem { setup, terms, clauses, .. } = problem;
    let mut strategy: Box<dyn Strategy> = match &setup.calculi.strategy {
        StrategyChoice::Dpll => Box::new(Dpll::new().counting_in(setup.conflicts.clone())),
        StrategyChoice::Naive => Box::new(Naive),
        StrategyChoice::Custom(make) => make(),
    };
    let is_unfolded = matches!(setup.calculi.strategy, StrategyChoice::Naive);
    let sequent =
        if is_unfolded { unfold::sequent(problem)? } else { Sequent::of_clauses(clauses) };
    let certifies = theory.board.proof.is_on();
    let mut kernel = Kernel::new(sequent, terms, theory).stopped_by(setup.stop.clone());
    if !certifies && setup.calculi.drawings.is_none() {
        kernel = kernel.without_recording();
    }
    if let Some(trace) = &setup.trace {
        kernel = kernel.observed_by(|choice, root| trace(&describe(problem, choice, root)));
    }
    let searched = strategy.search(&mut kernel);
    count(counters, &*strategy, &kernel);
    let (verdict, tree) = (kernel.verdict().cloned(), kernel.tree());
    drop(kernel);

    let finding = match (verdict, &tree) {
        (None, _) => Err(failure(searched)),
        (Some(Verdict::NotProvable(model)), _) => Ok(Finding::Model(model.literals().to_vec())),
        (Some(Verdict::Provable(_)), Some(tree)) if certifies => match is_unfolded {
            true => certificate::of_cuts(tree, problem, theory).map(Finding::Refutation),
            false => certificate::of_clausal(tree, problem, theory).map(Finding::Refutation),
        },
        (Some(Verdict::Provable(_)), _) => Ok(Finding::Refutation(StepId::NONE)),
    };
    if let Some(tree) = &tree {
        sketch::deliver(problem, &finding, |name, limit| Drawing::of_tree(tree, name, limit));
    }
    finding
}

/// Why a search that ended so has no verdict.
fn failure(searched: Result<(), Refusal>) -> Failure {
    Failure::Incomplete(match searched {
        Err(Refusal::Failure(failure)) => return failure,
        Err(Refusal::Undecided(reason)) => reason,
        Err(refusal) => format!("the strategy gave up at a move that was refused: {refusal}"),
        Ok(()) => "the strategy left leaves open".to_string(),
    })
}

fn count(counters: &mut Counters, strategy: &dyn Strategy, kernel: &Kernel) {
    let (own, done) = (strategy.statistics(), kernel.counters());
    let general = [
        ("decisions", done.cuts),
        ("conflicts", done.closures),
        ("propagations", done.selections),
        ("rules", done.rules),
        ("recalls", done.recalls),
        ("predicate_calls", done.theory_calls),
    ];
    let general = general.iter().filter(|(name, _)| own.iter().all(|(other, _)| other != name));
    own.iter().chain(general).for_each(|&(name, amount)| counters.add(name, amount));
}

/// A move, as a line of the trace.
fn describe(problem: &Problem, choice: &Move, root: &Sequent) -> String {
    let literal = |literal| sketch::literal(problem.terms, literal);
    let formula = |formula: &quod_sequent::Formula| match formula.as_literal() {
        Some(it) => literal(it),
        None => match root.hypotheses().iter().position(|given| given == formula) {
            Some(position) => format!("hypothesis {}", position + 1),
            None => "a stored formula".to_string(),
        },
    };
    let set = |members: Vec<String>| format!("{{{}}}", members.join(", "));
    let (rule, detail) = match choice {
        Move::Select(hypothesis) => ("Select", formula(hypothesis)),
        Move::Choose(side) => ("∨+", format!("{side:?}").to_lowercase()),
        &Move::Cut(it) => ("cut", literal(it)),
        &Move::Polarise(it) => ("Pol", literal(it)),
        Move::Init => ("Init₂", "as the literals are inconsistent".to_string()),
        Move::Recall(theorem) => ("Memo", set(theorem.hypotheses().iter().map(formula).collect())),
        Move::Retract(depth) => ("retract", format!("to depth {depth}")),
        Move::Falsify(all) => ("falsify", set(all.iter().copied().map(literal).collect())),
        other => ("", format!("{other:?}")),
    };
    format!("{rule:<8} {detail}")
}
