//! Cardinality and pseudo-Boolean constraints, spelt out as formulae.
//!
//! Each becomes "the weights of the true formulae add up to at least a bound". That is a decision
//! diagram where a small one exists, since unit propagation finds all its consequences. Otherwise it
//! is a network of adders, whose size is linear in the bits of the weights (Eén and Sörensson, 2006).

use std::collections::{BTreeMap, VecDeque};

use quod_term::{Op, SortId, TermError, TermId};

use super::{Elaborator, expect_sort};
use crate::ErrorKind;

/// A diagram may have this many nodes, and [`NODES_EACH`] more for each formula.
const NODES: usize = 1 << 15;
const NODES_EACH: usize = 16;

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
        let signs: &[i128] = match count.name {
            "at-least" | "pbge" => &[1],
            "at-most" | "pble" => &[-1],
            _ => &[1, -1],
        };
        let mut formula = TermId::TRUE;
        for sign in signs {
            let (mut sum, mut bound) = (Vec::new(), sign * i128::from(count.bound));
            for (weight, &arg) in weights.iter().map(|&it| sign * i128::from(it)).zip(args) {
                // -w p = w (not p) - w.
                if weight < 0 {
                    bound -= weight;
                    sum.push((-weight, self.op(Op::Not, &[arg])?));
                } else if weight > 0 {
                    sum.push((weight, arg));
                }
            }
            sum.sort_by_key(|&(weight, _)| -weight);
            let half = match self.diagram(&sum, bound)? {
                Some(diagram) => diagram,
                None => self.adders(&sum, bound)?,
            };
            formula = self.gate(Op::And, formula, half)?;
        }
        Ok(formula)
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

    /// Adds the weights column by column, and compares each bit of the total with the bound's, which
    /// is positive and no more than the sum of all weights.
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
        match TermId::of_bool(op == Op::And) {
            neutral if a == neutral => Ok(b),
            neutral if b == neutral => Ok(a),
            _ => self.op(op, &[a, b]),
        }
    }
}
