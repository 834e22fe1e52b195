//! The refinement round, which follows each model that the search finds.
//!
//! 1. Each refiner sees the candidate. If any adds a lemma, the search goes on.
//! 2. Otherwise the classes get values, and the facts are evaluated. If they hold, that is the model.
//! 3. Otherwise different classes have got one value, and their refiner is asked to separate them.

use quod_term::{Evaluator, Literal, Model, Op, Slot, SortId, TermId, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Board, Lit, StepId, Theories, TheoryClause, agreement};
use crate::engine::members::refiner_of;
use crate::{Candidate, Failure, Lemmas, Refinement, Refiner};

/// The refiners, and their lemmas.
#[derive(Default)]
pub(super) struct Refinements {
    pub(super) refiners: Vec<Box<dyn Refiner>>,
    /// The newest first.
    queue: Vec<Refinement>,
    /// The lemmas that the search has been given, as a set and in order.
    given: FxHashSet<Vec<Literal>>,
    log: Vec<Vec<Literal>>,
    /// How many of the refiners' terms have been introduced.
    introduced: usize,
    /// For each open scope, that count and the length of the log.
    scopes: Vec<[usize; 2]>,
    pub(super) rounds: u64,
}

impl Refinements {
    pub(super) fn open_scope(&mut self) {
        self.scopes.push([self.introduced, self.log.len()]);
    }

    pub(super) fn close_scope(&mut self) {
        let Some([introduced, length]) = self.scopes.pop() else { return };
        self.introduced = introduced;
        self.log.drain(length..).for_each(|literals| _ = self.given.remove(&literals));
        self.queue.clear();
        self.refiners.iter_mut().for_each(|refiner| refiner.forget());
    }

    fn call(
        &mut self,
        source: usize,
        board: &mut Board,
        method: impl FnOnce(&mut dyn Refiner, &mut Lemmas) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let (terms, queue, stop) = (&mut board.terms, &mut self.queue, &board.stop);
        method(&mut *self.refiners[source], &mut Lemmas { terms, queue, source, stop })
    }

    /// Drops the lemmas that the search has, and says whether any is left.
    fn has_news(&mut self) -> bool {
        self.queue.retain(|it| !self.given.contains(&it.lemma.literals));
        self.queue.reverse();
        !self.queue.is_empty()
    }
}

impl Theories {
    /// Adds a theory that works by refinement, before any atom.
    pub fn add_refiner(&mut self, refiner: Box<dyn Refiner>) {
        self.members.refiners.push(refiner.name().to_string());
        self.refinements.refiners.push(refiner);
    }

    /// Whether a model of the search must pass [`refine`](Theories::refine).
    #[inline]
    pub fn is_refining(&self) -> bool {
        !self.registry.refined.is_empty()
    }

    /// The next lemma of a refiner, with the name of that theory. It stays the next until it is
    /// [taken](Theories::take_refinement), so a stop loses nothing.
    pub fn next_refinement(
        &mut self,
        board: &mut Board,
    ) -> Result<Option<(Refinement, String)>, Failure> {
        let (refinements, names) = (&mut self.refinements, &self.members.refiners);
        loop {
            board.stop.poll()?;
            if let Some(next) = refinements.queue.last() {
                if !refinements.given.contains(&next.lemma.literals) {
                    return Ok(Some((next.clone(), names[next.source].clone())));
                }
                refinements.queue.pop();
                continue;
            }
            let Some(&term) = self.registry.refined.get(refinements.introduced) else {
                return Ok(None);
            };
            let by_symbol = board.terms.applied(term).and_then(|it| refiner_of(names, &it.origin));
            let by_sort = refiner_of(names, &board.terms.sort_info(board.terms.sort(term)).origin);
            for source in by_symbol.into_iter().chain(by_sort.filter(|_| by_sort != by_symbol)) {
                refinements
                    .call(source, board, |refiner, lemmas| refiner.introduce(term, lemmas))?;
            }
            refinements.introduced += 1;
        }
    }

    /// Says that the search has been given the last lemma of [`next_refinement`](Theories::next_refinement).
    pub fn take_refinement(&mut self) {
        if let Some(Refinement { lemma, .. }) = self.refinements.queue.pop() {
            self.refinements.log.push(lemma.literals.clone());
            self.refinements.given.insert(lemma.literals);
        }
    }

    /// Leaves a valid clause for the search to collect, at whatever level it is.
    pub fn leave_clause(&mut self, lits: Vec<Lit>, step: StepId) {
        self.lemmas.push_back(TheoryClause { lits, step, redundant: false, source: None });
    }

    /// After the search has found a model, a model of `facts` in all theories; or else nothing, and
    /// there are new lemmas. `holds` gives the values of the search.
    pub fn refine(
        &mut self,
        board: &mut Board,
        holds: impl Fn(Lit) -> bool,
        facts: &[Literal],
    ) -> Result<Option<Model>, Failure> {
        self.refinements.rounds += 1;
        // The refiners need the board, and do not touch its atoms.
        let atoms = std::mem::take(&mut board.atoms);
        let result = self.round(board, &|literal| atoms.lit(literal).is_some_and(&holds), facts);
        board.atoms = atoms;
        let Some(mut model) = result? else { return Ok(None) };
        self.left_open = agreement::complete(&mut self.members, &board.terms, &mut model);
        Ok(Some(model))
    }

