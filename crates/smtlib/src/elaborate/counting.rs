//! Cardinality and pseudo-Boolean constraints, spelt out as formulae.
//!
//! Each is made of "the weights of the true formulae add up to at least a bound", which has three
//! forms (Eén and Sörensson, 2006). The first that is small enough is taken.
//!
//! | form | size | unit propagation |
//! |---|---|---|
//! | decision diagram | the formulae times the bound | finds all consequences |
//! | sorting networks | n log² n, for n bits in the weights | finds every conflict |
//! | adders | n | finds little |

use std::collections::{BTreeMap, VecDeque};

use quod_term::{Op, SortId, TermError, TermId};

use super::{Elaborator, expect_sort};
use crate::ErrorKind;
use crate::scope::POLL_INTERVAL;

/// A diagram may have this many nodes, and [`NODES_EACH`] more for each formula.
const NODES: usize = 1 << 15;
const NODES_EACH: usize = 16;

/// The most ones that the weights may have, in binary, for sorting networks.
const SORTED_BITS: u32 = 10_000;

/// `(_ pble bound weight...)` and its kin. `at-most` and `at-least` have no weights.
pub(crate) struct Count {
    pub name: &'static str,
    pub bound: i64,
    pub weights: Option<Vec<i64>>,
}

/// Formulae with positive weights, the heaviest first.
type Sum = [(i128, TermId)];

