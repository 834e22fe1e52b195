//! The stack of assertions.
//!
//! Each level that is ever opened gets a new number, so live levels are numbered in the order of the
//! stack. A clause is tagged with the highest level that it depends on, and holds while that lives.

use quod_term::TermId;
use rustc_hash::FxHashMap;

/// An assertion level, or the assumptions of one query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(usize);

impl Level {
    /// The level of what depends on no assertion. It is never closed.
    pub(crate) const VALID: Level = Level(0);
}

pub(crate) struct Assertions {
    /// The live formulae, each once, in order.
    formulae: Vec<TermId>,
    /// The lowest level that has each live formula.
    level_of: FxHashMap<TermId, Level>,
    /// Each open level but `VALID`, with the number of formulae under it.
    open: Vec<(Level, usize)>,
    is_live: Vec<bool>,
}

impl Assertions {
    /// A stack with its bottom level open.
    pub(crate) fn new() -> Assertions {
        Assertions {
            formulae: Vec::new(),
            level_of: FxHashMap::default(),
            open: vec![(Level(1), 0)],
            is_live: vec![true; 2],
        }
    }

    pub(crate) fn assert(&mut self, formula: TermId) {
        let top = self.top();
        self.level_of.entry(formula).or_insert_with(|| {
            self.formulae.push(formula);
            top
        });
    }

    pub(crate) fn push(&mut self) {
        self.open.push((Level(self.is_live.len()), self.formulae.len()));
        self.is_live.push(true);
    }

    /// Closes the top level. If that is the bottom one, an empty level takes its place.
    pub(crate) fn pop(&mut self) {
        if let Some((level, below)) = self.open.pop() {
            self.is_live[level.0] = false;
            self.formulae.drain(below..).for_each(|formula| _ = self.level_of.remove(&formula));
        }
        if self.open.is_empty() {
            self.push();
        }
    }

    pub(crate) fn clear(&mut self) {
        (0..self.open.len()).for_each(|_| self.pop());
    }

    pub(crate) fn top(&self) -> Level {
        self.open[self.open.len() - 1].0
    }

    pub(crate) fn formulae(&self) -> &[TermId] {
        &self.formulae
    }

    pub(crate) fn level_of(&self, formula: TermId) -> Option<Level> {
        self.level_of.get(&formula).copied()
    }

    #[inline]
    pub(crate) fn is_live(&self, level: Level) -> bool {
        self.is_live[level.0]
    }
}
