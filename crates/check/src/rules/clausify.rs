//! The hypotheses contradict the definition of one connective, `ite` term or `distinct`.

use quod_term::{Literal, Op, Rational, SortId, TermId, Terms};

use super::{connective, require};
use crate::assignment::Assignment;
use crate::{Claim, Objection};

pub(super) fn clausify(claim: &Claim, assignment: &Assignment) -> Result<(), Objection> {
    let terms = claim.terms;
    let &[witness] = claim.witness else {
        return Err(Objection::new("the witness must be one term"));
    };
    let gate = Literal::of(terms, witness).atom();
    let arity = terms.args(gate).len();
    let position = |number: &Rational| match number.as_words() {
        Some((position, 1)) if (0..arity as i64).contains(&position) => Ok(position as usize),
        _ => Err(Objection::new(format!("the witness has no argument {number}"))),
    };
    let known = Known { terms, assignment };
    let is_contradicted = match claim.numbers {
        [] => known.denies_connective(gate) || known.denies_branch(gate) || known.lacks_pair(gate),
        [only] => known.denies_conjunct(gate, position(only)?),
        [first, second] => known.has_pair(gate, position(first)?, position(second)?),
        _ => false,
    };
    require(is_contradicted, "the clause does not follow from the meaning of the witness")
}

struct Known<'a> {
    terms: &'a Terms,
    assignment: &'a Assignment,
}

impl Known<'_> {
    /// The arguments give the connective one value, and it has the other.
    fn denies_connective(&self, gate: TermId) -> bool {
        let value = connective::evaluate(self.terms, gate, |arg| self.assignment.value(arg));
        value.is_some_and(|value| self.has(gate, !value))
    }

    /// A conjunction holds, and this conjunct does not.
    fn denies_conjunct(&self, gate: TermId, position: usize) -> bool {
        connective::conjunction_sign(self.terms, gate).is_some_and(|sign| {
            let conjunct = connective::conjunct(self.terms, gate, position);
            self.has(gate, sign) && self.assignment.holds(!conjunct)
        })
    }

    /// An `ite` differs from the branch that its condition chooses.
    fn denies_branch(&self, ite: TermId) -> bool {
        let (Op::Ite, &[condition, then, otherwise]) = (self.terms.op(ite), self.terms.args(ite))
        else {
            return false;
        };
        let condition = self.assignment.value(Literal::of(self.terms, condition));
        condition.is_some_and(|holds| self.equal(ite, if holds { then } else { otherwise }, false))
    }

    /// A `distinct` holds, and these two of its arguments are equal.
    fn has_pair(&self, gate: TermId, first: usize, second: usize) -> bool {
        let args = self.terms.args(gate);
        self.terms.op(gate) == Op::Distinct
            && self.has(gate, true)
            && first != second
            && (args[first] == args[second] || self.equal(args[first], args[second], true))
    }

    /// A `distinct` fails, and no two of its arguments are equal.
    fn lacks_pair(&self, gate: TermId) -> bool {
        let args = self.terms.args(gate);
        let is_new = |(position, &arg): (usize, &TermId)| {
            args[..position].iter().all(|&earlier| self.equal(earlier, arg, false))
        };
        self.terms.op(gate) == Op::Distinct
            && self.has(gate, false)
            && args.iter().enumerate().all(is_new)
    }

    fn has(&self, atom: TermId, value: bool) -> bool {
        debug_assert_eq!(self.terms.sort(atom), SortId::BOOL);
        self.assignment.holds(Literal::new(atom, value))
    }

    /// The equality of two terms, in either order, has this value.
    fn equal(&self, a: TermId, b: TermId, value: bool) -> bool {
        let orders = [[a, b], [b, a]];
        orders
            .iter()
            .filter_map(|sides| self.terms.find(Op::Eq, sides))
            .any(|eq| self.has(eq, value))
    }
}
