//! The choice of pivots.
//!
//! Pivots are chosen to keep the tableau sparse. That may cycle, so when variables keep leaving the
//! basis again within one check, Bland's rule takes over, which always ends.

use super::point::Point;
use super::{Basis, System};
use crate::Tuning;
use crate::bounds::{BoundId, Side};
use crate::number::Number;
use crate::tableau::{Row, Slot, Tableau};
use crate::variables::Var;

/// When rebuilding, a pivot is at least this share of the largest candidate.
const STEADY_SHARE: f64 = 0.01;

/// Bland's rule is given this many pivots for each variable before the numbers are blamed.
const PATIENCE: usize = 50;

pub(super) struct Rule {
    tuning: Tuning,
    random: fastrand::Rng,
    /// For each variable, the last check in which it left the basis.
    left_in: Vec<u32>,
    check: u32,
    repeats: usize,
}

impl Rule {
    pub(super) fn new(tuning: &Tuning) -> Rule {
        let random = fastrand::Rng::with_seed(0);
        Rule { tuning: tuning.clone(), random, left_in: Vec::new(), check: 0, repeats: 0 }
    }

    pub(super) fn start(&mut self) {
        self.check = self.check.wrapping_add(1);
        self.repeats = 0;
    }

    fn is_bland(&self) -> bool {
        self.repeats >= self.tuning.bland as usize
    }

    pub(super) fn is_lost(&self, system: &System) -> bool {
        self.repeats > self.tuning.bland as usize + PATIENCE * system.variables.len()
    }

    /// The broken bound to repair next.
    pub(super) fn leaving<N: Number>(
        &mut self,
        system: &System,
        point: &Point<N>,
        tableau: &Tableau<N>,
    ) -> Option<BoundId> {
        let violations = point.violations().iter().copied();
        let length = |var: Var| match point.definition(var) {
            [] => tableau.row(var).len(),
            sum => sum.iter().map(|(plain, _)| tableau.row(*plain).len().max(1)).sum(),
        };
        let error = |var: Var, bound: BoundId| {
            (point.known_value(var).real.to_f64() - point.limit(bound).real.to_f64()).abs()
        };
        let (var, bound) = match self.tuning.leaving {
            _ if self.is_bland() || point.violations().len() < 2 => violations.min(),
            0 => violations.min(),
            1 => violations.min_by_key(|&(var, _)| (length(var), var)),
            2 => violations.max_by_key(|&(var, bound)| error(var, bound).to_bits()),
            3 => violations.max_by_key(|&(var, bound)| {
                ((error(var, bound) + 1e-9) / length(var) as f64).to_bits()
            }),
            _ => violations.max(),
        }?;
        self.left_in.resize(system.variables.len(), 0);
        self.repeats += usize::from(
            std::mem::replace(&mut self.left_in[var.index()], self.check) == self.check,
        );
        Some(bound)
    }

    /// The position, in the row of a variable that is beyond this side, of the variable to move.
    pub(super) fn entering<N: Number>(
        &mut self,
        system: &System,
        row: &Row<N>,
        basis: &Basis,
        point: &Point<N>,
        tableau: &Tableau<N>,
        broken: Side,
    ) -> Option<usize> {
        let is_bland = self.is_bland();
        let (mut best, mut lowest, mut ties) = (None, usize::MAX, 0);
        for (at, (slot, coefficient)) in row.iter().enumerate() {
            let var = basis.holder(*slot);
            let cost = if is_bland {
                var.index()
            } else {
                let bounded = usize::from(!system.bounds.is_free(var));
                match self.tuning.entering {
                    0 => {
                        tableau.column_len(*slot)
                            + usize::from(system.variables.is_plain(var))
                            + bounded
                    }
                    1 => {
                        tableau.column_len(*slot)
                            + usize::from(system.variables.is_plain(var))
                            + (bounded << 20)
                    }
                    2 => tableau.column_len(*slot) + system.variables.users(var).len() + bounded,
                    _ => {
                        tableau
                            .column(*slot)
                            .map(|(plain, _)| 1 + system.variables.users(plain).len())
                            .sum::<usize>()
                            + system.variables.users(var).len()
                            + bounded
                    }
                }
            };
            let direction = broken.flipped_if(!coefficient.is_negative());
            if cost > lowest || !point.can_move(&system.bounds, var, direction) {
                continue;
            }
            ties = if cost < lowest { 1 } else { ties + 1 };
            if ties == 1 || self.random.u32(..ties) == 0 {
                (best, lowest) = (Some(at), cost);
            }
        }
        best
    }
}

/// The position in a row of an allowed slot with a short column, and a coefficient that is not so
/// small as to magnify rounding errors.
pub(super) fn steadiest<N: Number>(
    row: &Row<N>,
    tableau: &Tableau<N>,
    is_allowed: impl Fn(Slot) -> bool,
) -> Option<usize> {
    let allowed = || row.iter().enumerate().filter(|(_, (slot, _))| is_allowed(*slot));
    let largest = allowed().map(|(_, (_, number))| number.to_f64().abs()).fold(0.0, f64::max);
    let is_small = |number: &N| !N::IS_EXACT && number.to_f64().abs() < STEADY_SHARE * largest;
    let best =
        allowed().min_by_key(|(_, (slot, number))| (is_small(number), tableau.column_len(*slot)));
    best.map(|(at, _)| at)
}
