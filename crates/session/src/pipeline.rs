//! From assertions to an answer: simplify, clausify, search.
//!
//! Assertions wait until a query needs them. They are then *flushed*, level by level from the
//! bottom, and each pushed level opens a scope in every part as its turn comes. So the parts only
//! ever work on their top scope, and a level that is popped unqueried costs nothing.

mod backend;
mod breakers;
mod dimacs;
mod level;
mod minimise;
mod refine;
mod skeleton;
mod trace;

use quod_clausify::{Clausifier, Fact, Output};
use quod_simplify::{Account, Effort, Simplifier, Workbench};
use quod_term::{Literal, Model, Op, TermError, TermId, Terms, Value};
use quod_theory::Failure;
use quod_theory::engine::{Board, Lit, MAX_THEORIES, Proof, StepId, Theories};

use crate::{Answer, Engine, Error, Mode, Options, Reason, deciders, extension};
use backend::{Backend, Verdict};
use breakers::Symmetry;
use level::Level;
pub use level::{Assertion, Note};

/// The solver proper. It writes the steps of the certificate, but not the end of each section.
pub(crate) struct Pipeline {
    pub(crate) board: Board,
    options: Options,
    theories: Theories,
    simplifier: Simplifier,
    clausifier: Clausifier,
    backend: Backend,
    /// The live assertions, level by level.
    assertions: Vec<Assertion>,
    /// How many of them the clausifier has been given.
    flushed: usize,
    /// The bottom level, and then the pushed ones.
    levels: Vec<Level>,
    /// How many levels have had their turn. The bottom one always has.
    opened: usize,
    /// A failure that left clauses unmade, and how many levels were open then.
    fault: Option<(Failure, usize)>,
    symmetry: Symmetry,
    /// The assumptions of the last query.
    assumptions: Vec<TermId>,
    /// What they have been simplified to.
    assumed: Vec<Literal>,
    /// After `sat`, the model that the refiners have accepted, if there are any.
    refined_model: Option<Model>,
    /// Whether clauses are being made for a search that is not at its root.
    is_searching: bool,
    /// After `unsat`, the tracked assertions and assumptions that it needed.
    core: Vec<TermId>,
    /// After `unsat`, the step for the empty clause.
    refutation: StepId,
    /// The variables of a DIMACS problem, by increasing number.
    dimacs: Vec<(u32, Lit)>,
}

impl Pipeline {
    /// A pipeline over `terms`, which hold the sorts and symbols of the options' extensions.
    pub(crate) fn new(options: &Options, terms: Terms, proof: Proof) -> Result<Pipeline, Error> {
        extension::validate(options)?;
        let (factories, effort) = match (options.mode, options.engine) {
            (Mode::Sat, _) => (Vec::new(), Effort::Skeleton),
            (_, Engine::Cdcl) => (deciders::factories(options), Effort::Full),
            _ => (deciders::factories(options), Effort::Minimal),
        };
        let mut theories = Theories::new(&factories).ok_or_else(|| {
            Error::Unsupported(format!("at most {MAX_THEORIES} theories can run together"))
        })?;
        if options.mode == Mode::Smt {
            deciders::refiners(options).for_each(|refiner| theories.add_refiner(refiner));
        }
        let rules = deciders::rewrite_rules(options);
        Ok(Pipeline {
            levels: vec![Level::new(0, terms.mark())],
            board: Board { terms, proof, stop: options.stop.clone(), ..Board::default() },
            options: options.clone(),
            theories,
            simplifier: Simplifier::new(effort, &options.tuning.simplify, rules),
            clausifier: Clausifier::new(&options.tuning.clausify),
            backend: Backend::new(options),
            assertions: Vec::new(),
            flushed: 0,
            opened: 1,
            fault: None,
            symmetry: Symmetry::Untried,
            assumptions: Vec::new(),
            assumed: Vec::new(),
            refined_model: None,
            is_searching: false,
            core: Vec::new(),
            refutation: StepId::NONE,
            dimacs: Vec::new(),
        })
    }

    /// Adds to the top level.
    pub(crate) fn assert(&mut self, assertion: Assertion) {
        self.assertions.push(assertion);
    }

    /// The live assertions.
    pub(crate) fn assertions(&self) -> &[Assertion] {
        &self.assertions
    }

    /// The assumptions of the last query.
    pub(crate) fn assumptions(&self) -> &[TermId] {
        &self.assumptions
    }

