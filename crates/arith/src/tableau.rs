//! A sparse matrix whose rows and columns index each other.
//!
//! A row belongs to a variable, and a column to a *slot*, which one nonbasic variable holds at a
//! time. A pivot hands the slot on, so the entries of its column stay where they are. Each entry of
//! a row knows its position in its column and the reverse, so either is removed in constant time.
//! Neither is sorted, and no entry is zero.

use quod_term::index_type;

use crate::number::Number;
use crate::variables::Var;

index_type! {
    /// A column of the tableau.
    pub(crate) struct Slot
}

#[derive(Clone)]
pub(crate) struct Entry<N> {
    pub(crate) coefficient: N,
    pub(crate) slot: Slot,
    in_column: u32,
}

#[derive(Clone, Copy)]
struct Reference {
    var: Var,
    in_row: u32,
}

/// A row outside the matrix.
pub(crate) type Row<N> = Vec<(Slot, N)>;

pub(crate) struct Tableau<N> {
    rows: Vec<Vec<Entry<N>>>,
    columns: Vec<Vec<Reference>>,
    /// For each slot, one more than its position in the row at hand. Zero between calls.
    positions: Vec<u32>,
    /// For each position in the row being substituted, the last target that had its slot.
    met_in: Vec<u32>,
    /// How many entries have been visited.
    pub(crate) work: u64,
}

impl<N: Number> Tableau<N> {
    pub(crate) fn new() -> Tableau<N> {
        let (rows, columns, positions, met_in) = Default::default();
        Tableau { rows, columns, positions, met_in, work: 0 }
    }

