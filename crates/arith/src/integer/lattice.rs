//! The points with whole coordinates, in a basis that can be changed.
//!
//! A *row* is a variable of the system. A *column* is a step that can be taken from the current
//! point, and has a *coordinate*: a sum of plain variables that this step raises by one and no other
//! step changes. The integers are all whole exactly if the coordinates of the integer columns are.
//! Adding a whole multiple of one integer column to another keeps that so, as does adding any
//! multiple of a real column.
//!
//! To *settle* a row is to change the basis until one open column alone moves it, and to close that
//! column. This is Euclid's algorithm, and on equations it gives their Hermite normal form: the closed
//! coordinates are then determined, and the open ones are the parameters of the solutions.

use quod_term::{Rational, Stop, StopReason};
use rustc_hash::FxHashMap;

use crate::sparse::{Sparse, add};
use crate::system::System;
use crate::variables::Var;

pub(super) type Form = Sparse<Var>;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) var: Var,
    pub(super) value: Rational,
    /// The columns that move it, among others that once did.
    movers: Vec<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Column {
    /// How far a step moves each row.
    pub(super) moves: Sparse<usize>,
    pub(super) coordinate: Form,
    pub(super) value: Rational,
    pub(super) is_integer: bool,
    pub(super) is_closed: bool,
}

#[derive(Clone, Default)]
pub(super) struct Lattice {
    pub(super) rows: Vec<Row>,
    pub(super) columns: Vec<Column>,
    /// How many entries have been written, the large ones counted several times.
    pub(super) work: u64,
}

impl Column {
    pub(super) fn is_fractional(&self) -> bool {
        self.is_integer && !self.value.is_integer()
    }

    fn entry(&self, row: usize) -> Option<&Rational> {
        self.moves.binary_search_by_key(&row, |&(row, _)| row).ok().map(|at| &self.moves[at].1)
    }
}

impl Lattice {
    /// The plain variables that bounded sums link to `start`, and those sums. A fixed variable is a
    /// constant, and links nothing.
    pub(super) fn around(system: &System, values: &[Rational], start: Var) -> Lattice {
        let (mut lattice, mut rows) = (Lattice::default(), FxHashMap::default());
        let mut row_of = |var: Var, lattice: &mut Lattice| {
            *rows.entry(var).or_insert_with(|| {
                lattice.rows.push(Row {
                    var,
                    value: system.value(var, values),
                    movers: Vec::new(),
                });
                lattice.rows.len() - 1
            })
        };
        let mut next = row_of(start, &mut lattice);
        while let Some(&Row { var, .. }) = lattice.rows.get(next) {
            for (plain, _) in
                system.variables.definition(var).iter().filter(|it| !system.is_fixed(it.0))
            {
                row_of(*plain, &mut lattice);
            }
            if system.variables.is_plain(var) {
                let bounded =
                    system.variables.users(var).iter().filter(|&&it| !system.bounds.is_free(it));
                bounded.for_each(|&slack| _ = row_of(slack, &mut lattice));
                lattice.columns.push(Column {
                    moves: Vec::new(),
                    coordinate: vec![(var, Rational::ONE)],
                    value: values[var.index()].clone(),
                    is_integer: system.variables.is_integer(var),
                    is_closed: false,
                });
            }
            next += 1;
        }
        let column_of: FxHashMap<Var, usize> =
            lattice.columns.iter().map(|it| it.coordinate[0].0).zip(0..).collect();
        for (at, row) in lattice.rows.iter_mut().enumerate() {
            let itself = [(row.var, Rational::ONE)];
            for (plain, factor) in system.variables.definition(row.var).iter().chain(&itself) {
                if let Some(&column) = column_of.get(plain) {
                    lattice.columns[column].moves.push((at, factor.clone()));
                    row.movers.push(column);
                    lattice.work += 1;
                }
            }
        }
        lattice
    }

    pub(super) fn open(&self) -> Vec<usize> {
        (0..self.columns.len()).filter(|&column| !self.columns[column].is_closed).collect()
    }

    /// The open columns that move a row, and how far.
    pub(super) fn entries(&mut self, row: usize) -> Sparse<usize> {
        let movers = &mut self.rows[row].movers;
        movers.sort_unstable();
        movers.dedup();
        movers.retain(|&it| !self.columns[it].is_closed && self.columns[it].entry(row).is_some());
        self.work += movers.len() as u64;
        movers.iter().filter_map(|&it| Some((it, self.columns[it].entry(row)?.clone()))).collect()
    }

    /// Settles a row, and returns the column that it closes, unless no open column moves the row.
    pub(super) fn settle(&mut self, row: usize, stop: &Stop) -> Result<Option<usize>, StopReason> {
        loop {
            let mut entries = self.entries(row);
            let cost = |(at, entry): &(usize, Rational)| {
                let column = &self.columns[*at];
                (column.is_integer.then(|| entry.abs()), column.moves.len())
            };
            let Some(best) = (0..entries.len()).min_by_key(|&at| cost(&entries[at])) else {
                return Ok(None);
            };
            let (pivot, unit) = entries.swap_remove(best);
            if entries.is_empty() {
                self.columns[pivot].is_closed = true;
                return Ok(Some(pivot));
            }
            for (other, entry) in entries {
                stop.poll()?;
                let ratio = &entry / &unit;
                let times = if self.columns[pivot].is_integer { nearest(&ratio) } else { ratio };
                self.subtract(other, &times, pivot);
            }
        }
    }

    /// Takes a multiple of the step `source` from the step `target`.
    pub(super) fn subtract(&mut self, target: usize, times: &Rational, source: usize) {
        let [to, from] = self.columns.get_disjoint_mut([target, source]).expect("two columns");
        add(&mut to.moves, &-times, &from.moves, |row| self.rows[row].movers.push(target));
        if from.is_integer {
            add(&mut from.coordinate, times, &to.coordinate, |_| {});
        }
        from.value += &(times * &to.value);
        let weight = to.moves.first().map_or(0, |(_, entry)| entry.bits() / 8);
        self.work += (to.moves.len() + from.coordinate.len()) as u64 * (1 + weight);
    }
}

/// The whole number that is nearest.
pub(super) fn nearest(value: &Rational) -> Rational {
    (value + &Rational::from(2).recip()).floor()
}
