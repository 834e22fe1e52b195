//! The derivation engine. Each rule goes to the certificate, the trace and the drawing as it comes,
//! so a derivation that would not fit in memory is never stored.

use std::sync::atomic::Ordering;

use quod_sequent::Drawing;
use quod_sequent::derivation::{Progress, Rule, Search};
use quod_term::Terms;
use quod_theory::Failure;
use quod_theory::engine::StepId;

use crate::certificate::TreeResolution;
use crate::problem::{Combined, Counters, Finding, Problem};
use crate::sketch;

pub(crate) fn solve(
    problem: &Problem,
    theory: &mut Combined,
    counters: &mut Counters,
) -> Result<Finding, Failure> {
    let (mut first_rules, mut counts) = (Vec::new(), [0; 4]);
    let finding = refuse_theory_atoms(problem)
        .and_then(|()| search(problem, theory, &mut first_rules, &mut counts));
    let names = ["decisions", "conflicts", "propagations", "simplifications"];
    names.into_iter().zip(counts).for_each(|(name, count)| counters.add(name, count));
    sketch::deliver(problem, &finding, |name, limit| {
        Drawing::of_derivation(&problem.clauses, &first_rules, name, limit)
    });
    finding
}

fn refuse_theory_atoms(problem: &Problem) -> Result<(), Failure> {
    let terms = problem.terms;
    let mut atoms = problem.clauses.iter().flatten().map(|literal| literal.atom());
    match atoms.find(|&atom| !terms.is_connective(atom) && !terms.is_variable(atom)) {
        Some(atom) if !problem.setup.is_skeleton => Err(Failure::Incomplete(format!(
            "the derivation engine is propositional, and needs --mode sat for the theory atom {}",
            sketch::short_name(terms, atom)
        ))),
        _ => Ok(()),
    }
}

fn search(
    problem: &Problem,
    theory: &mut Combined,
    first_rules: &mut Vec<Rule>,
    [splits, conflicts, units, others]: &mut [u64; 4],
) -> Result<Finding, Failure> {
    let setup = problem.setup;
    let mut search = Search::new(&problem.clauses);
    let mut resolution = theory.board.proof.is_on().then(|| TreeResolution::new(problem));
    let mut refutation = None;
    loop {
        setup.stop.poll()?;
        let rule = match search.step() {
            Progress::Applied(rule) => rule,
            Progress::Satisfied => return Ok(Finding::Model(search.literals().to_vec())),
            Progress::Refuted => {
                return Ok(Finding::Refutation(refutation.unwrap_or(StepId::NONE)));
            }
        };
        match rule {
            Rule::Split(_) => *splits += 1,
            Rule::Unit(..) => *units += 1,
            Rule::Elim(..) | Rule::Red(..) => *others += 1,
            Rule::Conflict(_) => {
                *conflicts += 1;
                setup.conflicts.fetch_add(1, Ordering::Relaxed);
            }
        }
        if let Some(trace) = &setup.trace {
            trace(&describe(problem.terms, rule));
        }
        if first_rules.len() < sketch::steps_to_keep(setup) {
            first_rules.push(rule);
        }
        if let Some(resolution) = &mut resolution {
            refutation = resolution.push(rule, theory);
        }
    }
}

/// A rule, as a line of the trace.
fn describe(terms: &Terms, rule: Rule) -> String {
    let literal = |literal| sketch::literal(terms, literal);
    let detail = match rule {
        Rule::Conflict(id) => format!("as clause {} is empty", id.index() + 1),
        Rule::Unit(id, unit) => format!("{}  by clause {}", literal(unit), id.index() + 1),
        Rule::Elim(id, by) => format!("clause {} holds by {}", id.index() + 1, literal(by)),
        Rule::Red(id, by) => format!("clause {} loses {}", id.index() + 1, literal(!by)),
        Rule::Split(first) => literal(first),
    };
    format!("{:<8} {detail}", rule.name())
}
