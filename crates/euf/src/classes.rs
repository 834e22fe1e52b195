//! The partition of the nodes into classes of equal terms.
//!
//! Each node names its root directly, so finding costs one load. The members of a class form a
//! ring. Swapping the successors of two roots joins their rings, and swapping again parts them.

use crate::graph::{Graph, NodeId};

struct Union {
    absorbed: NodeId,
    gained_before: u32,
}

#[derive(Default)]
pub(crate) struct Classes {
    roots: Vec<NodeId>,
    next: Vec<NodeId>,
    /// For a root, the weight of the classes that it has absorbed.
    gained: Vec<u32>,
    unions: Vec<Union>,
}

impl Classes {
    /// New nodes are alone in their classes. Nodes that go must be alone too.
    pub(crate) fn resize(&mut self, nodes: usize) {
        for list in [&mut self.roots, &mut self.next] {
            list.truncate(nodes);
            list.extend((list.len()..nodes).map(NodeId::from_index));
        }
        self.gained.resize(nodes, 0);
    }

    #[inline]
    pub(crate) fn root(&self, node: NodeId) -> NodeId {
        self.roots[node.index()]
    }

    /// The member that follows this one in the ring.
    #[inline]
    pub(crate) fn next(&self, node: NodeId) -> NodeId {
        self.next[node.index()]
    }

    #[inline]
    pub(crate) fn members(&self, root: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(root), move |&node| {
            Some(self.next(node)).filter(|&next| next != root)
        })
    }

    /// About how much work it is to absorb the class: its members, and their uses.
    #[inline]
    pub(crate) fn weight(&self, graph: &Graph, root: NodeId) -> u32 {
        let uses = graph.uses(root);
        let own = 1 + uses.applications.len() + uses.equalities.len() + uses.distincts.len();
        self.gained[root.index()].saturating_add(own as u32)
    }

    /// Afterwards the ring runs from `root` through the members of the absorbed class, of which
    /// `absorbed` is the last, and on through the others.
    #[inline]
    pub(crate) fn unite(&mut self, absorbed: NodeId, root: NodeId, weight: u32) {
        self.relabel(absorbed, root);
        self.next.swap(absorbed.index(), root.index());
        let gained = &mut self.gained[root.index()];
        self.unions.push(Union { absorbed, gained_before: *gained });
        *gained = gained.saturating_add(weight);
    }

    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.unions.len()
    }

    pub(crate) fn undo(&mut self, mark: usize) {
        while self.unions.len() > mark
            && let Some(Union { absorbed, gained_before }) = self.unions.pop()
        {
            let root = self.root(absorbed);
            self.gained[root.index()] = gained_before;
            self.next.swap(absorbed.index(), root.index());
            self.relabel(absorbed, absorbed);
        }
    }

    #[inline]
    fn relabel(&mut self, first: NodeId, root: NodeId) {
        let mut node = first;
        loop {
            self.roots[node.index()] = root;
            node = self.next(node);
            if node == first {
                return;
            }
        }
    }
}
