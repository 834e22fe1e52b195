//! Reads the steps of a refutation from one of quod's certificates.
//!
//! A step refers to earlier steps by their positions, and the last step is the empty clause.

use std::io::{self, BufRead};

use quod_check::{Head, Line, ReadError, Reader};
use quod_term::{Literal, Op, Rational, SortId, Stop, SymbolId, TermId, Terms, Value};
use rustc_hash::FxHashMap;

use crate::error::{Error, Fault, Result, fault};
use crate::unfold::unfold;

pub(crate) struct Step {
    pub(crate) number: u64,
    pub(crate) clause: Vec<Literal>,
    pub(crate) premises: Vec<usize>,
    pub(crate) reason: Reason,
}

pub(crate) enum Reason {
    Assumed(TermId),
    Resolved,
    Lemma(Box<Lemma>),
}

pub(crate) struct Lemma {
    pub(crate) rule: String,
    pub(crate) terms: Vec<TermId>,
    pub(crate) numbers: Vec<Rational>,
}

/// Whether terms are built as they are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    Exact,
    /// For export: with n-ary abbreviations spelled out, and no bit-vectors. A pair of congruent
    /// terms becomes pairs of the parts.
    Unfolded,
}

/// The steps that the certificate's one `unsat` rests on.
pub(crate) fn read_refutation(
    certificate: impl BufRead,
    terms: &mut Terms,
    symbols: &dyn Fn(&str) -> Option<SymbolId>,
    spelling: Spelling,
    stop: &Stop,
) -> Result<Vec<Step>, Error> {
    let mut reader = Reader::new(certificate);
    let mut builder = Builder {
        terms,
        symbols,
        spelling,
        named: Vec::new(),
        parts: FxHashMap::default(),
        steps: Vec::new(),
        conclusion: None,
    };
    for number in 1.. {
        stop.poll()?;
        match reader.next_line() {
            Ok(Some(line)) => builder.add(line).map_err(|fault| fault.on_line(number))?,
            Ok(None) => break,
            Err(ReadError::Syntax { line, reason }) => return Err(Error::Syntax { line, reason }),
            Err(error) => return Err(io::Error::other(error).into()),
        }
    }
    match builder.conclusion {
        Some(last) => Ok(trim(builder.steps, last)),
        None => Err(Error::Inexpressible("a script with no answer".into())),
    }
}

fn trim(mut steps: Vec<Step>, last: usize) -> Vec<Step> {
    steps.truncate(last + 1);
    let mut is_needed = vec![false; steps.len()];
    is_needed[last] = true;
    for (position, step) in steps.iter().enumerate().rev() {
        if is_needed[position] {
            step.premises.iter().for_each(|&premise| is_needed[premise] = true);
        }
    }
    let (mut kept, mut new_positions) = (Vec::new(), Vec::with_capacity(steps.len()));
    for (mut step, is_needed) in steps.into_iter().zip(is_needed) {
        new_positions.push(kept.len());
        if is_needed {
            step.premises.iter_mut().for_each(|premise| *premise = new_positions[*premise]);
            kept.push(step);
        }
    }
    kept
}

struct Builder<'a> {
    terms: &'a mut Terms,
    symbols: &'a dyn Fn(&str) -> Option<SymbolId>,
    spelling: Spelling,
    /// The term named `n` is at position `n − 1`.
    named: Vec<TermId>,
    /// The applications of each name that did not unfold to exactly one.
    parts: FxHashMap<u64, Vec<TermId>>,
    steps: Vec<Step>,
    conclusion: Option<usize>,
}

fn inexpressible<T>(what: &str) -> Result<T> {
    Err(Fault::Elsewhere(Error::Inexpressible(what.into())))
}

