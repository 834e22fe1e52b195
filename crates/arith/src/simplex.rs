//! The simplex method, over any kind of number.
//!
//! There are as many nonbasic variables as plain ones. Only the basic *plain* variables have rows in
//! the tableau: the row of a basic slack is put together from its definition when it is needed,
//! and its value is computed when it is asked for. Most slacks are basic and without a bound at any
//! moment, and so cost a pivot nothing.
//!
//! Retracting bounds leaves the point and the basis as they are.

mod basis;
mod drift;
mod invariants;
mod point;
mod prices;
mod rule;

use quod_term::{Stop, StopReason};

use crate::Tuning;
use crate::bounds::{BoundId, Side};
use crate::delta::Delta;
use crate::number::Number;
use crate::system::System;
use crate::tableau::{Row, Slot, Tableau};
use crate::variables::Var;
pub(crate) use basis::Basis;
use drift::Drift;
use point::Point;
use rule::Rule;

/// What a variable or a bound adds to the cost of a rebuild, in entries of the tableau.
const SETUP_WORK: u64 = 8;

/// The cost assumed of a rebuild until there has been one.
const FIRST_REBUILD_WORK: u64 = 1 << 14;

/// What a simplex and those before it have done.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counters {
    pub(crate) pivots: u64,
    pub(crate) rebuilds: u64,
    /// The entries visited in earlier tableaus.
    pub(crate) work: u64,
}

pub(crate) enum Status {
    /// The point is within all bounds.
    Feasible,
    /// This variable is beyond its bound on this side, and nothing in its [`row`](Simplex::row) can
    /// move to bring it back.
    Blocked(Var, Side),
    /// Bland's rule does not end, so the numbers have misled it.
    Lost,
}

/// What a pivot rule may look at.
struct Vertex<'a, N> {
    system: &'a System,
    basis: &'a Basis,
    point: &'a Point<N>,
    tableau: &'a Tableau<N>,
}

impl<N: Number> Vertex<'_, N> {
    /// Whether the variable in this slot has room to move towards this side.
    #[inline]
    fn can_move(&self, slot: Slot, side: Side) -> bool {
        self.point.can_move(&self.system.bounds, self.basis.holder(slot), side)
    }
}

pub(crate) struct Simplex<N> {
    basis: Basis,
    tableau: Tableau<N>,
    point: Point<N>,
    tuning: Tuning,
    rule: Rule,
    drift: Drift,
    /// The row of the variable being repaired.
    row: Row<N>,
    /// How many changes of bounds the point has been told of.
    seen_changes: usize,
    counters: Counters,
}

impl<N: Number> Simplex<N> {
    pub(crate) fn new(tuning: &Tuning) -> Simplex<N> {
        Simplex {
            basis: Basis::default(),
            tableau: Tableau::new(),
            point: Point::new(),
            tuning: tuning.clone(),
            rule: Rule::new(tuning),
            drift: Drift::new(tuning, FIRST_REBUILD_WORK),
            row: Vec::new(),
            seen_changes: 0,
            counters: Counters::default(),
        }
    }

    /// A simplex at the same vertex, as far as this one's numbers were right that it is one. The new
    /// numbers have no history.
    pub(crate) fn rebuilt<M: Number>(
        &mut self,
        system: &System,
        stop: &Stop,
    ) -> Result<Simplex<M>, StopReason> {
        self.grow(system);
        let (basis, mut simplex) = (&self.basis, Simplex::<M>::new(&self.tuning));
        simplex.grow(system);
        let mut slacks: Vec<Var> =
            basis.nonbasic().filter(|&var| !system.variables.is_plain(var)).collect();
        slacks.sort_unstable_by_key(|&slack| (system.variables.definition(slack).len(), slack));
        for slack in slacks {
            stop.poll()?;
            simplex.load_row(system, slack);
            let should_enter = |slot| !basis.is_nonbasic(simplex.basis.holder(slot));
            if let Some(at) = rule::steadiest(&simplex.row, &simplex.tableau, should_enter) {
                simplex.pivot(system, slack, at);
            }
        }
        for var in basis.nonbasic() {
            simplex.basis.set_anchor(var, basis.anchor(var).clone());
        }
        simplex.point.recompute(system, &simplex.basis, &simplex.tableau);
        let setup = SETUP_WORK * (system.variables.len() + system.bounds.len()) as u64;
        simplex.drift = Drift::new(&self.tuning, simplex.tableau.work + setup);
        simplex.counters = Counters { rebuilds: self.counters.rebuilds + 1, ..self.counters() };
        Ok(simplex)
    }

