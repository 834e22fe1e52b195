//! The bounds that literals stand for, and the tightest ones asserted.
//!
//! An inequality has two bounds, side by side in the table: an upper one for one of its literals,
//! and a lower one for the other.

use quod_term::{Literal, Rational, index_type};

use crate::delta::Delta;
use crate::variables::Var;

index_type! {
    /// The bound that a literal stands for.
    pub(crate) struct BoundId
}

impl BoundId {
    #[inline]
    pub(crate) fn side(self) -> Side {
        if self.0 & 1 == 0 { Side::Upper } else { Side::Lower }
    }

    /// The bound of the negated literal.
    #[inline]
    pub(crate) fn negation(self) -> BoundId {
        BoundId(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Upper,
    Lower,
}

impl Side {
    #[inline]
    pub(crate) fn opposite(self) -> Side {
        self.flipped_if(true)
    }

    #[inline]
    pub(crate) fn flipped_if(self, flip: bool) -> Side {
        if (self == Side::Upper) != flip { Side::Upper } else { Side::Lower }
    }

    /// How a value that breaks a bound on this side compares with it.
    #[inline]
    pub(crate) fn beyond(self) -> std::cmp::Ordering {
        if self == Side::Upper { std::cmp::Ordering::Greater } else { std::cmp::Ordering::Less }
    }
}

pub(crate) struct Bound {
    pub(crate) var: Var,
    pub(crate) limit: Delta<Rational>,
    pub(crate) literal: Literal,
}

/// The tightening of a bound, with the bound that it replaced.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub(crate) var: Var,
    pub(crate) bound: BoundId,
    pub(crate) previous: Option<BoundId>,
}

/// A moment to backtrack to.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    pub(crate) changes: usize,
    asserted: usize,
}

#[derive(Default)]
pub(crate) struct Bounds {
    table: Vec<Bound>,
    /// For each inequality, the positive number that multiplies its sides to give its bounds.
    scales: Vec<Rational>,
    /// For each variable, by side.
    tightest: Vec<[Option<BoundId>; 2]>,
    trail: Vec<Change>,
    /// Every asserted bound, tightest or not, and for each bound whether it is among them.
    asserted: Vec<BoundId>,
    is_asserted: Vec<bool>,
    /// For each bound, the next looser one that is linked to it.
    looser: Vec<Option<BoundId>>,
}

impl Bounds {
    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    #[inline]
    pub(crate) fn get(&self, bound: BoundId) -> &Bound {
        &self.table[bound.index()]
    }

    pub(crate) fn scale(&self, bound: BoundId) -> &Rational {
        &self.scales[bound.index() / 2]
    }

    #[inline]
    pub(crate) fn tightest(&self, var: Var, side: Side) -> Option<BoundId> {
        self.tightest[var.index()][side as usize]
    }

    #[inline]
    pub(crate) fn is_free(&self, var: Var) -> bool {
        matches!(self.tightest[var.index()], [None, None])
    }

    pub(crate) fn trail(&self) -> &[Change] {
        &self.trail
    }

    pub(crate) fn now(&self) -> Moment {
        Moment { changes: self.trail.len(), asserted: self.asserted.len() }
    }

    pub(crate) fn is_asserted(&self, bound: BoundId) -> bool {
        self.is_asserted[bound.index()]
    }

    /// The next looser bound on the same side of the same variable.
    pub(crate) fn looser(&self, bound: BoundId) -> Option<BoundId> {
        self.looser[bound.index()]
    }

    pub(crate) fn set_looser(&mut self, bound: BoundId, looser: Option<BoundId>) {
        self.looser[bound.index()] = looser;
    }

    /// Adds the upper bound for `literal`, and the lower one for its negation. Returns the first.
    pub(crate) fn add(
        &mut self,
        var: Var,
        [upper, lower]: [Delta<Rational>; 2],
        literal: Literal,
        scale: Rational,
    ) -> BoundId {
        self.table.push(Bound { var, limit: upper, literal });
        self.table.push(Bound { var, limit: lower, literal: !literal });
        self.scales.push(scale);
        self.is_asserted.extend([false; 2]);
        self.looser.extend([None; 2]);
        BoundId::from_index(self.table.len() - 2)
    }

    /// Makes a bound hold, or returns the asserted one that it contradicts.
    #[inline]
    pub(crate) fn assert(&mut self, bound: BoundId) -> Result<(), BoundId> {
        self.asserted.push(bound);
        self.is_asserted[bound.index()] = true;
        let (Bound { var, limit, .. }, side) = (self.get(bound), bound.side());
        let is_beyond = |other: &BoundId| self.get(*other).limit.cmp(limit) == side.beyond();
        let previous = self.tightest(*var, side);
        if previous.is_some_and(|previous| !is_beyond(&previous)) {
            return Ok(());
        }
        if let Some(opposite) = self.tightest(*var, side.opposite()).filter(is_beyond) {
            return Err(opposite);
        }
        let var = *var;
        self.trail.push(Change { var, bound, previous });
        self.tightest[var.index()][side as usize] = Some(bound);
        Ok(())
    }

    pub(crate) fn backtrack(&mut self, to: Moment) {
        self.asserted
            .drain(to.asserted..)
            .for_each(|bound| self.is_asserted[bound.index()] = false);
        for change in self.trail.drain(to.changes..).rev() {
            self.tightest[change.var.index()][change.bound.side() as usize] = change.previous;
        }
    }

    pub(crate) fn set_var_count(&mut self, var_count: usize) {
        self.tightest.resize(var_count, [None; 2]);
    }

    /// Forgets all but the first `count` bounds. The others must not be asserted.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.table.truncate(count);
        self.is_asserted.truncate(count);
        self.looser.truncate(count);
        self.scales.truncate(count / 2);
    }
}
