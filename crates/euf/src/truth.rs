//! The values of atoms, and their causes.
//!
//! Atoms that are congruent and have no value yet form a ring. When one of them gets a value they
//! all do, so either every atom of a ring has a value or none has.

use crate::graph::AtomId;

/// Why an atom has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The search said so.
    Asserted,
    /// An equality whose sides are in one class.
    Reflexive,
    /// An equality whose sides equal two arguments of this true `distinct`.
    Distinct(AtomId),
    /// It is congruent to an asserted atom; if `crossed`, an equality with the sides swapped.
    Congruent { origin: AtomId, crossed: bool },
}

/// A count of assertions. It dates an event: the assertions before it are those with a lower time.
pub(crate) type Time = u32;

#[derive(Clone, Copy)]
struct Record {
    cause: Cause,
    valued_at: Time,
    /// Stale unless `asserted` has the atom at this position.
    asserted_at: Time,
    next: AtomId,
}

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    valued: usize,
    asserted: usize,
    links: usize,
}

#[derive(Default)]
pub(crate) struct Truth {
    values: Vec<Option<bool>>,
    records: Vec<Record>,
    valued: Vec<AtomId>,
    asserted: Vec<AtomId>,
    links: Vec<[AtomId; 2]>,
}

impl Truth {
    pub(crate) fn resize(&mut self, atoms: usize) {
        self.values.resize(atoms, None);
        self.records.truncate(atoms);
        self.records.extend((self.records.len()..atoms).map(|index| Record {
            cause: Cause::Asserted,
            valued_at: 0,
            asserted_at: 0,
            next: AtomId::from_index(index),
        }));
    }

    #[inline]
    pub(crate) fn value(&self, atom: AtomId) -> Option<bool> {
        self.values[atom.index()]
    }

    /// The cause of an atom that has a value.
    #[inline]
    pub(crate) fn cause(&self, atom: AtomId) -> Cause {
        self.records[atom.index()].cause
    }

    /// When an atom got its value.
    #[inline]
    pub(crate) fn valued_at(&self, atom: AtomId) -> Time {
        self.records[atom.index()].valued_at
    }

    #[inline]
    pub(crate) fn now(&self) -> Time {
        self.asserted.len() as Time
    }

    /// Whether the search had asserted the atom's value by this time.
    #[inline]
    pub(crate) fn is_asserted_by(&self, atom: AtomId, time: Time) -> bool {
        let asserted_at = self.records[atom.index()].asserted_at;
        asserted_at < time && self.asserted.get(asserted_at as usize) == Some(&atom)
    }

    /// The atom that follows this one in its ring.
    #[inline]
    pub(crate) fn next(&self, atom: AtomId) -> AtomId {
        self.records[atom.index()].next
    }

    /// The atoms that have a value, in the order in which they got it.
    #[inline]
    pub(crate) fn valued(&self) -> &[AtomId] {
        &self.valued
    }

    #[inline]
    pub(crate) fn note_asserted(&mut self, atom: AtomId) {
        self.records[atom.index()].asserted_at = self.now();
        self.asserted.push(atom);
    }

    #[inline]
    pub(crate) fn set(&mut self, atom: AtomId, value: bool, cause: Cause) {
        let now = self.now();
        self.values[atom.index()] = Some(value);
        let record = &mut self.records[atom.index()];
        (record.cause, record.valued_at) = (cause, now);
        self.valued.push(atom);
    }

    /// Joins two different rings.
    #[inline]
    pub(crate) fn link(&mut self, atoms: [AtomId; 2]) {
        self.splice(atoms);
        self.links.push(atoms);
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark { valued: self.valued.len(), asserted: self.asserted.len(), links: self.links.len() }
    }

    pub(crate) fn undo(&mut self, mark: Mark) {
        self.valued.drain(mark.valued..).for_each(|atom| self.values[atom.index()] = None);
        self.asserted.truncate(mark.asserted);
        while self.links.len() > mark.links
            && let Some(atoms) = self.links.pop()
        {
            self.splice(atoms);
        }
    }

    /// Joins the rings of two atoms, or undoes that.
    #[inline]
    fn splice(&mut self, [a, b]: [AtomId; 2]) {
        let (after_a, after_b) = (self.next(a), self.next(b));
        self.records[a.index()].next = after_b;
        self.records[b.index()].next = after_a;
    }
}