    /// Rows that are cut off must be empty.
    pub(crate) fn set_var_count(&mut self, count: usize) {
        self.rows.resize_with(count, Vec::new);
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn add_slot(&mut self) -> Slot {
        self.columns.push(Vec::new());
        self.positions.push(0);
        Slot::from_index(self.columns.len() - 1)
    }

    #[inline]
    pub(crate) fn row(&self, var: Var) -> &[Entry<N>] {
        &self.rows[var.index()]
    }

    #[inline]
    pub(crate) fn column_len(&self, slot: Slot) -> usize {
        self.columns[slot.index()].len()
    }

    #[inline]
    pub(crate) fn column(&self, slot: Slot) -> impl Iterator<Item = (Var, &N)> {
        self.columns[slot.index()]
            .iter()
            .map(|at| (at.var, &self.rows[at.var.index()][at.in_row as usize].coefficient))
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.columns.iter().map(Vec::len).sum()
    }

    /// Panics unless the matrix is as the top of this file says.
    pub(crate) fn check_invariants(&self) {
        for (index, row) in self.rows.iter().enumerate() {
            for (position, entry) in row.iter().enumerate() {
                let Reference { var, in_row } =
                    self.columns[entry.slot.index()][entry.in_column as usize];
                assert_eq!(
                    (var.index(), in_row as usize),
                    (index, position),
                    "a column finds its entry"
                );
                assert!(!entry.coefficient.is_zero(), "no entry is zero");
                assert!(
                    row[..position].iter().all(|it| it.slot != entry.slot),
                    "a row has a slot once"
                );
            }
        }
        let in_rows: usize = self.rows.iter().map(Vec::len).sum();
        assert_eq!(self.entry_count(), in_rows, "the columns have only the entries of the rows");
        assert!(self.positions.iter().all(|&it| it == 0), "the positions are zero between calls");
    }

    /// Sets `sum` to a linear combination of variables: of their slots if `slot_of` gives one, and
    /// otherwise of their rows.
    pub(crate) fn combine(
        &mut self,
        combination: &[(Var, N)],
        slot_of: impl Fn(Var) -> Option<Slot>,
        sum: &mut Row<N>,
    ) {
        sum.clear();
        let positions = &mut self.positions[..];
        for (var, factor) in combination {
            if let Some(slot) = slot_of(*var) {
                match positions[slot.index()] {
                    0 => {
                        sum.push((slot, factor.clone()));
                        positions[slot.index()] = sum.len() as u32;
                    }
                    at => sum[at as usize - 1].1 = sum[at as usize - 1].1.minus(&factor.negated()),
                }
                continue;
            }
            self.work += self.rows[var.index()].len() as u64;
            for Entry { coefficient, slot, .. } in &self.rows[var.index()] {
                match positions[slot.index()] {
                    0 => {
                        sum.push((*slot, coefficient.times(factor)));
                        positions[slot.index()] = sum.len() as u32;
                    }
                    at => sum[at as usize - 1].1.add_product(coefficient, factor),
                }
            }
        }
        sum.retain(|(slot, coefficient)| {
            positions[slot.index()] = 0;
            !coefficient.is_zero()
        });
    }

    pub(crate) fn insert_row(&mut self, var: Var, row: &[(Slot, N)]) {
        self.rows[var.index()].reserve(row.len());
        row.iter().for_each(|(slot, coefficient)| self.append(var, *slot, coefficient.clone()));
    }

    pub(crate) fn clear_row(&mut self, var: Var) {
        while let Some(entry) = self.rows[var.index()].pop() {
            self.unlink(&entry);
        }
    }

    /// In every row, replaces the variable in `slot` by `scale` times the slot plus `rest`.
    pub(crate) fn substitute(&mut self, slot: Slot, scale: &N, rest: &[(Slot, N)]) {
        if self.column_len(slot) == 0 {
            return;
        }
        rest.iter().zip(1..).for_each(|((slot, _), at)| self.positions[slot.index()] = at);
        self.met_in.clear();
        self.met_in.resize(rest.len(), u32::MAX);
        for target in 0..self.column_len(slot) {
            let Reference { var, in_row } = self.columns[slot.index()][target];
            let coefficient = &mut self.rows[var.index()][in_row as usize].coefficient;
            let factor = coefficient.clone();
            *coefficient = factor.times(scale);
            if !rest.is_empty() {
                self.add_multiple(var, target as u32, &factor, rest);
            }
        }
        rest.iter().for_each(|(slot, _)| self.positions[slot.index()] = 0);
    }

    #[inline]
    fn add_multiple(&mut self, var: Var, target: u32, factor: &N, source: &[(Slot, N)]) {
        let row = &mut self.rows[var.index()];
        self.work += (row.len() + source.len()) as u64;
        let (mut met, mut cancelled) = (0, 0);
        for entry in row.iter_mut() {
            if let Some(at) = (self.positions[entry.slot.index()] as usize).checked_sub(1) {
                entry.coefficient.add_product(&source[at].1, factor);
                self.met_in[at] = target;
                met += 1;
                cancelled += usize::from(entry.coefficient.is_zero());
            }
        }
        let mut position = row.len();
        while cancelled > 0 {
            position -= 1;
            if self.rows[var.index()][position].coefficient.is_zero() {
                self.remove(var, position);
                cancelled -= 1;
            }
        }
        if met < source.len() {
            for (at, (slot, coefficient)) in source.iter().enumerate() {
                if self.met_in[at] != target {
                    self.append(var, *slot, coefficient.times(factor));
                }
            }
        }
    }

    #[inline]
    fn append(&mut self, var: Var, slot: Slot, coefficient: N) {
        let (row, column) = (&mut self.rows[var.index()], &mut self.columns[slot.index()]);
        column.push(Reference { var, in_row: row.len() as u32 });
        row.push(Entry { coefficient, slot, in_column: column.len() as u32 - 1 });
    }

    #[inline]
    fn remove(&mut self, var: Var, position: usize) {
        let row = &mut self.rows[var.index()];
        let entry = row.swap_remove(position);
        if let Some(moved) = row.get(position) {
            self.columns[moved.slot.index()][moved.in_column as usize].in_row = position as u32;
        }
        self.unlink(&entry);
    }

    #[inline]
    fn unlink(&mut self, entry: &Entry<N>) {
        let column = &mut self.columns[entry.slot.index()];
        column.swap_remove(entry.in_column as usize);
        if let Some(moved) = column.get(entry.in_column as usize) {
            self.rows[moved.var.index()][moved.in_row as usize].in_column = entry.in_column;
        }
    }
}

#[cfg(test)]
mod tests {
    use quod_term::Rational;

    use super::*;

    #[test]
    #[should_panic(expected = "a column finds its entry")]
    fn a_broken_link_is_found() {
        let mut tableau = Tableau::new();
        let row = [tableau.add_slot(), tableau.add_slot()].map(|slot| (slot, Rational::ONE));
        tableau.set_var_count(1);
        tableau.insert_row(Var::from_index(0), &row);
        tableau.rows[0].swap(0, 1);
        tableau.check_invariants();
    }
}
