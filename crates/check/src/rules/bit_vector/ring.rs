//! The rules that compare polynomials, modulo two to the power of the width.
//!
//! The terms of the witness count as variables, as does every term that is no sum or product.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use quod_term::{BvOp, Op, SortId, TermId, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::first_literal;
use crate::rules::{require, sides};
use crate::{Claim, Objection};

/// The most variables, counted with their repetitions, that one multiplication may write down.
const MAX_PRODUCT_SIZE: usize = 1 << 20;

/// A term; or, if the flag is set, two to the power of it.
type Variable = (TermId, bool);

/// The coefficient of each sorted list of variables. None is zero or beyond the mask.
type Polynomial = BTreeMap<Vec<Variable>, BigInt>;

/// The clause equates two bit-vectors with the same polynomial, or two equalities whose differences
/// of sides are the same up to an odd factor, which has an inverse.
pub(super) fn ring(claim: &Claim) -> Result<(), Objection> {
    let (terms, [from, to]) = (claim.terms, sides(claim)?);
    let equation = |term| equation(terms, term);
    let pair = equation(from).unwrap_or([from, to]);
    let sort = terms.sort(pair[0]);
    let mut ring = Ring::new(terms, sort, claim.witness)?;
    let difference = ring.difference(pair)?;
    let holds = match (equation(from).map(|_| terms.op(to)), equation(to), claim.numbers) {
        (None | Some(Op::True), ..) => difference.is_empty(),
        (Some(Op::False), ..) => difference.len() == 1 && difference.contains_key(&Vec::new()),
        (_, Some(other), [factor]) if terms.sort(other[0]) == sort && factor.is_integer() => {
            let (factor, other) = (factor.to_big().to_integer(), ring.difference(other)?);
            factor.bit(0) && difference == ring.product(&other, &ring.constant(factor))?
        }
        _ => false,
    };
    require(holds, "the sides have different polynomials")
}

/// The first literal is of an equality, and the hypotheses after it are equations. Its difference of
/// sides, less theirs each times a term of the witness, is a constant that makes the literal true.
pub(super) fn ideal(claim: &Claim) -> Result<(), Objection> {
    let (terms, literal) = (claim.terms, first_literal(claim)?);
    let malformed =
        || Objection::new("each literal must be of an equality, with a factor if not first");
    let goal = equation(terms, literal.atom()).ok_or_else(malformed)?;
    let (sort, given) = (terms.sort(goal[0]), &claim.hypotheses[1..]);
    let (factors, variables) = claim.witness.split_at_checked(given.len()).ok_or_else(malformed)?;
    let mut ring = Ring::new(terms, sort, variables)?;
    let mut rest = ring.difference(goal)?;
    for (hypothesis, &factor) in given.iter().zip(factors) {
        let pair = equation(terms, hypothesis.atom()).ok_or_else(malformed)?;
        let is_alike = terms.sort(pair[0]) == sort && terms.sort(factor) == sort;
        require(
            hypothesis.is_positive() && is_alike,
            "the hypotheses must be equations of one sort",
        )?;
        let (difference, factor) = (ring.difference(pair)?, ring.polynomial(factor)?);
        rest = ring.sum(rest, -1, &ring.product(&difference, &factor)?);
    }
    let is_constant = rest.keys().all(Vec::is_empty);
    require(is_constant && rest.is_empty() == literal.is_positive(), "the remainder does not fit")
}

fn equation(terms: &Terms, term: TermId) -> Option<[TermId; 2]> {
    terms.args(term).try_into().ok().filter(|_| terms.op(term) == Op::Eq)
}

/// The value of a numeral, without a sign.
pub(super) fn unsigned(terms: &Terms, term: TermId) -> Option<BigUint> {
    match terms.numeral(term)? {
        Value::BitVector(vector) => Some(vector.unsigned().clone()),
        _ => None,
    }
}

struct Ring<'a> {
    terms: &'a Terms,
    width: u32,
    mask: BigInt,
    variables: FxHashSet<TermId>,
    known: FxHashMap<TermId, Polynomial>,
}

