//! Equality reasoning for the author of a predicate.
//!
//! Two terms are in one class exactly when the query's literals make them equal, by the laws of
//! equality and because each symbol of the theory has one value at each tuple of arguments. Any
//! other term is a variable here.

use quod_term::{Literal, Op, SortId, TermId, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Conflict, Query, Values};
use crate::engine::rule;
use crate::{Failure, Witness};

/// The terms of a query, grouped into classes of equal terms. A predicate respects equality if it
/// returns the [`conflict`](Classes::conflict) when there is one, and otherwise looks at each term
/// only through [`find`](Classes::find).
///
/// It serves for terms of any sort. Of two real terms it knows only the equalities in the query,
/// and that is enough: the search adds the equality of any pair on which arithmetic disagrees.
#[derive(Clone, Debug)]
pub struct Classes {
    /// Every term met, oldest first, with its sort.
    terms: Vec<(TermId, SortId)>,
    /// A forest whose roots are the oldest terms of their classes.
    parents: FxHashMap<TermId, TermId>,
    /// The applications that congruence merged, in pairs and in order.
    congruent: Vec<TermId>,
    /// The pairs that the literals keep apart.
    apart: Vec<[TermId; 2]>,
    /// Whether the theory has merged classes, for reasons that only its own checker knows.
    has_axioms: bool,
}

impl Classes {
    /// The classes under the literals of `query`. An atom is equal to `true` or to `false`.
    pub fn of(query: &Query) -> Result<Classes, Failure> {
        let terms = query.terms;
        let mut classes = Classes {
            terms: subterms(query).into_iter().map(|term| (term, terms.sort(term))).collect(),
            parents: FxHashMap::default(),
            congruent: Vec::new(),
            apart: vec![[TermId::TRUE, TermId::FALSE]],
            has_axioms: false,
        };
        for literal in query.literals {
            classes.merge(literal.atom(), TermId::of_bool(literal.is_positive()));
            match sides(terms, literal.atom()) {
                Some([left, right]) if literal.is_positive() => _ = classes.merge(left, right),
                Some(pair) => classes.apart.push(pair),
                None => {}
            }
        }
        classes.close(query).map(|()| classes)
    }

    /// Merges the classes of two terms that the theory's axioms make equal, with all that follows by
    /// congruence. Says whether they were apart.
    pub fn unite(&mut self, query: &Query, left: TermId, right: TermId) -> Result<bool, Failure> {
        let is_news = self.merge(left, right);
        self.has_axioms |= is_news;
        self.close(query).map(|()| is_news)
    }

    /// The conflict, if equality alone makes the literals inconsistent: say `a = b`, `p(a)` and
    /// `not p(b)`. The built-in checker accepts its witness, unless the theory has
    /// [united](Classes::unite) classes: then it goes to the theory's own.
    pub fn conflict(&self) -> Option<Conflict> {
        self.apart.iter().any(|&[left, right]| self.same(left, right)).then(|| {
            let witness = Witness::by(rule::CONGRUENCE).with_terms(self.congruent.clone());
            Conflict::default().with_witness(if self.has_axioms {
                Witness::default()
            } else {
                witness
            })
        })
    }

    /// The term that stands for all that equal `term`. It is `true` or `false` for a formula whose
    /// value is known.
    pub fn find(&self, mut term: TermId) -> TermId {
        while let Some(&parent) = self.parents.get(&term) {
            term = parent;
        }
        term
    }

    fn close(&mut self, query: &Query) -> Result<(), Failure> {
        while self.merge_congruent(query) {
            query.poll()?;
        }
        Ok(())
    }

    /// Whether the literals make the two terms equal.
    pub fn same(&self, left: TermId, right: TermId) -> bool {
        self.find(left) == self.find(right)
    }

    /// The terms of the query, subterms included, that are not Boolean.
    pub fn terms(&self) -> impl Iterator<Item = TermId> {
        self.terms.iter().filter(|&&(_, sort)| sort != SortId::BOOL).map(|&(term, _)| term)
    }

    /// A different element for each class. These are a model's values if the theory never forces
    /// two terms to be equal. One that does, such as a theory of a finite sort, gives values of
    /// its own or none.
    pub fn values(&self) -> Values {
        let mut values = Values::new();
        let mut counts: FxHashMap<SortId, u32> = FxHashMap::default();
        for &(term, sort) in self.terms.iter().filter(|&&(_, sort)| sort != SortId::BOOL) {
            let value = values.get(&self.find(term)).cloned().unwrap_or_else(|| {
                let count = counts.entry(sort).or_default();
                *count += 1;
                Value::Element(sort, *count - 1)
            });
            values.insert(term, value);
        }
        values
    }

    /// Says whether the classes were different. Both paths are pointed at the new root.
    fn merge(&mut self, left: TermId, right: TermId) -> bool {
        let roots = [self.find(left), self.find(right)];
        let root = roots[0].min(roots[1]);
        for start in [left, right] {
            let mut next = Some(start);
            while let Some(term) = next.filter(|&term| term != root) {
                next = self.parents.insert(term, root);
            }
        }
        roots[0] != roots[1]
    }

    /// One pass over the terms, which says whether it merged any.
    fn merge_congruent(&mut self, query: &Query) -> bool {
        let terms = query.terms;
        let mut changed = false;
        let mut first_with_signature = FxHashMap::default();
        for position in 0..self.terms.len() {
            let (term, _) = self.terms[position];
            if terms.op(term) == Op::Not {
                let literal = Literal::of(terms, term);
                let value = self.find(literal.atom());
                if value == TermId::TRUE || value == TermId::FALSE {
                    let holds = (value == TermId::TRUE) == literal.is_positive();
                    changed |= self.merge(term, TermId::of_bool(holds));
                }
            } else if query.is_own(term) && !terms.args(term).is_empty() {
                let args: Vec<_> = terms.args(term).iter().map(|&arg| self.find(arg)).collect();
                let first = *first_with_signature.entry((terms.op(term), args)).or_insert(term);
                if self.merge(first, term) {
                    self.congruent.extend([first, term]);
                    changed = true;
                }
            }
        }
        changed
    }
}

/// The sides of an equality between two terms that are not Boolean.
pub(crate) fn sides(terms: &Terms, atom: TermId) -> Option<[TermId; 2]> {
    let is_equality = terms.op(atom) == Op::Eq && !terms.is_connective(atom);
    terms.args(atom).try_into().ok().filter(|_| is_equality)
}

/// The atoms and wanted terms, and what is under them through equalities and own symbols.
fn subterms(query: &Query) -> Vec<TermId> {
    let terms = query.terms;
    let mut stack: Vec<_> = query.literals.iter().map(|literal| literal.atom()).collect();
    stack.extend(query.wanted);
    let mut seen = FxHashSet::default();
    while let Some(term) = stack.pop() {
        if seen.insert(term) && (query.is_own(term) || sides(terms, term).is_some()) {
            stack.extend(terms.args(term));
        }
    }
    let mut found: Vec<_> = seen.into_iter().collect();
    found.sort_unstable();
    found
}
