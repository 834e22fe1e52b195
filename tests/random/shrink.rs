//! Makes a failing script as small as it will go while it fails in the same way.

use std::ops::Range;

use crate::expr::{Expr, Head, Sort};
use crate::judge::{Fault, Tally, Trial};
use crate::script::{Command, Script};

/// The most batches of smaller scripts to try, and the size of each.
const ROUNDS: usize = 150;
const BATCH: usize = 16;

pub fn shrink(trial: &Trial, mut script: Script, mut fault: Fault) -> Fault {
    let mut edits = smaller_scripts(&script);
    // After a success the walk goes on from the same place, so as not to retry what has just failed.
    let (mut position, mut failures) = (0, 0);
    for _ in 0..ROUNDS {
        if failures >= edits.len() {
            break;
        }
        position %= edits.len();
        let mut batch: Vec<Script> =
            edits[position..].iter().take(BATCH).map(|edit| apply(&script, edit)).collect();
        let passed = match trial.judge(&batch, &mut Tally::default()) {
            Err((offset, smaller)) if smaller.kind == fault.kind => {
                (script, fault, failures) = (batch.swap_remove(offset), smaller, 0);
                edits = smaller_scripts(&script);
                position += offset;
                continue;
            }
            Err((offset, _)) => offset + 1,
            Ok(()) => batch.len(),
        };
        (position, failures) = (position + passed, failures + passed);
    }
    fault
}

/// Commands, and the one to put in their place, if any.
type Edit = (Range<usize>, Option<Command>);

fn apply(script: &Script, (range, command): &Edit) -> Script {
    let mut edited = script.clone();
    edited.commands.splice(range.clone(), command.clone());
    edited
}

fn smaller_scripts(script: &Script) -> Vec<Edit> {
    let count = script.commands.len();
    let runs =
        |length| (0..count / length).map(move |run| (run * length..(run + 1) * length, None));
    let mut edits: Vec<Edit> = [32, 8, 3, 1].into_iter().flat_map(runs).collect();
    for (position, command) in script.commands.iter().enumerate() {
        let mut add = |command| edits.push((position..position + 1, Some(command)));
        match command {
            Command::Assert(formula, is_named) => {
                if *is_named {
                    add(Command::Assert(formula.clone(), false));
                }
                smaller_terms(formula)
                    .into_iter()
                    .for_each(|smaller| add(Command::Assert(smaller, *is_named)));
            }
            Command::Check { assumptions, probes } => {
                omissions(assumptions).for_each(|assumptions| {
                    add(Command::Check { assumptions, probes: probes.clone() })
                });
                omissions(probes).for_each(|probes| {
                    add(Command::Check { assumptions: assumptions.clone(), probes })
                });
            }
            Command::Push(_) | Command::Pop(_) => {}
        }
    }
    edits
}

fn omissions(terms: &[Expr]) -> impl Iterator<Item = Vec<Expr>> {
    (0..terms.len()).map(|position| [&terms[..position], &terms[position + 1..]].concat())
}

fn smaller_terms(term: &Expr) -> Vec<Expr> {
    let Some(last) = term.args.last() else { return Vec::new() };
    let mut smaller = vec![match term.sort {
        Sort::Factor | Sort::IntFactor => Expr::new(term.sort, "1", []),
        sort => Expr::constant(sort, 0),
    }];
    smaller.extend(term.args.iter().filter(|arg| arg.sort == term.sort).cloned());
    let is_variadic =
        matches!(&term.head, Head::Symbol(symbol) if !["ite", "k"].contains(&symbol.as_str()));
    if is_variadic && term.args.len() > 2 && last.sort != Sort::Factor {
        smaller.extend(omissions(&term.args).map(|args| Expr { args, ..term.clone() }));
    }
    for (position, arg) in term.args.iter().enumerate() {
        smaller.extend(smaller_terms(arg).into_iter().map(|arg| {
            let mut edited = term.clone();
            edited.args[position] = arg;
            edited
        }));
    }
    smaller
}
