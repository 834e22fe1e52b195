//! The polynomial of each sum and product.
//!
//! A term whose polynomial would be too large is *opaque*: it is a factor of those above it. That
//! keeps a long chain of sums linear, and a tower of products finite.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use quod_term::{BvOp, Op, Stop, StopReason, TermId, Terms};
use rustc_hash::FxHashMap;

use super::polynomial::{Factor, Polynomial, cost};
use crate::syntax::{is_numeral, unsigned, width};

const MAX_DEGREE: usize = 16;

/// The most monomials that a product may have before like ones are joined.
const MAX_PRODUCTS: usize = 1024;

#[derive(Clone)]
pub(super) struct Form {
    pub(super) polynomial: Arc<Polynomial>,
    /// Of the term as it is written, down to the factors.
    pub(super) cost: u64,
}

pub(super) struct Forms {
    max_monomials: usize,
    /// None for an opaque term.
    known: FxHashMap<TermId, Option<Form>>,
    /// The term that stands for all with its polynomial.
    representatives: FxHashMap<Arc<Polynomial>, TermId>,
    /// For each open scope, the keys that it added to each of the two.
    scopes: Vec<(Vec<TermId>, Vec<Arc<Polynomial>>)>,
}

/// The arguments that a term is a polynomial in, if its operator is one of a ring.
pub(super) fn operands(terms: &Terms, term: TermId) -> Option<&[TermId]> {
    match terms.op(term) {
        Op::Bv(BvOp::Add | BvOp::Sub | BvOp::Mul | BvOp::Neg | BvOp::Not) => Some(terms.args(term)),
        Op::Bv(BvOp::Shl) => Some(&terms.args(term)[..1]),
        _ => None,
    }
}

impl Forms {
    pub(super) fn new(max_monomials: usize) -> Forms {
        let (known, representatives, scopes) = Default::default();
        Forms { max_monomials, known, representatives, scopes }
    }

    /// The form of any bit-vector.
    pub(super) fn of(
        &mut self,
        terms: &Terms,
        root: TermId,
        stop: &Stop,
    ) -> Result<Form, StopReason> {
        let mut open = vec![root];
        while let Some(&term) = open.last() {
            stop.poll()?;
            let is_new =
                |&it: &TermId| operands(terms, it).is_some() && !self.known.contains_key(&it);
            let height = open.len();
            if !is_new(&term) {
                open.pop();
                continue;
            }
            open.extend(operands(terms, term).into_iter().flatten().copied().filter(is_new));
            if open.len() == height {
                self.known.insert(term, self.combine(terms, term));
                if let Some((known, _)) = self.scopes.last_mut() {
                    known.push(term);
                }
            }
        }
        Ok(self.get(terms, root))
    }

    /// Whether a term whose form has been asked for is a sum or a product that counts as a factor.
    pub(super) fn is_opaque(&self, term: TermId) -> bool {
        matches!(self.known.get(&term), Some(None))
    }

    /// The term that stands for a polynomial.
    pub(super) fn representative(&self, polynomial: &Polynomial) -> Option<TermId> {
        self.representatives.get(polynomial).copied()
    }

    /// Chooses the term for a polynomial that has none. It must have no other factors.
    pub(super) fn elect(&mut self, polynomial: &Arc<Polynomial>, term: TermId) {
        self.representatives.insert(polynomial.clone(), term);
        if let Some((_, elected)) = self.scopes.last_mut() {
            elected.push(polynomial.clone());
        }
    }

    pub(super) fn open_scope(&mut self) {
        self.scopes.push(Default::default());
    }

    pub(super) fn close_scope(&mut self) {
        let (known, elected) = self.scopes.pop().unwrap_or_default();
        known.iter().for_each(|term| _ = self.known.remove(term));
        elected.iter().for_each(|polynomial| _ = self.representatives.remove(polynomial));
    }

    fn get(&self, terms: &Terms, term: TermId) -> Form {
        self.known.get(&term).cloned().flatten().unwrap_or_else(|| {
            let polynomial = match unsigned(terms, term) {
                Some(value) => Polynomial::constant(width(terms, term), value),
                None => Polynomial::factor(width(terms, term), Factor::Term(term)),
            };
            Form { polynomial: Arc::new(polynomial), cost: 0 }
        })
    }

    fn combine(&self, terms: &Terms, term: TermId) -> Option<Form> {
        let (Op::Bv(op), args) = (terms.op(term), terms.args(term)) else { return None };
        let forms: Vec<Form> =
            operands(terms, term)?.iter().map(|&it| self.get(terms, it)).collect();
        let (first, width) = (&*forms[0].polynomial, width(terms, term));
        let mut rest = forms[1..].iter().map(|form| &*form.polynomial);
        let fitting = |it: Polynomial| {
            (it.summands.len() <= self.max_monomials && it.degree() <= MAX_DEGREE).then_some(it)
        };
        let polynomial = fitting(match op {
            BvOp::Neg => first.negated(),
            BvOp::Not => first.complement(),
            BvOp::Add => rest.try_fold(first.clone(), |sum, it| fitting(sum.plus(it)))?,
            BvOp::Sub => {
                rest.try_fold(first.clone(), |sum, it| fitting(sum.plus(&it.negated())))?
            }
            BvOp::Mul => rest.try_fold(first.clone(), |product, it| {
                let is_small = product.summands.len() * it.summands.len() <= MAX_PRODUCTS;
                is_small.then(|| product.times(it)).and_then(fitting)
            })?,
            _ => first.times(&match unsigned(terms, args[1]) {
                Some(distance) => {
                    let distance = distance.to_u32().map_or(width, |it| it.min(width));
                    Polynomial::constant(width, BigUint::from(1u8) << distance)
                }
                None => Polynomial::factor(width, Factor::Power(args[1])),
            }),
        })?;
        let cost =
            forms.iter().fold(own_cost(terms, op, args), |sum, it| sum.saturating_add(it.cost));
        Some(Form { polynomial: Arc::new(polynomial), cost })
    }
}

fn own_cost(terms: &Terms, op: BvOp, args: &[TermId]) -> u64 {
    let constants = args.iter().filter(|&&arg| is_numeral(terms, arg)).count() as u64;
    let joints = (args.len() as u64 - constants).saturating_sub(1);
    match op {
        BvOp::Neg => cost::INCREMENT,
        BvOp::Add | BvOp::Sub => cost::ADD * joints + cost::INCREMENT * constants,
        BvOp::Mul => {
            let scales = args.iter().filter_map(|&arg| unsigned(terms, arg));
            cost::MULTIPLY * joints + scales.map(|scale| cost::scale(&scale)).sum::<u64>()
        }
        BvOp::Shl if !is_numeral(terms, args[1]) => cost::SHIFT,
        _ => 0,
    }
}
