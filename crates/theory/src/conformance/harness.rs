//! The simplest search that keeps its side of the contract of a theory.
//!
//! It asserts each literal on a level of its own, asks for every explanation at once, and tries
//! both values of each atom that is left. It records all that the theory claims.

use quod_term::{Literal, SortId, Stop, TermId, Terms};

use crate::adapters::Audited;
use crate::context::Outbox;
use crate::engine::Factory;
use crate::predicate::sides;
use crate::{Context, Failure, Halt, Lemma, Theory, Values, Verdict};

/// How many assignments one decision may try before its verdict is *unknown*.
const BUDGET: usize = 2000;

/// What the theory has been told, apart from assertions. Scopes undo it.
#[derive(Clone, Default)]
struct Told {
    /// The atoms that need a value, each with whether the theory hears of it.
    atoms: Vec<(TermId, bool)>,
    known: Vec<TermId>,
    lemmas: Vec<Lemma>,
}

pub(super) struct Harness {
    theory: Audited,
    factory: Factory,
    outbox: Outbox,
    stop: Stop,
    told: Told,
    scopes: Vec<Told>,
    trail: Vec<Literal>,
    levels: Vec<usize>,
    /// The sets that the theory's conflicts, explanations and lemmas call inconsistent.
    pub(super) claims: Vec<Vec<Literal>>,
}

impl Harness {
    pub(super) fn new(factory: &Factory) -> Harness {
        let (outbox, stop, told, scopes, trail, levels, claims) = Default::default();
        let (theory, factory) = (Audited::new(factory()), factory.clone());
        Harness { theory, factory, outbox, stop, told, scopes, trail, levels, claims }
    }

    /// Opens a level and asserts the literal. After a conflict it closes the level again, and
    /// returns false.
    pub(super) fn assume(&mut self, terms: &mut Terms, literal: Literal) -> Result<bool, Failure> {
        self.introduce(terms, literal.atom(), true)?;
        // No level opens while the theory has something to say about the levels below.
        if !self.settle(terms, None)? {
            return Ok(false);
        }
        self.levels.push(self.trail.len());
        self.theory.push();
        let holds = self.settle(terms, Some(literal))?;
        if !holds {
            self.pop(1);
        }
        Ok(holds)
    }

    pub(super) fn pop(&mut self, levels: usize) {
        let kept = self.levels.len() - levels;
        if let Some(length) = self.levels.drain(kept..).next() {
            self.trail.truncate(length);
            self.outbox.implied.clear();
            self.theory.pop(levels);
        }
    }

    /// No level may be open.
    pub(super) fn open_scope(&mut self, terms: &mut Terms) -> Result<(), Failure> {
        self.settle(terms, None)?;
        self.scopes.push(self.told.clone());
        self.levels.push(self.trail.len());
        self.theory.open_scope();
        Ok(())
    }

    /// No level may be open. If the theory cannot close scopes, a new one starts from nothing.
    pub(super) fn close_scope(&mut self) {
        let (Some(told), Some(length)) = (self.scopes.pop(), self.levels.pop()) else { return };
        if self.theory.close_scope() {
            self.trail.truncate(length);
            (self.told, self.outbox) = (told, Outbox::default());
        } else {
            *self =
                Harness { claims: std::mem::take(&mut self.claims), ..Harness::new(&self.factory) };
        }
    }

