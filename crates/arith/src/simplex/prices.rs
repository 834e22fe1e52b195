//! A made-up objective, which gives a long check a direction.
//!
//! Without an objective any variable that can move may enter, and a check can wander. So each
//! nonbasic variable is given a random price for leaving its bound. The vertex is then optimal, and
//! the ratio test of the dual simplex method keeps it so. The optimum only grows, so no basis comes
//! back. The test also prefers large coefficients, which make small moves and small rounding errors.
//! A long column has a high price, so that the tableau stays sparse.

use super::Vertex;
use crate::bounds::Side;
use crate::number::Number;
use crate::tableau::Row;

#[derive(Default)]
pub(super) struct Prices {
    /// For each slot, what raising its variable costs, if the slot has been met in this check.
    prices: Vec<Option<f64>>,
}

impl Prices {
    pub(super) fn forget(&mut self) {
        self.prices.clear();
    }

    /// Chooses the position of the entering variable, and reprices for the pivot on it.
    pub(super) fn entering<N: Number>(
        &mut self,
        vertex: &Vertex<N>,
        row: &Row<N>,
        broken: Side,
        random: &mut fastrand::Rng,
    ) -> Option<usize> {
        self.prices.resize(vertex.tableau.slot_count(), None);
        let mut best: Option<(usize, f64)> = None;
        for (at, (slot, coefficient)) in row.iter().enumerate() {
            let price = *self.prices[slot.index()].get_or_insert_with(|| {
                let [up, down] = [Side::Upper, Side::Lower].map(|to| vertex.can_move(*slot, to));
                (f64::from(up) - f64::from(down))
                    * (1.0 + random.f64())
                    * (1 + vertex.tableau.column_len(*slot)) as f64
            });
            let direction = broken.flipped_if(!coefficient.is_negative());
            let cost = if direction == Side::Upper { price } else { -price };
            let ratio = (cost.max(0.0) + TIE_BREAK) / coefficient.to_f64().abs();
            if best.is_none_or(|(_, lowest)| ratio < lowest) && vertex.can_move(*slot, direction) {
                best = Some((at, ratio));
            }
        }
        let (at, _) = best?;
        let (slot, coefficient) = &row[at];
        let rate = self.prices[slot.index()]? / coefficient.to_f64();
        for (slot, coefficient) in row {
            self.prices[slot.index()]
                .iter_mut()
                .for_each(|price| *price -= rate * coefficient.to_f64());
        }
        self.prices[slot.index()] = Some(rate);
        Some(at)
    }
}

/// Added to each price, so that of the free variables the one with the largest coefficient enters.
const TIE_BREAK: f64 = 1e-9;
