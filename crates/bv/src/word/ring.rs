//! Makes sums and products meet that differ only by the laws of a ring.
//!
//! The polynomial is a key, not a format. The first term with a polynomial stands for all later ones,
//! as it was written, so the adders and multipliers that the problem shares stay shared. It is
//! rebuilt from its polynomial only if that is cheaper, or if a factor has cancelled. The latter
//! keeps a variable that has since been eliminated from coming back with a representative.

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use quod_term::{BvOp, Op, TermId};
use quod_theory::{Context, Failure, Rewrite, Witness};

use super::Rewritten;
use super::builder::Builder;
use super::forms::{Form, Forms, operands};
use super::polynomial::{Factor, Polynomial, inverse};
use crate::syntax::{is_numeral, ones, rule, width};

pub(super) struct Ring {
    pub(super) forms: Forms,
}

pub(super) struct Equation {
    /// The left side less the right.
    pub(super) difference: Polynomial,
    sides: [Form; 2],
    pub(super) witness: Witness,
}

impl Ring {
    pub(super) fn new(max_monomials: usize) -> Ring {
        Ring { forms: Forms::new(max_monomials) }
    }

    /// The representative of a sum or a product.
    pub(super) fn normalise(&mut self, term: TermId, cx: &mut Context) -> Rewritten {
        // On one bit, a sum or a product is a single gate.
        let Some(args) = operands(cx.terms, term).filter(|_| width(cx.terms, term) > 1) else {
            return Ok(None);
        };
        let is_plain = |&arg: &TermId| operands(cx.terms, arg).is_none();
        if cx.terms.op(term) == Op::Bv(BvOp::Not) && args.iter().all(is_plain) {
            return Ok(None);
        }
        let form = self.forms.of(cx.terms, term, cx.stop())?;
        if self.forms.is_opaque(term) {
            return commute(term, cx);
        }
        let polynomial = &form.polynomial;
        let mut factors = Vec::new();
        for &arg in args {
            factors.extend(self.forms.of(cx.terms, arg, cx.stop())?.polynomial.factors());
        }
        if let (Op::Bv(BvOp::Shl), &[_, distance]) = (cx.terms.op(term), cx.terms.args(term)) {
            factors.extend((!is_numeral(cx.terms, distance)).then_some(Factor::Power(distance)));
        }
        let result = match self.forms.representative(polynomial) {
            Some(representative) => representative,
            None => {
                let has_all = factors.iter().all(|&old| polynomial.factors().any(|it| it == old));
                let cost = polynomial.cost();
                let is_kept = has_all && form.cost <= cost && cost > 0;
                let result =
                    if is_kept { term } else { polynomial.build(&mut Builder::new(cx.terms))? };
                self.forms.elect(polynomial, result);
                result
            }
        };
        Ok(Some(Rewrite::new(result, self.witness(factors))))
    }

    /// Takes from both sides of an equality what they have in common.
    pub(super) fn cancel(&mut self, equality: TermId, cx: &mut Context) -> Rewritten {
        let Some(Equation { difference, sides: old, witness }) = self.equation(equality, cx)?
        else {
            return Ok(None);
        };
        if difference.degree() == 0 {
            return Ok(Some(Rewrite::new(
                TermId::of_bool(difference.summands.is_empty()),
                witness,
            )));
        }
        if difference.summands.len() == old.iter().map(|it| it.polynomial.summands.len()).sum() {
            return Ok(None);
        }
        let mut summands = difference.summands.clone();
        let is_left = |(monomial, coefficient): &mut (Vec<Factor>, BigUint)| {
            !monomial.is_empty() && !difference.is_negative(coefficient)
        };
        let left = Polynomial::new(difference.width, summands.extract_if(.., is_left).collect());
        let mut right = Polynomial::new(difference.width, summands).negated();
        let mut sides = [left, right.clone()];
        if sides[0].summands.is_empty() {
            let constant = right.summands.extract_if(.., |(it, _)| it.is_empty()).collect();
            sides = [Polynomial::new(difference.width, constant).negated(), right];
        }
        if sides[0].cost() + sides[1].cost() >= old[0].cost.saturating_add(old[1].cost) {
            return Ok(None);
        }
        let b = &mut Builder::new(cx.terms);
        let sides = [sides[0].build(b)?, sides[1].build(b)?];
        let witness = witness.with_numbers(vec![1.into()]);
        Ok(Some(Rewrite::new(cx.terms.apply(Op::Eq, &sides)?, witness)))
    }

