//! The current values of the variables, and which of them break a bound.
//!
//! The values of plain and of nonbasic variables are always up to date. A basic slack only goes
//! *stale* when one of its summands moves. A variable that has a bound, and whose value or bound has
//! changed, is *doubted* until it has been compared with its bounds.

use super::{Basis, System};
use crate::bounds::{BoundId, Bounds, Side};
use crate::delta::Delta;
use crate::number::Number;
use crate::tableau::Tableau;
use crate::variables::Var;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Freshness {
    /// Plain, or nonbasic.
    Kept,
    Fresh,
    Stale,
}

#[derive(Clone, Copy)]
struct State {
    freshness: Freshness,
    is_slack: bool,
    is_doubted: bool,
}

pub(super) struct Point<N> {
    values: Vec<Delta<N>>,
    states: Vec<State>,
    /// The definitions of all variables, one after another, and where each starts.
    summands: Vec<(Var, N)>,
    starts: Vec<usize>,
    limits: Vec<Delta<N>>,
    doubted: Vec<Var>,
    /// Each basic variable that breaks a bound, with that bound. A doubted one's entry is void.
    violations: Vec<(Var, BoundId)>,
}

impl<N: Number> Point<N> {
    pub(super) fn new() -> Point<N> {
        let (values, states, summands, limits, doubted, violations) = Default::default();
        Point { values, states, summands, starts: vec![0], limits, doubted, violations }
    }

    #[inline]
    pub(super) fn grow(&mut self, system: &System) {
        for var in (self.values.len()..system.variables.len()).map(Var::from_index) {
            let definition = system.variables.definition(var);
            self.summands.extend(definition.iter().map(|(var, factor)| (*var, N::of(factor))));
            self.starts.push(self.summands.len());
            self.values.push(Delta::ZERO);
            let is_slack = !definition.is_empty();
            let freshness = if is_slack { Freshness::Stale } else { Freshness::Kept };
            self.states.push(State { freshness, is_slack, is_doubted: false });
        }
        for bound in (self.limits.len()..system.bounds.len()).map(BoundId::from_index) {
            self.limits.push(Delta::of(&system.bounds.get(bound).limit));
        }
    }

    pub(super) fn truncate(&mut self, var_count: usize, bound_count: usize) {
        self.doubt_violations();
        self.doubted.retain(|var| var.index() < var_count);
        self.values.truncate(var_count);
        self.states.truncate(var_count);
        self.starts.truncate(var_count + 1);
        self.summands.truncate(self.starts[var_count]);
        self.limits.truncate(bound_count);
    }

    #[inline]
    pub(super) fn definition(&self, var: Var) -> &[(Var, N)] {
        &self.summands[self.starts[var.index()]..self.starts[var.index() + 1]]
    }

    #[inline]
    pub(super) fn limit(&self, bound: BoundId) -> &Delta<N> {
        &self.limits[bound.index()]
    }

    #[inline]
    pub(super) fn value(&mut self, var: Var) -> &Delta<N> {
        self.refresh(var);
        &self.values[var.index()]
    }

    /// The value of a variable that is not stale: one that is nonbasic, plain or violated.
    #[inline]
    pub(super) fn known_value(&self, var: Var) -> &Delta<N> {
        &self.values[var.index()]
    }

    #[inline]
    pub(super) fn satisfies(&mut self, var: Var, bound: BoundId) -> bool {
        self.refresh(var);
        self.values[var.index()].compare(self.limit(bound)) != bound.side().beyond()
    }

    /// Whether a nonbasic variable has room to move towards this side.
    #[inline]
    pub(super) fn can_move(&self, bounds: &Bounds, var: Var, side: Side) -> bool {
        bounds.tightest(var, side).is_none_or(|bound| {
            self.values[var.index()].compare(self.limit(bound)) == side.opposite().beyond()
        })
    }

    #[inline]
    pub(super) fn broken_bound(&mut self, bounds: &Bounds, var: Var) -> Option<BoundId> {
        match self.broken_side(bounds, var, Side::Upper) {
            None => self.broken_side(bounds, var, Side::Lower),
            upper => upper,
        }
    }

    #[inline(always)]
    fn broken_side(&mut self, bounds: &Bounds, var: Var, side: Side) -> Option<BoundId> {
        bounds.tightest(var, side).filter(|&bound| !self.satisfies(var, bound))
    }

    #[inline]
    pub(super) fn doubt(&mut self, var: Var) {
        if !std::mem::replace(&mut self.states[var.index()].is_doubted, true) {
            self.doubted.push(var);
        }
    }

