//! Writes Alethe steps, and remembers their clauses.
//!
//! A [`Fact`] is a *plain* clause: no literal is a constant or has two `not`s. On plain clauses,
//! Alethe's resolution, which counts `not`s, agrees with resolution on literals, which strips them.

use std::rc::Rc;

use quod_term::{Literal, Op, TermId, Terms};
use rustc_hash::FxHashMap;

use super::printer::{Args, Name, Printer};
use crate::error::{Result, fault};
use crate::local::{Axiom, Calculus};
use crate::propagate::{Propagator, is_tautology};

#[derive(Clone)]
pub(super) struct Fact {
    pub(super) name: Name,
    pub(super) clause: Rc<[Literal]>,
}

impl Fact {
    /// Stands for any tautology. Propagation never uses it, so it needs no step.
    fn trivial() -> Fact {
        Fact { name: Name::default(), clause: Rc::new([Literal::TRUE]) }
    }
}

pub(super) struct Writer<'a> {
    printer: Printer<'a>,
    propagator: Propagator,
    axioms: FxHashMap<Axiom, Fact>,
    /// Steps without premises, by their rule and the first formula of their clause.
    shared: FxHashMap<(&'static str, TermId), Name>,
    /// For each `distinct`, the formula that spells it out.
    pub(super) expansions: FxHashMap<TermId, TermId>,
}

pub(super) fn not(terms: &mut Terms, formula: TermId) -> Result<TermId> {
    Ok(terms.apply(Op::Not, &[formula])?)
}

pub(super) fn equal(terms: &mut Terms, left: TermId, right: TermId) -> Result<TermId> {
    Ok(terms.apply(Op::Eq, &[left, right])?)
}

pub(super) fn formulae(terms: &mut Terms, clause: &[Literal]) -> Result<Vec<TermId>> {
    clause.iter().map(|literal| Ok(literal.to_term(terms)?)).collect()
}

impl<'a> Writer<'a> {
    pub(super) fn new(printer: Printer<'a>) -> Writer<'a> {
        let (propagator, axioms, shared, expansions) = Default::default();
        Writer { printer, propagator, axioms, shared, expansions }
    }

    pub(super) fn assume(&mut self, terms: &Terms, formula: TermId) -> Result<Name> {
        Ok(self.printer.assume(terms, formula)?)
    }

    pub(super) fn step(
        &mut self,
        terms: &Terms,
        clause: &[TermId],
        rule: &str,
        premises: &[Name],
        args: Args,
    ) -> Result<Name> {
        Ok(self.printer.step(terms, clause, rule, premises, args)?)
    }

    /// Writes a step without premises, once. The rule and the first formula must fix the clause.
    pub(super) fn shared(
        &mut self,
        terms: &Terms,
        clause: &[TermId],
        rule: &'static str,
    ) -> Result<Name> {
        if let Some(&name) = self.shared.get(&(rule, clause[0])) {
            return Ok(name);
        }
        let name = self.step(terms, clause, rule, &[], Args::None)?;
        self.shared.insert((rule, clause[0]), name);
        Ok(name)
    }

    /// Writes a step, and then its plain form.
    pub(super) fn fact(
        &mut self,
        terms: &mut Terms,
        clause: &[TermId],
        rule: &str,
        premises: &[Name],
        args: Args,
    ) -> Result<Fact> {
        let name = self.step(terms, clause, rule, premises, args)?;
        self.plain(terms, name, clause)
    }

    /// The plain form of the step that has this name and clause.
    pub(super) fn plain(
        &mut self,
        terms: &mut Terms,
        name: Name,
        clause: &[TermId],
    ) -> Result<Fact> {
        let mut literals: Vec<_> =
            clause.iter().map(|&formula| Literal::of(terms, formula)).collect();
        if is_tautology(&literals) {
            return Ok(Fact::trivial());
        }
        // The most negated come first, so that no resolvent brings back a pivot.
        let mut pending: std::collections::BTreeSet<TermId> = clause.iter().copied().collect();
        let mut premises = vec![name];
        while let Some(formula) = pending.pop_last() {
            let under = |formula| (terms.op(formula) == Op::Not).then(|| terms.args(formula)[0]);
            let (once, twice) = (under(formula), under(formula).and_then(under));
            if let Some(core) = twice {
                let negation = not(terms, formula)?;
                premises.push(self.shared(terms, &[negation, core], "not_not")?);
                pending.insert(core);
            } else if once == Some(TermId::TRUE) {
                premises.push(self.shared(terms, &[TermId::TRUE], "true")?);
            } else if formula == TermId::FALSE {
                let negation = not(terms, formula)?;
                premises.push(self.shared(terms, &[negation], "false")?);
            }
        }
        literals.retain(|&literal| literal != Literal::FALSE);
        literals.sort_unstable();
        literals.dedup();
        self.resolvent(terms, literals, &premises)
    }

    fn resolvent(
        &mut self,
        terms: &mut Terms,
        clause: Vec<Literal>,
        premises: &[Name],
    ) -> Result<Fact> {
        let name = match premises {
            &[only] => only,
            _ => {
                let formulae = formulae(terms, &clause)?;
                self.step(terms, &formulae, "resolution", premises, Args::None)?
            }
        };
        Ok(Fact { name, clause: clause.into() })
    }
}

impl Calculus for Writer<'_> {
    type Fact = Fact;

    fn clause(fact: &Fact) -> &[Literal] {
        &fact.clause
    }

    fn axiom(&mut self, terms: &mut Terms, axiom: &Axiom) -> Result<Fact> {
        if let Some(fact) = self.axioms.get(axiom) {
            return Ok(fact.clone());
        }
        let fact = super::axioms::write(self, terms, axiom)?;
        self.axioms.insert(axiom.clone(), fact.clone());
        Ok(fact)
    }

    fn resolve(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        premises: &[Fact],
    ) -> Result<Fact> {
        if is_tautology(clause) {
            return Ok(Fact::trivial());
        }
        let Some(chain) = self.propagator.derive(clause, premises.iter().map(Self::clause)) else {
            return fault("it does not follow from its premises by unit propagation");
        };
        // Resolution runs the propagation backwards, from the conflict.
        let names: Vec<Name> = chain.hints.iter().rev().map(|&hint| premises[hint].name).collect();
        self.resolvent(terms, chain.clause, &names)
    }
}
