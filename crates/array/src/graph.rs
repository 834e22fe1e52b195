//! The arrays of one candidate. A *node* is a class of equal arrays, and an *edge* is a store, which
//! joins the node of its result, above, to that of its argument, below.

use std::collections::VecDeque;

use quod_array_check::{CONST, SELECT, STORE, operator_of};
use quod_term::{TermId, Terms, index_type};
use quod_theory::{Candidate, ClassId, Failure};
use rustc_hash::FxHashMap;

index_type! {
    pub(crate) struct NodeId
}

/// A term, with its class.
#[derive(Clone, Copy)]
pub(crate) struct Classed {
    pub term: TermId,
    pub class: ClassId,
}

/// What a read or a write says: the array has the element at the index.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub array: TermId,
    pub node: NodeId,
    pub index: Classed,
    pub element: Classed,
}

/// A store: its write, and the array that it writes to.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub write: Cell,
    pub base: TermId,
    pub below: NodeId,
}

pub(crate) struct Node {
    pub term: TermId,
    /// The positions of the edges that lead down from here, and up.
    pub down: Vec<usize>,
    pub up: Vec<usize>,
    /// Each constant array in the class, with its element.
    pub constants: Vec<(TermId, Classed)>,
    /// Whether it is one store and nothing else, and so are all above it. Its value then follows from
    /// what is below, so reads need only go down through it.
    pub is_peeled: bool,
    /// The last search that came here, and by which edge.
    visit: (u32, usize),
}

#[derive(Default)]
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub reads: Vec<Cell>,
    by_class: FxHashMap<ClassId, NodeId>,
    searches: u32,
}

impl Graph {
    pub fn of(terms: &Terms, candidate: &mut Candidate) -> Result<Graph, Failure> {
        let mut graph = Graph::default();
        for &term in candidate.terms() {
            let mut classed =
                |term| candidate.class(terms, term).map(|class| Classed { term, class });
            match (operator_of(terms, term), terms.args(term)) {
                (Some(SELECT), &[array, index]) => {
                    let node = graph.node(classed(array)?);
                    graph.reads.push(Cell {
                        array,
                        node,
                        index: classed(index)?,
                        element: classed(term)?,
                    });
                }
                (Some(STORE), &[base, index, element]) => {
                    let (below, node) = (graph.node(classed(base)?), graph.node(classed(term)?));
                    graph.nodes[node.index()].down.push(graph.edges.len());
                    graph.nodes[below.index()].up.push(graph.edges.len());
                    let write = Cell {
                        array: term,
                        node,
                        index: classed(index)?,
                        element: classed(element)?,
                    };
                    graph.edges.push(Edge { write, base, below });
                }
                (Some(CONST), &[element]) => {
                    let node = graph.node(classed(term)?);
                    graph.nodes[node.index()].constants.push((term, classed(element)?));
                }
                _ => {}
            }
        }
        Ok(graph)
    }

    pub fn peel(&mut self) {
        let mut above: Vec<usize> = self.nodes.iter().map(|node| node.up.len()).collect();
        let mut open: Vec<usize> = (0..above.len()).filter(|&node| above[node] == 0).collect();
        while let Some(node) = open.pop().map(|node| &mut self.nodes[node]) {
            if let (&[edge], []) = (&node.down[..], &node.constants[..]) {
                node.is_peeled = true;
                let below = self.edges[edge].below.index();
                above[below] -= 1;
                open.extend((above[below] == 0).then_some(below));
            }
        }
    }

    /// The edges at a node, each with its other end.
    pub fn neighbours(&self, node: NodeId) -> impl Iterator<Item = (usize, NodeId)> {
        let Node { down, up, .. } = &self.nodes[node.index()];
        let down = down.iter().map(|&edge| (edge, self.edges[edge].below));
        down.chain(up.iter().map(|&edge| (edge, self.edges[edge].write.node)))
    }

    /// A shortest way between two nodes that passes no write at `avoided`. There must be one. Each
    /// step is an edge, and whether it is taken downwards.
    pub fn way(&mut self, from: NodeId, to: NodeId, avoided: Option<ClassId>) -> Vec<(Edge, bool)> {
        self.searches += 1;
        self.nodes[to.index()].visit.0 = self.searches;
        let (mut open, mut next) = (VecDeque::from([to]), Vec::new());
        while let Some(node) =
            open.pop_front().filter(|_| self.nodes[from.index()].visit.0 != self.searches)
        {
            next.extend(self.neighbours(node));
            for (edge, other) in next.drain(..) {
                let visit = &mut self.nodes[other.index()].visit;
                if visit.0 != self.searches && Some(self.edges[edge].write.index.class) != avoided {
                    *visit = (self.searches, edge);
                    open.push_back(other);
                }
            }
        }
        let (mut way, mut node) = (Vec::new(), from);
        while node != to {
            let edge = self.edges[self.nodes[node.index()].visit.1];
            way.push((edge, edge.write.node == node));
            node = if edge.write.node == node { edge.below } else { edge.write.node };
        }
        way
    }

    fn node(&mut self, Classed { term, class }: Classed) -> NodeId {
        *self.by_class.entry(class).or_insert_with(|| {
            let (down, up, constants) = Default::default();
            self.nodes.push(Node { term, down, up, constants, is_peeled: false, visit: (0, 0) });
            NodeId::from_index(self.nodes.len() - 1)
        })
    }
}