    /// Solves for a variable that occurs once. Its coefficient must be odd, to have an inverse; and
    /// unless the solution is a constant it must be 1 or -1, as other inverses make large circuits.
    pub(super) fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Rewritten {
        let Some(Equation { difference: mut rest, witness, .. }) = self.equation(equality, cx)?
        else {
            return Ok(None);
        };
        let (width, is_alone) = (rest.width, rest.factors().count() == 1);
        let solvable = rest.summands.iter().enumerate().rev().find_map(|(at, (monomial, c))| {
            let &[Factor::Term(variable)] = &monomial[..] else { return None };
            let is_it = |it| it == Factor::Term(variable) || it == Factor::Power(variable);
            let is_solvable = (c.is_one() || *c == ones(width) || is_alone && c.bit(0))
                && cx.terms.is_variable(variable)
                && may_eliminate(variable)
                && rest.factors().filter(|&it| is_it(it)).count() == 1;
            is_solvable.then_some((at, variable))
        });
        let Some((at, variable)) = solvable else { return Ok(None) };
        let (_, coefficient) = rest.summands.remove(at);
        let solution =
            rest.negated().times(&Polynomial::constant(width, inverse(&coefficient, width)));
        let solution = solution.build(&mut Builder::new(cx.terms))?;
        let witness = witness.with_numbers(vec![BigInt::from(coefficient).into()]);
        Ok(Some(Rewrite::new(cx.terms.apply(Op::Eq, &[variable, solution])?, witness)))
    }

    /// An equality as an equation, if one of its sides is a sum or a product.
    pub(super) fn equation(
        &mut self,
        equality: TermId,
        cx: &Context,
    ) -> Result<Option<Equation>, Failure> {
        let &[left, right] = cx.terms.args(equality) else { return Ok(None) };
        if width(cx.terms, left) <= 1
            || operands(cx.terms, left).or(operands(cx.terms, right)).is_none()
        {
            return Ok(None);
        }
        let sides =
            [self.forms.of(cx.terms, left, cx.stop())?, self.forms.of(cx.terms, right, cx.stop())?];
        let difference = sides[1].polynomial.negated().plus(&sides[0].polynomial);
        let witness = self.witness(sides.iter().flat_map(|side| side.polynomial.factors()));
        Ok(Some(Equation { difference, sides, witness }))
    }

    /// The witness names the sums and products that the checker must not look into.
    fn witness(&self, factors: impl IntoIterator<Item = Factor>) -> Witness {
        let opaque = factors.into_iter().filter_map(|factor| match factor {
            Factor::Term(term) if self.forms.is_opaque(term) => Some(term),
            _ => None,
        });
        Witness::by(rule::RING).with_terms(opaque.collect())
    }
}

/// Puts the arguments of an opaque sum or product in order.
fn commute(term: TermId, cx: &mut Context) -> Rewritten {
    let (op, args) = (cx.terms.op(term), cx.terms.args(term));
    if !matches!(op, Op::Bv(BvOp::Add | BvOp::Mul)) || args.len() != 2 || args[0] <= args[1] {
        return Ok(None);
    }
    let swapped = vec![args[1], args[0]];
    let result = cx.terms.apply(op, &swapped)?;
    Ok(Some(Rewrite::new(result, Witness::by(rule::RING).with_terms(swapped))))
}
