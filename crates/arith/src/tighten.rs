//! Propagation through sums: the bounds of all but one variable of a definition bound the last.
//!
//! Floats find the tightest atom that seems to follow, and exact arithmetic confirms it.

use quod_term::Rational;
use quod_theory::Context;

use crate::Tuning;
use crate::bounds::{BoundId, Side};
use crate::delta::Delta;
use crate::implications::Implications;
use crate::pace::Pace;
use crate::system::System;
use crate::variables::Var;

/// A float may miss a limit by this share of the numbers that were added up.
const TOLERANCE: f64 = 1e-9;

#[derive(Default)]
pub(crate) struct Tightener {
    max_length: usize,
    pace: Pace,
    /// Each bound's limit, and for each variable its upper bounds in order of their limits.
    limits: Vec<f64>,
    ladders: Vec<Vec<BoundId>>,
    /// How many changes of bounds have been looked at.
    seen: usize,
    rows: Vec<Var>,
    conflict: Vec<(BoundId, Rational)>,
}

/// The definition of a slack as `Σ factor · variable = 0`, times −1 if the side is the lower. With
/// each variable at the bound that makes its summand largest, the sum must not be negative.
struct Row<'a> {
    system: &'a System,
    own: (Var, Rational),
    side: Side,
}

impl Row<'_> {
    /// Each variable with its factor, apart from the sign of the row, and the side of that bound.
    fn summands(&self) -> impl Iterator<Item = (Var, &Rational, Side)> {
        let all = [&self.own].into_iter().chain(self.system.variables.definition(self.own.0));
        all.map(|(var, factor)| (*var, factor, self.side.flipped_if(factor.is_negative())))
    }

    fn rate(&self, factor: &Rational) -> f64 {
        if self.side == Side::Upper { factor.to_f64() } else { -factor.to_f64() }
    }
}

impl Tightener {
    pub(crate) fn new(tuning: &Tuning) -> Tightener {
        Tightener {
            max_length: tuning.sums as usize,
            pace: Pace::new(tuning.sum_price),
            ..Tightener::default()
        }
    }

    pub(crate) fn propagate(
        &mut self,
        system: &System,
        implications: &mut Implications,
        cx: &mut Context,
    ) {
        let changes = &system.bounds.trail()[self.seen..];
        self.seen += changes.len();
        if self.max_length == 0 || !self.pace.is_awake(implications.explained) {
            return;
        }
        self.grow(system);
        let mut rows = std::mem::take(&mut self.rows);
        for change in changes {
            rows.extend(system.variables.users(change.var).iter().chain([&change.var]));
        }
        self.pace.work += 8 * rows.len() as u64;
        rows.retain(|&row| (1..=self.max_length).contains(&system.variables.definition(row).len()));
        rows.sort_unstable();
        rows.dedup();
        for slack in rows.drain(..) {
            for side in [Side::Upper, Side::Lower] {
                self.visit(&Row { system, own: (slack, -Rational::ONE), side }, implications, cx);
            }
        }
        self.rows = rows;
    }

    /// Says that only the first `count` changes of bounds are left.
    #[inline]
    pub(crate) fn backtrack(&mut self, count: usize) {
        self.seen = self.seen.min(count);
    }

    /// Forgets all but the first `count` bounds, which `system` still has.
    pub(crate) fn truncate(&mut self, system: &System, count: usize) {
        for bound in (count..self.limits.len()).step_by(2).map(BoundId::from_index) {
            let ladder = &mut self.ladders[system.bounds.get(bound).var.index()];
            ladder.retain(|other| other.index() < count);
        }
        self.limits.truncate(count);
    }

    fn grow(&mut self, system: &System) {
        let first = self.limits.len();
        let new = || (first..system.bounds.len()).map(BoundId::from_index);
        self.limits.extend(new().map(|bound| system.bounds.get(bound).limit.real.to_f64()));
        self.ladders.resize(self.ladders.len().max(system.variables.len()), Vec::new());

        let mut vars: Vec<Var> =
            new().step_by(2).map(|bound| system.bounds.get(bound).var).collect();
        vars.iter()
            .zip(new().step_by(2))
            .for_each(|(var, bound)| self.ladders[var.index()].push(bound));
        vars.sort_unstable();
        vars.dedup();
        for var in vars {
            self.ladders[var.index()].sort_by_key(|&bound| &system.bounds.get(bound).limit);
        }
    }

    fn visit(&mut self, row: &Row, implications: &mut Implications, cx: &mut Context) {
        let bounds = &row.system.bounds;
        let (mut largest, mut size, mut unbounded) = (0.0, 0.0, None);
        for (var, factor, side) in row.summands() {
            self.pace.work += 4;
            match bounds.tightest(var, side) {
                Some(bound) => {
                    let summand = row.rate(factor) * self.limits[bound.index()];
                    (largest, size) = (largest + summand, size + summand.abs());
                }
                None if unbounded.replace(var).is_some() => return,
                None => {}
            }
        }
        for (var, factor, side) in
            row.summands().filter(|it| unbounded.is_none_or(|var| var == it.0))
        {
            self.pace.work += 8;
            let summand = |bound: BoundId| row.rate(factor) * self.limits[bound.index()];
            let others = largest - bounds.tightest(var, side).map_or(0.0, summand);
            let may_fail = |bound: BoundId| others + summand(bound) <= TOLERANCE * size;
            // The loosest bound that may make the sum negative; and, in case it is zero, the next.
            let ladder = &self.ladders[var.index()];
            let rung = |at: usize| {
                ladder.get(at).map(|&it| if side == Side::Upper { it } else { it.negation() })
            };
            let rungs = match side {
                Side::Upper => {
                    [1, 2].map(|back| ladder.partition_point(|&it| may_fail(it)).wrapping_sub(back))
                }
                Side::Lower => {
                    [0, 1].map(|on| ladder.partition_point(|&it| !may_fail(it.negation())) + on)
                }
            };
            for failing in rungs.map(rung).into_iter().flatten() {
                let implied = failing.negation();
                let is_tighter = |old: &Delta<Rational>| {
                    old.cmp(&bounds.get(implied).limit) == implied.side().beyond()
                };
                if implications.is_known(bounds, implied)
                    || !row.system.limit(var, implied.side()).is_none_or(is_tighter)
                {
                    break;
                }
                if self.confirm(row, failing) {
                    implications.add(bounds, implied, self.conflict.drain(..), cx);
                    break;
                }
            }
        }
    }

    /// Whether the sum is negative with this bound in the place of its variable's own.
    fn confirm(&mut self, row: &Row, failing: BoundId) -> bool {
        let (bounds, mut sum) = (&row.system.bounds, Delta::ZERO);
        self.conflict.clear();
        for (var, factor, side) in row.summands() {
            let bound = (var == bounds.get(failing).var).then_some(failing);
            let Some(bound) = bound.or(bounds.tightest(var, side)) else { return false };
            let factor = if row.side == Side::Upper { factor.clone() } else { -factor };
            sum.add_product(&bounds.get(bound).limit, &factor);
            self.conflict.push((bound, factor));
            self.pace.work += 16;
        }
        sum < Delta::ZERO
    }
}
