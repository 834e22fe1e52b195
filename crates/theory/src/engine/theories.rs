//! Any number of theories, acting as one.

mod eager;
mod refinement;
mod transform;

use std::collections::VecDeque;

use quod_term::{Literal, Model, TermId, TermMap};

use super::delivery::Delivery;
use super::members::{Factory, MAX_THEORIES, Member, Members, TheoryId, TheorySet};
use super::registry::{Registrar, Registry, is_compound_atom, is_plain_atom};
use super::{Board, Lit, StepId, Var, agreement, distinct};
use crate::context::Outbox;
use crate::{Failure, Halt, Lemma};
pub use transform::Rewritten;

/// A clause that is valid in the theories.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TheoryClause {
    /// The literals. One may be repeated.
    pub lits: Vec<Lit>,
    /// Its step in the certificate. The search deletes the step when it drops the clause.
    pub step: StepId,
    /// Whether the search may forget the clause, if it has more than two literals.
    pub redundant: bool,
    /// The theory that it came from; none if the combination made it.
    pub source: Option<TheoryId>,
}

/// A literal that a theory found implied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Implied {
    /// The literal. It may be true already, or false, which is a conflict.
    pub lit: Lit,
    /// Who can explain it.
    pub by: TheoryId,
}

/// The combination of theories, as a search sees it.
///
/// The search passes its *trail*, the true literals in the order of assignment. It may shorten the
/// trail only by [`pop_levels`](Theories::pop_levels) and [`close_scope`](Theories::close_scope),
/// and never reorders it. After each call that takes the board, there may be new variables, implied
/// literals and lemmas for the search to collect.
#[derive(Default)]
pub struct Theories {
    members: Members,
    registry: Registry,
    delivery: Delivery,
    implied: VecDeque<Implied>,
    lemmas: VecDeque<TheoryClause>,
    /// Equalities that the combination hopes to find true, until they are first decided.
    hoped: TermMap<bool>,
    /// For a connective, the value under which it asks nothing of the theories.
    idle_values: TermMap<Option<bool>>,
    /// Counts whatever gives the search new work, so that a final check can tell if it made any.
    progress: u64,
    calls: u64,
    left_open: TheorySet,
    refinements: refinement::Refinements,
}

impl Theories {
    /// Combines the theories that these factories make, if there are at most [`MAX_THEORIES`].
    /// Where several claim an operator or a sort, the first has it.
    pub fn new(factories: &[Factory]) -> Option<Theories> {
        let member = |factory: &Factory| Member {
            theory: factory(),
            factory: factory.clone(),
            outbox: Outbox::default(),
        };
        if factories.len() > MAX_THEORIES {
            return None;
        }
        let mut members =
            Members { list: factories.iter().map(member).collect(), ..Members::default() };
        for (id, member) in members.ids().zip(&members.list) {
            if member.theory.is_eager() {
                members.eager.insert(id);
            }
        }
        Some(Theories { members, ..Theories::default() })
    }

