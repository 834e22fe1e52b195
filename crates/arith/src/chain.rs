//! Binary clauses between the inequalities of one variable: `x ≤ 1` implies `x ≤ 2`.
//!
//! Each upper bound is linked to its neighbours in order of size, and unit propagation does the
//! rest. New bounds are linked in batches, so that a whole problem needs one clause an atom.

use std::collections::BTreeSet;

use quod_term::Rational;
use quod_theory::Context;

use crate::bounds::{BoundId, Bounds};
use crate::delta::Delta;
use crate::dialect::Dialect;
use crate::farkas;
use crate::variables::Var;

type Link = (Var, Delta<Rational>, BoundId);

#[derive(Default)]
pub(crate) struct Chains {
    /// The upper bounds among the first `linked` bounds.
    sorted: BTreeSet<Link>,
    linked: usize,
}

fn link(bounds: &Bounds, position: usize) -> Link {
    let bound = BoundId::from_index(position);
    (bounds.get(bound).var, bounds.get(bound).limit.clone(), bound)
}

impl Chains {
    /// How many bounds have their clauses.
    pub(crate) fn linked(&self) -> usize {
        self.linked
    }

    /// Links the new bounds.
    pub(crate) fn extend(&mut self, bounds: &mut Bounds, dialect: Dialect, cx: &mut Context) {
        let first_new = std::mem::replace(&mut self.linked, bounds.len());
        let mut new: Vec<Link> =
            (first_new..bounds.len()).step_by(2).map(|at| link(bounds, at)).collect();
        new.sort_unstable();
        let mut connect = |tight: &Link, loose: &Link| {
            if tight.0 == loose.0 {
                bounds.set_looser(tight.2, Some(loose.2));
                bounds.set_looser(loose.2.negation(), Some(tight.2.negation()));
                cx.add_redundant_lemma(farkas::crossing(
                    bounds,
                    [tight.2, loose.2.negation()],
                    dialect,
                    cx,
                ));
                if tight.1 == loose.1 {
                    cx.add_redundant_lemma(farkas::crossing(
                        bounds,
                        [loose.2, tight.2.negation()],
                        dialect,
                        cx,
                    ));
                }
            }
        };
        if self.sorted.is_empty() {
            new.windows(2).for_each(|pair| connect(&pair[0], &pair[1]));
            self.sorted = new.into_iter().collect();
            return;
        }
        self.sorted.extend(new.iter().cloned());
        for link in &new {
            let below = self.sorted.range(..link).next_back();
            below.into_iter().for_each(|below| connect(below, link));
            let above =
                self.sorted.range(link..).nth(1).filter(|above| above.2.index() < first_new);
            above.into_iter().for_each(|above| connect(link, above));
        }
    }

    /// Goes back to when `linked` bounds had their clauses. The table must still hold the others.
    pub(crate) fn truncate(&mut self, bounds: &mut Bounds, linked: usize) {
        for position in (linked..self.linked).step_by(2) {
            let link = link(bounds, position);
            self.sorted.remove(&link);
            let [above, below] = [link.2, link.2.negation()].map(|bound| bounds.looser(bound));
            below.into_iter().for_each(|below| bounds.set_looser(below.negation(), above));
            above.into_iter().for_each(|above| bounds.set_looser(above.negation(), below));
            [link.2, link.2.negation()]
                .into_iter()
                .for_each(|bound| bounds.set_looser(bound, None));
        }
        self.linked = linked;
    }
}
