//! The choice of pivots.
//!
//! Most checks take a few pivots, and those are chosen to keep the tableau sparse. When variables
//! keep leaving the basis again within one check, [`Prices`] take over. If they do not end it
//! either, Bland's rule does, which is slow but always ends.

use super::prices::Prices;
use super::{System, Vertex};
use crate::Tuning;
use crate::bounds::{BoundId, Side};
use crate::number::Number;
use crate::tableau::{Row, Slot, Tableau};
use crate::variables::Var;

/// When rebuilding, a pivot is at least this share of the largest candidate.
const STEADY_SHARE: f64 = 0.01;

/// Bland's rule is given this many pivots for each variable before the numbers are blamed.
const PATIENCE: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Sparse,
    Priced,
    Bland,
}

pub(super) struct Rule {
    tuning: Tuning,
    random: fastrand::Rng,
    prices: Prices,
    stage: Stage,
    /// For each variable, the last check in which it left the basis.
    left_in: Vec<u32>,
    check: u32,
    /// How often, in this check, a variable has left the basis again.
    repeats: usize,
}

impl Rule {
    pub(super) fn new(tuning: &Tuning) -> Rule {
        Rule {
            tuning: tuning.clone(),
            random: fastrand::Rng::with_seed(0),
            prices: Prices::default(),
            stage: Stage::Sparse,
            left_in: Vec::new(),
            check: 0,
            repeats: 0,
        }
    }

    #[inline]
    pub(super) fn start(&mut self) {
        self.check = self.check.wrapping_add(1);
        self.repeats = 0;
        self.stage = Stage::Sparse;
        self.prices.forget();
    }

    /// Says that the slots have been dealt anew.
    pub(super) fn forget_slots(&mut self) {
        self.prices.forget();
    }

    pub(super) fn is_lost(&self, system: &System) -> bool {
        self.repeats > self.repeats_before_bland(system) + PATIENCE * system.variables.len()
    }

    /// The broken bound to repair next.
    pub(super) fn leaving<N: Number>(&mut self, vertex: &Vertex<N>) -> Option<BoundId> {
        let Vertex { system, point, tableau, .. } = vertex;
        let violations = point.violations().iter().copied();
        let length = |var: Var| match point.definition(var) {
            [] => tableau.row(var).len(),
            sum => sum.iter().map(|(plain, _)| tableau.row(*plain).len().max(1)).sum(),
        };
        let error = |var: Var, bound: BoundId| {
            (point.known_value(var).real.to_f64() - point.limit(bound).real.to_f64()).abs() + 1e-9
        };
        let (var, bound) = match self.stage {
            _ if point.violations().len() < 2 => violations.min(),
            Stage::Sparse => violations.min_by_key(|&(var, _)| (length(var), var)),
            // The bits of positive floats are in the order of the floats.
            Stage::Priced => violations
                .max_by_key(|&(var, bound)| (error(var, bound) / length(var) as f64).to_bits()),
            Stage::Bland => violations.min(),
        }?;
        self.left_in.resize(system.variables.len(), 0);
        if std::mem::replace(&mut self.left_in[var.index()], self.check) == self.check {
            self.repeats += 1;
        }
        Some(bound)
    }

    /// The position, in the row of a variable that is beyond this side, of the variable to move.
    pub(super) fn entering<N: Number>(
        &mut self,
        vertex: &Vertex<N>,
        row: &Row<N>,
        broken: Side,
    ) -> Option<usize> {
        let chosen = match self.stage {
            Stage::Priced => self.prices.entering(vertex, row, broken, &mut self.random),
            Stage::Bland => self.cheapest(vertex, row, broken, |_, var, _| var.index()),
            Stage::Sparse => {
                let small = match self.tuning.small_pivot {
                    ratio if ratio > 0 && !N::IS_EXACT => largest(row.iter()) / f64::from(ratio),
                    _ => 0.0,
                };
                // A plain variable that enters adds a row, and a free one never has to leave again.
                self.cheapest(vertex, row, broken, |slot, var, coefficient| {
                    vertex.tableau.column_len(slot)
                        + usize::from(vertex.system.variables.is_plain(var))
                        + usize::from(!vertex.system.bounds.is_free(var))
                        + if !N::IS_EXACT && coefficient.to_f64().abs() < small {
                            usize::MAX / 2
                        } else {
                            0
                        }
                })
            }
        };
        if self.repeats >= self.repeats_before_bland(vertex.system) {
            self.stage = Stage::Bland;
        } else if (1..=self.repeats).contains(&(self.tuning.prices as usize)) {
            self.stage = Stage::Priced;
        }
        chosen
    }

    fn repeats_before_bland(&self, system: &System) -> usize {
        self.tuning.bland as usize * system.variables.len()
    }

    /// Ties are broken at random.
    #[inline]
    fn cheapest<N: Number>(
        &mut self,
        vertex: &Vertex<N>,
        row: &Row<N>,
        broken: Side,
        cost: impl Fn(Slot, Var, &N) -> usize,
    ) -> Option<usize> {
        let (mut best, mut lowest, mut ties) = (None, usize::MAX, 0);
        for (at, (slot, coefficient)) in row.iter().enumerate() {
            let cost = cost(*slot, vertex.basis.holder(*slot), coefficient);
            if cost > lowest
                || !vertex.can_move(*slot, broken.flipped_if(!coefficient.is_negative()))
            {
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
    let largest = largest(allowed().map(|(_, entry)| entry));
    let is_small = |number: &N| !N::IS_EXACT && number.to_f64().abs() < STEADY_SHARE * largest;
    let best =
        allowed().min_by_key(|(_, (slot, number))| (is_small(number), tableau.column_len(*slot)));
    best.map(|(at, _)| at)
}

fn largest<'a, N: Number + 'a>(entries: impl Iterator<Item = &'a (Slot, N)>) -> f64 {
    entries.map(|(_, number)| number.to_f64().abs()).fold(0.0, f64::max)
}
