//! Finds congruent applications, and congruent equalities, by the roots of their arguments.
//!
//! Of those that share a signature one is *awake* and in the table; the others sleep, and merges
//! pass them by. An entry is not removed when its signature changes. It then mentions a node that
//! is no root, so nothing matches it, and it is right again when the merge is undone.

use quod_term::SymbolId;

use crate::classes::Classes;
use crate::graph::{AtomId, Graph, Kind, NodeId, ordered};
use crate::table::{Table, pair_key};

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    entries: usize,
    woken: usize,
    asleep: usize,
}

/// A table of signatures, and who is awake. Items are woken in the order of their indices.
#[derive(Default)]
pub(crate) struct Signatures {
    table: Table,
    awake: Vec<bool>,
    /// The items from here on are new, or were woken at a level that has been popped.
    woken: usize,
    asleep: Vec<u32>,
}

impl Signatures {
    pub(crate) fn resize(&mut self, items: usize) {
        self.awake.resize(items, false);
    }

    #[inline]
    pub(crate) fn is_awake(&self, item: usize) -> bool {
        self.awake[item]
    }

    /// Wakes the oldest item that has not been looked at.
    #[inline]
    pub(crate) fn wake_next(&mut self) -> Option<usize> {
        *self.awake.get_mut(self.woken)? = true;
        self.woken += 1;
        Some(self.woken - 1)
    }

    /// Files an awake application under its present signature. If another has that signature, this
    /// one goes to sleep and the other is returned.
    #[inline]
    pub(crate) fn file_application(
        &mut self,
        graph: &Graph,
        classes: &Classes,
        node: NodeId,
    ) -> Option<NodeId> {
        let symbol_of = |node| match graph.node(node).kind {
            Kind::Function(symbol) | Kind::Predicate(symbol, _) => Some(symbol),
            Kind::Leaf | Kind::Formula(_) => None,
        };
        let (symbol, args) = (symbol_of(node)?, graph.args_of(node));
        let root = |&arg: &NodeId| classes.root(arg).index() as u64;
        let exact = match args {
            [only] => exact_key(symbol, root(only), 0),
            [first, second] => exact_key(symbol, root(first), root(second)),
            _ => None,
        };
        let other = if let Some(key) = exact {
            self.table.find_or_insert(key, node.index(), |_| true)?
        } else {
            let is_congruent = |index: usize| {
                let other = NodeId::from_index(index);
                self.awake[index]
                    && symbol_of(other) == Some(symbol)
                    && args.iter().map(root).eq(graph.args_of(other).iter().map(root))
            };
            let key = hashed_key(symbol, args.iter().map(root));
            self.table.find_or_insert(key, node.index(), is_congruent)?
        };
        self.yield_to(node.index(), other).map(NodeId::from_index)
    }

    /// The same for an equality between the classes with these roots.
    #[inline]
    pub(crate) fn file_equality(&mut self, atom: AtomId, roots: [NodeId; 2]) -> Option<AtomId> {
        let [a, b] = ordered(roots);
        let other =
            self.table.find_or_insert(pair_key(a.index(), b.index()), atom.index(), |_| true)?;
        self.yield_to(atom.index(), other).map(AtomId::from_index)
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark { entries: self.table.len(), woken: self.woken, asleep: self.asleep.len() }
    }

    pub(crate) fn undo(&mut self, mark: Mark) {
        self.table.truncate(mark.entries);
        self.asleep.drain(mark.asleep..).for_each(|item| self.awake[item as usize] = true);
        self.awake[mark.woken..self.woken].fill(false);
        self.woken = mark.woken;
    }

    #[inline]
    fn yield_to(&mut self, item: usize, other: usize) -> Option<usize> {
        (item != other).then(|| {
            self.awake[item] = false;
            self.asleep.push(item as u32);
            other
        })
    }
}

/// The signature itself, if it fits in 63 bits. What is found under it needs no comparing.
#[inline]
fn exact_key(symbol: SymbolId, first: u64, second: u64) -> Option<u64> {
    let symbol = symbol.index() as u64;
    ((symbol | first | second) >> 21 == 0).then_some(symbol << 42 | first << 21 | second)
}

/// A hash of the signature, which is no exact key.
fn hashed_key(symbol: SymbolId, roots: impl Iterator<Item = u64>) -> u64 {
    let mix = |key: u64, root| key.wrapping_mul(0xf135_7aea_2e62_a9c5).rotate_left(26) ^ root;
    roots.fold(symbol.index() as u64, mix) | 1 << 63
}
