//! Compares a solver with a judge, which sees each query alone.
//!
//! The judge confirms more than the answers: that each core is unsatisfiable, and that each query
//! stays satisfiable with the values that were reported.

use std::fmt;

use crate::expr::Sort;
use crate::logic::Logic;
use crate::script::{Query, Script};
use crate::solver::{Solver, items, preamble};

pub struct Trial {
    pub subject: Solver,
    pub judge: Solver,
}

#[derive(Default)]
pub struct Tally {
    pub sat: u64,
    pub unsat: u64,
    /// Queries that a judge from outside refused or gave up on.
    pub undecided: u64,
    pub cores: u64,
    pub models: u64,
}

pub struct Fault {
    /// What a smaller script must still show.
    pub kind: String,
    pub report: String,
}

/// A query that the subject's replies to some script say has this answer.
struct Consequence {
    script: usize,
    query: Query,
    is_sat: bool,
}

impl Trial {
    /// Judges scripts of one logic. A fault comes with the position of its script.
    pub fn judge(&self, scripts: &[Script], tally: &mut Tally) -> Result<(), (usize, Fault)> {
        let logic = scripts[0].logic;
        let queries: Vec<Vec<Query>> = scripts.iter().map(Script::queries).collect();
        let numbered = queries
            .iter()
            .enumerate()
            .flat_map(|(script, all)| all.iter().map(move |query| (script, query)));
        let mut verdicts = self.decide(logic, numbered.collect())?.into_iter();
        let answers: Vec<Vec<_>> =
            queries.iter().map(|all| verdicts.by_ref().take(all.len()).collect()).collect();
        let texts: Vec<String> =
            scripts.iter().zip(&answers).map(|(script, answers)| script.text(answers)).collect();
        let replies = self.subject.run(logic, &texts);
        let fault = |script: usize, kind| {
            (script, Fault::new(kind, logic, &texts[script], &replies[script]))
        };

        let mut consequences = Vec::new();
        for script in 0..scripts.len() {
            let mut replies = replies[script].iter().map(String::as_str).peekable();
            for (query, &answer) in queries[script].iter().zip(&answers[script]) {
                let reply = replies.next().unwrap_or("nothing");
                let is_sat = parse_answer(reply).ok_or_else(|| fault(script, gist(reply)))?;
                let lists: Vec<_> = std::iter::from_fn(|| {
                    replies.peek().copied().and_then(items).inspect(|_| _ = replies.next())
                })
                .collect();
                *match answer {
                    None => &mut tally.undecided,
                    Some(true) if is_sat => &mut tally.sat,
                    Some(false) if !is_sat => &mut tally.unsat,
                    Some(_) => return Err(fault(script, format!("the judge denies {reply}"))),
                } += 1;
                let query = match answer {
                    Some(true) if !query.probes.is_empty() => with_values(query, &lists.concat()),
                    Some(false) if query.formulae.iter().any(|(_, name)| name.is_some()) => {
                        core(query, &lists.concat())
                    }
                    _ => continue,
                };
                let query =
                    query.ok_or_else(|| fault(script, "malformed values or core".into()))?;
                consequences.push(Consequence { script, query, is_sat });
            }
            if let Some(reply) = replies.next() {
                return Err(fault(script, gist(reply)));
            }
        }

        let verdicts = self
            .decide(logic, consequences.iter().map(|each| (each.script, &each.query)).collect())?;
        for (consequence, verdict) in consequences.iter().zip(verdicts) {
            match (consequence.is_sat, verdict) {
                (true, Some(true)) => tally.models += 1,
                (false, Some(false)) => tally.cores += 1,
                (true, Some(false)) => {
                    return Err(fault(consequence.script, "the values are of no model".into()));
                }
                (false, Some(true)) => {
                    return Err(fault(consequence.script, "the core is satisfiable".into()));
                }
                (_, None) => {}
            }
        }
        Ok(())
    }

    /// The judge's answers. Only one from outside may decline.
    fn decide(
        &self,
        logic: Logic,
        queries: Vec<(usize, &Query)>,
    ) -> Result<Vec<Option<bool>>, (usize, Fault)> {
        let texts: Vec<String> = queries.iter().map(|(_, query)| query.text(logic)).collect();
        let verdict = |(position, replies): (usize, Vec<String>)| match &replies[..] {
            [reply] if parse_answer(reply).is_some() => Ok(parse_answer(reply)),
            _ if !self.judge.is_ours() => Ok(None),
            _ => {
                let kind = format!("the judge says {}", gist(&replies.concat()));
                Err((queries[position].0, Fault::new(kind, logic, &texts[position], &replies)))
            }
        };
        self.judge.run(logic, &texts).into_iter().enumerate().map(verdict).collect()
    }
}

fn parse_answer(reply: &str) -> Option<bool> {
    matches!(reply, "sat" | "unsat").then(|| reply == "sat")
}

/// The start of a reply, without the positions that shrinking changes.
fn gist(reply: &str) -> String {
    reply.chars().filter(|character| !character.is_ascii_digit()).take(60).collect()
}

/// The query with only these of its named formulae.
fn core(query: &Query, names: &[&str]) -> Option<Query> {
    let mut core = query.clone();
    core.formulae.retain(|(_, name)| name.as_deref().is_none_or(|name| names.contains(&name)));
    let is_live =
        |&name: &&str| core.formulae.iter().any(|(_, other)| other.as_deref() == Some(name));
    names.iter().all(is_live).then_some(core)
}

/// The query with its probes fixed at these values, or for elements, to the same pattern of equality.
fn with_values(query: &Query, pairs: &[&str]) -> Option<Query> {
    let values: Vec<&str> =
        pairs.iter().map(|pair| items(pair)?.get(1).copied()).collect::<Option<_>>()?;
    let mut fixed = query.clone();
    for (position, (probe, value)) in query.probes.iter().zip(&values).enumerate() {
        if !matches!(probe.sort, Sort::U | Sort::V) {
            fixed.formulae.push((format!("(= {probe} {value})"), None));
            continue;
        }
        let earlier = query.probes[..position].iter().zip(&values);
        for (other, its_value) in earlier.filter(|(other, _)| other.sort == probe.sort) {
            let relation = if value == its_value { "=" } else { "distinct" };
            fixed.formulae.push((format!("({relation} {probe} {other})"), None));
        }
    }
    (values.len() == query.probes.len()).then_some(fixed)
}

impl Fault {
    fn new(kind: String, logic: Logic, text: &str, replies: &[String]) -> Fault {
        Fault { kind, report: format!("{}{text}; replies: {}", preamble(logic), replies.join(" ")) }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "; {}\n{}", self.kind, self.report)
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} judged by {}", self.subject, self.judge)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Tally { sat, unsat, undecided, cores, models } = self;
        write!(f, "{sat} sat, {unsat} unsat, {undecided} undecided by the judge; ")?;
        write!(f, "{cores} cores and {models} sets of values confirmed")
    }
}
