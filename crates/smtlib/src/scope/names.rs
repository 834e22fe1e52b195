//! Interned names, each with what it means in a term.
//!
//! A name holds its current meaning itself, so a symbol costs one hash, when it is lexed. A `let`
//! overwrites that meaning and restores it at its end.

use std::hash::Hasher;

use hashbrown::HashTable;
use quod_term::{FamilyId, Op, TermId, index_type};
use rustc_hash::FxHasher;

use super::dialect::Derived;
use super::macros::Function;
use crate::error::clip;
use crate::input::decode;
use crate::print;

index_type! {
    pub(crate) struct NameId
}

/// What a name means in a term.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    Unknown,
    /// A declared or defined constant.
    Term(TermId),
    /// A variable of `let` or a parameter, with its height among those in scope.
    Local(TermId, u32),
    Function(Function),
    /// A name outside the logics that tools use anyway, so a script may also declare it: another
    /// name for an operator.
    Courtesy(Op),
    /// Likewise, for an operator that is spelt out.
    Derived(Derived),
    /// The operator at this position of a family, and whether a script may declare the name anew.
    Operator(FamilyId, u32, bool),
}

struct Entry {
    /// Where the name is in `text`.
    start: usize,
    length: u32,
    hash: u32,
    meaning: Meaning,
}

pub(crate) struct Names {
    /// All names end to end, in UTF-8.
    text: Vec<u8>,
    entries: Vec<Entry>,
    table: HashTable<NameId>,
    /// The meanings that declarations have replaced.
    declarations: Vec<(NameId, Meaning)>,
    /// The meanings that local variables hide.
    locals: Vec<(NameId, Meaning)>,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    entries: usize,
    declarations: usize,
}

impl Names {
    pub fn new() -> Names {
        const ROOM: usize = 112;
        Names {
            text: Vec::with_capacity(8 * ROOM),
            entries: Vec::with_capacity(ROOM),
            table: HashTable::with_capacity(ROOM),
            declarations: Vec::with_capacity(ROOM),
            locals: Vec::new(),
        }
    }

    /// The name with this text, which is UTF-8.
    #[inline]
    pub fn intern(&mut self, text: &[u8]) -> NameId {
        let hash = hash(text);
        self.find_hashed(text, hash).unwrap_or_else(|| self.insert(text, hash))
    }

    /// The name that stands between bars, in UTF-8 or Latin-1.
    pub fn intern_quoted(&mut self, text: &[u8]) -> NameId {
        if text.is_ascii() { self.intern(text) } else { self.intern(decode(text).as_bytes()) }
    }

    pub fn find(&self, text: &str) -> Option<NameId> {
        self.find_hashed(text.as_bytes(), hash(text.as_bytes()))
    }

    #[inline]
    fn find_hashed(&self, text: &[u8], hash: u32) -> Option<NameId> {
        self.table.find(spread(hash), |&name| self.bytes(name) == text).copied()
    }

    #[inline(never)]
    fn insert(&mut self, text: &[u8], hash: u32) -> NameId {
        let name = NameId::from_index(self.entries.len());
        let (start, length) = (self.text.len(), text.len() as u32);
        self.entries.push(Entry { start, length, hash, meaning: Meaning::Unknown });
        self.text.extend_from_slice(text);
        self.table
            .insert_unique(spread(hash), name, |name| spread(self.entries[name.index()].hash));
        name
    }

    #[inline]
    fn bytes(&self, name: NameId) -> &[u8] {
        let entry = &self.entries[name.index()];
        &self.text[entry.start..][..entry.length as usize]
    }

    pub fn text(&self, name: NameId) -> &str {
        std::str::from_utf8(self.bytes(name)).expect("names are interned in UTF-8")
    }

    /// The name as a message shows it.
    pub fn quote(&self, name: NameId) -> String {
        clip(&print::symbol(self.text(name)).to_string())
    }

    /// Every name, oldest first.
    pub fn all(&self) -> impl Iterator<Item = NameId> {
        (0..self.entries.len()).map(NameId::from_index)
    }

    #[inline]
    pub fn meaning(&self, name: NameId) -> Meaning {
        self.entries[name.index()].meaning
    }

    /// Gives a meaning to a name that no local variable has.
    pub fn define(&mut self, name: NameId, meaning: Meaning) {
        let old = std::mem::replace(&mut self.entries[name.index()].meaning, meaning);
        self.declarations.push((name, old));
    }

    /// How many local variables are in scope.
    pub fn local_count(&self) -> usize {
        self.locals.len()
    }

    /// Brings a local variable into scope.
    #[inline]
    pub fn bind(&mut self, name: NameId, term: TermId) {
        let local = Meaning::Local(term, self.locals.len() as u32);
        let old = std::mem::replace(&mut self.entries[name.index()].meaning, local);
        self.locals.push((name, old));
    }

    /// Ends the scope of all but the first `count` local variables.
    #[inline]
    pub fn keep_locals(&mut self, count: usize) {
        while self.locals.len() > count {
            let Some((name, old)) = self.locals.pop() else { break };
            self.entries[name.index()].meaning = old;
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { entries: self.entries.len(), declarations: self.declarations.len() }
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        self.keep_locals(0);
        for (name, old) in self.declarations.drain(mark.declarations..).rev() {
            self.entries[name.index()].meaning = old;
        }
        for (index, entry) in self.entries.drain(mark.entries..).enumerate() {
            let is_it = |name: &NameId| name.index() == mark.entries + index;
            if let Ok(slot) = self.table.find_entry(spread(entry.hash), is_it) {
                slot.remove();
            }
            self.text.truncate(entry.start);
        }
    }
}

#[inline]
fn hash(text: &[u8]) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(text);
    hasher.finish() as u32
}

/// The table reads both the lowest and the highest bits of a hash.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