    pub(super) fn doubted(&self, position: usize) -> Option<Var> {
        self.doubted.get(position).copied()
    }

    /// Doubts the violations, as their bounds may have been retracted.
    pub(super) fn doubt_violations(&mut self) {
        while let Some((var, _)) = self.violations.pop() {
            self.doubt(var);
        }
    }

    /// Settles all doubts. The nonbasic variables must be within their bounds.
    pub(super) fn find_violations(&mut self, system: &System, basis: &Basis) {
        self.violations.retain(|(var, _)| !self.states[var.index()].is_doubted);
        while let Some(var) = self.doubted.pop() {
            self.states[var.index()].is_doubted = false;
            if !basis.is_nonbasic(var)
                && let Some(bound) = self.broken_bound(&system.bounds, var)
            {
                self.violations.push((var, bound));
            }
        }
    }

    pub(super) fn violations(&self) -> &[(Var, BoundId)] {
        &self.violations
    }

    /// By how much the floats miss the definition of a nonbasic slack, as a share of its summands.
    pub(super) fn error(&self, slack: Var) -> f64 {
        let own = &self.values[slack.index()];
        let mut sums = [own.real.to_f64(), own.delta.to_f64()].map(|value| (-value, value.abs()));
        for (plain, coefficient) in self.definition(slack) {
            let value = &self.values[plain.index()];
            for ((sum, size), part) in sums.iter_mut().zip([&value.real, &value.delta]) {
                let summand = part.to_f64() * coefficient.to_f64();
                (*sum, *size) = (*sum + summand, *size + summand.abs());
            }
        }
        // A sum of zeros gives a quotient that is no number, which `max` passes over.
        sums.into_iter().map(|(sum, size)| sum.abs() / size).fold(0.0, f64::max)
    }

    /// Notes a pivot.
    pub(super) fn exchange(&mut self, entering: Var, leaving: Var) {
        self.refresh(leaving);
        self.states[leaving.index()].freshness = Freshness::Kept;
        if self.states[entering.index()].is_slack {
            self.states[entering.index()].freshness = Freshness::Fresh;
        }
    }

    /// Sets the value of a nonbasic variable, and moves the basic ones with it.
    pub(super) fn place(
        &mut self,
        system: &System,
        basis: &Basis,
        tableau: &Tableau<N>,
        var: Var,
        value: Delta<N>,
    ) {
        let shift = value.minus(&self.values[var.index()]);
        self.values[var.index()] = value;
        self.note_move(system, var);
        for (basic, coefficient) in
            basis.slot(var).into_iter().flat_map(|slot| tableau.column(slot))
        {
            self.values[basic.index()].add_product(&shift, coefficient);
            self.note_move(system, basic);
        }
    }

    /// Computes every value from the anchors, and doubts every variable.
    pub(super) fn recompute(&mut self, system: &System, basis: &Basis, tableau: &Tableau<N>) {
        basis.nonbasic().for_each(|var| self.values[var.index()] = Delta::of(basis.anchor(var)));
        for var in system.variables.all() {
            self.doubt(var);
            if basis.is_nonbasic(var) {
                continue;
            }
            if self.states[var.index()].is_slack {
                self.states[var.index()].freshness = Freshness::Stale;
                continue;
            }
            let mut sum = Delta::ZERO;
            for entry in tableau.row(var) {
                sum.add_product(&self.values[basis.holder(entry.slot).index()], &entry.coefficient);
            }
            self.values[var.index()] = sum;
        }
    }

    #[inline]
    fn note_move(&mut self, system: &System, var: Var) {
        if !system.bounds.is_free(var) {
            self.doubt(var);
        }
        // A slack that is stale already is either free or doubted.
        for &slack in system.variables.users(var) {
            let state = &mut self.states[slack.index()];
            if state.freshness == Freshness::Fresh {
                state.freshness = Freshness::Stale;
                if !system.bounds.is_free(slack) {
                    self.doubt(slack);
                }
            }
        }
    }

    #[inline]
    fn refresh(&mut self, var: Var) {
        if self.states[var.index()].freshness == Freshness::Stale {
            let mut sum = Delta::ZERO;
            for (plain, coefficient) in self.definition(var) {
                sum.add_product(&self.values[plain.index()], coefficient);
            }
            self.values[var.index()] = sum;
            self.states[var.index()].freshness = Freshness::Fresh;
        }
    }
}
