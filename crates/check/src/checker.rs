//! The main checker.
//!
//! Invariant: if the live assertions have a model, then so have they together with the live
//! clauses. Three rules add a clause that is not implied, and all three are here: the definition of
//! a fresh constant, RAT and symmetry. Terms are never removed, so a symbol that a `pop` has taken
//! out of scope is just one about which nothing is asserted.

use std::collections::BTreeSet;
use std::sync::Arc;

use quod_term::{Literal, Op, Rational, Stop, SymbolId, TermId, Terms};

use crate::assertions::{Assertions, Level};
use crate::assignment::Assignment;
use crate::clauses::Clauses;
use crate::dimacs::Dimacs;
use crate::names::{Names, Scope};
use crate::rules::Rules;
use crate::verdict::{Fault, sketch};
use crate::{
    Claim, Error, Line, Objection, Parser, Rejection, SmallChecker, Verdict, model, symmetry,
};

/// What the checker is told beside the problem.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    /// A store with the sorts and symbols of theories from outside.
    pub signature: Terms,
    /// The small checkers of those theories.
    pub checkers: Vec<Arc<dyn SmallChecker>>,
    /// Raising this ends the check.
    pub stop: Stop,
}

/// Follows a problem command by command, and its certificate line by line.
pub struct Checker {
    state: State,
    parser: Parser,
    line_count: u64,
    origin: Option<String>,
}

struct State {
    terms: Terms,
    checkers: Vec<Arc<dyn SmallChecker>>,
    stop: Stop,
    assertions: Assertions,
    /// Set if the problem is DIMACS, which has no terms.
    dimacs: Option<Dimacs>,
    /// Set while a query waits for its answer. Its assumptions are then the top level.
    query: Option<Query>,
    names: Names,
    clauses: Clauses,
    /// The equalities that define fresh constants.
    definitions: Vec<TermId>,
    /// The theories with a lemma that was taken on trust.
    unchecked: BTreeSet<String>,
    step_count: u64,
    rules: Rules,
    assignment: Assignment,
    /// The clause, the hypotheses and the witness of the step at hand.
    clause: Vec<Literal>,
    hypotheses: Vec<Literal>,
    witness: Vec<TermId>,
}

#[derive(Default)]
struct Query {
    model: model::Builder,
    symmetry_clauses: Vec<Vec<Literal>>,
}

impl Checker {
    /// A checker for a script that has asserted nothing yet.
    pub fn new(settings: &Settings) -> Checker {
        let state = State {
            terms: settings.signature.clone(),
            checkers: settings.checkers.clone(),
            stop: settings.stop.clone(),
            assertions: Assertions::new(),
            dimacs: None,
            query: None,
            names: Names::default(),
            clauses: Clauses::default(),
            definitions: Vec::new(),
            unchecked: BTreeSet::new(),
            step_count: 0,
            rules: Rules::default(),
            assignment: Assignment::new(),
            clause: Vec::new(),
            hypotheses: Vec::new(),
            witness: Vec::new(),
        };
        Checker { state, parser: Parser::default(), line_count: 0, origin: None }
    }

    /// A checker for a DIMACS problem, whose one query is open. The clauses are steps 1, 2, and so on.
    pub fn for_dimacs<'a>(
        settings: &Settings,
        clauses: impl IntoIterator<Item = &'a [i32]>,
    ) -> Result<Checker, Error> {
        let (mut checker, mut dimacs) = (Checker::new(settings), Dimacs::default());
        for (step, clause) in (1..).zip(clauses) {
            settings.stop.poll()?;
            dimacs.add(clause);
            let literals = clause.iter().map(|&literal| dimacs.literal(literal.into()));
            let literals: Result<Vec<_>, _> = literals.collect();
            literals
                .and_then(|literals| checker.state.clauses.add(step, &literals, Level::VALID))
                .map_err(|reason| checker.reject(None, reason))?;
        }
        checker.state.dimacs = Some(dimacs);
        checker.begin_query(&[]);
        Ok(checker)
    }

    /// The checker's own terms, in which assertions must be built. They must never be truncated.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.state.terms
    }

    /// Adds a formula to the top level. Like every command, this abandons an open query.
    pub fn assert(&mut self, formula: TermId) {
        self.state.end_query();
        self.state.assertions.assert(formula);
    }

    /// Opens a level.
    pub fn push(&mut self) {
        self.state.end_query();
        self.state.assertions.push();
    }

    /// Closes the top level. No clause that rests on its assertions can be used again.
    pub fn pop(&mut self) {
        self.state.end_query();
        self.state.assertions.pop();
    }

    /// Closes all levels, and empties the bottom one.
    pub fn reset(&mut self) {
        self.state.end_query();
        self.state.assertions.clear();
    }

    /// Opens a query, which the certificate's next answer closes.
    pub fn begin_query(&mut self, assumptions: &[TermId]) {
        self.push();
        assumptions.iter().for_each(|&formula| self.state.assertions.assert(formula));
        self.state.query = Some(Query::default());
    }

    /// Checks the next line of the certificate, and gives a verdict if it answers the open query.
    /// `scope` finds the symbol that a name stands for.
    pub fn line(
        &mut self,
        text: &[u8],
        scope: &dyn Fn(&Terms, &str) -> Option<SymbolId>,
    ) -> Result<Option<Verdict>, Error> {
        self.line_count += 1;
        let line = match self.parser.parse(text) {
            Ok(Line::Header) if self.line_count == 1 => return Ok(None),
            Ok(_) if self.line_count == 1 => Err("expected `quod-certificate 1`".to_string()),
            Ok(Line::Comment(comment)) => {
                comment.clone_into(self.origin.get_or_insert_default());
                return Ok(None);
            }
            other => other,
        };
        let step = line.as_ref().ok().and_then(Line::step);
        match line.map_err(Fault::Wrong).and_then(|line| self.state.accept(line, scope)) {
            Ok(verdict) => Ok(verdict),
            Err(Fault::Wrong(reason)) => Err(self.reject(step, reason)),
            Err(Fault::Stopped(reason)) => Err(reason.into()),
        }
    }

    /// The theories with a lemma that nobody could check.
    pub fn unchecked(&self) -> Vec<String> {
        self.state.unchecked.iter().cloned().collect()
    }

    /// How many clauses have been derived.
    pub fn step_count(&self) -> u64 {
        self.state.step_count
    }

    pub(crate) fn reject(&self, step: Option<u64>, reason: String) -> Error {
        let origin = self.origin.clone().filter(|origin| !origin.is_empty());
        Rejection { line: self.line_count, step, origin, reason }.into()
    }
}