    /// Rewrites one term, and gives up the store that holds the result.
    pub(crate) fn simplify(mut self, term: TermId) -> Result<(Terms, TermId), Error> {
        let (board, theories) = (&mut self.board, &mut self.theories);
        let mut bench =
            Workbench { board, theories, uses: &self.clausifier.uses, steps: &mut Vec::new() };
        let simpler = self.simplifier.rewrite_term(&mut bench, term)?;
        Ok((self.board.terms, simpler))
    }

    pub(crate) fn push(&mut self) {
        self.levels.push(Level::new(self.assertions.len(), self.board.terms.mark()));
    }

    /// Drops the top level, if one was pushed; and, unless `keep_terms`, may forget any term, sort
    /// or symbol made since.
    pub(crate) fn pop(&mut self, keep_terms: bool) {
        if self.levels.len() == 1 {
            return;
        }
        let Some(level) = self.levels.pop() else { return };
        self.assertions.truncate(level.first_assertion);
        self.flushed = self.flushed.min(level.first_assertion);
        self.backend.backtrack(&mut self.theories);
        // This comes first, as a theory that is replaced below may build terms.
        if !keep_terms {
            self.board.terms.truncate(level.mark);
            self.board.proof.truncate_terms(level.mark.term_count());
        }
        if self.opened > self.levels.len() {
            self.opened -= 1;
            self.fault.take_if(|(_, opened)| *opened > self.opened);
            self.simplifier.close_scope();
            self.clausifier.close_scope(self.board.terms.term_count());
            self.board.proof.delete(&level.steps);
            if let Err(failure) = self.backend.close_scope(&mut self.board, &mut self.theories) {
                self.fault.get_or_insert((failure, self.opened));
            }
        }
    }

    /// Drops all levels and assertions. Unless `keep_terms`, the terms are as they were at first.
    pub(crate) fn reset(&mut self, keep_terms: bool) -> Result<(), Error> {
        let mark = self.levels[0].mark;
        if !keep_terms {
            self.board.terms.truncate(mark);
            self.board.proof.truncate_terms(mark.term_count());
        }
        self.renew()?;
        self.levels[0].mark = mark;
        Ok(())
    }

    /// Changes the seed. The search starts afresh.
    pub(crate) fn set_seed(&mut self, seed: u64) -> Result<(), Error> {
        self.options.seed = seed;
        self.restart()
    }

    /// Forgets all that was derived, and keeps the levels and their assertions.
    fn restart(&mut self) -> Result<(), Error> {
        let old = self.renew()?;
        let level = |old: &Level| Level::new(old.first_assertion, old.mark);
        self.levels = old.levels.iter().map(level).collect();
        self.assertions = old.assertions;
        Ok(())
    }

    /// Moves the terms and the certificate to a new pipeline, and returns the old one.
    fn renew(&mut self) -> Result<Pipeline, Error> {
        let Board { terms, proof, .. } = std::mem::take(&mut self.board);
        let new = Pipeline::new(&self.options, terms, proof)?;
        Ok(std::mem::replace(self, new))
    }

    /// Decides the live assertions together with these formulae.
    pub(crate) fn check(&mut self, assumptions: &[TermId]) -> Result<Answer, Error> {
        if self.symmetry == Symmetry::Broken {
            self.restart()?;
            self.symmetry = Symmetry::Kept;
        }
        self.assumptions = assumptions.to_vec();
        answer(self.decide())
    }

    /// After `unsat`, the step that derives the empty clause.
    pub(crate) fn refutation(&self) -> StepId {
        self.refutation
    }

    /// After `sat`, and before any other change, the model. In SAT mode it has only the Boolean
    /// variables.
    pub(crate) fn model(&mut self) -> Result<Model, Error> {
        if self.options.mode == Mode::Sat {
            let mut model = Model::new();
            for (atom, holds) in self.skeleton() {
                match self.board.terms.op(atom) {
                    Op::Apply(symbol) if self.board.terms.is_variable(atom) => {
                        model.set(symbol, Vec::new(), Value::Bool(holds))
                    }
                    _ => {}
                }
            }
            return Ok(model);
        }
        let mut model = match &self.refined_model {
            Some(model) => model.clone(),
            None => self.theories.model(&self.board, |lit| self.backend.holds(lit))?,
        };
        self.simplifier.extend_model(&self.board.terms, &mut model, &self.board.stop)?;
        Ok(model)
    }

    /// Whether the last model has only the values that the assertions need of this theory's symbols.
    pub(crate) fn is_left_open(&self, theory: &str) -> bool {
        self.theories.has_left_open(theory)
    }

