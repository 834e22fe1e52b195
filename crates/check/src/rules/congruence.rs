//! The hypotheses contradict the laws of equality. The witness lists, in pairs, the applications
//! to be merged, so nothing is searched for.
//!
//! Invariant: if the hypotheses hold, all members of a class have one value. A member is a term
//! with a sign, so that merging two formulae also merges their negations.

use quod_term::{Literal, Op, SortId, TermId, TermMap, Terms};

use super::require;
use crate::verdict::sketch;
use crate::{Claim, Objection};

/// A union-find structure that is emptied for each step.
#[derive(Default)]
pub(super) struct Classes {
    parents: TermMap<Option<Literal>>,
    merged: Vec<TermId>,
    /// Whether a formula has been merged with its negation.
    is_absurd: bool,
}

pub(super) fn congruence(claim: &Claim, classes: &mut Classes) -> Result<(), Objection> {
    let terms = claim.terms;
    require(claim.witness.len().is_multiple_of(2), "the witness must list terms in pairs")?;
    classes.clear();
    for &literal in claim.hypotheses {
        classes.merge(literal, Literal::TRUE);
        classes.settle(terms, literal.atom());
    }
    for pair in claim.witness.chunks(2) {
        if !classes.are_congruent(terms, pair[0], pair[1]) && !classes.is_absurd {
            let [left, right] = [pair[0], pair[1]].map(|term| sketch(terms, term));
            return Err(Objection::new(format!(
                "{left} and {right} are not known to be congruent"
            )));
        }
        classes.merge(Literal::of(terms, pair[0]), Literal::of(terms, pair[1]));
        pair.iter().for_each(|&term| classes.settle(terms, term));
    }
    let is_violated = claim.hypotheses.iter().any(|&literal| classes.violates(terms, literal));
    require(is_violated || classes.is_absurd, "the equalities contradict no hypothesis")
}

impl Classes {
    fn clear(&mut self) {
        self.merged.drain(..).for_each(|term| self.parents.set(term, None));
        self.is_absurd = false;
    }

    fn parent(&self, member: Literal) -> Option<Literal> {
        self.parents.get(member.atom()).map(|parent| parent.with_sign(member.is_positive()))
    }

    fn set_parent(&mut self, member: Literal, parent: Literal) {
        self.parents.set(member.atom(), Some(parent.with_sign(member.is_positive())));
    }

    /// Halves the path as it goes.
    fn find(&mut self, mut member: Literal) -> Literal {
        while let Some(parent) = self.parent(member) {
            let above = self.parent(parent).unwrap_or(parent);
            self.set_parent(member, above);
            member = above;
        }
        member
    }

    fn class(&mut self, terms: &Terms, term: TermId) -> Literal {
        self.find(Literal::of(terms, term))
    }

    /// The older root stays one, so `true` is always the root of its class.
    fn merge(&mut self, a: Literal, b: Literal) {
        let (a, b) = (self.find(a), self.find(b));
        self.is_absurd |= a == !b;
        if a.atom() != b.atom() {
            self.set_parent(a.max(b), a.min(b));
            self.merged.push(a.max(b).atom());
        }
    }

    /// If the term is an equality, makes its value and the classes of its sides agree.
    fn settle(&mut self, terms: &Terms, term: TermId) {
        let equality = Literal::new(Literal::of(terms, term).atom(), true);
        if terms.op(equality.atom()) != Op::Eq {
            return;
        }
        let sides = terms.args(equality.atom());
        let first = self.class(terms, sides[0]);
        match self.find(equality) {
            Literal::TRUE => {
                sides[1..].iter().for_each(|&side| self.merge(first, Literal::of(terms, side)));
            }
            Literal::FALSE if sides.len() == 2 && terms.sort(sides[0]) == SortId::BOOL => {
                self.merge(first, !Literal::of(terms, sides[1]));
            }
            _ if sides[1..].iter().all(|&side| self.class(terms, side) == first) => {
                self.merge(equality, Literal::TRUE);
            }
            _ => {}
        }
    }

    fn are_congruent(&mut self, terms: &Terms, left: TermId, right: TermId) -> bool {
        let (op, lefts, rights) = (terms.op(left), terms.args(left), terms.args(right));
        if op != terms.op(right) || lefts.len() != rights.len() {
            return false;
        }
        lefts.iter().chain(rights).for_each(|&arg| self.settle(terms, arg));
        let mut are_equal = |(&a, &b)| self.class(terms, a) == self.class(terms, b);
        lefts.iter().zip(rights).all(&mut are_equal)
            || op == Op::Eq && lefts.iter().zip(rights.iter().rev()).all(are_equal)
    }

    /// Whether the classes contradict a hypothesis that is an equality or a `distinct`.
    fn violates(&mut self, terms: &Terms, literal: Literal) -> bool {
        let (atom, args) = (literal.atom(), terms.args(literal.atom()));
        match terms.op(atom) {
            Op::Eq => {
                args.iter().chain([&atom]).for_each(|&term| self.settle(terms, term));
                self.is_absurd
            }
            Op::Distinct if literal.is_positive() => {
                let mut roots: Vec<_> = args.iter().map(|&arg| self.class(terms, arg)).collect();
                roots.sort_unstable();
                roots.windows(2).any(|pair| pair[0] == pair[1])
            }
            _ => false,
        }
    }
}