    /// Whether the problem is propositional so far, given the clauses that theories add at the root.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.registry.involved.is_empty()
    }

    /// Whether any theory has been given anything.
    pub(crate) fn has_atoms(&self) -> bool {
        !self.registry.active.is_empty()
    }

    /// Whether this variable's atom means something in a theory.
    pub(crate) fn knows(&self, board: &Board, var: Var) -> bool {
        board.atoms.term(var).is_some_and(|atom| {
            !self.registry.theories(atom).is_empty() || is_compound_atom(&board.terms, atom)
        })
    }

    /// Whether a theory needs this variable's value during the search. The search must then keep the
    /// variable: it may neither eliminate it nor leave it without a value.
    pub fn watches(&self, board: &Board, var: Var) -> bool {
        self.knows(board, var)
            && board.atoms.term(var).is_some_and(|atom| !self.is_only_encoded(&board.terms, atom))
    }

    /// Introduces an atom that is no connective, and says that the formula may depend on this
    /// literal of it being true.
    pub fn require(&mut self, board: &mut Board, literal: Literal) -> Result<Lit, Failure> {
        let lit = self.admit(board, literal, true)?;
        self.collect(board)?;
        Ok(lit)
    }

    /// An `ite` term or a Boolean argument, inside an atom, that the clausifier must define.
    pub fn next_undefined(&mut self) -> Option<TermId> {
        self.registry.undefined.pop()
    }

    /// Whether some theory interprets the top operator of the term.
    pub fn interprets(&self, board: &Board, term: TermId) -> bool {
        self.members.interpreter(&board.terms, term).is_some()
    }

    /// Shows new assertions, whose atoms have been introduced, to the theories.
    pub fn preprocess(&mut self, board: &mut Board, assertions: &[Literal]) -> Result<(), Failure> {
        for id in self.registry.active.iter() {
            self.members.call(id, board, |theory, cx| theory.preprocess(assertions, cx))?;
        }
        self.collect(board)
    }

    /// Tells the theories of the new part of the trail, and returns a clause that it makes false,
    /// if they find one. Costly checks wait until no implied literal or lemma is left to collect,
    /// so the search calls again until a call leaves nothing, and only then opens a level.
    pub fn propagate(
        &mut self,
        board: &mut Board,
        trail: &[Lit],
    ) -> Result<Option<TheoryClause>, Failure> {
        self.delivery.grow(board.atoms.var_count());
        loop {
            if let Err((id, halt)) = self.deliver(board, trail) {
                return self.halted(board, id, halt).map(Some);
            }
            self.collect(board)?;
            if self.has_news() {
                return Ok(None);
            }
            if self.delivery.owes_anything() {
                continue;
            }
            let Some(id) = self.registry.stale.iter().next() else { return Ok(None) };
            if self.members.eager.contains(id) {
                self.encode(board, id)?;
                continue;
            }
            self.calls += 1;
            if let Err(halt) = self.members.call(id, board, |theory, cx| theory.propagate(cx)) {
                return self.halted(board, id, halt).map(Some);
            }
            self.registry.stale.remove(id);
        }
    }

    /// Decides a trail that gives every variable a value, and that `propagate` has nothing to add
    /// to. Returns a clause that it makes false, or else whether it is a model. If it is neither,
    /// there is something new for the search to collect or for `propagate` to deliver.
    pub fn final_check(
        &mut self,
        board: &mut Board,
        trail: &[Lit],
    ) -> Result<Result<bool, TheoryClause>, Failure> {
        let before = self.progress;
        // One theory's doubt must not hide another's conflict.
        let mut doubt = self.registry.undecidable.clone().map(Failure::Incomplete);
        for id in self.registry.active.iter() {
            self.calls += 1;
            match self.members.call(id, board, |theory, cx| theory.final_check(cx)) {
                Ok(()) => {}
                Err(Halt::Failure(failure)) if matches!(*failure, Failure::Incomplete(_)) => {
                    doubt = Some(*failure)
                }
                Err(halt) => return self.halted(board, id, halt).map(Err),
            }
        }
        self.collect(board)?;
        self.implied.retain(|implied| !self.delivery.holds(trail, implied.lit));
        if self.progress != before || self.has_news() {
            return Ok(Ok(false));
        }
        doubt.map_or(Ok(()), Err)?;
        self.decode_trail(board, trail)?;
        if self.has_news() {
            return Ok(Ok(false));
        }
        self.enforce_distincts(board, trail)?;
        if self.progress == before {
            self.settle_disputes(board)?;
        }
        Ok(Ok(self.progress == before))
    }

    /// The next literal that a theory has implied.
    #[inline]
    pub fn next_implied(&mut self) -> Option<Implied> {
        self.implied.pop_front()
    }

    /// The next lemma. It may be true, unit or false under the trail. Lemmas outlast `pop_levels`.
    #[inline]
    pub fn next_lemma(&mut self) -> Option<TheoryClause> {
        self.lemmas.pop_front()
    }

    /// The reason for a literal that was implied at a level that is still open. The literal comes
    /// first. The search must check that the others were false before it, and otherwise fail with
    /// [`broken`](Theories::broken).
    pub fn explain(
        &mut self,
        board: &mut Board,
        implied: Implied,
    ) -> Result<TheoryClause, Failure> {
        let literal = board.atoms.literal(implied.lit);
        let lemma = literal.and_then(|literal| {
            self.members.call(implied.by, board, |theory, cx| theory.explain(literal, cx))
        });
        let lemma = lemma.ok_or_else(|| {
            self.broken(implied.by, "it must explain each literal that it implies")
        })?;
        let mut clause = self.translate(board, implied.by, &lemma)?;
        let position = clause.lits.iter().position(|&lit| lit == implied.lit);
        let position = position.ok_or_else(|| {
            self.broken(implied.by, "an explanation must contain the implied literal")
        })?;
        clause.lits.swap(0, position);
        Ok(clause)
    }

    /// Sets the value to suggest for a connective: the one that implies nothing, if there is one.
    pub fn set_idle_value(&mut self, connective: TermId, value: Option<bool>) {
        self.idle_values.set(connective, value);
    }

    /// The value that a theory would have the search try first.
    #[inline]
    pub fn suggest_phase(&mut self, board: &Board, var: Var) -> Option<bool> {
        let atom = board.atoms.term(var)?;
        if self.hoped.get(atom) {
            self.hoped.set(atom, false);
            return Some(true);
        }
        let mut theories = self.registry.theories(atom).iter();
        let suggested = theories.find_map(|id| self.members.get_mut(id).suggest_phase(atom));
        suggested.or_else(|| self.idle_values.get(atom))
    }

    /// Opens a level. The literals now on the trail must all have been passed to `propagate`.
    #[inline]
    pub fn push_level(&mut self) {
        self.delivery.push();
        self.members.list.iter_mut().for_each(|member| member.theory.push());
    }

    /// Closes the last `levels` levels, and drops the implied literals not yet collected.
    pub fn pop_levels(&mut self, levels: usize) {
        if levels > 0 {
            self.delivery.pop(levels);
            self.implied.clear();
            for member in &mut self.members.list {
                member.outbox.implied.clear();
                member.theory.pop(levels);
            }
        }
    }

    /// Opens a scope. No level may be open, and all lemmas must have been collected.
    pub fn open_scope(&mut self) {
        self.delivery.push();
        self.registry.open_scope();
        self.refinements.open_scope();
        self.members.list.iter_mut().for_each(|member| member.theory.open_scope());
    }

    /// Closes a scope, and forgets the variables made since it opened, when there were `var_count`.
    /// No level may be open. The search has removed those variables from `trail`, and left the
    /// order of the others.
    pub fn close_scope(
        &mut self,
        board: &mut Board,
        var_count: usize,
        trail: &[Lit],
    ) -> Result<(), Failure> {
        self.delivery.pop(1);
        self.registrar(board).close_scope();
        self.refinements.close_scope();
        self.delivery.truncate(var_count, trail);
        let dropped = (var_count..board.atoms.var_count()).map(Var::from_index);
        dropped
            .filter_map(|var| board.atoms.term(var))
            .for_each(|atom| self.idle_values.set(atom, None));
        board.atoms.truncate(var_count);
        self.implied.clear();
        self.lemmas.clear();
        self.hoped.truncate(0);
        self.registry.stale = self.registry.active;
        let mut replaced = TheorySet::default();
        for (id, member) in self.members.ids().zip(&mut self.members.list) {
            member.outbox = Outbox::default();
            if !member.theory.close_scope() {
                member.theory = (member.factory)();
                replaced.insert(id);
            }
        }
        replaced.iter().try_for_each(|id| self.registrar(board).replay(id))?;
        self.collect(board)
    }

    /// The model that the last final check found. `holds` gives the values of the search.
    pub fn model(&mut self, board: &Board, holds: impl Fn(Lit) -> bool) -> Result<Model, Failure> {
        let holds = |literal| board.atoms.lit(literal).is_some_and(&holds);
        for id in self.members.eager.intersection(self.registry.active).iter() {
            self.members.get_mut(id).decode(&board.terms, &holds)?;
        }
        let model;
        (model, self.left_open) =
            agreement::model(&mut self.members, &self.registry, &board.terms, holds)?;
        Ok(model)
    }

    /// Whether the theory of this name has [left open](Model::leave_open) the last model. A refiner
    /// does, for its symbols that belong to no family.
    pub fn has_left_open(&self, name: &str) -> bool {
        self.left_open.iter().any(|id| self.members.get(id).name() == name)
            || self.members.refiners.iter().any(|it| it == name)
    }

    /// The error for a theory that broke this rule of its contract.
    pub fn broken(&self, theory: TheoryId, rule: &str) -> Failure {
        self.members.broken(theory, rule)
    }

    /// How often a theory has been asked to propagate or to make a final check.
    pub fn calls(&self) -> u64 {
        self.calls
    }

    /// The counters of each theory that has had work, named `theory.counter`.
    pub fn statistics(&self) -> Vec<(String, u64)> {
        let theories = self.registry.active.iter().map(|id| self.members.get(id));
        let mut parts: Vec<_> = theories.map(|it| (it.name(), it.statistics())).collect();
        if self.refinements.rounds > 0 || self.is_refining() {
            parts.push(("refine", vec![("rounds", self.refinements.rounds)]));
            parts.extend(self.refinements.refiners.iter().map(|it| (it.name(), it.statistics())));
        }
        let named = |(part, counters): (&str, Vec<(&str, u64)>)| {
            Vec::from_iter(
                counters.into_iter().map(|(name, count)| (format!("{part}.{name}"), count)),
            )
        };
        parts.into_iter().flat_map(named).collect()
    }

    fn has_news(&self) -> bool {
        !self.implied.is_empty() || !self.lemmas.is_empty()
    }

    fn registrar<'a>(&'a mut self, board: &'a mut Board) -> Registrar<'a> {
        Registrar {
            registry: &mut self.registry,
            members: &mut self.members,
            delivery: &mut self.delivery,
            board,
        }
    }

    #[inline]
    fn deliver(&mut self, board: &mut Board, trail: &[Lit]) -> Result<(), (TheoryId, Halt)> {
        while let Some((lit, id)) = self.delivery.next_late(trail) {
            self.assert(board, id, lit)?;
        }
        while let Some((lit, mut listeners)) = self.delivery.next(trail) {
            for id in listeners.iter() {
                listeners.remove(id);
                self.assert(board, id, lit).inspect_err(|_| self.delivery.postpone(listeners))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn assert(
        &mut self,
        board: &mut Board,
        id: TheoryId,
        lit: Lit,
    ) -> Result<(), (TheoryId, Halt)> {
        let Some(literal) = board.atoms.literal(lit) else { return Ok(()) };
        self.registry.stale.insert(id);
        self.members
            .call(id, board, |theory, cx| theory.assert(literal, cx))
            .map_err(|halt| (id, halt))
    }

    /// A conflict may rest on old levels alone, so its theory stays stale until it next succeeds.
    fn halted(
        &mut self,
        board: &mut Board,
        id: TheoryId,
        halt: Halt,
    ) -> Result<TheoryClause, Failure> {
        self.registry.stale.insert(id);
        match halt {
            Halt::Conflict(lemma) => self.translate(board, id, &lemma),
            Halt::Failure(failure) => Err(*failure),
        }
    }

    /// Translates a conflict or an explanation, whose atoms the search knows.
    fn translate(
        &mut self,
        board: &mut Board,
        id: TheoryId,
        lemma: &Lemma,
    ) -> Result<TheoryClause, Failure> {
        let mut lits = Vec::with_capacity(lemma.literals.len());
        for &literal in &lemma.literals {
            let lit = board.atoms.lit(literal);
            lits.push(lit.ok_or_else(|| {
                self.broken(id, "conflicts and explanations must use registered atoms")
            })?);
        }
        let step = board.proof.lemma(
            &board.terms,
            &lemma.literals,
            &[],
            &lemma.witness,
            self.members.get(id).name(),
        );
        Ok(TheoryClause { lits, step, redundant: true, source: Some(id) })
    }

    /// Empties the outboxes. Registering the new atoms of a lemma may fill them again.
    #[inline]
    fn collect(&mut self, board: &mut Board) -> Result<(), Failure> {
        while let Some(id) = self.members.called.iter().next() {
            self.members.called.remove(id);
            let outbox = &mut self.members.list[id.index()].outbox;
            if !outbox.implied.is_empty() {
                let expected = self.implied.len() + outbox.implied.len();
                let lits = outbox.implied.drain(..).filter_map(|literal| board.atoms.lit(literal));
                self.implied.extend(lits.map(|lit| Implied { lit, by: id }));
                if self.implied.len() != expected {
                    return Err(self
                        .members
                        .broken(id, "it may imply only literals of registered atoms"));
                }
            }
            if !outbox.lemmas.is_empty() || !outbox.splits.is_empty() {
                let outbox = std::mem::take(outbox);
                self.accept(board, Some(id), outbox)?;
            }
        }
        Ok(())
    }

    fn accept(
        &mut self,
        board: &mut Board,
        source: Option<TheoryId>,
        outbox: Outbox,
    ) -> Result<(), Failure> {
        let undefined = self.registry.undefined.len();
        let lemma_atoms = outbox
            .lemmas
            .iter()
            .flat_map(|(lemma, _)| &lemma.literals)
            .map(|literal| literal.atom());
        let mut new_atoms = lemma_atoms
            .chain(outbox.splits.iter().copied())
            .filter(|&atom| board.atoms.lit(Literal::new(atom, true)).is_none());
        if let Some(id) =
            source.filter(|_| new_atoms.any(|atom| !is_plain_atom(&board.terms, atom)))
        {
            return Err(
                self.broken(id, "a new atom must be a formula that is no connective and no chain")
            );
        }
        for (lemma, redundant) in outbox.lemmas {
            let lits = lemma
                .literals
                .iter()
                .map(|&literal| self.admit(board, literal, !redundant))
                .collect::<Result<_, _>>()?;
            let name = source.map_or("", |id| self.members.get(id).name());
            let step = board.proof.lemma(&board.terms, &lemma.literals, &[], &lemma.witness, name);
            self.lemmas.push_back(TheoryClause { lits, step, redundant, source });
            self.progress += 1;
        }
        for atom in outbox.splits {
            self.hoped.set(atom, source.is_none());
            self.admit(board, Literal::new(atom, true), true)?;
            self.admit(board, Literal::new(atom, false), true)?;
        }
        // Only the clausifier can define these, and it is not running during a search.
        let is_new = |&term: &TermId| board.atoms.lit(Literal::of(&board.terms, term)).is_none();
        match source.filter(|_| self.registry.undefined[undefined..].iter().any(is_new)) {
            Some(id) => Err(self.broken(id, "a new atom must not bring a new ite term")),
            None => Ok(()),
        }
    }

    fn admit(
        &mut self,
        board: &mut Board,
        literal: Literal,
        required: bool,
    ) -> Result<Lit, Failure> {
        let var_count = board.atoms.var_count();
        let lit = board.lit(literal);
        let mut is_news = board.atoms.var_count() > var_count;
        if !board.terms.is_connective(literal.atom()) {
            let mut registrar = self.registrar(board);
            registrar.introduce(literal.atom())?;
            is_news |= required && registrar.require(literal)?;
        }
        self.progress += u64::from(is_news);
        Ok(lit)
    }

    fn enforce_distincts(&mut self, board: &mut Board, trail: &[Lit]) -> Result<(), Failure> {
        let mut outbox = Outbox::default();
        for &atom in &self.registry.distincts {
            let holds = self.delivery.holds(trail, board.lit(Literal::new(atom, true)));
            if !self.registry.matters(Literal::new(atom, holds)) {
                continue;
            }
            let args = board.terms.args(atom).iter();
            let values: Vec<_> = args
                .map(|&arg| agreement::value(&mut self.members, &board.terms, arg))
                .collect::<Result<_, _>>()?;
            distinct::enforce(board, Literal::new(atom, holds), &values, &mut outbox)?;
        }
        self.accept(board, None, outbox)?;
        self.collect(board)
    }

    fn settle_disputes(&mut self, board: &mut Board) -> Result<(), Failure> {
        let before = self.progress;
        let disputes = agreement::disputes(&mut self.members, &self.registry, &board.terms)?;
        for dispute in &disputes {
            let equality = board.terms.equality(dispute.pair[0], dispute.pair[1])?;
            self.hoped.set(equality, true);
            self.registrar(board).introduce(equality)?;
            self.progress += u64::from(self.registrar(board).register_equality(equality)?);
            self.admit(board, Literal::new(equality, true), true)?;
            self.admit(board, Literal::new(equality, false), true)?;
        }
        match disputes.first() {
            Some(dispute) if self.progress == before => Err(self.broken(
                dispute.theory,
                "its values must respect the equalities and disequalities asserted",
            )),
            _ => self.collect(board),
        }
    }
}
