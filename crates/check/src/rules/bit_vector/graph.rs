//! Boolean functions, as a graph of gates with at most three inputs.
//!
//! Invariant: a wire has one value in each model, so the same wire means the same value. A gate is
//! stored without constant, repeated or idle inputs, so that most gates that are equal are the same.

use std::ops::Not;

use quod_term::TermId;
use rustc_hash::FxHashMap;

/// More nodes than any solver's memory would have held.
const MAX_NODES: usize = 1 << 27;

/// A node, and whether it is negated. Node 0 is false.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Wire(u32);

pub(super) const ZERO: Wire = Wire(0);
pub(super) const ONE: Wire = Wire(1);

impl Wire {
    pub(super) fn negated_if(self, test: bool) -> Wire {
        Wire(self.0 ^ u32::from(test))
    }

    /// The wire without its negation.
    pub(super) fn node(self) -> Wire {
        Wire(self.0 & !1)
    }
}

impl Not for Wire {
    type Output = Wire;

    fn not(self) -> Wire {
        self.negated_if(true)
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Node {
    /// A bit of a bit-vector, or bit 0 of a formula.
    Input(TermId, u32),
    Gate([Wire; 3], u8),
}

#[derive(Default)]
pub(super) struct Graph {
    wires: FxHashMap<Node, Wire>,
}

impl Graph {
    /// Whether a node may have been refused, after which no wire means anything.
    pub(super) fn is_full(&self) -> bool {
        self.wires.len() >= MAX_NODES
    }

    pub(super) fn input(&mut self, term: TermId, position: u32) -> Wire {
        self.intern(Node::Input(term, position))
    }

    /// The wire for a function of three wires.
    pub(super) fn gate(&mut self, inputs: [Wire; 3], f: impl Fn([bool; 3]) -> bool) -> Wire {
        // The value of `f` for each choice of which of the nodes are true. All others are false.
        let table = |nodes: [Wire; 3]| {
            let places = inputs.map(|it| nodes.iter().position(|&n| n == it.node() && n != ZERO));
            (0..8).fold(0u8, |table, row| {
                let is_true = |at: usize| places[at].is_some_and(|place| row >> place & 1 == 1);
                let values = [0, 1, 2].map(|at| is_true(at) != (inputs[at] != inputs[at].node()));
                table | u8::from(f(values)) << row
            })
        };
        let mut nodes = inputs.map(Wire::node);
        let full = table(nodes);
        for (place, node) in nodes.iter_mut().enumerate() {
            if (0..8).all(|row| full >> row & 1 == full >> (row ^ 1 << place) & 1) {
                *node = ZERO;
            }
        }
        nodes.sort_unstable();
        let table = table(nodes);
        let is_negated = table & 1 == 1;
        let wire = match nodes {
            [ZERO, ZERO, only] => only,
            _ => self.intern(Node::Gate(nodes, if is_negated { !table } else { table })),
        };
        wire.negated_if(is_negated)
    }

    pub(super) fn and(&mut self, a: Wire, b: Wire) -> Wire {
        self.gate([a, b, ZERO], |[a, b, _]| a && b)
    }

    pub(super) fn xor(&mut self, a: Wire, b: Wire) -> Wire {
        self.gate([a, b, ZERO], |[a, b, _]| a != b)
    }

    fn intern(&mut self, node: Node) -> Wire {
        let next = Wire(2 * (self.wires.len() as u32 + 1));
        if self.is_full() { ZERO } else { *self.wires.entry(node).or_insert(next) }
    }
}