    /// After `sat` in SAT mode, each atom as it was written, and its value.
    pub(crate) fn skeleton(&self) -> Vec<(TermId, bool)> {
        let asserted = self.assertions.iter().map(|assertion| assertion.formula);
        let atoms = skeleton::atoms(&self.board.terms, asserted.chain(self.assumptions.clone()));
        let lit = |atom| self.board.atoms.lit(Literal::new(atom, true));
        let holds = |atom| lit(atom).is_some_and(|lit| self.backend.holds(lit));
        atoms.into_iter().map(|atom| (atom, holds(atom))).collect()
    }

    /// After `unsat`, tracked assertions and assumptions that are unsatisfiable with the untracked
    /// assertions. If `minimise`, none can be left out, unless a limit ends the attempt.
    pub(crate) fn core(&self, minimise: bool) -> Result<Vec<TermId>, Error> {
        if minimise { minimise::minimise(self) } else { Ok(self.core.clone()) }
    }

    /// The counters of all parts, named `part.counter`, but those of the search without a part.
    pub(crate) fn statistics(&self) -> Vec<(String, u64)> {
        let own = [
            ("theory-calls", self.theories.calls()),
            ("terms", self.board.terms.term_count() as u64),
            ("simplify.clauses", self.clausifier.clause_count),
            ("simplify.eliminated", self.simplifier.eliminated_count() as u64),
        ];
        let counters = self.backend.statistics().into_iter().chain(own);
        let named = counters.map(|(name, count)| (name.to_string(), count));
        let passes = self.passes().iter().flat_map(|Account { name, runs, changes, .. }| {
            [(format!("{name}.runs"), *runs), (format!("{name}.changes"), *changes)]
        });
        let rules = self.simplifier.rule_counts().map(|(name, it)| (format!("rewrite.{name}"), it));
        named.chain(passes).chain(rules).chain(self.theories.statistics()).collect()
    }

    pub(crate) fn passes(&self) -> &[Account] {
        self.simplifier.accounts()
    }

    fn decide(&mut self) -> Result<bool, Failure> {
        self.refined_model = None;
        self.assumed.clear();
        self.backend.backtrack(&mut self.theories);
        if let Some((failure, _)) = &self.fault {
            return Err(failure.clone());
        }
        self.flush()?;
        let mut steps = Vec::new();
        let assumed = self.prepare_assumptions(&mut steps);
        let result = assumed.and_then(|assumed| self.search(&assumed));
        // The certificate's checker drops the assumptions by itself, but not what rewriting made.
        if self.opened > 1 {
            self.levels[self.opened - 1].steps.extend(steps);
        }
        result
    }

    fn search(&mut self, assumed: &[(Lit, StepId)]) -> Result<bool, Failure> {
        let tracked = Vec::from_iter(self.levels.iter().flat_map(|level| &level.tracked).copied());
        let level_guards = self.levels.iter().filter_map(|level| level.guard);
        let guards: Vec<Lit> =
            level_guards.chain(tracked.iter().map(|&(_, guard)| guard)).collect();
        let mut resumes = false;
        let (mut needed, refutation) = loop {
            let (board, theories) = (&mut self.board, &mut self.theories);
            let verdict = self.backend.solve(board, theories, &guards, assumed, resumes)?;
            if let Verdict::Unsat { needed, refutation } = verdict {
                break (needed, refutation);
            }
            resumes = self.backend.can_resume();
            if !self.theories.is_refining() || self.refine(resumes)? {
                return Ok(true);
            }
        };
        let assumed = self.assumptions.iter().zip(assumed).map(|(&term, &(lit, _))| (term, lit));
        // Of several assumptions with one literal, the first is enough.
        let candidates = tracked.into_iter().chain(assumed);
        self.core =
            candidates.filter(|(_, lit)| needed.remove(lit)).map(|(term, _)| term).collect();
        self.refutation = refutation;
        Ok(false)
    }

    /// A literal for each assumption, and the step for its unit clause.
    fn prepare_assumptions(
        &mut self,
        steps: &mut Vec<StepId>,
    ) -> Result<Vec<(Lit, StepId)>, Failure> {
        let mut assumed = Vec::with_capacity(self.assumptions.len());
        for position in 0..self.assumptions.len() {
            let (board, theories) = (&mut self.board, &mut self.theories);
            let mut bench = Workbench { board, theories, uses: &self.clausifier.uses, steps };
            let fact = bench.assume(self.assumptions[position]);
            let Fact { literal, step } = self.simplifier.rewrite(&mut bench, fact)?;
            self.assumed.push(literal);
            assumed.push((
                self.clausify(|clausifier, output| clausifier.name(output, literal))?,
                step,
            ));
        }
        self.finish_clauses()?;
        Ok(assumed)
    }

