//! Variables in a list, to whose front each conflict moves its own (VMTF).
//!
//! Stamps grow towards the front. Every variable in front of the cursor has been passed over, so
//! the search for a free variable starts at the cursor.

use quod_theory::engine::Var;

use crate::table::ByVar;

/// A variable or none, in four bytes.
#[derive(Clone, Copy, Default)]
struct Pointer(u32);

impl Pointer {
    #[inline]
    fn to(var: Var) -> Pointer {
        Pointer(var.index() as u32 + 1)
    }

    #[inline]
    fn var(self) -> Option<Var> {
        self.0.checked_sub(1).map(|index| Var::from_index(index as usize))
    }
}

#[derive(Clone, Copy, Default)]
struct Node {
    behind: Pointer,
    ahead: Pointer,
    stamp: u64,
}

#[derive(Default)]
pub(super) struct Queue {
    nodes: ByVar<Node>,
    front: Pointer,
    cursor: Pointer,
    /// At least the stamp of the cursor, and less than all in front of it.
    cursor_stamp: u64,
    last_stamp: u64,
    sorted: Vec<(u64, Var)>,
}

impl Queue {
    /// New variables must then be pushed.
    pub(super) fn resize(&mut self, var_count: usize) {
        for index in var_count..self.nodes.var_count() {
            self.unlink(Var::from_index(index));
        }
        self.nodes.resize(var_count);
    }

    pub(super) fn stamp(&self, var: Var) -> u64 {
        self.nodes[var].stamp
    }

    #[inline]
    pub(super) fn push_front(&mut self, var: Var) {
        self.last_stamp += 1;
        self.nodes[var] =
            Node { behind: self.front, ahead: Pointer::default(), stamp: self.last_stamp };
        if let Some(front) = self.front.var() {
            self.nodes[front].ahead = Pointer::to(var);
        }
        self.front = Pointer::to(var);
    }

    #[inline]
    pub(super) fn release(&mut self, var: Var) {
        if self.nodes[var].stamp > self.cursor_stamp {
            (self.cursor, self.cursor_stamp) = (Pointer::to(var), self.nodes[var].stamp);
        }
    }

    /// Moves variables that are not free to the front, and keeps their order.
    pub(super) fn bump(&mut self, vars: &[Var]) {
        let mut sorted = std::mem::take(&mut self.sorted);
        sorted.extend(vars.iter().map(|&var| (self.nodes[var].stamp, var)));
        sorted.sort_unstable_by_key(|&(stamp, _)| stamp);
        for (_, var) in sorted.drain(..) {
            self.unlink(var);
            self.push_front(var);
        }
        self.sorted = sorted;
    }

    #[inline]
    pub(super) fn first(&mut self, is_free: impl Fn(Var) -> bool) -> Option<Var> {
        while let Some(var) = self.cursor.var() {
            if is_free(var) {
                self.cursor_stamp = self.nodes[var].stamp;
                return Some(var);
            }
            self.cursor = self.nodes[var].behind;
        }
        self.cursor_stamp = 0;
        None
    }

    #[inline]
    fn unlink(&mut self, var: Var) {
        let Node { behind, ahead, .. } = self.nodes[var];
        if self.cursor.var() == Some(var) {
            self.cursor = behind;
        }
        if let Some(behind) = behind.var() {
            self.nodes[behind].ahead = ahead;
        }
        match ahead.var() {
            Some(ahead) => self.nodes[ahead].behind = behind,
            None => self.front = behind,
        }
    }
}