    /// Whether the asserted literals extend to all atoms in a way that the theory accepts. The
    /// levels that it opens are closed again.
    pub(super) fn decide(&mut self, terms: &mut Terms) -> Result<Verdict, Failure> {
        // The literals tried, each with whether its negation has been refuted.
        let mut path: Vec<(Literal, bool)> = Vec::new();
        let mut verdict = Verdict::Unknown("the search of the kit gave up".into());
        let mut retry = None;
        for _ in 0..BUDGET {
            let open = || self.told.atoms.iter().find(|&&(atom, _)| self.is_open(atom));
            let next = retry.take().or_else(|| Some((Literal::new(open()?.0, false), false)));
            if let Some((literal, is_second)) = next {
                if self.assume(terms, literal)? {
                    path.push((literal, is_second));
                    continue;
                } else if !is_second {
                    retry = Some((!literal, true));
                    continue;
                }
            } else {
                match self.final_check(terms)? {
                    None => continue,
                    Some(Verdict::Inconsistent(_)) => {}
                    Some(other) => {
                        verdict = other;
                        break;
                    }
                }
            }
            while let Some((literal, is_second)) = path.pop_if(|_| retry.is_none()) {
                self.pop(1);
                retry = (!is_second).then_some((!literal, true));
            }
            if retry.is_none() {
                return Ok(Verdict::inconsistent());
            }
        }
        self.pop(path.len());
        Ok(verdict)
    }

    /// The verdict on a full assignment, or none if the theory has given the search more to do.
    fn final_check(&mut self, terms: &mut Terms) -> Result<Option<Verdict>, Failure> {
        let size = |this: &Self| (this.trail.len(), this.told.atoms.len(), this.told.lemmas.len());
        let before = size(self);
        if !self.settle(terms, None)? {
            return Ok(Some(Verdict::inconsistent()));
        } else if size(self) != before {
            return Ok(None);
        }
        let result = self.call(terms, |theory, cx| theory.final_check(cx));
        match self.survives(result) {
            Err(Failure::Incomplete(reason)) => return Ok(Some(Verdict::Unknown(reason))),
            Ok(false) => return Ok(Some(Verdict::inconsistent())),
            other => other?,
        };
        if !self.collect(terms)? {
            return Ok(Some(Verdict::inconsistent()));
        } else if size(self) != before {
            return Ok(None);
        }
        let value = |&term: &TermId| Some((term, self.theory.value(terms, term)?));
        let values: Values = self.told.known.iter().filter_map(value).collect();
        Ok(Some(Verdict::Consistent(Some(values))))
    }

    /// Asserts the literal, if there is one, and all that follows. Returns false on a conflict.
    fn settle(&mut self, terms: &mut Terms, literal: Option<Literal>) -> Result<bool, Failure> {
        if !literal.map_or(Ok(true), |literal| self.assert(terms, literal))?
            || !self.collect(terms)?
        {
            return Ok(false);
        }
        for _ in 0..BUDGET {
            let before = (self.trail.len(), self.told.atoms.len());
            let result = self.call(terms, |theory, cx| theory.propagate(cx));
            if !self.survives(result)? || !self.collect(terms)? {
                return Ok(false);
            } else if before == (self.trail.len(), self.told.atoms.len()) {
                return Ok(true);
            }
        }
        Err(Failure::broken(self.theory.name(), "its propagation must come to an end"))
    }

    fn assert(&mut self, terms: &mut Terms, literal: Literal) -> Result<bool, Failure> {
        if literal == Literal::FALSE || !self.is_open(literal.atom()) {
            return Ok(self.trail.contains(&literal));
        }
        self.trail.push(literal);
        if !self.told.atoms.contains(&(literal.atom(), true)) {
            return Ok(true);
        }
        let result = self.call(terms, |theory, cx| theory.assert(literal, cx));
        self.survives(result)
    }

    /// Takes in what the theory has said, and propagates its lemmas. Returns false on a conflict.
    fn collect(&mut self, terms: &mut Terms) -> Result<bool, Failure> {
        loop {
            let next = if !self.outbox.implied.is_empty() {
                let literal = self.outbox.implied.remove(0);
                if !self.trail.contains(&literal) {
                    let lemma = self.call(terms, |theory, cx| theory.explain(literal, cx));
                    let rule = "it must explain each literal that it implies";
                    self.claim(&lemma.ok_or_else(|| Failure::broken(self.theory.name(), rule))?);
                }
                literal
            } else if let Some((lemma, _)) = self.outbox.lemmas.pop() {
                self.claim(&lemma);
                lemma.literals.iter().try_for_each(|l| self.introduce(terms, l.atom(), false))?;
                self.told.lemmas.push(lemma);
                continue;
            } else if let Some(atom) = self.outbox.splits.pop() {
                self.introduce(terms, atom, false)?;
                continue;
            } else {
                match self.told.lemmas.iter().find_map(|lemma| self.forced_by(lemma)) {
                    Some(literal) => literal,
                    None => return Ok(true),
                }
            };
            if !self.assert(terms, next)? {
                return Ok(false);
            }
        }
    }

