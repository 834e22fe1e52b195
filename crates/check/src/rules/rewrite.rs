//! The clause is `(= from to)`, where the sides differ by one local step. Each function here is one
//! reason for which two terms are equal in every model.

use quod_term::{Literal, Op, SortId, TermId, Terms};

use super::{connective, require, sides};
use crate::{Claim, Objection};

/// The most arguments of a connective whose truth table is written out.
const MAX_TABLE_ARGUMENTS: usize = 3;

pub(super) fn rewrite(claim: &Claim) -> Result<(), Objection> {
    let [from, to] = sides(claim)?;
    let reasons = [
        same_literal,
        same_conjuncts,
        same_truth_table,
        same_equality,
        ite_chosen,
        ite_lifted,
        chain_spelt_out,
        distinct_spelt_out,
        xor_spelt_out,
    ];
    let is_known = reasons.iter().any(|reason| reason(claim.terms, from, to));
    require(is_known, "the right side is not a rewriting of the left")
}

/// They differ only in double negations, or in how a constant is written.
fn same_literal(terms: &Terms, from: TermId, to: TermId) -> bool {
    Literal::of(terms, from) == Literal::of(terms, to)
}

/// They are conjunctions, or both negations of conjunctions, of the same set of literals.
fn same_conjuncts(terms: &Terms, from: TermId, to: TermId) -> bool {
    let Some(sign) = connective::conjunction_sign(terms, from) else { return false };
    let wanted = conjunction(connective::conjuncts(terms, from));
    let to = Literal::of(terms, to).with_sign(sign);
    wanted == conjunction([to])
        || connective::conjunction_sign(terms, to.atom()) == Some(to.is_positive())
            && wanted == conjunction(connective::conjuncts(terms, to.atom()))
}

/// The set of the literals and `true`; or none, if it has a literal and its negation.
fn conjunction(literals: impl IntoIterator<Item = Literal>) -> Option<Vec<Literal>> {
    let mut set: Vec<Literal> = literals.into_iter().chain([Literal::TRUE]).collect();
    set.sort_unstable();
    set.dedup();
    set.windows(2).all(|pair| pair[0] != !pair[1]).then_some(set)
}

/// `from` is a small connective, `to` is one of its arguments' atoms or a connective on those, and
/// they agree for all values of the atoms.
fn same_truth_table(terms: &Terms, from: TermId, to: TermId) -> bool {
    let args = terms.args(from);
    if !terms.is_connective(from) || args.len() > MAX_TABLE_ARGUMENTS {
        return false;
    }
    let atoms: Vec<TermId> = args.iter().map(|&arg| Literal::of(terms, arg).atom()).collect();
    let to = Literal::of(terms, to);
    (0..1 << atoms.len()).all(|row: usize| {
        let value = |literal: Literal| {
            let holds = match literal.atom() {
                TermId::TRUE => true,
                atom => row >> atoms.iter().position(|&other| other == atom)? & 1 == 1,
            };
            Some(holds == literal.is_positive())
        };
        let gate = || Some(connective::evaluate(terms, to.atom(), value)? == to.is_positive());
        connective::evaluate(terms, from, value)
            .is_some_and(|from| value(to).or_else(gate) == Some(from))
    })
}

/// An equality is turned round, or has the same term on both sides and becomes `true`.
fn same_equality(terms: &Terms, from: TermId, to: TermId) -> bool {
    let (Op::Eq, &[a, b]) = (terms.op(from), terms.args(from)) else { return false };
    applies(terms, to, Op::Eq, &[b, a]) || a == b && to == TermId::TRUE
}

/// An `ite` becomes the only branch that it can take, or its branches swap as its condition is
/// negated.
fn ite_chosen(terms: &Terms, from: TermId, to: TermId) -> bool {
    let Some((test, then, otherwise)) = as_ite(terms, from) else { return false };
    (to == then || test == Literal::FALSE) && (to == otherwise || test == Literal::TRUE)
        || as_ite(terms, to) == Some((!test, otherwise, then))
}

/// `(f .. (ite c a b) ..)` becomes `(ite c (f .. a ..) (f .. b ..))`.
fn ite_lifted(terms: &Terms, from: TermId, to: TermId) -> bool {
    let Some((test, then, otherwise)) = as_ite(terms, to) else { return false };
    let args = terms.args(from);
    let is_alike = |term| terms.op(term) == terms.op(from) && terms.args(term).len() == args.len();
    let mut branches = args.iter().zip(terms.args(then).iter().zip(terms.args(otherwise)));
    is_alike(then)
        && is_alike(otherwise)
        && branches.all(|(&arg, (&a, &b))| {
            arg == a && arg == b || as_ite(terms, arg) == Some((test, a, b))
        })
}

/// `(< a b c)` becomes `(and (< a b) (< b c))`, and so for each comparison and for `=`.
fn chain_spelt_out(terms: &Terms, from: TermId, to: TermId) -> bool {
    let (op, links) = (terms.op(from), terms.args(from).windows(2));
    (op == Op::Eq || op.is_inequality())
        && terms.op(to) == Op::And
        && terms.args(to).len() == links.len()
        && terms.args(to).iter().zip(links).all(|(&link, pair)| applies(terms, link, op, pair))
}

/// A `distinct` becomes the disequalities of its pairs, in order. Three formulae are never distinct.
fn distinct_spelt_out(terms: &Terms, from: TermId, to: TermId) -> bool {
    if terms.op(from) != Op::Distinct {
        return false;
    }
    let args = terms.args(from);
    if to == TermId::FALSE {
        return args.len() > 2 && terms.sort(args[0]) == SortId::BOOL;
    }
    let mut parts =
        if terms.op(to) == Op::And { terms.args(to) } else { std::slice::from_ref(&to) }.iter();
    let mut pairs = (0..args.len()).flat_map(|i| args[i + 1..].iter().map(move |&b| [args[i], b]));
    let denies = |part: &TermId, pair: [TermId; 2]| {
        let part = Literal::of(terms, *part);
        !part.is_positive() && applies(terms, part.atom(), Op::Eq, &pair)
    };
    pairs.all(|pair| parts.next().is_some_and(|part| denies(part, pair))) && parts.next().is_none()
}

/// `(xor a b c)` becomes `(xor (xor a b) c)`.
fn xor_spelt_out(terms: &Terms, from: TermId, to: TermId) -> bool {
    let (Op::Xor, [first, rest @ ..]) = (terms.op(from), terms.args(from)) else { return false };
    let peel = |sum, &last| match (terms.op(sum), terms.args(sum)) {
        (Op::Xor, &[inner, arg]) if arg == last => Some(inner),
        _ => None,
    };
    rest.iter().rev().try_fold(to, peel) == Some(*first)
}

fn applies(terms: &Terms, term: TermId, op: Op, args: &[TermId]) -> bool {
    terms.op(term) == op && terms.args(term) == args
}

fn as_ite(terms: &Terms, term: TermId) -> Option<(Literal, TermId, TermId)> {
    match (terms.op(term), terms.args(term)) {
        (Op::Ite, &[test, then, otherwise]) => Some((Literal::of(terms, test), then, otherwise)),
        _ => None,
    }
}