    pub(crate) fn basis(&self) -> &Basis {
        &self.basis
    }

    pub(crate) fn counters(&self) -> Counters {
        Counters { work: self.counters.work + self.tableau.work, ..self.counters }
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.tableau.entry_count()
    }

    /// After [`Status::Blocked`], the variable as a sum of nonbasic ones.
    pub(crate) fn row(&self) -> impl Iterator<Item = (Var, &N)> {
        self.row.iter().map(|(slot, coefficient)| (self.basis.holder(*slot), coefficient))
    }

    pub(crate) fn value(&mut self, var: Var) -> &Delta<N> {
        self.point.value(var)
    }

    /// Whether the point is within the bound, asserted or not.
    #[inline]
    pub(crate) fn satisfies(&mut self, var: Var, bound: BoundId) -> bool {
        self.point.satisfies(var, bound)
    }

    /// Takes in the new variables and bounds.
    #[inline]
    pub(crate) fn grow(&mut self, system: &System) {
        if self.basis.var_count() < system.variables.len() {
            self.tableau.set_var_count(system.variables.len());
            for var in (self.basis.var_count()..system.variables.len()).map(Var::from_index) {
                self.basis.add(system.variables.is_plain(var), || self.tableau.add_slot());
            }
        }
        self.point.grow(system);
    }

    /// Says that only the first `count` changes of bounds are left.
    pub(crate) fn backtrack(&mut self, count: usize) {
        self.seen_changes = self.seen_changes.min(count);
    }

    /// Moves the point into the bounds, if it can.
    pub(crate) fn check(&mut self, system: &System, stop: &Stop) -> Result<Status, StopReason> {
        let status = self.search(system, stop)?;
        if self.tuning.invariants == 1 {
            self.check_invariants(system, matches!(status, Status::Feasible));
        }
        Ok(status)
    }

    fn search(&mut self, system: &System, stop: &Stop) -> Result<Status, StopReason> {
        self.grow(system);
        self.move_nonbasic_into_bounds(system);
        self.point.doubt_violations();
        self.rule.start();
        loop {
            self.point.find_violations(system, &self.basis);
            let Simplex { basis, point, tableau, rule, .. } = self;
            let Some(bound) = rule.leaving(&Vertex { system, basis, point, tableau }) else {
                return Ok(Status::Feasible);
            };
            stop.poll()?;
            if !N::IS_EXACT && self.rule.is_lost(system) {
                return Ok(Status::Lost);
            }
            let leaving = system.bounds.get(bound).var;
            self.load_row(system, leaving);
            let Simplex { basis, point, tableau, rule, row, .. } = self;
            let Some(at) =
                rule.entering(&Vertex { system, basis, point, tableau }, row, bound.side())
            else {
                return Ok(Status::Blocked(leaving, bound.side()));
            };
            self.exchange(system, bound, at);
            if !N::IS_EXACT && self.drift.is_rebuild_due(self.tableau.work) {
                let rebuilt = self.rebuilt(system, stop)?;
                self.rule = std::mem::replace(self, rebuilt).rule;
                self.rule.forget_slots();
                self.move_nonbasic_into_bounds(system);
            }
        }
    }

