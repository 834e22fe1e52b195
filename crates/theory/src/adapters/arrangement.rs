//! Values for a predicate that gives none: a different one for each class of equal terms.

use std::collections::BTreeMap;

use quod_term::{Literal, SortId, TermId, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Classes, Context, Failure, Lemma, Values};

pub(super) const RESPECT_EQUALITY: &str =
    "it must respect equality: a set that equality alone refutes was called consistent";

/// For each sort, one term of each class.
type Groups = BTreeMap<SortId, Vec<TermId>>;

pub(super) fn representatives(terms: &Terms, classes: &Classes, wanted: &[TermId]) -> Groups {
    let mut seen = FxHashSet::default();
    let mut groups = Groups::new();
    for &term in wanted.iter().filter(|&&term| seen.insert(classes.find(term))) {
        groups.entry(terms.sort(term)).or_default().push(term);
    }
    groups
}

/// The disequality of each pair.
pub(super) fn all_different(group: &[TermId], cx: &mut Context) -> Result<Vec<Literal>, Failure> {
    let mut literals = Vec::new();
    for (position, &right) in group.iter().enumerate() {
        cx.stop().poll()?;
        for &left in &group[..position] {
            literals.push(Literal::new(cx.terms.equality(left, right)?, false));
        }
    }
    Ok(literals)
}

/// For each group with more classes than its sort has values, the lemma that two are equal.
pub(super) fn pigeonholes(
    groups: &[&Vec<TermId>],
    cx: &mut Context,
) -> Result<Vec<Lemma>, Failure> {
    let mut lemmas = Vec::new();
    for group in groups {
        let size = cx.terms.sort_info(cx.terms.sort(group[0])).size;
        if let Some(too_many) = size.and_then(|size| group.get(..=size as usize)) {
            lemmas.push(Lemma::conflict(all_different(too_many, cx)?));
        }
    }
    Ok(lemmas)
}

pub(super) fn values(
    terms: &Terms,
    classes: &Classes,
    groups: &Groups,
    wanted: &[TermId],
) -> Values {
    let numbered = groups.values().flat_map(|group| group.iter().zip(0..));
    let numbers: FxHashMap<TermId, u32> =
        numbered.map(|(&term, number)| (classes.find(term), number)).collect();
    let value = |term| Value::Element(terms.sort(term), numbers[&classes.find(term)]);
    wanted.iter().map(|&term| (term, value(term))).collect()
}