impl State {
    fn accept(&mut self, line: Line, scope: Scope) -> Result<Option<Verdict>, Fault> {
        match (line, &mut self.dimacs) {
            (Line::Resolve { step, literals, hints }, _) => {
                self.read_clause(literals)?;
                let State { clauses, clause, assignment, assertions, .. } = self;
                let level = clauses.resolve(clause, hints, assignment, assertions)?;
                self.add(step, level)?;
            }
            (Line::Delete(steps), _) => steps.iter().for_each(|&step| self.clauses.delete(step)),
            (Line::Sat | Line::Unsat(_) | Line::Unknown, _) | (Line::Skeleton(_), None) => {
                let verdict = self.conclude(line);
                self.end_query();
                return verdict.map(Some);
            }
            (Line::Rat { step, literals, hints }, Some(_)) => {
                self.read_clause(literals)?;
                self.clauses.rat(&self.clause, hints, &mut self.assignment, &self.assertions)?;
                self.add(step, Level::VALID)?;
            }
            (Line::Values(literals), Some(dimacs)) => dimacs.set_true(literals)?,
            (Line::Rat { .. }, None) => Err("RAT is sound only for DIMACS problems".to_string())?,
            (Line::Values(_), None) => Err("this line is for DIMACS problems".to_string())?,
            (_, Some(_)) => Err("this line is not for DIMACS problems".to_string())?,
            (Line::Lemma { step, rule, literals, premises, terms, numbers }, None) => {
                self.read_clause(literals)?;
                let level = self.lemma(rule, premises, terms, numbers)?;
                self.add(step, level)?;
            }
            (Line::Term { name, head, args }, None) => {
                let term = self.names.build(&mut self.terms, scope, head, args)?;
                self.names.define(&self.terms, name, term)?;
            }
            (Line::Assume { step, term }, None) => self.assume(step, term)?,
            (Line::Define { step, name, term }, None) => self.define(step, name, term)?,
            (Line::Value { symbol, values }, None) => {
                let query = self.query.as_mut().ok_or_else(no_query)?;
                // No assertion can depend on a symbol that is not declared.
                if let Some(symbol) = scope(&self.terms, symbol) {
                    query.model.set(&self.terms, symbol, values)?;
                }
            }
            (Line::Sort { number, theory, name, numbers }, None) => {
                self.names.sorts.define(&mut self.terms, number, [theory, name], numbers)?;
            }
            (
                Line::Compound { sort, operator, mut indices, values }
                | Line::Unspecified { sort, operator, mut indices, values },
                None,
            ) => {
                let operation =
                    self.names.sorts.operation(&self.terms, sort, operator, &mut indices)?;
                let symbol = self.terms.symbol_for(&operation).map_err(|why| why.to_string())?;
                let model = &mut self.query.as_mut().ok_or_else(no_query)?.model;
                match line {
                    Line::Compound { .. } => model.build(&self.terms, symbol, values)?,
                    _ => model.set(&self.terms, symbol, values)?,
                }
            }
            (Line::Header, None) => (self.names, self.clauses) = Default::default(),
            (Line::Comment(_), None) => {}
        }
        Ok(None)
    }

