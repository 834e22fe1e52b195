//! Simplification at the top of a term whose arguments are simplified.
//!
//! Each function is one case of the checker's `rewrite` rule. A result may have new subterms, which
//! the caller simplifies in turn. Nested conjunctions stay nested: flattening them from the bottom
//! would take quadratic time, and the clausifier does it from the top.

use quod_term::{Literal, Op, SortId, TermError, TermId, Terms};

type Rewritten = Result<Option<TermId>, TermError>;

/// Rewrites connectives, `ite` and equality.
pub(crate) fn simplify(terms: &mut Terms, term: TermId, scratch: &mut Vec<Literal>) -> Rewritten {
    let is_connective = terms.is_connective(term);
    match (terms.op(term), terms.args(term)) {
        (Op::Not, _) => Literal::of(terms, term).to_term(terms).map(|new| changed(term, new)),
        (Op::And, _) => junction(terms, term, Literal::TRUE, scratch),
        (Op::Or, _) => junction(terms, term, Literal::FALSE, scratch),
        (Op::Implies, _) => implication(terms, term),
        (Op::Xor, &[a, b]) => equivalence(terms, Literal::of(terms, a), !Literal::of(terms, b)),
        (Op::Eq, &[a, b]) if is_connective => {
            equivalence(terms, Literal::of(terms, a), Literal::of(terms, b))
        }
        (Op::Eq, &[a, b]) if a == b => Ok(Some(TermId::TRUE)),
        (Op::Ite, &[condition, then, otherwise]) => ite(terms, condition, then, otherwise),
        _ => Ok(None),
    }
}

/// Puts the older side of a binary equality first, so that `a = b` and `b = a` are one atom.
pub(crate) fn orient(terms: &mut Terms, term: TermId) -> Rewritten {
    match (terms.op(term), terms.args(term)) {
        (Op::Eq, &[a, b]) if a > b => terms.equality(a, b).map(Some),
        _ => Ok(None),
    }
}

fn changed(old: TermId, new: TermId) -> Option<TermId> {
    (old != new).then_some(new)
}

fn is_constant(literal: Literal) -> bool {
    literal.atom() == TermId::TRUE
}

fn junction(
    terms: &mut Terms,
    term: TermId,
    neutral: Literal,
    sorted: &mut Vec<Literal>,
) -> Rewritten {
    sorted.clear();
    sorted.extend(terms.args(term).iter().map(|&arg| Literal::of(terms, arg)));
    sorted.push(neutral);
    sorted.sort_unstable();
    sorted.dedup();
    if sorted.windows(2).any(|pair| pair[0] == !pair[1]) {
        return (!neutral).to_term(terms).map(Some);
    }
    let count = terms.args(term).len();
    if sorted.len() == count + 1 && count > 1 {
        return Ok(None);
    }
    let mut is_taken: Vec<bool> = sorted.iter().map(|&literal| literal == neutral).collect();
    let mut kept = terms.args(term).to_vec();
    kept.retain(|&arg| {
        let position = sorted.partition_point(|&other| other < Literal::of(terms, arg));
        !std::mem::replace(&mut is_taken[position], true)
    });
    match kept[..] {
        [] => neutral.to_term(terms).map(Some),
        [only] => Ok(Some(only)),
        _ => terms.apply(terms.op(term), &kept).map(Some),
    }
}

/// An implication stays as it is unless it has a constant to fold.
fn implication(terms: &mut Terms, term: TermId) -> Rewritten {
    if !terms.args(term).iter().any(|&arg| is_constant(Literal::of(terms, arg))) {
        return Ok(None);
    }
    let mut args = terms.args(term).to_vec();
    let premises = args.len() - 1;
    for premise in &mut args[..premises] {
        *premise = (!Literal::of(terms, *premise)).to_term(terms)?;
    }
    terms.apply(Op::Or, &args).map(Some)
}

fn equivalence(terms: &mut Terms, a: Literal, b: Literal) -> Rewritten {
    let result = if a.atom() == b.atom() {
        Literal::TRUE.with_sign(a == b)
    } else if is_constant(a) {
        b.with_sign(a.is_positive())
    } else if is_constant(b) {
        a.with_sign(b.is_positive())
    } else {
        return Ok(None);
    };
    result.to_term(terms).map(Some)
}

fn ite(terms: &mut Terms, condition: TermId, then: TermId, otherwise: TermId) -> Rewritten {
    let test = Literal::of(terms, condition);
    if test == Literal::TRUE || then == otherwise {
        return Ok(Some(then));
    }
    if test == Literal::FALSE {
        return Ok(Some(otherwise));
    }
    if !test.is_positive() {
        return terms.apply(Op::Ite, &[test.atom(), otherwise, then]).map(Some);
    }
    if terms.sort(then) != SortId::BOOL {
        return Ok(None);
    }
    let (op, test, branch) = match (then, otherwise) {
        (TermId::TRUE, _) => (Op::Or, test, otherwise),
        (TermId::FALSE, _) => (Op::And, !test, otherwise),
        (_, TermId::TRUE) => (Op::Or, !test, then),
        (_, TermId::FALSE) => (Op::And, test, then),
        _ => return Ok(None),
    };
    let test = test.to_term(terms)?;
    terms.apply(op, &[test, branch]).map(Some)
}
