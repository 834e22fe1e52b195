//! Scripts, and the queries that they amount to.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::expr::{Expr, Sort};
use crate::logic::{Function, Logic, functions};

#[derive(Clone, Debug)]
pub enum Command {
    /// The formula, and whether it has a name.
    Assert(Expr, bool),
    /// Also declares the level's own constant, of this sort.
    Push(Sort),
    Pop(usize),
    Check {
        assumptions: Vec<Expr>,
        probes: Vec<Expr>,
    },
}

#[derive(Clone, Debug)]
pub struct Script {
    pub logic: Logic,
    /// The sorts that its functions may have.
    pub sorts: Vec<Sort>,
    pub commands: Vec<Command>,
}

/// What one `check-sat` asks.
#[derive(Clone, Default)]
pub struct Query {
    sorts: Vec<Sort>,
    /// The sort of each level's own constant.
    locals: Vec<Sort>,
    /// Each formula with its name in cores, if it has one. An assumption is its own name.
    pub formulae: Vec<(String, Option<String>)>,
    /// The terms whose values are asked for.
    pub probes: Vec<Expr>,
}

/// The constant that is declared with a pushed level. The name comes back with other sorts.
pub fn local_name(level: usize) -> String {
    format!("l{level}")
}

impl Script {
    pub fn queries(&self) -> Vec<Query> {
        let (mut queries, mut now, mut sizes) = (Vec::new(), Query::default(), Vec::new());
        now.sorts.clone_from(&self.sorts);
        for (position, command) in self.commands.iter().enumerate() {
            match command {
                Command::Assert(formula, is_named) => now
                    .formulae
                    .push((formula.to_string(), is_named.then(|| format!("a{position}")))),
                Command::Push(sort) => {
                    sizes.push(now.formulae.len());
                    now.locals.push(*sort);
                }
                Command::Pop(levels) => {
                    now.locals.truncate(sizes.len().saturating_sub(*levels));
                    let size = sizes.drain(now.locals.len()..).next();
                    now.formulae.truncate(size.unwrap_or(usize::MAX));
                }
                Command::Check { assumptions, probes } => {
                    let mut query = Query { probes: probes.clone(), ..now.clone() };
                    let assumptions = assumptions.iter().map(Expr::to_string);
                    query.formulae.extend(assumptions.map(|text| (text.clone(), Some(text))));
                    queries.push(query);
                }
            }
        }
        queries
    }

    /// The text. Given the answer to each query, it asks for the values or the core.
    pub fn text(&self, answers: &[Option<bool>]) -> String {
        let (mut text, mut level, mut answers) = (String::new(), 0, answers.iter());
        let mut is_named_below = vec![false];
        for (position, command) in self.commands.iter().enumerate() {
            _ = match command {
                Command::Assert(formula, false) => writeln!(text, "(assert {formula})"),
                Command::Assert(formula, true) => {
                    is_named_below[level] = true;
                    writeln!(text, "(assert (! {formula} :named a{position}))")
                }
                Command::Push(sort) => {
                    is_named_below.push(is_named_below[level]);
                    level += 1;
                    writeln!(
                        text,
                        "(push 1)\n(declare-const {} {})",
                        local_name(level - 1),
                        sort.name()
                    )
                }
                Command::Pop(levels) => {
                    let levels = level.min(*levels);
                    level -= levels;
                    is_named_below.truncate(level + 1);
                    writeln!(text, "(pop {levels})")
                }
                Command::Check { assumptions, probes } => {
                    let mut lines = vec![match assumptions.len() {
                        0 => "(check-sat)".to_string(),
                        _ => format!("(check-sat-assuming ({}))", join(assumptions)),
                    }];
                    match answers.next().copied().flatten() {
                        Some(true) if !probes.is_empty() => {
                            lines.push(format!("(get-value ({}))", join(probes)))
                        }
                        Some(false) => {
                            lines.extend(is_named_below[level].then(|| "(get-unsat-core)".into()));
                            lines.extend(
                                (!assumptions.is_empty()).then(|| "(get-unsat-assumptions)".into()),
                            );
                        }
                        _ => {}
                    }
                    writeln!(text, "{}", lines.join("\n"))
                }
            };
        }
        declarations(self.logic, &self.sorts, &text) + &text
    }
}

impl Query {
    /// The query alone, with plain assertions.
    pub fn text(&self, logic: Logic) -> String {
        let mut text = String::new();
        for (level, sort) in self.locals.iter().enumerate() {
            _ = writeln!(text, "(declare-const {} {})", local_name(level), sort.name());
        }
        self.formulae.iter().for_each(|(formula, _)| _ = writeln!(text, "(assert {formula})"));
        declarations(logic, &self.sorts, &text) + &text + "(check-sat)\n"
    }
}

fn join(terms: &[Expr]) -> String {
    terms.iter().map(Expr::to_string).collect::<Vec<_>>().join(" ")
}

/// Declares what the text mentions.
fn declarations(logic: Logic, sorts: &[Sort], text: &str) -> String {
    let words: BTreeSet<&str> = text.split(['(', ')', ' ', '\n']).collect();
    let mut lines = String::new();
    if logic.has_functions() {
        lines += "(declare-sort U 0)\n(declare-sort V 0)\n";
    }
    let functions = functions(sorts);
    for word in words {
        if let Some(sort) = Sort::of_constant(word) {
            _ = writeln!(lines, "(declare-const {word} {})", sort.name());
        } else if let Some(Function { parameters, result, .. }) =
            functions.iter().find(|function| function.name == word)
        {
            let parameters: Vec<_> = parameters.iter().map(|sort| sort.name()).collect();
            _ = writeln!(
                lines,
                "(declare-fun {word} ({}) {})",
                parameters.join(" "),
                result.name()
            );
        }
    }
    lines
}
