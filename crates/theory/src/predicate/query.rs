//! The question that a predicate is asked, and how to get a small conflict out of any predicate.

use quod_term::{Literal, Op, Origin, Stop, StopReason, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

use super::{Conflict, Predicate, Verdict};
use crate::Failure;
use crate::shrink::shrink;

/// A set of literals to decide.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Query<'a> {
    /// The terms that the literals are made of.
    pub terms: &'a Terms,
    /// The literals.
    pub literals: &'a [Literal],
    /// The terms whose values will be read, if the predicate gives values. None is Boolean, and
    /// some may be in no literal.
    pub wanted: &'a [TermId],
    stop: Option<&'a Stop>,
    /// The name of the theory asked, where there may be others.
    theory: Option<&'a str>,
}

impl<'a> Query<'a> {
    /// A query that wants no values and is never stopped.
    pub fn new(terms: &'a Terms, literals: &'a [Literal]) -> Query<'a> {
        Query { terms, literals, wanted: &[], stop: None, theory: None }
    }

    /// The same query, wanting the values of these terms.
    pub fn wanting(self, wanted: &'a [TermId]) -> Query<'a> {
        Query { wanted, ..self }
    }

    /// The same query, to be given up when `stop` is raised.
    pub fn stopped_by(self, stop: &'a Stop) -> Query<'a> {
        Query { stop: Some(stop), ..self }
    }

    pub(crate) fn for_theory(self, name: &'a str) -> Query<'a> {
        Query { theory: Some(name), ..self }
    }

    /// Whether the term applies a symbol of the theory asked.
    pub(crate) fn is_own(&self, term: TermId) -> bool {
        match self.terms.applied(term).map(|symbol| &symbol.origin) {
            Some(Origin::Theory(owner)) => self.theory.is_none_or(|name| name == &**owner),
            _ => false,
        }
    }

    /// Fails if a limit has been reached. Every long loop calls it.
    #[inline]
    pub fn poll(&self) -> Result<(), StopReason> {
        self.stop.map_or(Ok(()), Stop::poll)
    }

    /// The literals that apply the theory symbol of this name, each with its arguments. A user's
    /// own function of the same name is not among them.
    pub fn applications(&self, name: &str) -> impl Iterator<Item = (Literal, &'a [TermId])> {
        let terms = self.terms;
        let symbol = theory_symbol(terms, name).map(Op::Apply);
        let literals = self.literals.iter().copied();
        literals
            .filter(move |literal| Some(terms.op(literal.atom())) == symbol)
            .map(move |literal| (literal, terms.args(literal.atom())))
    }

    /// Puts the query to `predicate`. A conflict in the answer always has its subset: the
    /// predicate's own, or else one from which no literal can be dropped.
    pub fn ask<P: Predicate + ?Sized>(&self, predicate: &mut P) -> Result<Verdict, Failure> {
        let mut conflict = match self.ask_once(predicate)? {
            Verdict::Inconsistent(conflict) if conflict.subset.is_empty() => conflict,
            verdict => return Ok(verdict),
        };
        let subset = shrink(self.literals.to_vec(), |literals| {
            let verdict = Query { literals, wanted: &[], ..*self }.ask_once(predicate)?;
            let Verdict::Inconsistent(smaller) = verdict else { return Ok(false) };
            conflict = smaller;
            Ok::<_, Failure>(true)
        })?;
        // The witness is that of the last set found inconsistent, which is the result.
        if conflict.subset.is_empty() {
            conflict = Conflict { subset, ..conflict };
        }
        Ok(conflict.into())
    }

    fn ask_once<P: Predicate + ?Sized>(&self, predicate: &mut P) -> Result<Verdict, Failure> {
        self.poll()?;
        let verdict = match predicate.check(self) {
            Err(Failure::Incomplete(reason)) => Verdict::Unknown(reason),
            result => result?,
        };
        let Verdict::Inconsistent(conflict) = &verdict else { return Ok(verdict) };
        let given: FxHashSet<_> = self.literals.iter().collect();
        let rule = if given.is_empty() {
            "the empty set must be consistent"
        } else if !conflict.subset.iter().all(|literal| given.contains(literal)) {
            "a conflict must be a subset of the literals given"
        } else {
            return Ok(verdict);
        };
        Err(Failure::broken(std::any::type_name::<P>(), rule))
    }
}

/// The symbol of this name that a theory declared. A user's own function is never taken for it.
pub fn theory_symbol(terms: &Terms, name: &str) -> Option<SymbolId> {
    // Theories declare their symbols before the user can, so the search ends early.
    (0..terms.symbol_count()).map(SymbolId::from_index).find(|&symbol| {
        let symbol = terms.symbol(symbol);
        *symbol.name == *name && matches!(symbol.origin, Origin::Theory(_))
    })
}
