//! The small checker of arrays.
//!
//! Its one idea is the *path*: a list of arrays in which each two neighbours are equal by a
//! hypothesis, or else one is a store into the other. Along a path, the element at an index stays
//! the same unless a store writes there.

use quod_check::{Claim, Objection, SmallChecker};
use quod_term::{BitVector, BvOp, Op, Rational, TermId, Terms, Value};
use rustc_hash::FxHashSet;

use crate::{CONST, DIFF, NAME, SELECT, STORE, has_more_than, operator_of};

/// The names of the rules.
pub mod rule {
    /// The witness is an index, two elements and a path. The elements are those at the index in the
    /// ends of the path, no store on it writes there, and yet they differ.
    pub const PATH: &str = "path";
    /// The witness is a path between constant arrays with different elements. It has fewer stores
    /// than there are indices.
    pub const DEFAULT: &str = "default";
    /// The witness is two different arrays, and their elements at `@diff`, which are equal.
    pub const EXTENSION: &str = "extension";
    /// The clause equates a `select` with what is left once it has passed stores at other indices.
    pub const READ: &str = "read";
}

/// Checks the lemmas of arrays. Their models need no checker, since evaluation gives their meaning.
pub struct Checker;

impl SmallChecker for Checker {
    fn name(&self) -> &str {
        NAME
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let facts = Facts::of(claim);
        let holds = match (claim.rule, claim.witness) {
            (rule::PATH, &[index, first, last, ref path @ ..]) => {
                facts.path(index, [first, last], path)
            }
            (rule::DEFAULT, path) => facts.default(path),
            (rule::EXTENSION, &[a, b, x, y]) => facts.extension([a, b], [x, y]),
            (rule::READ, []) => facts
                .unequal
                .iter()
                .next()
                .and_then(|&[a, b]| facts.read(a, b).or(facts.read(b, a))),
            _ => None,
        };
        holds.ok_or_else(|| Objection::new("the witness does not refute the hypotheses"))
    }
}

struct Facts<'a> {
    terms: &'a Terms,
    equal: FxHashSet<[TermId; 2]>,
    unequal: FxHashSet<[TermId; 2]>,
}

impl<'a> Facts<'a> {
    fn of(claim: &Claim<'a>) -> Facts<'a> {
        let (terms, mut sets) = (claim.terms, <[FxHashSet<_>; 2]>::default());
        for literal in claim.hypotheses {
            if let (Op::Eq, &[a, b]) = (terms.op(literal.atom()), terms.args(literal.atom())) {
                sets[usize::from(literal.is_positive())].insert([a.min(b), a.max(b)]);
            }
        }
        let [unequal, equal] = sets;
        Facts { terms, equal, unequal }
    }

    fn path(&self, index: TermId, elements: [TermId; 2], path: &[TermId]) -> Option<()> {
        let has_ends = self.is_element(*path.first()?, index, elements[0])
            && self.is_element(*path.last()?, index, elements[1]);
        let passes = self.written_on(path)?.into_iter().all(|other| self.differ(index, other));
        let is_an_index =
            self.terms.parts(self.terms.sort(path[0])).first() == Some(&self.terms.sort(index));
        (is_an_index && has_ends && passes && self.differ(elements[0], elements[1])).then_some(())
    }

    fn default(&self, path: &[TermId]) -> Option<()> {
        let ([first], [last]) =
            (self.args(*path.first()?, CONST)?, self.args(*path.last()?, CONST)?);
        let (index_sort, stores) =
            (self.terms.parts(self.terms.sort(path[0]))[0], self.written_on(path)?);
        (self.differ(first, last) && has_more_than(self.terms, index_sort, stores.len()))
            .then_some(())
    }

    fn extension(&self, arrays: [TermId; 2], elements: [TermId; 2]) -> Option<()> {
        let ([a, index], [b, same]) =
            (self.args(elements[0], SELECT)?, self.args(elements[1], SELECT)?);
        let is_at_diff = [a, b] == arrays && index == same && self.args(index, DIFF)? == arrays;
        (is_at_diff && self.differ(a, b) && self.same(elements[0], elements[1])).then_some(())
    }

    /// `from` and `to` are supposed different.
    fn read(&self, from: TermId, to: TermId) -> Option<()> {
        let [mut array, index] = self.args(from, SELECT)?;
        while !self.is_element(array, index, to) {
            [array, _, _] =
                self.args(array, STORE).filter(|&[_, other, _]| self.differ(index, other))?;
        }
        Some(())
    }

    /// The indices of the stores on a path, if it is one.
    fn written_on(&self, path: &[TermId]) -> Option<Vec<TermId>> {
        let stored =
            |a, b| self.args(a, STORE).and_then(|[base, index, _]| (base == b).then_some(index));
        let steps = path.windows(2).filter(|pair| !self.same(pair[0], pair[1]));
        steps.map(|pair| stored(pair[0], pair[1]).or_else(|| stored(pair[1], pair[0]))).collect()
    }

    fn is_element(&self, array: TermId, index: TermId, element: TermId) -> bool {
        self.args(element, SELECT).is_some_and(|[from, at]| from == array && self.same(at, index))
            || self
                .args(array, STORE)
                .is_some_and(|[_, at, it]| it == element && self.same(at, index))
            || self.args(array, CONST) == Some([element])
    }

    fn args<const N: usize>(&self, term: TermId, operator: usize) -> Option<[TermId; N]> {
        (operator_of(self.terms, term)? == operator)
            .then(|| self.terms.args(term).try_into().ok())?
    }

    fn same(&self, a: TermId, b: TermId) -> bool {
        a == b || self.equal.contains(&[a.min(b), a.max(b)]) || self.compare(a, b) == Some(true)
    }

    fn differ(&self, a: TermId, b: TermId) -> bool {
        self.unequal.contains(&[a.min(b), a.max(b)]) || self.compare(a, b) == Some(false)
    }

    /// Whether two terms are equal, if they are constants, or one term plus constants.
    fn compare(&self, a: TermId, b: TermId) -> Option<bool> {
        let ((base, offset), (other_base, other_offset)) = (self.split(a)?, self.split(b)?);
        (base == other_base && self.terms.sort(a) == self.terms.sort(b))
            .then(|| offset == other_offset)
    }

    fn split(&self, term: TermId) -> Option<(Option<TermId>, Value)> {
        let terms = self.terms;
        let constant =
            |it| terms.constant(it).cloned().map(Value::Real).or_else(|| terms.numeral(it));
        let zero = || match terms.sort(term).width() {
            Some(width) => BitVector::new(width, 0u8).map(Value::BitVector),
            None => Some(Value::Real(Rational::ZERO)),
        };
        let sum = match (terms.op(term), terms.args(term)) {
            (Op::Add | Op::Bv(BvOp::Add), &[a, b]) => {
                constant(a).map(|it| (Some(b), it)).or_else(|| constant(b).map(|it| (Some(a), it)))
            }
            _ => None,
        };
        constant(term).map(|it| (None, it)).or(sum).or_else(|| Some((Some(term), zero()?)))
    }
}