    /// The open literal of a lemma that is unit, or `false` for one that is false.
    fn forced_by(&self, lemma: &Lemma) -> Option<Literal> {
        let mut left = lemma.literals.iter().filter(|&&literal| !self.trail.contains(&!literal));
        let Some(&first) = left.next() else { return Some(Literal::FALSE) };
        (self.is_open(first.atom()) && left.all(|&other| other == first)).then_some(first)
    }

    /// Announces an atom as the combination would. The atom of a lemma may be another theory's, and
    /// is then only a Boolean variable.
    fn introduce(&mut self, terms: &mut Terms, atom: TermId, is_own: bool) -> Result<(), Failure> {
        if self.told.atoms.iter().any(|&(other, _)| other == atom) {
            return Ok(());
        }
        let knows = |side: &TermId| {
            self.told.known.contains(side) || self.theory.owns_sort(terms, terms.sort(*side))
        };
        let is_own = is_own
            || self.theory.owns_term(terms, atom)
            || sides(terms, atom).is_some_and(|sides| sides.iter().all(knows));
        self.told.atoms.push((atom, is_own));
        if !is_own {
            return Ok(());
        }
        for term in inside(terms, &self.theory, &[atom]) {
            let sort = terms.sort(term);
            if sort == SortId::BOOL {
                self.introduce(terms, Literal::of(terms, term).atom(), true)?;
            } else if !self.told.known.contains(&term) {
                self.told.known.push(term);
                if !self.theory.owns_sort(terms, sort) {
                    self.call(terms, |theory, cx| theory.share(term, cx))?;
                }
            }
        }
        self.call(terms, |theory, cx| {
            theory.register(atom, cx)?;
            [true, false].iter().try_for_each(|&sign| theory.require(Literal::new(atom, sign), cx))
        })
    }

    fn is_open(&self, atom: TermId) -> bool {
        self.trail.iter().all(|literal| literal.atom() != atom)
    }

    fn survives(&mut self, result: Result<(), Halt>) -> Result<bool, Failure> {
        match result {
            Ok(()) => return Ok(true),
            Err(Halt::Conflict(lemma)) => self.claim(&lemma),
            Err(Halt::Failure(failure)) => return Err(*failure),
        }
        Ok(false)
    }

    fn claim(&mut self, lemma: &Lemma) {
        let set: Vec<_> = lemma.literals.iter().map(|&literal| !literal).collect();
        if !self.claims.contains(&set) {
            self.claims.push(set);
        }
    }

    fn call<T>(
        &mut self,
        terms: &mut Terms,
        method: impl FnOnce(&mut Audited, &mut Context) -> T,
    ) -> T {
        let (outbox, stop) = (&mut self.outbox, &self.stop);
        method(&mut self.theory, &mut Context { terms, outbox, stop, wants_witnesses: true })
    }
}

/// The terms under these atoms, down to those that are variables to the theory, oldest first.
pub(super) fn inside(terms: &Terms, theory: &dyn Theory, atoms: &[TermId]) -> Vec<TermId> {
    let mut found = std::collections::BTreeSet::new();
    let mut stack = atoms.to_vec();
    while let Some(term) = stack.pop() {
        let is_entered = theory.owns_term(terms, term) || sides(terms, term).is_some();
        if is_entered && terms.constant(term).is_none() {
            stack.extend(terms.args(term).iter().filter(|&&arg| found.insert(arg)));
        }
    }
    found.into_iter().collect()
}