    fn flush(&mut self) -> Result<(), Failure> {
        while let Some(next) = self.levels.get(self.opened) {
            let size = |board: &Board| (board.terms.term_count(), board.atoms.var_count());
            let (end, before) = (next.first_assertion, size(&self.board));
            let has_work = self.flushed < end || self.clausifier.has_work();
            let result = self
                .flush_level(end)
                .and_then(|()| self.backend.open_scope(&mut self.board, &mut self.theories));
            // The level below may now hold any term, so popping those above must not forget one.
            if has_work || size(&self.board) != before {
                let mark = self.board.terms.mark();
                self.levels[self.opened..].iter_mut().for_each(|level| level.mark = mark);
            }
            result?;
            self.simplifier.open_scope();
            self.clausifier.open_scope();
            self.opened += 1;
        }
        self.flush_level(self.assertions.len())
    }

    /// Flushes the assertions before `end`, which belong to the top level that has had its turn.
    fn flush_level(&mut self, end: usize) -> Result<(), Failure> {
        self.finish_clauses()?;
        if self.flushed == end {
            return Ok(());
        }
        let breakers = self.break_symmetry()?;
        let level = &mut self.levels[self.opened - 1];
        let (board, theories) = (&mut self.board, &mut self.theories);
        let mut bench =
            Workbench { board, theories, uses: &self.clausifier.uses, steps: &mut level.steps };
        let (tracked, plain): (Vec<&Assertion>, Vec<&Assertion>) =
            self.assertions[self.flushed..end].iter().partition(|assertion| assertion.tracked);
        let facts = plain.iter().map(|assertion| bench.assume(assertion.formula));
        let facts = facts.chain(breakers).collect();
        let facts = self.simplifier.simplify(&mut bench, facts)?;
        // A tracked assertion eliminates nothing, or a core would not show that it was needed.
        let mut tracked_facts = Vec::with_capacity(tracked.len());
        for assertion in &tracked {
            let fact = bench.assume(assertion.formula);
            tracked_facts.push(self.simplifier.rewrite(&mut bench, fact)?);
        }
        level.facts.extend(facts.iter().chain(&tracked_facts).map(|fact| fact.literal));
        for (assertion, fact) in tracked.iter().zip(tracked_facts) {
            let guard = self.backend.guard(board);
            level.tracked.push((assertion.formula, guard));
            self.clausifier.assert(board, &[fact], Some(guard));
        }
        if self.opened == 1 {
            level.steps = Vec::new();
        } else if level.guard.is_none() {
            level.guard = Some(self.backend.guard(board));
        }
        self.clausifier.assert(board, &facts, level.guard);
        self.flushed = end;
        self.finish_clauses()?;
        if self.options.engine != Engine::Cdcl {
            return Ok(());
        }
        let literals: Vec<Literal> = facts.iter().map(|fact| fact.literal).collect();
        self.theories.preprocess(&mut self.board, &literals)
    }

    fn finish_clauses(&mut self) -> Result<(), Failure> {
        while self.clausify(Clausifier::step)?
            || self.theories.is_refining() && self.add_refinement()?
        {
            self.board.stop.poll()?;
        }
        Ok(())
    }

    fn clausify<T>(
        &mut self,
        work: impl FnOnce(&mut Clausifier, &mut Output) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut later = Vec::new();
        let mut output = Output {
            board: &mut self.board,
            theories: (self.options.mode == Mode::Smt).then_some(&mut self.theories),
            both_signs: self.options.engine != Engine::Cdcl,
            add_clause: &mut |board, lits, step| match self.is_searching {
                true => later.push((lits.to_vec(), step)),
                false => self.backend.add_clause(board, lits, step),
            },
        };
        let result = work(&mut self.clausifier, &mut output);
        later.into_iter().for_each(|(lits, step)| self.theories.leave_clause(lits, step));
        result.inspect_err(|failure| self.fault = Some((failure.clone(), self.opened)))
    }
}

/// The answer for a search that found a model, found none, or failed.
fn answer(is_satisfiable: Result<bool, Failure>) -> Result<Answer, Error> {
    match is_satisfiable {
        Ok(true) => Ok(Answer::Sat),
        Ok(false) => Ok(Answer::Unsat),
        Err(Failure::Stopped(reason)) => Ok(Answer::Unknown(Reason::Stopped(reason))),
        Err(Failure::Incomplete(reason)) => Ok(Answer::Unknown(Reason::Incomplete(reason))),
        // The input was within the limits, so it is the solver that has outgrown them.
        Err(Failure::Term(error @ (TermError::ConstantTooLarge | TermError::TooManyTerms))) => {
            Ok(Answer::Unknown(Reason::Incomplete(error.to_string())))
        }
        Err(failure) => Err(failure.into()),
    }
}
