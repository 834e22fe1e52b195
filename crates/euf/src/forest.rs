//! The proof forest (Nieuwenhuis and Oliveras, 2005): one tree for each class, with an edge for
//! each merge, between the very nodes that were found equal.
//!
//! The path between two nodes never changes while they stay equal. So an explanation that is asked
//! for late uses only what was known when they became equal.

use quod_term::{Literal, index_type};

use crate::graph::NodeId;

index_type! {
    /// An edge. Edges are numbered in the order in which they were made.
    pub(crate) struct EdgeId
}

/// Two nodes that are equal.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) ends: [NodeId; 2],
    /// The asserted literal that says so; none if they are congruent applications.
    pub(crate) literal: Option<Literal>,
}

#[derive(Default)]
pub(crate) struct Forest {
    parents: Vec<Option<(NodeId, EdgeId)>>,
    edges: Vec<Edge>,
}

impl Forest {
    pub(crate) fn resize(&mut self, nodes: usize) {
        self.parents.resize(nodes, None);
    }

    #[inline]
    pub(crate) fn parent(&self, node: NodeId) -> Option<(NodeId, EdgeId)> {
        self.parents[node.index()]
    }

    #[inline]
    pub(crate) fn edge(&self, edge: EdgeId) -> Edge {
        self.edges[edge.index()]
    }

    /// Joins two trees. That of the edge's first end, which should be the smaller, is turned over
    /// to hang from the second end.
    #[inline]
    pub(crate) fn join(&mut self, edge: Edge) {
        let [mut node, parent] = edge.ends;
        let mut link = (parent, EdgeId::from_index(self.edges.len()));
        self.edges.push(edge);
        while let Some((above, edge)) = self.parents[node.index()].replace(link) {
            link = (node, edge);
            node = above;
        }
    }

    /// How many edges there are.
    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.edges.len()
    }

    pub(crate) fn undo(&mut self, mark: usize) {
        for Edge { ends: [a, b], .. } in self.edges.drain(mark..) {
            // A later join may have turned the edge round.
            let points_to_b = self.parents[a.index()].is_some_and(|(parent, _)| parent == b);
            self.parents[if points_to_b { a } else { b }.index()] = None;
        }
    }
}
