//! When to ask the theory.
//!
//! A predicate decides a whole set at each call, which costs more than many decisions. Asking late
//! loses little, as pruning goes back to the level of the conflict. So the number of decisions
//! between two questions grows when one finds nothing, and shrinks when one finds a conflict.

#[derive(Default)]
pub(super) struct Pace {
    /// The decisions from one question to the next.
    gap: u32,
    /// The decisions until the next.
    wait: u32,
    /// Whether the theory has found no conflict in the trail as it is.
    is_accepted: bool,
}

impl Pace {
    pub(super) fn is_due(&self) -> bool {
        self.wait == 0 && !self.is_accepted
    }

    pub(super) fn decided(&mut self) {
        self.wait = self.wait.saturating_sub(1);
    }

    pub(super) fn trail_grew(&mut self) {
        self.is_accepted = false;
    }

    pub(super) fn asked(&mut self, found_conflict: bool) {
        self.gap = if found_conflict { self.gap / 2 } else { self.gap.saturating_mul(2) | 1 };
        self.wait = self.gap;
        self.is_accepted = !found_conflict;
    }

    /// Nothing is left to decide. Says whether a question is now due.
    pub(super) fn hasten(&mut self) -> bool {
        self.wait = 0;
        self.is_due()
    }
}
