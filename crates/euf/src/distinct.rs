//! The `distinct` atoms that are true, at a cost linear in their arguments.
//!
//! For each such atom and each class that holds one of its arguments, a table names the argument.
//! A merge that would put a second one there is a conflict. The first 64 atoms also own a bit in
//! the mask of those classes, so that one `and` shows two classes to differ.

use crate::classes::Classes;
use crate::graph::{AtomId, Graph, NodeId};
use crate::table::{Table, pair_key};

/// Two arguments of a true `distinct` that are equal.
#[derive(Clone, Copy)]
pub(crate) struct Collision {
    pub(crate) atom: AtomId,
    pub(crate) args: [NodeId; 2],
}

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    active: usize,
    residents: usize,
    old_masks: usize,
}

#[derive(Default)]
pub(crate) struct Distincts {
    /// The position of an atom is its bit.
    active: Vec<AtomId>,
    is_active: Vec<bool>,
    residents: Table,
    masks: Vec<u64>,
    old_masks: Vec<(NodeId, u64)>,
}

impl Distincts {
    pub(crate) fn resize(&mut self, nodes: usize, atoms: usize) {
        self.masks.resize(nodes, 0);
        self.is_active.resize(atoms, false);
    }

    /// Makes the atom true, and says whether it got a bit.
    pub(crate) fn activate(
        &mut self,
        classes: &Classes,
        atom: AtomId,
        args: &[NodeId],
    ) -> Result<bool, Collision> {
        let bit = 1u64.checked_shl(self.active.len() as u32).unwrap_or(0);
        self.active.push(atom);
        self.is_active[atom.index()] = true;
        for &arg in args {
            self.settle(atom, classes.root(arg), arg)?;
            self.widen(classes.root(arg), bit);
        }
        Ok(bit != 0)
    }

    /// Prepares for one class to be absorbed by another, and says whether the mask of that grew.
    #[inline]
    pub(crate) fn absorb(
        &mut self,
        graph: &Graph,
        classes: &Classes,
        absorbed: NodeId,
        root: NodeId,
    ) -> Result<bool, Collision> {
        let mask = self.masks[absorbed.index()];
        if mask == 0 && self.active.len() <= u64::BITS as usize {
            return Ok(false);
        }
        for member in classes.members(absorbed) {
            for &atom in &graph.uses(member).distincts {
                if self.is_active[atom.index()] {
                    self.settle(atom, root, member)?;
                }
            }
        }
        self.widen(root, mask);
        Ok(mask != 0)
    }

    /// An atom with a bit that has arguments in both of these different classes.
    #[inline]
    pub(crate) fn separator(&self, a: NodeId, b: NodeId) -> Option<AtomId> {
        let common = self.masks[a.index()] & self.masks[b.index()];
        (common != 0).then(|| self.active[common.trailing_zeros() as usize])
    }

    /// The argument of the atom that is in this class.
    pub(crate) fn resident(&self, atom: AtomId, root: NodeId) -> Option<NodeId> {
        self.residents.get(pair_key(atom.index(), root.index())).map(NodeId::from_index)
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            active: self.active.len(),
            residents: self.residents.len(),
            old_masks: self.old_masks.len(),
        }
    }

    pub(crate) fn undo(&mut self, mark: Mark) {
        self.active.drain(mark.active..).for_each(|atom| self.is_active[atom.index()] = false);
        self.residents.truncate(mark.residents);
        for (root, mask) in self.old_masks.drain(mark.old_masks..).rev() {
            self.masks[root.index()] = mask;
        }
    }

    fn settle(&mut self, atom: AtomId, root: NodeId, arg: NodeId) -> Result<(), Collision> {
        match self.residents.find_or_insert(
            pair_key(atom.index(), root.index()),
            arg.index(),
            |_| true,
        ) {
            Some(other) => Err(Collision { atom, args: [arg, NodeId::from_index(other)] }),
            None => Ok(()),
        }
    }

    fn widen(&mut self, root: NodeId, bits: u64) {
        if bits != 0 {
            self.old_masks.push((root, self.masks[root.index()]));
            self.masks[root.index()] |= bits;
        }
    }
}
