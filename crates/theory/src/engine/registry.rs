//! Which theories know which terms.
//!
//! A term that is not Boolean is known to the theory of its operator, the theory of its sort, and
//! the theory of each term that has it as an argument. One that several know is *shared*.

use quod_term::{Literal, Op, Origin, SortId, TermId, TermMap, Terms};

use super::Board;
use super::delivery::Delivery;
use super::members::{Members, TheoryId, TheorySet, refiner_of};
use crate::Failure;

#[derive(Clone, Copy, Default)]
struct Entry {
    visited: bool,
    /// For an atom, the theories that it is registered with; otherwise those that know the term.
    theories: TheorySet,
    /// For an atom, by sign, the theories that were told that the formula depends on it.
    required: [TheorySet; 2],
    /// For an atom, by sign, whether the formula has ever depended on it.
    matters: [bool; 2],
}

/// A change to the registry. The log of them is undone when a scope closes, and replayed to a
/// theory that cannot close scopes.
#[derive(Clone, Copy)]
enum Event {
    Visited(TermId),
    Known(TermId, TheoryId),
    Shared(TermId, TheoryId),
    Registered(TermId, TheoryId),
    Required(Literal, TheoryId),
}

struct Scope {
    log: usize,
    shared: usize,
    applications: usize,
    distincts: usize,
    refined: usize,
    undecidable: bool,
}

#[derive(Default)]
pub(super) struct Registry {
    entries: TermMap<Entry>,
    log: Vec<Event>,
    scopes: Vec<Scope>,
    stack: Vec<TermId>,
    pub(super) shared: Vec<TermId>,
    /// The applications of declared symbols, which make up a model.
    pub(super) applications: Vec<TermId>,
    /// The terms with the symbol or the sort of a refiner.
    pub(super) refined: Vec<TermId>,
    /// The `distinct` atoms that no theory owns.
    pub(super) distincts: Vec<TermId>,
    /// The `ite` terms and Boolean arguments that the clausifier has yet to define.
    pub(super) undefined: Vec<TermId>,
    /// Why a consistent assignment would not be a model.
    pub(super) undecidable: Option<String>,
    /// The theories that have been told anything, and of them, those told since they propagated.
    pub(super) active: TheorySet,
    pub(super) stale: TheorySet,
    /// The active theories, but for the eager ones that share no term.
    pub(super) involved: TheorySet,
}

/// The parts of the combination that registration changes.
pub(super) struct Registrar<'a> {
    pub(super) registry: &'a mut Registry,
    pub(super) members: &'a mut Members,
    pub(super) delivery: &'a mut Delivery,
    pub(super) board: &'a mut Board,
}

impl Registry {
    #[inline]
    pub(super) fn theories(&self, term: TermId) -> TheorySet {
        self.entries.get(term).theories
    }

    /// Whether the term is in an atom that has been introduced.
    #[inline]
    pub(super) fn knows(&self, term: TermId) -> bool {
        self.entries.get(term).visited
    }

    /// Whether the formula may depend on this literal being true.
    pub(super) fn matters(&self, literal: Literal) -> bool {
        self.entries.get(literal.atom()).matters[usize::from(literal.is_positive())]
    }

    pub(super) fn open_scope(&mut self) {
        self.scopes.push(Scope {
            log: self.log.len(),
            shared: self.shared.len(),
            applications: self.applications.len(),
            distincts: self.distincts.len(),
            refined: self.refined.len(),
            undecidable: self.undecidable.is_some(),
        });
    }

    fn record(&mut self, event: Event) {
        // Outside scopes nothing is undone, and only what theories were told is ever replayed.
        if !self.scopes.is_empty() || !matches!(event, Event::Visited(_) | Event::Known(..)) {
            self.log.push(event);
        }
    }
}