impl Elaborator<'_> {
    pub(super) fn count(&mut self, count: Count, args: &[TermId]) -> Result<TermId, ErrorKind> {
        let weights = count.weights.unwrap_or_else(|| vec![1; args.len()]);
        if weights.len() != args.len() {
            let (operator, expected) = (count.name.into(), "an argument for each weight".into());
            return Err(TermError::Arity { operator, expected, found: args.len() }.into());
        }
        for &arg in args {
            expect_sort(self.terms, arg, SortId::BOOL, "what is counted")?;
        }
        let (mut sum, mut bound) = (Vec::new(), i128::from(count.bound));
        for (weight, &arg) in weights.into_iter().map(i128::from).zip(args) {
            // -w p = w (not p) - w.
            if weight < 0 {
                bound -= weight;
                sum.push((-weight, self.op(Op::Not, &[arg])?));
            } else if weight > 0 {
                sum.push((weight, arg));
            }
        }
        sum.sort_by_key(|&(weight, _)| -weight);
        let (mut above, mut below) = (TermId::TRUE, TermId::TRUE);
        if !matches!(count.name, "at-most" | "pble") {
            above = self.reaches(&sum, bound)?;
        }
        if !matches!(count.name, "at-least" | "pbge") {
            below = self.reaches(&sum, bound + 1).and_then(|it| self.op(Op::Not, &[it]))?;
        }
        self.gate(Op::And, above, below)
    }

    /// The forms after the diagram get a bound that is positive, and at most the sum of the weights.
    fn reaches(&mut self, sum: &Sum, bound: i128) -> Result<TermId, ErrorKind> {
        match self.diagram(sum, bound)? {
            Some(diagram) => Ok(diagram),
            None if sum.iter().map(|it| u64::from(it.0.count_ones())).sum::<u64>()
                <= SORTED_BITS.into() =>
            {
                self.sorters(sum, bound)
            }
            None => self.adders(sum, bound),
        }
    }

    /// A node says that the formulae from some position on reach some amount.
    fn diagram(&mut self, sum: &Sum, bound: i128) -> Result<Option<TermId>, ErrorKind> {
        let mut available: i128 = sum.iter().map(|(weight, _)| weight).sum();
        let (mut layers, mut needs, mut size) = (Vec::new(), vec![bound], 0);
        for (weight, _) in sum {
            needs.retain(|&need| 0 < need && need <= available);
            size += needs.len();
            if size > NODES + NODES_EACH * sum.len() {
                return Ok(None);
            }
            let mut next: Vec<i128> =
                needs.iter().flat_map(|&need| [need, need - weight]).collect();
            next.sort_unstable();
            next.dedup();
            layers.push(std::mem::replace(&mut needs, next));
            available -= weight;
        }
        let node = |layer: &BTreeMap<i128, TermId>, need| {
            layer.get(&need).copied().unwrap_or(TermId::of_bool(need <= 0))
        };
        let mut below = BTreeMap::new();
        for (&(weight, formula), needs) in sum.iter().zip(layers).rev() {
            let mut layer = BTreeMap::new();
            for need in needs {
                let with = self.gate(Op::And, formula, node(&below, need - weight))?;
                layer.insert(need, self.gate(Op::Or, node(&below, need), with)?);
            }
            below = layer;
        }
        Ok(Some(node(&below, bound)))
    }

    /// Counts each column of the weights in unary, and carries every second one to the next. A tare
    /// rounds the bound up, so that the last column alone tells (Bailleux, Boufkhad and Roussel, 2009).
    fn sorters(&mut self, sum: &Sum, bound: i128) -> Result<TermId, ErrorKind> {
        let last = sum[0].0.ilog2();
        let (tare, mut count) = ((-bound).rem_euclid(1 << last), Vec::new());
        for place in 0..=last {
            let ones = sum
                .iter()
                .chain([&(tare, TermId::TRUE)])
                .filter(|it| it.0 >> place & 1 == 1)
                .map(|it| it.1)
                .collect::<Vec<_>>();
            let (sorted, carries) = (self.sort(&ones)?, every_second(&count, 1));
            count = self.merge(&sorted, &carries)?;
        }
        Ok(count.get(((bound + tare) >> last) as usize - 1).copied().unwrap_or(TermId::FALSE))
    }

    /// Formulae of which as many are true as of these, and the true ones come first.
    fn sort(&mut self, formulae: &[TermId]) -> Result<Vec<TermId>, ErrorKind> {
        if formulae.len() < 2 {
            return Ok(formulae.to_vec());
        }
        let (left, right) = formulae.split_at(formulae.len() / 2);
        let (left, right) = (self.sort(left)?, self.sort(right)?);
        self.merge(&left, &right)
    }

    /// Batcher's odd-even merge of two sorted lists.
    fn merge(&mut self, a: &[TermId], b: &[TermId]) -> Result<Vec<TermId>, ErrorKind> {
        match (a, b) {
            ([], rest) | (rest, []) => return Ok(rest.to_vec()),
            (&[a], &[b]) => return Ok(vec![self.gate(Op::Or, a, b)?, self.gate(Op::And, a, b)?]),
            _ => {}
        }
        let evens = self.merge(&every_second(a, 0), &every_second(b, 0))?;
        let odds = self.merge(&every_second(a, 1), &every_second(b, 1))?;
        let mut merged = vec![evens[0]];
        for position in 0..odds.len().max(evens.len() - 1) {
            let [odd, even] = [odds.get(position), evens.get(position + 1)]
                .map(|it| it.map_or(&[][..], std::slice::from_ref));
            merged.extend(self.merge(odd, even)?);
        }
        Ok(merged)
    }

    /// Adds the weights column by column, and compares each bit of the total with the bound's.
    fn adders(&mut self, sum: &Sum, bound: i128) -> Result<TermId, ErrorKind> {
        let (mut column, mut reaches) = (VecDeque::new(), TermId::TRUE);
        for place in 0..i128::BITS - 1 {
            let has_bit = |number: i128| number >> place & 1 == 1;
            column.extend(sum.iter().filter(|it| has_bit(it.0)).map(|&(_, formula)| formula));
            let mut carries = VecDeque::new();
            while column.len() > 1 {
                let [a, b, c] = [(); 3].map(|()| column.pop_front().unwrap_or(TermId::FALSE));
                let (both, one) = (self.gate(Op::And, a, b)?, self.gate(Op::Xor, a, b)?);
                let passed_on = self.gate(Op::And, one, c)?;
                carries.push_back(self.gate(Op::Or, both, passed_on)?);
                column.push_back(self.gate(Op::Xor, one, c)?);
            }
            let bit = column.pop_front().unwrap_or(TermId::FALSE);
            reaches = self.gate(if has_bit(bound) { Op::And } else { Op::Or }, bit, reaches)?;
            column = carries;
        }
        Ok(reaches)
    }

    /// `and`, `or` or `xor`, without an operand that changes nothing.
    fn gate(&mut self, op: Op, a: TermId, b: TermId) -> Result<TermId, ErrorKind> {
        self.stacks.gates += 1;
        if self.stacks.gates.is_multiple_of(POLL_INTERVAL) {
            self.stop.poll()?;
        }
        match TermId::of_bool(op == Op::And) {
            neutral if a == neutral => Ok(b),
            neutral if b == neutral => Ok(a),
            _ => self.op(op, &[a, b]),
        }
    }
}

fn every_second(formulae: &[TermId], first: usize) -> Vec<TermId> {
    formulae.iter().skip(first).step_by(2).copied().collect()
}