    /// Forgets all but the first `var_count` variables and `bound_count` bounds, which `system` still
    /// has. Returns false, and is then of no further use, if the numbers have misled it.
    pub(crate) fn truncate(
        &mut self,
        system: &System,
        var_count: usize,
        bound_count: usize,
    ) -> bool {
        self.grow(system);
        let doomed = (var_count..system.variables.len()).map(Var::from_index);
        for slack in doomed.clone().rev().filter(|&var| !system.variables.is_plain(var)) {
            let Some(slot) = self.basis.slot(slack) else { continue };
            // The newest plain variable takes the slot, since it may be about to go as well.
            let Some(plain) = self.tableau.column(slot).map(|(var, _)| var).max() else {
                return false;
            };
            self.load_row(system, plain);
            let at = self.row.iter().position(|&(other, _)| other == slot).unwrap_or(0);
            let anchor = self.point.value(plain).guess().unwrap_or_default();
            self.pivot(system, plain, at);
            self.point.place(system, &self.basis, &self.tableau, plain, Delta::of(&anchor));
            self.basis.set_anchor(plain, anchor);
        }
        let is_unused = |var| match self.basis.slot(var) {
            Some(slot) => self.tableau.column_len(slot) == 0,
            None => !system.variables.is_plain(var),
        };
        if !doomed.clone().all(is_unused) {
            return false;
        }
        self.basis.truncate(var_count);
        self.tableau.set_var_count(var_count);
        self.point.truncate(var_count, bound_count);
        true
    }

    fn move_nonbasic_into_bounds(&mut self, system: &System) {
        let changes = &system.bounds.trail()[self.seen_changes..];
        self.seen_changes += changes.len();
        changes.iter().for_each(|change| self.point.doubt(change.var));
        let mut position = 0;
        while let Some(var) = self.point.doubted(position) {
            position += 1;
            if self.basis.is_nonbasic(var)
                && let Some(bound) = self.point.broken_bound(&system.bounds, var)
            {
                self.basis.set_anchor(var, system.bounds.get(bound).limit.clone());
                self.point.place(
                    system,
                    &self.basis,
                    &self.tableau,
                    var,
                    self.point.limit(bound).clone(),
                );
            }
        }
    }

    /// Makes [`row`](Simplex::row) that of a basic variable.
    pub(crate) fn load_row(&mut self, system: &System, basic: Var) {
        if system.variables.is_plain(basic) {
            self.row.clear();
            let entries = self.tableau.row(basic).iter();
            self.row.extend(entries.map(|entry| (entry.slot, entry.coefficient.clone())));
        } else {
            let definition = self.point.definition(basic);
            self.tableau.combine(definition, |var| self.basis.slot(var), &mut self.row);
        }
    }

    /// Brings a basic variable to its bound by moving the one at this position of its row, and then
    /// exchanges the two.
    fn exchange(&mut self, system: &System, bound: BoundId, at: usize) {
        let leaving = system.bounds.get(bound).var;
        let limit = self.point.limit(bound).clone();
        self.pivot(system, leaving, at);
        self.basis.set_anchor(leaving, system.bounds.get(bound).limit.clone());
        self.point.place(system, &self.basis, &self.tableau, leaving, limit);
        if !N::IS_EXACT && !system.variables.is_plain(leaving) {
            self.drift.note(self.point.error(leaving));
        }
    }

    /// Exchanges a basic variable, whose row is loaded, with the variable at this position of it.
    /// The point stays where it is.
    fn pivot(&mut self, system: &System, leaving: Var, at: usize) {
        self.counters.pivots += 1;
        self.tableau.work += self.row.len() as u64;
        let (slot, coefficient): (Slot, N) = self.row.swap_remove(at);
        let entering = self.basis.holder(slot);
        let scale = coefficient.inverse();
        let factor = scale.negated();
        self.row.iter_mut().for_each(|(_, other)| *other = other.times(&factor));
        self.tableau.clear_row(leaving);
        self.tableau.substitute(slot, &scale, &self.row);
        if system.variables.is_plain(entering) {
            self.row.push((slot, scale));
            self.tableau.insert_row(entering, &self.row);
        }
        self.point.exchange(entering, leaving);
        self.basis.exchange(slot, leaving);
    }
}