    fn read_clause(&mut self, literals: &[i64]) -> Result<(), String> {
        self.clause.clear();
        for &literal in literals {
            self.clause.push(match &mut self.dimacs {
                Some(dimacs) => dimacs.literal(literal)?,
                None => self.names.literal(literal)?,
            });
        }
        let atom_count = self.dimacs.as_ref().map_or(self.terms.term_count(), Dimacs::atom_count);
        self.assignment.restart(atom_count);
        Ok(())
    }

    fn add(&mut self, step: u64, level: Level) -> Result<(), String> {
        self.step_count += 1;
        self.clauses.add(step, &self.clause, level)
    }

    fn assume(&mut self, step: u64, term: u64) -> Result<(), String> {
        let formula = self.names.term(term)?;
        let level = self.assertions.level_of(formula).ok_or_else(|| {
            format!("{} is neither asserted nor assumed", sketch(&self.terms, formula))
        })?;
        self.clauses.add(step, &[Literal::of(&self.terms, formula)], level)
    }

    /// No assertion can ever mention the new constant, as no name leads to its symbol.
    fn define(&mut self, step: u64, name: u64, term: u64) -> Result<(), String> {
        let term = self.names.term(term)?;
        let constant = self.terms.declare_variable("fresh", self.terms.sort(term));
        let equality =
            self.terms.apply(Op::Eq, &[constant, term]).map_err(|why| why.to_string())?;
        self.names.define(&self.terms, name, constant)?;
        self.definitions.push(equality);
        self.clauses.add(step, &[Literal::new(equality, true)], Level::VALID)
    }

    /// Has a small checker confirm the clause at hand, and returns its level.
    fn lemma(
        &mut self,
        rule: &str,
        premises: &[u64],
        witness: &[u64],
        numbers: &[Rational],
    ) -> Result<Level, Fault> {
        let mut level = Level::VALID;
        self.hypotheses.clear();
        self.hypotheses.extend(self.clause.iter().map(|&literal| !literal));
        for &step in premises {
            let premise = self.clauses.get(step, &self.assertions)?;
            let [literal] = *premise.literals else {
                return Err(format!("the premise {step} is not a unit clause").into());
            };
            self.hypotheses.push(literal);
            level = level.max(premise.level);
        }
        self.witness.clear();
        for &name in witness {
            self.witness.push(self.names.term(name)?);
        }
        if !self.assignment.suppose_all(self.hypotheses.iter().copied()) {
            return Ok(level);
        }
        let State { terms, clause, hypotheses, witness, .. } = self;
        let claim = Claim { terms, rule, clause, hypotheses, witness, numbers };
        let (theory, own_rule) = rule.split_once('/').unwrap_or((rule, ""));
        let outcome = if rule == "symmetry" {
            let earlier = &mut self.query.as_mut().ok_or_else(no_query)?.symmetry_clauses;
            let formulae = [self.assertions.formulae(), &self.definitions].concat();
            level = self.assertions.top();
            symmetry::check(&claim, &formulae, earlier).map(|()| earlier.push(clause.clone()))
        } else if let Some(outcome) = self.rules.check(&claim, &self.assignment) {
            outcome
        } else {
            let checker = self.checkers.iter().find(|checker| checker.name() == theory);
            let claim = Claim { rule: own_rule, ..claim };
            checker.map_or(Err(Objection::Unchecked), |checker| checker.check_lemma(&claim))
        };
        match outcome {
            Ok(()) => {}
            Err(Objection::Unchecked) => _ = self.unchecked.insert(theory.to_string()),
            Err(Objection::Wrong(why)) => return Err(format!("{rule}: {why}").into()),
        }
        Ok(level)
    }

    fn conclude(&mut self, answer: Line) -> Result<Verdict, Fault> {
        let model = std::mem::take(&mut self.query.as_mut().ok_or_else(no_query)?.model).model;
        match (answer, &self.dimacs) {
            (Line::Unsat(step), _) => {
                let literals = &self.clauses.get(step, &self.assertions)?.literals;
                if literals.iter().any(|&literal| literal != Literal::FALSE) {
                    return Err(format!("step {step} is not the empty clause").into());
                }
                let unchecked: Vec<_> = self.unchecked.iter().cloned().collect();
                Ok(if unchecked.is_empty() {
                    Verdict::Unsat
                } else {
                    Verdict::Unchecked(unchecked)
                })
            }
            (Line::Sat, Some(dimacs)) => Ok(dimacs.check_model().map(|()| Verdict::Sat)?),
            (Line::Sat, None) => {
                let formulae = self.assertions.formulae();
                model::check_model(&self.terms, formulae, &model, &self.checkers, &self.stop)
            }
            (Line::Skeleton(literals), _) => {
                self.read_clause(literals)?;
                let formulae = self.assertions.formulae();
                model::check_skeleton(&self.terms, formulae, &self.clause, &self.stop)
            }
            _ => Ok(Verdict::Unknown),
        }
    }

    fn end_query(&mut self) {
        if self.query.take().is_some() {
            self.assertions.pop();
        }
    }
}

fn no_query() -> String {
    "the problem has no further query".to_string()
}
