//! The bounds that propagation has implied, with their reasons, until the search backtracks.

use quod_term::Rational;
use quod_theory::Context;

use crate::bounds::{BoundId, Bounds};

#[derive(Default)]
pub(crate) struct Implications {
    /// Each implied bound, and where its reasons start.
    list: Vec<(BoundId, usize)>,
    reasons: Vec<(BoundId, Rational)>,
    /// For each bound, one more than its position in the list, if it is there.
    positions: Vec<u32>,
    pub(crate) made: u64,
    pub(crate) explained: u64,
}

impl Implications {
    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether the search has been told of this bound, or has asserted it.
    #[inline]
    pub(crate) fn is_known(&self, bounds: &Bounds, bound: BoundId) -> bool {
        bounds.is_asserted(bound) || self.positions.get(bound.index()).is_some_and(|&at| at > 0)
    }

    /// Implies a bound. `conflict` has its negation and asserted bounds, with their factors.
    pub(crate) fn add(
        &mut self,
        bounds: &Bounds,
        bound: BoundId,
        conflict: impl IntoIterator<Item = (BoundId, Rational)>,
        cx: &mut Context,
    ) {
        self.list.push((bound, self.reasons.len()));
        self.reasons.extend(conflict);
        self.positions.resize(bounds.len(), 0);
        self.positions[bound.index()] = self.list.len() as u32;
        self.made += 1;
        cx.imply(bounds.get(bound).literal);
    }

    /// The conflict that a bound was implied with.
    pub(crate) fn explain(&mut self, bound: BoundId) -> Option<&[(BoundId, Rational)]> {
        self.explained += 1;
        let at = (*self.positions.get(bound.index())? as usize).checked_sub(1)?;
        let end = self.list.get(at + 1).map_or(self.reasons.len(), |&(_, start)| start);
        Some(&self.reasons[self.list[at].1..end])
    }

    #[inline]
    pub(crate) fn truncate(&mut self, count: usize) {
        if let Some(&(_, start)) = self.list.get(count) {
            self.reasons.truncate(start);
            self.list.drain(count..).for_each(|(bound, _)| self.positions[bound.index()] = 0);
        }
    }
}
