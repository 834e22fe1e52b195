//! Checks an Alethe proof by translating it, one command at a time, for the trusted checker.
//!
//! The checker sees the translation of each command before the next is read. So the step that is
//! named as wrong is the first one, whether or not the refutation needs it.

mod assume;
mod bit_blast;
mod circuit;
mod derivation;
mod indexed;
mod problem;
mod reprove;
mod rules;
mod scope;
mod syntax;
mod term_reader;

use std::fmt;
use std::io::BufRead;

use quod_check::{Feed, Settings};
use quod_term::{Literal, SortId, Stop, TermId, Terms};

use crate::error::{Error, Fault, Result, fault};
use assume::Assertions;
use derivation::{Derivation, Fact};
use reprove::Provers;
pub use reprove::{Reproof, Reprover};
use rules::Rule;
use scope::Scope;
pub use syntax::looks_like_alethe;
use syntax::{CommandReader, Node};
use term_reader::TermReader;

/// How the steps of a valid proof were checked. Assumptions are not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Steps that were translated by their rules.
    pub translated: u64,
    /// Holes and steps of other rules, which were proved again from their premises.
    pub reproved: u64,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} steps translated, {} proved again", self.translated, self.reproved)
    }
}

/// Checks that `proof` refutes `problem`, an SMT-LIB script with one `check-sat`. To trust only the
/// checker, call [`translate`] from [`Problem::certify`](quod_check::Problem::certify) instead.
///
/// # Errors
///
/// [`Error::Step`] names the first step that is wrong, or that `reprover` could not prove.
pub fn check(
    problem: &[u8],
    proof: impl BufRead,
    reprover: &mut dyn Reprover,
    stop: &Stop,
) -> Result<Report, Error> {
    let mut settings = Settings::default();
    settings.stop = stop.clone();
    let mut input = problem::open(problem)?;
    let mut checker = quod_check::Problem::new(&mut input, &settings).map_err(refusal)?;
    let report = translate(problem, proof, reprover, stop, &mut |lines| checker.feed(lines))?;
    checker.finish().map_err(refusal)?.doubt().map_or(Ok(report), |it| Err(Error::Incomplete(it)))
}

/// Sends `feed` a certificate that says what `proof`, a refutation of `problem`, does.
pub fn translate(
    problem: &[u8],
    proof: impl BufRead,
    reprover: &mut dyn Reprover,
    stop: &Stop,
    feed: &mut Feed,
) -> Result<Report, Error> {
    let mut importer = Importer::new(problem, reprover, stop)?;
    let mut commands = CommandReader::new(proof, stop);
    while let Some(command) = commands.next()? {
        let outcome = importer.command(command).and_then(|()| {
            feed(&importer.derivation.take()?).map_err(|error| match refusal(error) {
                Error::Incomplete(reason) => Fault::Here(reason),
                error => Fault::Elsewhere(error),
            })
        });
        outcome.map_err(|fault| match step_name(command) {
            Some(name) => fault.in_step(name),
            None => fault.on_line(command.line()),
        })?;
    }
    let refutation = importer.scope.refutation()?;
    let ending = importer.derivation.conclude(&importer.terms, &refutation);
    feed(&ending?).map_err(refusal)?;
    Ok(importer.report)
}

fn refusal(error: quod_check::Error) -> Error {
    match error {
        quod_check::Error::Invalid(rejection) => Error::Incomplete(rejection.reason),
        quod_check::Error::Stopped(reason) => Error::Stopped(reason),
        error => Error::Problem(error.to_string()),
    }
}

fn step_name(command: Node<'_>) -> Option<&str> {
    let mut items = command.items();
    let is_step = matches!(items.next()?.symbol(), Some("assume" | "step"));
    items.next()?.symbol().filter(|_| is_step)
}

struct Importer<'a> {
    terms: Terms,
    reader: TermReader,
    assertions: Assertions,
    derivation: Derivation,
    provers: Provers<'a>,
    scope: Scope,
    report: Report,
}

