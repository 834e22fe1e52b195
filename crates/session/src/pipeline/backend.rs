//! Holds the clauses, and runs the chosen engine on them.
//!
//! The tuned search takes clauses as they come. The textbook engines start afresh at each query,
//! so their clauses wait in a list, and the tuned search only answers their questions about the
//! theories. They need no guards: a popped level's clauses are cut off the list.

use quod_cdcl::{Outcome, Search};
use quod_study::{Calculus, Setup, Textbook};
use quod_theory::Failure;
use quod_theory::engine::{Board, Lit, StepId, Theories};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Engine, Mode, Options};

pub(super) enum Verdict {
    Sat,
    Unsat {
        /// The guards and assumptions that the refutation rests on.
        needed: FxHashSet<Lit>,
        /// The step for the empty clause.
        refutation: StepId,
    },
}

pub(super) struct Backend {
    search: Search,
    list: Option<List>,
}

struct List {
    engine: Textbook,
    clauses: Vec<(Vec<Lit>, StepId)>,
    scopes: Vec<usize>,
}

impl Backend {
    pub(super) fn new(options: &Options) -> Backend {
        let tuning = options.tuning.search.clone();
        let mut search = Search::new(tuning, options.seed, options.conflicts.clone());
        if let (Engine::Cdcl, Some(observer)) = (options.engine, super::trace::observer(options)) {
            search.observe(observer);
        }
        let calculus = match options.engine {
            Engine::Cdcl => return Backend { search, list: None },
            Engine::Elementary => Calculus::Elementary,
            Engine::Sequent => Calculus::Sequent,
            Engine::Derivation => Calculus::Derivation,
        };
        let Options { stop, conflicts, trace, calculi, mode, .. } = options.clone();
        let is_skeleton = mode == Mode::Sat;
        let engine =
            Textbook::new(Setup { calculus, is_skeleton, stop, conflicts, trace, calculi });
        Backend { search, list: Some(List { engine, clauses: Vec::new(), scopes: Vec::new() }) }
    }

    /// A new guard.
    pub(super) fn guard(&mut self, board: &mut Board) -> Lit {
        let var = board.guard_var();
        self.search.freeze(var);
        Lit::new(var, true)
    }

    #[inline]
    pub(super) fn add_clause(&mut self, board: &mut Board, lits: &[Lit], step: StepId) {
        match &mut self.list {
            None => self.search.add_clause(board, lits, step),
            Some(list) => {
                let unguarded = lits.iter().filter(|lit| board.atoms.term(lit.var()).is_some());
                list.clauses.push((unguarded.copied().collect(), step));
            }
        }
    }

    /// Decides the clauses with these guards, and these literals with their unit clauses' steps. If it
    /// `resumes`, it goes on from the model that the last call found.
    pub(super) fn solve(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
        guards: &[Lit],
        assumed: &[(Lit, StepId)],
        resumes: bool,
    ) -> Result<Verdict, Failure> {
        let lits: Vec<Lit> =
            guards.iter().copied().chain(assumed.iter().map(|&(lit, _)| lit)).collect();
        let Some(List { engine, clauses, .. }) = &mut self.list else {
            let solve = if resumes { Search::resume } else { Search::solve };
            let Outcome::Unsat { core, step } = solve(&mut self.search, board, theories, &lits)?
            else {
                return Ok(Verdict::Sat);
            };
            let units: FxHashMap<Lit, StepId> = assumed.iter().copied().collect();
            let units = core.iter().filter_map(|lit| units.get(lit).copied());
            let refutation = board.proof.resolve(&[], &units.chain([step]).collect::<Vec<_>>());
            return Ok(Verdict::Unsat { needed: core.into_iter().collect(), refutation });
        };
        let count = clauses.len();
        clauses.extend(assumed.iter().map(|&(lit, step)| (vec![lit], step)));
        let outcome = engine.solve(board, theories, &mut self.search, clauses);
        clauses.truncate(count);
        Ok(match outcome? {
            Outcome::Unsat { step, .. } => {
                Verdict::Unsat { needed: lits.into_iter().collect(), refutation: step }
            }
            _ => Verdict::Sat,
        })
    }

    pub(super) fn can_resume(&self) -> bool {
        self.list.is_none() && self.search.can_resume()
    }

    /// After [`Verdict::Sat`], whether the literal is true.
    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.search.holds(lit)
    }

    pub(super) fn backtrack(&mut self, theories: &mut Theories) {
        self.search.backtrack_to_root(theories);
    }

    pub(super) fn open_scope(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
    ) -> Result<(), Failure> {
        self.search.open_scope(board, theories)?;
        if let Some(list) = &mut self.list {
            list.scopes.push(list.clauses.len());
        }
        Ok(())
    }

    pub(super) fn close_scope(
        &mut self,
        board: &mut Board,
        theories: &mut Theories,
    ) -> Result<(), Failure> {
        if let Some(list) = &mut self.list {
            let dropped = list.clauses.drain(list.scopes.pop().unwrap_or(0)..);
            board.proof.delete(&dropped.map(|(_, step)| step).collect::<Vec<_>>());
        }
        self.search.close_scope(board, theories)
    }

    pub(super) fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.list.as_ref().map_or_else(|| self.search.statistics(), |list| list.engine.statistics())
    }
}
