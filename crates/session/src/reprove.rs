//! Lends the solver to the Alethe importer, for the steps that have no translation.
//!
//! Each step gets a new solver, which sees only that step. Its budget is the length of its
//! certificate, to which every conflict adds, so the outcome never depends on a clock.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

use quod_alethe::{Reproof, Reprover};
use quod_term::{
    Op, Origin, PostOrder, Sort, SortId, Stop, StopReason, Symbol, SymbolId, TermError, TermId,
    Terms,
};
use rustc_hash::FxHashMap;

use crate::Session;
use crate::{Answer, Options, Reason};

/// The most bytes that the certificate of one step may have.
const BUDGET_BYTES: usize = 64 << 20;

/// Proves single steps of other solvers' proofs.
pub(crate) struct StepProver {
    stop: Stop,
    budget: usize,
}

impl StepProver {
    pub(crate) fn new(stop: &Stop) -> StepProver {
        StepProver { stop: stop.clone(), budget: BUDGET_BYTES }
    }

    fn solve(&self, terms: &Terms, formulae: &[TermId], meter: &Meter) -> Result<Answer, String> {
        let mut options = Options { stop: meter.solver_stop.clone(), ..Options::default() };
        // A clause that breaks a symmetry is not implied, so it holds only within its own query.
        options.tuning.set("simplify.symmetry", 0).map_err(|error| error.to_string())?;
        let mut session = Session::new(&options, Some(Box::new(meter.clone())))
            .map_err(|error| error.to_string())?;
        let mut copier = Copier::default();
        for &formula in formulae {
            let copy = copier.term(terms, session.terms_mut(), formula);
            session.assert(copy.map_err(|error| error.to_string())?, false);
        }
        session.check(&[]).map_err(|error| error.to_string())
    }
}

impl Reprover for StepProver {
    fn refute(&mut self, terms: &Terms, formulae: &[TermId]) -> Reproof {
        let (certificate, solver_stop) = Default::default();
        let meter =
            Meter { certificate, solver_stop, stop: self.stop.clone(), budget: self.budget };
        let answer = self.solve(terms, formulae, &meter);
        if let Err(reason) = self.stop.poll() {
            return Reproof::Stopped(reason);
        }
        match answer {
            Ok(Answer::Unsat) => Reproof::Refuted(meter.take()),
            Ok(Answer::Sat) => Reproof::Satisfiable,
            Ok(Answer::Unknown(Reason::Stopped(_))) => {
                Reproof::Unknown("the budget ran out".into())
            }
            Ok(Answer::Unknown(Reason::Incomplete(reason))) | Err(reason) => {
                Reproof::Unknown(reason)
            }
        }
    }
}

/// Keeps the certificate, and stops the solver when it is too long or when the caller is stopped.
#[derive(Clone)]
struct Meter {
    certificate: Arc<Mutex<Vec<u8>>>,
    solver_stop: Stop,
    stop: Stop,
    budget: usize,
}

impl Meter {
    fn take(&self) -> Vec<u8> {
        std::mem::take(&mut self.certificate.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Write for Meter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut certificate = self.certificate.lock().unwrap_or_else(PoisonError::into_inner);
        certificate.extend(bytes);
        if certificate.len() > self.budget || self.stop.poll().is_err() {
            self.solver_stop.raise(StopReason::Memory);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Copies terms to another store, with their symbols and sorts. Symbols keep their names.
#[derive(Default)]
struct Copier {
    sorts: FxHashMap<SortId, SortId>,
    symbols: FxHashMap<SymbolId, SymbolId>,
    terms: FxHashMap<TermId, TermId>,
}

impl Copier {
    fn term(&mut self, from: &Terms, to: &mut Terms, root: TermId) -> Result<TermId, TermError> {
        let mut walk = PostOrder::new(root);
        while let Some(term) = walk.next(from, |term| self.terms.contains_key(&term)) {
            let args: Vec<TermId> = from.args(term).iter().map(|arg| self.terms[arg]).collect();
            let copy = match (from.op(term), from.numeral(term).and_then(|it| to.of_value(&it))) {
                (_, Some(numeral)) => numeral,
                (Op::Apply(symbol), _) if symbol.division().is_none() => {
                    let symbol = self.symbol(from, to, symbol);
                    to.apply(Op::Apply(symbol), &args)?
                }
                (op, _) => to.apply(op, &args)?,
            };
            self.terms.insert(term, copy);
        }
        Ok(self.terms[&root])
    }

    fn symbol(&mut self, from: &Terms, to: &mut Terms, symbol: SymbolId) -> SymbolId {
        *self.symbols.entry(symbol).or_insert_with(|| {
            let mut copy = |sort: SortId| match sort {
                _ if sort.is_standard() => sort,
                _ => *self.sorts.entry(sort).or_insert_with(|| {
                    let name = from.sort_info(sort).name.clone();
                    to.declare_sort(Sort::new(name, Origin::Uninterpreted))
                }),
            };
            let Symbol { name, parameters, result, origin, .. } = from.symbol(symbol);
            let parameters: Vec<SortId> = parameters.iter().map(|&sort| copy(sort)).collect();
            let result = copy(*result);
            to.declare(Symbol::new(name.clone(), &parameters, result, origin.clone()))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `holes + 1` different constants that each equal one of `holes` others.
    fn pigeons(terms: &mut Terms, holes: usize) -> Vec<TermId> {
        let mut constants = |letter: char, count: usize| -> Vec<TermId> {
            let names = (0..count).map(|index| format!("{letter}{index}"));
            names.map(|name| terms.declare_variable(&name, SortId::REAL)).collect()
        };
        let (pigeons, holes) = (constants('p', holes + 1), constants('h', holes));
        let mut formulae = vec![terms.apply(Op::Distinct, &pigeons).unwrap()];
        for pigeon in pigeons {
            let seats = holes.iter().map(|&hole| terms.equality(pigeon, hole).unwrap());
            let seats: Vec<TermId> = seats.collect();
            formulae.push(terms.apply(Op::Or, &seats).unwrap());
        }
        formulae
    }

    #[test]
    fn tells_refuted_from_satisfiable() {
        let (mut terms, mut prover) = (Terms::new(), StepProver::new(&Stop::new()));
        let formulae = pigeons(&mut terms, 2);
        assert!(matches!(prover.refute(&terms, &formulae), Reproof::Refuted(_)));
        assert_eq!(prover.refute(&terms, &formulae[1..]), Reproof::Satisfiable);
    }

    #[test]
    fn gives_up_at_the_budget_and_leaves_the_callers_signal_alone() {
        let (mut terms, stop) = (Terms::new(), Stop::new());
        let formulae = pigeons(&mut terms, 14);
        let mut prover = StepProver { stop: stop.clone(), budget: 1000 };
        assert_eq!(prover.refute(&terms, &formulae), Reproof::Unknown("the budget ran out".into()));
        assert_eq!(stop.poll(), Ok(()));
        stop.raise(StopReason::Interrupted);
        assert_eq!(prover.refute(&terms, &formulae), Reproof::Stopped(StopReason::Interrupted));
    }
}