impl Registrar<'_> {
    /// Gives an atom, and all inside it, to the theories concerned.
    pub(super) fn introduce(&mut self, atom: TermId) -> Result<(), Failure> {
        if self.registry.entries.get(atom).visited {
            return Ok(());
        }
        let mut new_terms = std::mem::take(&mut self.registry.stack);
        new_terms.clear();
        self.collect(atom, &mut new_terms);
        // Arguments are older than their parents, so this order tells theories of them first.
        new_terms.sort_unstable();
        let result = new_terms.iter().try_for_each(|&term| self.distribute(term));
        self.registry.stack = new_terms;
        result
    }

    /// Lists the subterms not yet visited, down to those that the clausifier defines.
    fn collect(&mut self, atom: TermId, found: &mut Vec<TermId>) {
        let (terms, registry) = (&self.board.terms, &mut *self.registry);
        let visit = |term: TermId, registry: &mut Registry, found: &mut Vec<TermId>| {
            if !std::mem::replace(&mut registry.entries.entry(term).visited, true) {
                registry.record(Event::Visited(term));
                found.push(term);
            }
        };
        visit(atom, registry, found);
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            next += 1;
            if terms.op(term) == Op::Ite && self.members.interpreter(terms, term).is_none() {
                registry.undefined.push(term);
            } else if terms.constant(term).is_none() {
                for &arg in terms.args(term) {
                    match terms.sort(arg) {
                        SortId::BOOL => registry.undefined.push(arg),
                        _ => visit(arg, registry, found),
                    }
                }
            }
        }
    }

    fn distribute(&mut self, term: TermId) -> Result<(), Failure> {
        let terms = &self.board.terms;
        let (op, sort) = (terms.op(term), terms.sort(term));
        let interpreter = self.members.interpreter(terms, term);
        let mut is_refined = false;
        if let Op::Apply(symbol) = op {
            self.registry.applications.push(term);
            let symbol = terms.symbol(symbol);
            is_refined = refiner_of(&self.members.refiners, &symbol.origin).is_some();
            if interpreter.is_none()
                && !is_refined
                && (symbol.origin != Origin::Uninterpreted || !symbol.parameters.is_empty())
            {
                self.registry
                    .undecidable
                    .get_or_insert_with(|| format!("no theory interprets {}", symbol.name));
            }
        }
        if is_refined || !sort.is_standard() && terms.meaning(sort).is_some() {
            self.registry.refined.push(term);
        }
        if sort != SortId::BOOL {
            let owner = self.members.sort_owner(terms, sort);
            if owner.is_none() {
                let reason =
                    || format!("no theory gives values of sort {}", terms.describe_sort(sort));
                self.registry.undecidable.get_or_insert_with(reason);
            }
            self.know(term, TheorySet::of(owner).union(TheorySet::of(interpreter)))?;
        }
        let Some(interpreter) = interpreter else {
            return match op {
                Op::Distinct => self.take_distinct(term),
                _ if is_refined => self.take_opaque(term),
                _ => Ok(()),
            };
        };
        if self.board.terms.constant(term).is_none() {
            for position in 0..self.board.terms.args(term).len() {
                self.pass_argument(self.board.terms.args(term)[position], interpreter)?;
            }
        }
        match op {
            Op::Eq => self.register_equality(term).map(|_| ()),
            _ if sort == SortId::BOOL => self.register(term, interpreter).map(|_| ()),
            _ => Ok(()),
        }
    }

    fn pass_argument(&mut self, arg: TermId, theory: TheoryId) -> Result<(), Failure> {
        if self.board.terms.sort(arg) != SortId::BOOL {
            return self.know(arg, TheorySet::of(Some(theory)));
        }
        let literal = Literal::of(&self.board.terms, arg);
        self.register(literal.atom(), theory)?;
        self.require_of(literal, theory)?;
        self.require_of(!literal, theory)
    }

    /// The combination will compare the values of the arguments, so their owner must have them.
    fn take_distinct(&mut self, atom: TermId) -> Result<(), Failure> {
        self.registry.distincts.push(atom);
        let args = self.board.terms.args(atom).to_vec();
        let Some(owner) =
            self.members.sort_owner(&self.board.terms, self.board.terms.sort(args[0]))
        else {
            return Ok(());
        };
        args.into_iter().try_for_each(|arg| self.share(arg, owner))
    }

    /// A refiner will ask for the values of the term and its arguments, so their owners must have them.
    fn take_opaque(&mut self, term: TermId) -> Result<(), Failure> {
        for term in [self.board.terms.args(term), &[term]].concat() {
            let terms = &self.board.terms;
            if let Some(owner) = self.members.sort_owner(terms, terms.sort(term)) {
                self.share(term, owner)?;
            }
        }
        Ok(())
    }

    fn know(&mut self, term: TermId, theories: TheorySet) -> Result<(), Failure> {
        let before = self.registry.theories(term);
        let after = before.union(theories);
        if after == before {
            return Ok(());
        }
        self.registry.entries.entry(term).theories = after;
        after
            .without(before)
            .iter()
            .for_each(|theory| self.registry.record(Event::Known(term, theory)));
        if after.has_several() {
            if !before.has_several() {
                self.registry.shared.push(term);
            }
            after.iter().try_for_each(|theory| self.share(term, theory))?;
        }
        Ok(())
    }

    fn share(&mut self, term: TermId, theory: TheoryId) -> Result<(), Failure> {
        // A term that is not Boolean has no signs, so this set is free to say who shares it.
        let sharers = &mut self.registry.entries.entry(term).required[0];
        if sharers.contains(theory) {
            return Ok(());
        }
        sharers.insert(theory);
        self.registry.record(Event::Shared(term, theory));
        self.tell(Event::Shared(term, theory))
    }

    /// Registers an equality with all who know both its sides, and says whether any is new to it.
    pub(super) fn register_equality(&mut self, equality: TermId) -> Result<bool, Failure> {
        let sides = self.board.terms.args(equality);
        let theories =
            self.registry.theories(sides[0]).intersection(self.registry.theories(sides[1]));
        theories.iter().try_fold(false, |any, theory| Ok(self.register(equality, theory)? | any))
    }

    fn register(&mut self, atom: TermId, theory: TheoryId) -> Result<bool, Failure> {
        let theories = &mut self.registry.entries.entry(atom).theories;
        if theories.contains(theory) {
            return Ok(false);
        }
        theories.insert(theory);
        self.registry.record(Event::Registered(atom, theory));
        self.tell(Event::Registered(atom, theory)).map(|()| true)
    }

    /// Tells the atom's theories that the formula depends on the literal, and says whether that is
    /// news to any.
    pub(super) fn require(&mut self, literal: Literal) -> Result<bool, Failure> {
        let entry = self.registry.entries.entry(literal.atom());
        entry.matters[usize::from(literal.is_positive())] = true;
        let untold = entry.theories.without(entry.required[usize::from(literal.is_positive())]);
        untold.iter().try_for_each(|theory| self.require_of(literal, theory))?;
        Ok(!untold.is_empty())
    }

    fn require_of(&mut self, literal: Literal, theory: TheoryId) -> Result<(), Failure> {
        let told = &mut self.registry.entries.entry(literal.atom()).required
            [usize::from(literal.is_positive())];
        if told.contains(theory) {
            return Ok(());
        }
        told.insert(theory);
        self.registry.record(Event::Required(literal, theory));
        self.tell(Event::Required(literal, theory))
    }

    fn tell(&mut self, event: Event) -> Result<(), Failure> {
        let Some(id) = event.addressee() else { return Ok(()) };
        self.registry.active.insert(id);
        self.registry.stale.insert(id);
        let listens = !self.members.eager.contains(id);
        if listens || matches!(event, Event::Shared(..)) {
            self.registry.involved.insert(id);
        }
        match event {
            Event::Shared(term, _) => {
                self.members.call(id, self.board, |theory, cx| theory.share(term, cx))
            }
            Event::Registered(atom, _) => {
                let lit = self.board.lit(Literal::new(atom, true));
                if listens && !self.members.get(id).wants_only_required() {
                    self.delivery.listen(lit, id);
                    self.delivery.listen(!lit, id);
                }
                self.members.call(id, self.board, |theory, cx| theory.register(atom, cx))
            }
            Event::Required(literal, _) => {
                if listens {
                    self.delivery.listen(self.board.lit(literal), id);
                }
                self.members.call(id, self.board, |theory, cx| theory.require(literal, cx))
            }
            Event::Visited(_) | Event::Known(..) => Ok(()),
        }
    }

    /// Tells a new instance of a theory all that the old one was told.
    pub(super) fn replay(&mut self, theory: TheoryId) -> Result<(), Failure> {
        self.delivery.forget(theory);
        for position in 0..self.registry.log.len() {
            let event = self.registry.log[position];
            if event.addressee() == Some(theory) {
                self.tell(event)?;
            }
        }
        Ok(())
    }

    pub(super) fn close_scope(&mut self) {
        let registry = &mut *self.registry;
        let Some(scope) = registry.scopes.pop() else { return };
        for event in registry.log.drain(scope.log..).rev() {
            let mut ignore = |literal, theory| {
                self.board.atoms.lit(literal).map(|lit| self.delivery.ignore(lit, theory))
            };
            match event {
                Event::Visited(term) => registry.entries.entry(term).visited = false,
                Event::Known(term, theory) => registry.entries.entry(term).theories.remove(theory),
                Event::Shared(term, theory) => {
                    registry.entries.entry(term).required[0].remove(theory)
                }
                Event::Registered(atom, theory) => {
                    registry.entries.entry(atom).theories.remove(theory);
                    ignore(Literal::new(atom, true), theory);
                    ignore(Literal::new(atom, false), theory);
                }
                Event::Required(literal, theory) => {
                    registry.entries.entry(literal.atom()).required
                        [usize::from(literal.is_positive())]
                    .remove(theory);
                    if self.members.get(theory).wants_only_required() {
                        ignore(literal, theory);
                    }
                }
            }
        }
        registry.shared.truncate(scope.shared);
        registry.applications.truncate(scope.applications);
        registry.distincts.truncate(scope.distincts);
        registry.refined.truncate(scope.refined);
        registry.undefined.clear();
        registry.undecidable.take_if(|_| !scope.undecidable);
    }
}

impl Event {
    fn addressee(self) -> Option<TheoryId> {
        match self {
            Event::Shared(_, theory)
            | Event::Registered(_, theory)
            | Event::Required(_, theory) => Some(theory),
            Event::Visited(_) | Event::Known(..) => None,
        }
    }
}

/// Whether a theory may put this atom in a lemma without the clausifier's help.
pub(super) fn is_plain_atom(terms: &Terms, atom: TermId) -> bool {
    let is_chain =
        (terms.op(atom) == Op::Eq || terms.op(atom).is_inequality()) && terms.args(atom).len() > 2;
    terms.sort(atom) == SortId::BOOL && !terms.is_connective(atom) && !is_chain
}

/// Whether an atom has arguments and is no connective.
pub(super) fn is_compound_atom(terms: &Terms, atom: TermId) -> bool {
    !terms.args(atom).is_empty() && !terms.is_connective(atom)
}
