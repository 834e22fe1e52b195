//! The clause has one of the clauses that define the witness: a `div`, `mod`, `abs`, `to_int` or
//! `is_int`. The store allows only constant divisors other than zero. A `mod` is defined by its `div`
//! and an `is_int` by its `to_int`, which a second witness can bring into the store.

use quod_term::{Literal, Op, Rational, TermId, Terms};

use super::constraint::{Constraint, Meaning, Relation};
use crate::rules::require;
use crate::{Claim, Objection};

pub(in crate::rules) fn piecewise(claim: &Claim) -> Result<(), Objection> {
    let &[term, ..] = claim.witness else { return Err(Objection::new("there must be a witness")) };
    let mut meanings = vec![Meaning::Constant(false)];
    meanings.extend(claim.clause.iter().map(|&literal| Meaning::of(claim.terms, literal)));
    let is_in_clause = |fact: &Vec<Meaning>| fact.iter().all(|part| meanings.contains(part));
    let follows = definition(claim.terms, term).is_some_and(|facts| facts.iter().any(is_in_clause));
    require(follows, "the clause does not follow from the meaning of the witness")
}

fn definition(terms: &Terms, term: TermId) -> Option<Vec<Vec<Meaning>>> {
    let (one, zero) = (|| Rational::ONE, || Rational::ZERO);
    let says = |summands: &[(TermId, Rational)], relation, limit: Rational| {
        Constraint::new(terms, summands, -limit, relation).meaning()
    };
    let at_most = |summands: &[(TermId, Rational)]| says(summands, Relation::AtMost, zero());
    Some(match (terms.op(term), terms.args(term)) {
        (Op::IntDiv, &[dividend, divisor]) => {
            let k = terms.constant(divisor)?;
            vec![
                vec![at_most(&[(term, k.clone()), (dividend, -one())])],
                vec![says(&[(dividend, one()), (term, -k)], Relation::Below, k.abs())],
            ]
        }
        (Op::Mod, &[dividend, divisor]) => {
            let (k, quotient) =
                (terms.constant(divisor)?, terms.find(Op::IntDiv, &[dividend, divisor])?);
            vec![
                vec![at_most(&[(term, -one())])],
                vec![says(&[(term, one())], Relation::Below, k.abs())],
                vec![at_most(&[(term, one()), (quotient, k.clone()), (dividend, -one())])],
                vec![at_most(&[(term, -one()), (quotient, -k), (dividend, one())])],
            ]
        }
        (Op::Abs, &[arg]) => {
            let part = |own: i64, of_arg: i64| at_most(&[(term, own.into()), (arg, of_arg.into())]);
            vec![vec![part(-1, 1)], vec![part(-1, -1)], vec![part(1, 1), part(1, -1)]]
        }
        (Op::ToInt, &[real]) => vec![
            vec![at_most(&[(term, one()), (real, -one())])],
            vec![says(&[(real, one()), (term, -one())], Relation::Below, one())],
        ],
        (Op::IsInt, &[real]) => {
            let floor = terms.find(Op::ToInt, &[real])?;
            let is_int = |holds| Meaning::Other(Literal::new(term, holds));
            vec![
                vec![is_int(false), at_most(&[(real, one()), (floor, -one())])],
                vec![
                    is_int(true),
                    says(&[(floor, one()), (real, -one())], Relation::Below, zero()),
                ],
            ]
        }
        _ => return None,
    })
}
