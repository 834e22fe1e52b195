//! Learns the equalities that hold in every case of an asserted disjunction.
//!
//! In `(x = y ∧ y = z) ∨ (x = w ∧ w = z)` both cases give `x = z`, but no atom says so, and a chain
//! of n such diamonds takes the search 2ⁿ conflicts. With a lemma from each case to the new atom
//! `x = z`, one conflict a diamond is enough.

use quod_term::{Literal, Op, TermId, Terms};
use quod_theory::engine::rule;
use quod_theory::{Context, Failure, Lemma, Witness};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Graph, Shape};

/// Adds the lemmas for these assertions, and returns the equalities that follow from them.
/// A disjunction with more than `max_size` subformulae is passed over.
pub(crate) fn learn(
    graph: &Graph,
    assertions: &[Literal],
    max_size: usize,
    cx: &mut Context,
) -> Result<Vec<TermId>, Failure> {
    let mut learnt = Vec::new();
    let mut seen = FxHashSet::default();
    let mut open = assertions.to_vec();
    while let Some(formula) = open.pop() {
        cx.stop().poll()?;
        if let Some(parts) = conjuncts(cx.terms, formula) {
            open.extend(
                parts.filter(|&part| cx.terms.is_connective(part.atom()) && seen.insert(part)),
            );
        } else if let Some(cases) = cases(graph, cx.terms, formula, max_size) {
            for [a, b] in common_pairs(&cases) {
                let conclusion = Literal::new(cx.terms.equality(a, b)?, true);
                learnt.push(conclusion.atom());
                for case in cases.iter().filter(|case| !case.literals.contains(&conclusion)) {
                    let premises = case.literals.iter().copied();
                    let premises = premises.filter(|literal| {
                        case.root(cx.terms.args(literal.atom())[0]) == case.root(a)
                    });
                    let lemma = Lemma::implication(premises, conclusion);
                    cx.add_lemma(lemma.with_witness(Witness::by(rule::CONGRUENCE)));
                }
            }
        }
    }
    Ok(learnt)
}

/// The equalities of one disjunct, and the classes that they make.
#[derive(Default)]
struct Case {
    literals: Vec<Literal>,
    sides: Vec<TermId>,
    parents: FxHashMap<TermId, TermId>,
}

impl Case {
    fn root(&self, mut term: TermId) -> TermId {
        while let Some(&parent) = self.parents.get(&term) {
            term = parent;
        }
        term
    }

    fn add(&mut self, equality: Literal, sides: &[TermId]) {
        self.literals.push(equality);
        self.sides.extend(sides);
        let (a, b) = (self.root(sides[0]), self.root(sides[1]));
        if a != b {
            self.parents.insert(a.max(b), a.min(b));
        }
    }
}

/// The parts of a literal that is a conjunction.
fn conjuncts(terms: &Terms, formula: Literal) -> Option<impl Iterator<Item = Literal>> {
    let sign = formula.is_positive();
    let args = terms.args(formula.atom()).iter();
    (terms.op(formula.atom()) == if sign { Op::And } else { Op::Or })
        .then(|| args.map(move |&arg| Literal::of(terms, arg).with_sign(sign)))
}

/// The cases of a disjunction, if each has equalities and some has several.
fn cases(graph: &Graph, terms: &Terms, formula: Literal, max_size: usize) -> Option<Vec<Case>> {
    let is_equality = |literal: Literal| {
        let shape = graph.atom_of(literal.atom()).map(|atom| graph.atom(atom).shape);
        literal.is_positive() && matches!(shape, Some(Shape::Equality(_)))
    };
    let mut budget = max_size;
    let mut flatten = |formula: Literal| {
        let (mut open, mut leaves) = (vec![formula], Vec::new());
        while let Some(next) = open.pop() {
            match conjuncts(terms, next) {
                Some(parts) => {
                    budget = budget.checked_sub(terms.args(next.atom()).len())?;
                    open.extend(parts)
                }
                None => leaves.push(next),
            }
        }
        Some(leaves)
    };
    _ = conjuncts(terms, !formula)?;
    let negated_cases = flatten(!formula)?;
    if negated_cases.iter().all(|&negated| conjuncts(terms, !negated).is_none()) {
        return None;
    }
    let to_case = |negated: Literal| {
        let mut case = Case::default();
        for literal in flatten(!negated)?.into_iter().filter(|&literal| is_equality(literal)) {
            case.add(literal, terms.args(literal.atom()));
        }
        (!case.literals.is_empty()).then_some(case)
    };
    negated_cases.into_iter().map(to_case).collect()
}

/// Pairs that span the classes of terms that are equal in every case.
fn common_pairs(cases: &[Case]) -> Vec<[TermId; 2]> {
    let mut candidates = cases[0].sides.clone();
    candidates.sort_unstable();
    candidates.dedup();
    let mut firsts: FxHashMap<Vec<TermId>, TermId> = FxHashMap::default();
    let pair_with_first = |term| {
        let first =
            *firsts.entry(cases.iter().map(|case| case.root(term)).collect()).or_insert(term);
        (first != term).then_some([first, term])
    };
    candidates.into_iter().filter_map(pair_with_first).collect()
}