impl<'a> Importer<'a> {
    fn new(text: &[u8], reprover: &'a mut dyn Reprover, stop: &Stop) -> Result<Self, Error> {
        let mut terms = Terms::new();
        let mut input = problem::open(text)?;
        let (names, formulae) = problem::read(&mut input, &mut terms, stop)?;
        Ok(Importer {
            terms,
            reader: TermReader::new(names, stop),
            assertions: Assertions::new(formulae),
            derivation: Derivation::new(),
            provers: Provers::new(reprover, stop),
            scope: Scope::default(),
            report: Report::default(),
        })
    }

    fn command(&mut self, command: Node) -> Result<()> {
        let items: Vec<Node> = command.items().collect();
        match (items.first().and_then(|word| word.symbol()), &items[..]) {
            (Some("assume"), [_, name, formula, ..]) => self.assume(name.name()?, *formula),
            (Some("step"), [_, name, clause, ..]) => self.step(name.name()?, *clause, command),
            (Some("anchor"), _) => {
                let Some(name) = command.attribute("step") else {
                    return fault("an anchor needs :step");
                };
                self.scope.open(name.name()?);
                let args = command.attribute("args").into_iter().flat_map(Node::items);
                self.reader.open_context(&mut self.terms, args)
            }
            (Some("define-fun"), &[_, name, parameters, _, body]) => {
                self.reader.define(&mut self.terms, name.name()?, parameters, body)
            }
            _ => fault("expected a well-formed assume, step, anchor or define-fun"),
        }
    }

    fn assume(&mut self, name: &str, formula: Node) -> Result<()> {
        let formula = self.formula(formula)?;
        let Importer { terms, assertions, derivation, provers, scope, .. } = self;
        let fact = if scope.is_nested() {
            let literal = Literal::of(terms, formula);
            scope.suppose(literal);
            Fact::hypothesis(literal)
        } else {
            assertions.prove(terms, derivation, provers, formula)?
        };
        scope.add(name, fact)
    }

    fn step(&mut self, name: &str, clause: Node, command: Node) -> Result<()> {
        let mut items = clause.items();
        if items.next().and_then(|word| word.symbol()) != Some("cl") {
            return fault("expected (cl ...)");
        }
        let closes = self.scope.is_closed_by(name);
        if closes {
            self.reader.close_context();
        }
        let formulae = items.map(|item| self.formula(item)).collect::<Result<Vec<_>>>()?;
        let clause: Vec<_> = formulae.iter().map(|&each| Literal::of(&self.terms, each)).collect();
        let Some(rule_name) = command.attribute("rule").and_then(|rule| rule.symbol()) else {
            return fault("a step needs :rule");
        };
        let list = |keyword| command.attribute(keyword).into_iter().flat_map(Node::items);
        let premises = list("premises").map(|premise| self.scope.get(premise.name()?));
        let mut premises = premises.collect::<Result<Vec<_>>>()?;
        if closes && rule_name == "let" {
            premises.push(self.scope.close(name, None)?);
        }

        let rule = Rule::named(rule_name);
        let mut args = Vec::new();
        for arg in list("args") {
            if rule.is_some_and(Rule::reads_args) {
                args.push(self.reader.coefficient(&mut self.terms, arg)?);
            } else {
                self.reader.learn_names(&mut self.terms, arg);
            }
        }
        let Importer { terms, derivation, provers, scope, report, .. } = self;
        let mut is_translated = true;
        let fact = match rule {
            Some(Rule::Subproof) => scope.close(name, Some(&clause)),
            Some(rule) => rule.translate(terms, derivation, &clause, &premises, &args),
            None => bit_blast::translate(terms, derivation, &mut provers.local, rule_name, &clause)
                .transpose()
                .unwrap_or_else(|| {
                    is_translated = false;
                    provers.prove(terms, derivation, &clause, &premises)
                }),
        };
        let fact = fact.map_err(|fault| match fault {
            Fault::Here(reason) => Fault::Here(format!("{rule_name}: {reason}")),
            fault => fault,
        })?;
        *(if is_translated { &mut report.translated } else { &mut report.reproved }) += 1;
        scope.add(name, fact.weakened(&clause))
    }

    fn formula(&mut self, node: Node) -> Result<TermId> {
        let term = self.reader.formula(&mut self.terms, node)?;
        match self.terms.sort(term) {
            SortId::BOOL => Ok(term),
            _ => fault("a term is not a formula"),
        }
    }
}
