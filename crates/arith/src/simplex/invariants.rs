//! Checks what the simplex promises. Each check panics with the promise it finds broken.

use super::Simplex;
use crate::bounds::Side;
use crate::delta::Delta;
use crate::number::Number;
use crate::system::System;

impl<N: Number> Simplex<N> {
    /// Equations are checked only on exact numbers, since rounding may break them.
    pub(crate) fn check_invariants(&mut self, system: &System, is_feasible: bool) {
        let (basis, variables) = (&self.basis, &system.variables);
        self.tableau.check_invariants();
        let plain_count = variables.all().filter(|&var| variables.is_plain(var)).count();
        assert_eq!(basis.nonbasic().count(), plain_count, "as many are nonbasic as are plain");
        for var in variables.all() {
            let row = self.tableau.row(var);
            let is_held = |slot| basis.slot(basis.holder(slot)) == Some(slot);
            assert!(basis.slot(var).is_none_or(|slot| basis.holder(slot) == var), "slots agree");
            assert!(
                row.iter().all(|entry| is_held(entry.slot)),
                "a row is over nonbasic variables"
            );
            let has_row = variables.is_plain(var) && !basis.is_nonbasic(var);
            assert!(has_row || row.is_empty(), "only a basic plain variable has a row");
        }
        if !N::IS_EXACT {
            return;
        }
        // A check must not change the search, which is steered by the work that is counted.
        let work = self.tableau.work;
        self.check_equations(system);
        self.tableau.work = work;
        for var in variables.all().filter(|_| is_feasible) {
            let bounds = [Side::Lower, Side::Upper].map(|side| system.bounds.tightest(var, side));
            let is_within = bounds.into_iter().flatten().all(|bound| self.satisfies(var, bound));
            assert!(is_within, "a feasible point is within all bounds");
        }
    }

    /// The point satisfies each row and each definition, and the rows follow from the definitions.
    fn check_equations(&mut self, system: &System) {
        let mut row = Vec::new();
        for var in system.variables.all() {
            let mut summands = self.point.definition(var).to_vec();
            if let Some(slot) = self.basis.slot(var) {
                let anchor = Delta::of(self.basis.anchor(var));
                assert!(self.value(var).compare(&anchor).is_eq(), "a nonbasic value is its anchor");
                if summands.is_empty() {
                    continue;
                }
                self.tableau.combine(&summands, |var| self.basis.slot(var), &mut row);
                let one = N::of(&1.into());
                let is_itself =
                    matches!(&row[..], [(only, it)] if *only == slot && it.compare(&one).is_eq());
                assert!(is_itself, "the rows turn a nonbasic slack's definition into the slack");
            } else if summands.is_empty() {
                let entries = self.tableau.row(var).iter();
                summands
                    .extend(entries.map(|it| (self.basis.holder(it.slot), it.coefficient.clone())));
            }
            let mut sum = Delta::ZERO;
            summands.iter().for_each(|(other, factor)| sum.add_product(self.value(*other), factor));
            assert!(self.value(var).compare(&sum).is_eq(), "the point satisfies each equation");
        }
    }
}