impl<'a> Ring<'a> {
    fn new(terms: &'a Terms, sort: SortId, variables: &[TermId]) -> Result<Ring<'a>, Objection> {
        let width =
            sort.width().ok_or_else(|| Objection::new("the sides are not on bit-vectors"))?;
        let (mask, variables) =
            ((BigInt::from(1) << width) - 1, variables.iter().copied().collect());
        Ok(Ring { terms, width, mask, variables, known: FxHashMap::default() })
    }

    fn difference(&mut self, [left, right]: [TermId; 2]) -> Result<Polynomial, Objection> {
        let (left, right) = (self.polynomial(left)?, self.polynomial(right)?);
        Ok(self.sum(left, -1, &right))
    }

    fn polynomial(&mut self, root: TermId) -> Result<Polynomial, Objection> {
        let mut open = vec![root];
        while let Some(&term) = open.last() {
            let (height, is_new) = (open.len(), |it: &TermId| !self.known.contains_key(it));
            if is_new(&term) {
                open.extend(self.operands(term).iter().copied().filter(is_new));
            }
            if open.len() == height && open.pop().is_some_and(|term| is_new(&term)) {
                self.known.insert(term, self.apply(term)?);
            }
        }
        Ok(self.known[&root].clone())
    }

    /// None if the term is a numeral or counts as a variable.
    fn operands(&self, term: TermId) -> &[TermId] {
        let args = self.terms.args(term);
        match self.terms.op(term) {
            _ if self.variables.contains(&term) => &[],
            Op::Bv(BvOp::Add | BvOp::Sub | BvOp::Mul | BvOp::Neg | BvOp::Not) => args,
            Op::Bv(BvOp::Shl) => &args[..1],
            _ => &[],
        }
    }

    fn apply(&self, term: TermId) -> Result<Polynomial, Objection> {
        let variable = |variable| Polynomial::from([(vec![variable], BigInt::from(1))]);
        let mut operands = self.operands(term).iter().map(|operand| &self.known[operand]);
        let (Some(first), Op::Bv(op)) = (operands.next(), self.terms.op(term)) else {
            let value = unsigned(self.terms, term);
            return Ok(value.map_or_else(|| variable((term, false)), |it| self.constant(it.into())));
        };
        Ok(match op {
            BvOp::Add => operands.fold(first.clone(), |sum, next| self.sum(sum, 1, next)),
            BvOp::Sub => operands.fold(first.clone(), |sum, next| self.sum(sum, -1, next)),
            BvOp::Neg => self.sum(Polynomial::new(), -1, first),
            BvOp::Not => self.sum(self.constant((-1).into()), -1, first),
            BvOp::Mul => {
                operands.try_fold(first.clone(), |left, next| self.product(&left, next))?
            }
            _ => {
                let distance = self.terms.args(term)[1];
                let power = unsigned(self.terms, distance).map(|distance| {
                    let distance =
                        u32::try_from(distance).map_or(self.width, |it| it.min(self.width));
                    self.constant(BigInt::from(1) << distance)
                });
                self.product(first, &power.unwrap_or_else(|| variable((distance, true))))?
            }
        })
    }

    fn constant(&self, value: BigInt) -> Polynomial {
        let mut constant = Polynomial::new();
        self.add(&mut constant, Vec::new(), value);
        constant
    }

    fn sum(&self, mut left: Polynomial, sign: i32, right: &Polynomial) -> Polynomial {
        right.iter().for_each(|(monomial, c)| self.add(&mut left, monomial.clone(), c * sign));
        left
    }

    fn product(&self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial, Objection> {
        let (mut product, mut size) = (Polynomial::new(), 0);
        for ((first, a), (second, b)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b)))
        {
            let mut monomial = [&first[..], second].concat();
            monomial.sort_unstable();
            size += monomial.len();
            require(size <= MAX_PRODUCT_SIZE, "a polynomial is too large to check")?;
            self.add(&mut product, monomial, a * b);
        }
        Ok(product)
    }

    fn add(&self, to: &mut Polynomial, monomial: Vec<Variable>, amount: BigInt) {
        let coefficient = (to.remove(&monomial).unwrap_or_default() + amount) & &self.mask;
        if coefficient != BigInt::ZERO {
            to.insert(monomial, coefficient);
        }
    }
}
