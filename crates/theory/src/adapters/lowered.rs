//! Incremental theories as one predicate.
//!
//! An incremental theory may answer with a lemma or a split instead of a verdict. So the adapter
//! has a search of its own, which holds the theories' lemmas and no clause of the problem. A set of
//! literals is consistent exactly when that search can assume them all.

use quod_term::Literal;
use rustc_hash::FxHashMap;

use crate::engine::{Board, Lit, StepId, Theories};
use crate::{Conflict, Failure, Predicate, Query, Verdict};

/// The search that a [`Lowered`] needs.
pub trait PrivateSearch: Send {
    /// Goes back to the root and solves under `assumptions`. If they are unsatisfiable, it returns
    /// some that are, and the step of the clause that negates those, valid until the next call.
    fn refute(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
        assumptions: &[Lit],
    ) -> Result<Option<(Vec<Lit>, StepId)>, Failure>;

    /// Whether the literal is true in the model that the last call found.
    fn holds(&self, lit: Lit) -> bool;
}

/// Runs a combination of [`Theory`](crate::Theory)s wherever a [`Predicate`] is needed.
///
/// It reads the terms of its own board, never those of the query, so the caller can give its engine
/// a copy of them. Each atom that it is asked about must have a variable on the board.
pub struct Lowered<'a, S> {
    /// The board, for writing the certificate between queries.
    pub board: &'a mut Board,
    theories: &'a mut Theories,
    search: S,
    /// Whether the search holds a model. Any subset of that model needs no search.
    has_model: bool,
    /// The step of each conflict given, by its sorted subset, if a certificate is being written.
    steps: FxHashMap<Vec<Literal>, StepId>,
}

impl<'a, S: PrivateSearch> Lowered<'a, S> {
    /// The predicate of `theories`, which have been introduced to the atoms on the board.
    pub fn new(board: &'a mut Board, theories: &'a mut Theories, search: S) -> Self {
        Lowered { board, theories, search, has_model: false, steps: FxHashMap::default() }
    }

    /// The step of the clause that negates the subset of a conflict that this predicate gave, in
    /// any order. It is [`StepId::NONE`] without a certificate, for a literal with its negation,
    /// and for any other set.
    pub fn step(&self, subset: &[Literal]) -> StepId {
        self.steps.get(&sorted(subset.to_vec())).copied().unwrap_or(StepId::NONE)
    }

    /// Writes the step for a clause that follows from `hints` by unit propagation.
    pub fn resolve(&mut self, clause: &[Literal], hints: &[StepId]) -> StepId {
        let lits = clause.iter().map(|&literal| self.board.lit(literal));
        let lits: Vec<_> = lits.collect();
        self.board.proof.resolve(&lits, hints)
    }

    /// Leaves the search holding a model of these consistent literals, and the theories in their
    /// final state.
    pub fn realise(&mut self, literals: &[Literal]) -> Result<(), Failure> {
        match self.solve(literals.to_vec())? {
            None => Ok(()),
            Some(_) => Err(Failure::Incomplete("the theories refute a set they accepted".into())),
        }
    }

    /// Deletes the steps of all conflicts from the certificate.
    pub fn finish(self) {
        let mut steps: Vec<_> = self.steps.into_values().collect();
        steps.sort_unstable();
        self.board.proof.delete(&steps);
    }

    /// An inconsistent subset of the literals, or none if the search now holds a model of them.
    fn solve(&mut self, literals: Vec<Literal>) -> Result<Option<Vec<Literal>>, Failure> {
        let lits: Option<Vec<_>> = literals.iter().map(|&l| self.board.atoms.lit(l)).collect();
        let unknown = || Failure::Incomplete("an atom was never shown to the theories".into());
        let lits = lits.ok_or_else(unknown)?;
        if self.has_model && lits.iter().all(|&lit| self.search.holds(lit)) {
            return Ok(None);
        }
        self.has_model = false;
        let Some((core, step)) = self.search.refute(self.board, self.theories, &lits)? else {
            self.has_model = true;
            return Ok(None);
        };
        let mut subset = sorted(core.iter().filter_map(|&l| self.board.atoms.literal(l)).collect());
        // The lemmas alone are unsatisfiable, so any literal will do.
        if subset.is_empty() {
            subset.extend(literals.first());
        }
        if self.board.proof.is_on() && !self.steps.contains_key(&subset) {
            let clause: Vec<_> = subset.iter().map(|&literal| !literal).collect();
            let copy = self.resolve(&clause, &[step]);
            self.steps.insert(subset.clone(), copy);
        }
        Ok(Some(subset))
    }

    /// Whether any theory cares about the literal's value.
    fn is_watched(&self, literal: Literal) -> bool {
        let lit = self.board.atoms.lit(literal);
        lit.is_none_or(|lit| self.theories.knows(self.board, lit.var()))
    }
}

impl<S: PrivateSearch> Predicate for Lowered<'_, S> {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let all = sorted(query.literals.to_vec());
        if let Some(pair) = all.windows(2).find(|pair| pair[0] == !pair[1]) {
            return Ok(Conflict::among(pair.iter().copied()).into());
        }
        if !self.theories.has_atoms() {
            return Ok(Verdict::consistent());
        }
        let watched = query.literals.iter().copied().filter(|&literal| self.is_watched(literal));
        match self.solve(watched.collect()) {
            Ok(None) => Ok(Verdict::consistent()),
            Ok(Some(subset)) => Ok(Conflict::among(subset).into()),
            Err(Failure::Incomplete(reason)) => Ok(Verdict::Unknown(reason)),
            Err(failure) => Err(failure),
        }
    }
}

fn sorted(mut literals: Vec<Literal>) -> Vec<Literal> {
    literals.sort_unstable();
    literals.dedup();
    literals
}