    fn round(
        &mut self,
        board: &mut Board,
        holds: &dyn Fn(Literal) -> bool,
        facts: &[Literal],
    ) -> Result<Option<Model>, Failure> {
        let Theories { members, registry, refinements, .. } = self;
        for id in members.eager.intersection(registry.active).iter() {
            members.get_mut(id).decode(&board.terms, holds)?;
        }
        // Another atom may have been given a value that nothing depends on, and that it does not have.
        let mut source = |terms: &Terms, term: TermId| match terms.sort(term) {
            _ if !registry.knows(term) => Ok(None),
            SortId::BOOL => {
                Ok(terms.applied(term).map(|_| Value::Bool(holds(Literal::new(term, true)))))
            }
            _ => agreement::value(members, terms, term).map(Some),
        };
        let mut candidate = Candidate::new(&mut source, &registry.refined);
        // One theory's doubt must not hide another's lemma.
        let mut doubt = Ok(());
        for source in 0..refinements.refiners.len() {
            match refinements.call(source, board, |it, lemmas| it.refine(&mut candidate, lemmas)) {
                incomplete @ Err(Failure::Incomplete(_)) => doubt = incomplete,
                result => result?,
            }
        }
        if refinements.has_news() {
            return Ok(None);
        }
        doubt?;
        candidate.complete(&board.terms, &board.stop)?;
        let model = interpret(&board.terms, &mut candidate, &registry.applications)?;
        let (mut evaluator, mut broken) = (Evaluator::new(board.stop.clone()), Vec::new());
        for fact in facts {
            if evaluator.evaluate(&board.terms, &model, fact.atom())?
                != Value::Bool(fact.is_positive())
            {
                broken.push(fact.atom());
            }
        }
        if broken.is_empty() {
            return Ok(Some(model));
        }
        // The pairs that are most likely to blame come first, as each costs a lemma.
        for stage in 0..3 {
            let terms = &board.terms;
            let groups = match stage {
                0 => comparisons(terms, std::mem::take(&mut broken), |atom| {
                    registry.matters(Literal::new(atom, terms.op(atom) == Op::Distinct))
                }),
                1 => vec![operands(terms, &registry.applications)],
                // An equality that is an argument matters with either value.
                _ => comparisons(terms, facts.iter().map(|it| it.atom()).collect(), |_| true),
            };
            for group in groups {
                for pair in collisions(&board.terms, &mut candidate, group)? {
                    let origin = &board.terms.sort_info(board.terms.sort(pair[0])).origin;
                    let source =
                        refinements.refiners.iter().position(|it| origin.is_theory(it.name()));
                    source.map_or(Ok(()), |it| {
                        refinements.call(it, board, |it, lemmas| it.separate(pair, lemmas))
                    })?;
                }
            }
            if refinements.has_news() {
                return Ok(None);
            }
        }
        Err(Failure::Incomplete(
            "the theories can neither complete their model nor rule it out".into(),
        ))
    }
}

/// The model that gives each application its value, where its theory's meaning does not.
fn interpret(
    terms: &Terms,
    candidate: &mut Candidate,
    applications: &[TermId],
) -> Result<Model, Failure> {
    let mut model = Model::new();
    for &term in applications {
        let args = terms.args(term).iter().map(|&arg| candidate.value(terms, arg).cloned());
        let args = args.collect::<Result<Vec<_>, _>>()?;
        let is_free = terms.operation(term).is_none_or(|it| {
            let is_unspecified = |meaning: &dyn quod_term::Meaning| {
                meaning.evaluate(terms, it, &Vec::from_iter(&args)).is_none()
            };
            terms.operator(it).is_some_and(|it| !it.is_hidden)
                && terms.meaning(it.home).is_some_and(is_unspecified)
        });
        if let (Op::Apply(symbol), true) = (terms.op(term), is_free) {
            model.set(symbol, args, candidate.value(terms, term)?.clone());
        }
    }
    Ok(model)
}

/// The arguments of each `=` and `distinct` in these formulae that `may_need_difference`.
fn comparisons(
    terms: &Terms,
    mut open: Vec<TermId>,
    may_need_difference: impl Fn(TermId) -> bool,
) -> Vec<Vec<TermId>> {
    let (mut groups, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(term) = open.pop() {
        open.extend(terms.args(term).iter().filter(|&&arg| seen.insert(arg)));
        if matches!(terms.op(term), Op::Eq | Op::Distinct) && may_need_difference(term) {
            groups.push(terms.args(term).to_vec());
        }
    }
    groups
}

/// The terms whose classes some theory takes for their values: the arguments of a function, and what
/// an operator takes or gives as a part of its home.
fn operands(terms: &Terms, applications: &[TermId]) -> Vec<TermId> {
    let mut found = Vec::new();
    for &term in applications {
        match terms.operation(term).and_then(|it| terms.operator(it)) {
            None => found.extend(terms.args(term)),
            Some(operator) => {
                let slots = operator
                    .parameters
                    .iter()
                    .zip(terms.args(term))
                    .chain([(&operator.result, &term)]);
                found.extend(slots.filter(|(slot, _)| **slot != Slot::Home).map(|(_, term)| term));
            }
        }
    }
    found
}

/// Pairs of these terms that have one value, and are in different classes.
fn collisions(
    terms: &Terms,
    candidate: &mut Candidate,
    group: Vec<TermId>,
) -> Result<Vec<[TermId; 2]>, Failure> {
    let (mut pairs, mut classes, mut last) =
        (Vec::new(), FxHashSet::default(), FxHashMap::default());
    for term in group.into_iter().filter(|&term| terms.meaning(terms.sort(term)).is_some()) {
        if classes.insert(candidate.class(terms, term)?) {
            let other = last.insert(candidate.value(terms, term)?.clone(), term);
            pairs.extend(other.map(|other| [term.min(other), term.max(other)]));
        }
    }
    Ok(pairs)
}
