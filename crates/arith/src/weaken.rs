//! Spends the margin of a conflict on looser bounds.
//!
//! If `x ≤ 1` conflicts with the rest by a margin of 3, so does `x ≤ 3`. The looser bound is true
//! in more assignments, so the clause that is learned rules more out.

use quod_term::Rational;

use crate::bounds::{BoundId, Bounds};
use crate::delta::Delta;

/// Bounds further along the chain than this are not tried.
const REACH: usize = 32;

/// Loosens the bounds as long as `sum`, of their limits times their factors, stays negative.
pub(crate) fn weaken(
    bounds: &Bounds,
    weighted: &mut [(BoundId, Rational)],
    mut sum: Delta<Rational>,
) {
    if sum.real.is_zero() {
        return;
    }
    for (bound, factor) in weighted {
        let chain = std::iter::successors(bounds.looser(*bound), |&bound| bounds.looser(bound));
        for looser in chain.take(REACH).filter(|&looser| bounds.is_asserted(looser)) {
            let mut loosened = sum.clone();
            loosened
                .add_product(&bounds.get(looser).limit.minus(&bounds.get(*bound).limit), factor);
            if loosened >= Delta::ZERO {
                break;
            }
            (*bound, sum) = (looser, loosened);
        }
    }
}
