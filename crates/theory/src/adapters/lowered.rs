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
    /// some that are, and the step of the clause that negates those.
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
/// a copy of them. An atom must have a variable on the board, or an [`alias`](Lowered::alias).
pub struct Lowered<'a, S> {
    /// The board, for writing the certificate between queries.
    pub board: &'a mut Board,
    theories: &'a mut Theories,
    search: S,
    aliases: FxHashMap<Literal, Lit>,
    /// Whether the search holds a model. Any subset of that model needs no search.
    has_model: bool,
    /// The step of each conflict given, by its sorted subset, if a certificate is being written.
    steps: FxHashMap<Vec<Literal>, StepId>,
}

impl<'a, S: PrivateSearch> Lowered<'a, S> {
    /// The predicate of `theories`, which have been introduced to the atoms on the board.
    pub fn new(board: &'a mut Board, theories: &'a mut Theories, search: S) -> Self {
        let (aliases, steps) = Default::default();
        Lowered { board, theories, search, aliases, has_model: false, steps }
    }

    /// Lets `literal`, which is no term of the board, stand for a variable that has no term.
    pub fn alias(&mut self, literal: Literal, lit: Lit) {
        self.aliases.extend([(literal, lit), (!literal, !lit)]);
    }

    /// The Boolean literal for `literal`, if it has one.
    pub fn lit(&self, literal: Literal) -> Option<Lit> {
        self.aliases.get(&literal).copied().or_else(|| self.board.atoms.lit(literal))
    }

    /// The step of the clause that negates the subset of a conflict that this predicate gave, in
    /// any order. Without a certificate, or for any other set, it is [`StepId::NONE`].
    pub fn step(&self, subset: &[Literal]) -> StepId {
        self.steps.get(&sorted(subset)).copied().unwrap_or(StepId::NONE)
    }

    fn decide(&mut self, literals: &[Literal]) -> Result<Verdict, Failure> {
        let lits: Option<Vec<Lit>> = literals.iter().map(|&literal| self.lit(literal)).collect();
        let Some(lits) = lits else {
            return Ok(Verdict::Unknown("an atom was never introduced to the theories".into()));
        };
        if self.has_model && lits.iter().all(|&lit| self.search.holds(lit)) {
            return Ok(Verdict::consistent());
        }
        self.has_model = false;
        let Some((core, step)) = self.search.refute(self.board, self.theories, &lits)? else {
            self.has_model = true;
            return Ok(Verdict::consistent());
        };
        let literal_of: FxHashMap<Lit, Literal> =
            lits.into_iter().zip(literals.iter().copied()).collect();
        let mut subset: Vec<_> = core.iter().map(|lit| literal_of[lit]).collect();
        // The lemmas alone are unsatisfiable, so any literal will do.
        if subset.is_empty() {
            subset.extend(literals.first());
        }
        if self.board.proof.is_on() {
            self.steps.insert(sorted(&subset), step);
        }
        Ok(Conflict::among(subset).into())
    }
}

impl<S: PrivateSearch> Predicate for Lowered<'_, S> {
    /// After a verdict of *consistent*, the search holds a model of the literals, and the theories
    /// are in their final state.
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        match self.decide(query.literals) {
            Err(Failure::Incomplete(reason)) => Ok(Verdict::Unknown(reason)),
            result => result,
        }
    }
}

fn sorted(literals: &[Literal]) -> Vec<Literal> {
    let mut sorted = literals.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted
}
