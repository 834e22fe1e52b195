//! Literals of densely numbered variables, so that memory does not depend on the largest number in
//! a file.

use std::ops::Not;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(u32);

impl Lit {
    /// A literal and its negation are neighbours.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// The link between literals and the signed numbers of DIMACS.
#[derive(Default)]
pub(crate) struct Variables {
    positive: FxHashMap<u64, Lit>,
    /// By literal.
    numbers: Vec<i64>,
    is_seen: Vec<bool>,
}

impl Variables {
    /// The literals with these numbers, each once, in the order of first occurrence.
    pub(crate) fn clause(&mut self, numbers: &[impl Copy + Into<i64>]) -> Vec<Lit> {
        let mut lits: Vec<Lit> = numbers.iter().map(|&number| self.lit(number.into())).collect();
        lits.retain(|lit| !std::mem::replace(&mut self.is_seen[lit.index()], true));
        lits.iter().for_each(|lit| self.is_seen[lit.index()] = false);
        lits
    }

    pub(crate) fn numbers(&self, lits: &[Lit]) -> impl Iterator<Item = i64> {
        lits.iter().map(|lit| self.numbers[lit.index()])
    }

    pub(crate) fn lit_count(&self) -> usize {
        self.numbers.len()
    }

    fn lit(&mut self, number: i64) -> Lit {
        let positive = *self.positive.entry(number.unsigned_abs()).or_insert_with(|| {
            self.numbers.extend([number.abs(), -number.abs()]);
            self.is_seen.extend([false; 2]);
            Lit(self.numbers.len() as u32 - 2)
        });
        if number > 0 { positive } else { !positive }
    }
}