impl Builder<'_> {
    fn add(&mut self, line: Line) -> Result<()> {
        match line {
            Line::Header | Line::Comment(_) | Line::Delete(_) => Ok(()),
            _ if self.conclusion.is_some() => inexpressible("more than one check-sat"),
            Line::Term { name, head, args } => self.define(name, head, args),
            Line::Assume { step, term } => {
                let formula = self.formula(term)?;
                let clause = vec![Literal::of(self.terms, formula)];
                self.push(step, clause, &[], Reason::Assumed(formula))
            }
            Line::Resolve { step, literals, hints } => {
                self.push(step, self.clause(literals)?, hints, Reason::Resolved)
            }
            Line::Lemma { step, rule, literals, premises, terms, numbers } => {
                let terms = self.witness(rule, terms)?;
                let lemma = Lemma { rule: rule.into(), terms, numbers: numbers.to_vec() };
                self.push(step, self.clause(literals)?, premises, Reason::Lemma(Box::new(lemma)))
            }
            Line::Unsat(step) => self.position(step).map(|last| self.conclusion = Some(last)),
            Line::Define { .. } | Line::Rat { .. } => inexpressible("a step that is not implied"),
            Line::Sort { .. } => inexpressible("arrays, datatypes or other sorts with operators"),
            _ => inexpressible("an answer other than unsat"),
        }
    }

    fn define(&mut self, name: u64, head: Head, args: &[u64]) -> Result<()> {
        if name != self.named.len() as u64 + 1 {
            return fault(format!("term {name} is out of order"));
        }
        let args = args.iter().map(|&arg| self.term(arg)).collect::<Result<Vec<_>>>()?;
        let op = match head {
            Head::Op(op) => op,
            Head::Number(value) => {
                let numeral = self.terms.number(value.clone());
                return self.name(numeral);
            }
            Head::Numeral(sort, number) => {
                let value = Value::of_number(sort, number.clone());
                let numeral = value.and_then(|value| self.terms.of_value(&value));
                return numeral
                    .map_or_else(|| fault("a numeral is not of its sort"), |it| self.name(it));
            }
            Head::Symbol(symbol) => match (self.symbols)(symbol) {
                Some(symbol) => Op::Apply(symbol),
                None => return fault(format!("{symbol} is not declared")),
            },
            _ => return inexpressible("a kind of term"),
        };
        let mut term = self.terms.apply(op, &args)?;
        if self.spelling == Spelling::Unfolded {
            let mut parts = Vec::new();
            term = unfold(self.terms, op, &args, &mut parts)?;
            if parts.len() != 1 {
                self.parts.insert(name, parts);
            }
        }
        self.name(term)
    }

    /// Gives the next name to a term.
    fn name(&mut self, term: TermId) -> Result<()> {
        if self.spelling == Spelling::Unfolded && self.terms.sort(term).width().is_some() {
            return inexpressible("a refutation with bit-vectors");
        }
        self.named.push(term);
        Ok(())
    }

    fn witness(&self, rule: &str, names: &[u64]) -> Result<Vec<TermId>> {
        if rule != quod_theory::engine::rule::CONGRUENCE {
            return names.iter().map(|&name| self.term(name)).collect();
        }
        let mut terms = Vec::new();
        for pair in names.chunks_exact(2) {
            match (self.parts.get(&pair[0]), self.parts.get(&pair[1])) {
                (Some(left), Some(right)) => {
                    terms.extend(left.iter().zip(right).flat_map(|(&a, &b)| [a, b]));
                }
                _ => terms.extend([self.term(pair[0])?, self.term(pair[1])?]),
            }
        }
        Ok(terms)
    }

    fn push(
        &mut self,
        number: u64,
        clause: Vec<Literal>,
        premises: &[u64],
        reason: Reason,
    ) -> Result<()> {
        if self.steps.last().is_some_and(|last| last.number >= number) {
            return fault(format!("step {number} is out of order"));
        }
        let premises = premises.iter().map(|&step| self.position(step)).collect::<Result<_>>()?;
        self.steps.push(Step { number, clause, premises, reason });
        Ok(())
    }

    fn position(&self, number: u64) -> Result<usize> {
        let position = self.steps.binary_search_by_key(&number, |step| step.number);
        position.or_else(|_| fault(format!("there is no step {number}")))
    }

    fn term(&self, name: u64) -> Result<TermId> {
        let term =
            name.checked_sub(1).and_then(|index| self.named.get(usize::try_from(index).ok()?));
        term.copied().map_or_else(|| fault(format!("there is no term {name}")), Ok)
    }

    fn formula(&self, name: u64) -> Result<TermId> {
        let term = self.term(name)?;
        match self.terms.sort(term) {
            SortId::BOOL => Ok(term),
            _ => fault(format!("term {name} is not a formula")),
        }
    }

    fn clause(&self, literals: &[i64]) -> Result<Vec<Literal>> {
        let literal = |&signed: &i64| {
            Ok(Literal::of(self.terms, self.formula(signed.unsigned_abs())?).with_sign(signed > 0))
        };
        literals.iter().map(literal).collect()
    }
}
