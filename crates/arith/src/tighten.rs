//! Propagation through sums: the bounds of all but one variable of a definition bound the last.
//!
//! Floats find the tightest atom that seems to follow, and exact arithmetic confirms it. The reasons
//! are kept until the search asks for them. Few problems repay this work, so it rests whenever the
//! search makes too little use of what it implies.

use quod_term::Rational;
use quod_theory::Context;

use crate::Tuning;
use crate::bounds::{BoundId, Side};
use crate::delta::Delta;
use crate::system::System;
use crate::variables::Var;

/// A float may miss a limit by this share of the numbers that were added up.
const TOLERANCE: f64 = 1e-9;
/// The work between two looks at whether it pays.
const TRIAL_WORK: u64 = 1 << 17;

/// A bound that was implied, and where the conflict with its negation starts in the list of reasons.
struct Implication {
    bound: BoundId,
    start: usize,
}

#[derive(Default)]
pub(crate) struct Tightener {
    max_length: usize,
    price: u64,
    /// Each bound's limit, and for each variable its upper bounds in order of their limits.
    limits: Vec<f64>,
    ladders: Vec<Vec<BoundId>>,
    /// How many changes of bounds have been looked at.
    seen: usize,
    rows: Vec<Var>,
    implications: Vec<Implication>,
    reasons: Vec<(BoundId, Rational)>,
    /// For each bound, one more than its position among the implications, if it is there.
    positions: Vec<u32>,
    /// The work and the explanations of this trial; the calls to sit out, and how many next time.
    trial: (u64, u64),
    rest: u64,
    next_rest: u64,
    pub(crate) implied: u64,
}

impl Tightener {
    pub(crate) fn new(tuning: &Tuning) -> Tightener {
        Tightener {
            max_length: tuning.propagate as usize,
            price: tuning.propagate_price.into(),
            ..Tightener::default()
        }
    }

    /// How many implications stand.
    pub(crate) fn len(&self) -> usize {
        self.implications.len()
    }

    pub(crate) fn propagate(&mut self, system: &System, cx: &mut Context) {
        let changes = &system.bounds.trail()[self.seen..];
        self.seen += changes.len();
        if self.max_length == 0 || self.rest > 0 {
            self.rest = self.rest.saturating_sub(1);
            return;
        }
        self.grow(system);
        let mut rows = std::mem::take(&mut self.rows);
        for change in changes {
            rows.extend(system.variables.users(change.var).iter().chain([&change.var]));
        }
        self.trial.0 += rows.len() as u64;
        rows.retain(|&row| (1..=self.max_length).contains(&system.variables.definition(row).len()));
        rows.sort_unstable();
        rows.dedup();
        for row in rows.drain(..) {
            [Side::Upper, Side::Lower]
                .into_iter()
                .for_each(|side| self.visit(system, row, side, cx));
        }
        self.rows = rows;
        if self.trial.0 > TRIAL_WORK {
            let (work, explained) = std::mem::take(&mut self.trial);
            self.next_rest =
                if explained * self.price >= work { 0 } else { 4 * self.next_rest + 1024 };
            self.rest = self.next_rest;
        }
    }

    /// The bounds that conflict with the negation of an implied one, and that negation.
    pub(crate) fn explain(&mut self, bound: BoundId) -> Option<&[(BoundId, Rational)]> {
        self.trial.1 += 1;
        let at = (*self.positions.get(bound.index())? as usize).checked_sub(1)?;
        let end = self.implications.get(at + 1).map_or(self.reasons.len(), |next| next.start);
        Some(&self.reasons[self.implications[at].start..end])
    }

    /// Says that only the first changes of bounds, and the first implications, are left.
    #[inline]
    pub(crate) fn backtrack(&mut self, changes: usize, implications: usize) {
        self.seen = self.seen.min(changes);
        for Implication { bound, start } in self.implications.drain(implications..).rev() {
            self.positions[bound.index()] = 0;
            self.reasons.truncate(start);
        }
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
        self.positions.resize(system.bounds.len(), 0);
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

    /// Looks at `Σ factor · variable = 0`, the definition of a slack turned towards `side`. With each
    /// variable at the bound that makes its summand largest, the sum must not be negative.
    fn visit(&mut self, system: &System, slack: Var, side: Side, cx: &mut Context) {
        let own = [(slack, -Rational::ONE)];
        let summands = || own.iter().chain(system.variables.definition(slack));
        let side_of = |factor: &Rational| side.flipped_if(factor.is_negative());
        let sign = if side == Side::Upper { 1.0 } else { -1.0 };
        let (mut largest, mut size, mut unbounded) = (0.0, 0.0, None);
        for (var, factor) in summands() {
            self.trial.0 += 1;
            match system.bounds.tightest(*var, side_of(factor)) {
                Some(bound) => {
                    let summand = sign * factor.to_f64() * self.limits[bound.index()];
                    (largest, size) = (largest + summand, size + summand.abs());
                }
                None if unbounded.replace(*var).is_some() => return,
                None => {}
            }
        }
        for (var, factor) in summands().filter(|(var, _)| unbounded.is_none_or(|it| it == *var)) {
            let (rate, far) = (sign * factor.to_f64(), side_of(factor));
            let others = largest
                - system
                    .bounds
                    .tightest(*var, far)
                    .map_or(0.0, |it| rate * self.limits[it.index()]);
            // The loosest bound on the far side that would make the sum negative, or perhaps zero.
            let kills =
                |bound: BoundId| others + rate * self.limits[bound.index()] <= TOLERANCE * size;
            let ladder = &self.ladders[var.index()];
            let (end, step) = match far {
                Side::Upper => (ladder.partition_point(|&it| kills(it)).wrapping_sub(1), -1),
                Side::Lower => (ladder.partition_point(|&it| !kills(it.negation())), 1),
            };
            let candidates = [end, end.wrapping_add_signed(step)].map(|at| ladder.get(at).copied());
            for upper in candidates.into_iter().flatten() {
                let killer = if far == Side::Upper { upper } else { upper.negation() };
                let implied = killer.negation();
                let is_known = system.bounds.is_asserted(implied)
                    || self.positions[implied.index()] > 0
                    || system.limit(*var, implied.side()).is_some_and(|it| {
                        it.cmp(&system.bounds.get(implied).limit) != implied.side().beyond()
                    });
                if is_known {
                    break;
                }
                let start = self.reasons.len();
                let mut sum = Delta::ZERO;
                for (other, factor) in summands() {
                    let Some(bound) = (other == var)
                        .then_some(killer)
                        .or(system.bounds.tightest(*other, side_of(factor)))
                    else {
                        return;
                    };
                    let factor = if side == Side::Upper { factor.clone() } else { -factor };
                    sum.add_product(&system.bounds.get(bound).limit, &factor);
                    self.reasons.push((bound, factor));
                }
                self.trial.0 += 4 * (self.reasons.len() - start) as u64;
                if sum < Delta::ZERO {
                    self.implications.push(Implication { bound: implied, start });
                    self.positions[implied.index()] = self.implications.len() as u32;
                    self.implied += 1;
                    cx.imply(system.bounds.get(implied).literal);
                    break;
                }
                self.reasons.truncate(start);
            }
        }
    }
}
