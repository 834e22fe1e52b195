//! A formula that breaks a symmetry of the query.
//!
//! The witness lists constants `c₁ … cₙ` and then terms `t₁ … tₘ`; its one number is n. The query
//! must be the same under every renaming of those constants, up to the order and nesting of `and`
//! and `or` and the order of `=` and `distinct`. The claim is a conjunction of clauses
//!
//! > `¬(tᵢ = cⱼ) ∨ t₁ = cⱼ₋₁ ∨ … ∨ tᵢ = cⱼ₋₁`, where `t₁ … tᵢ` mention neither `cⱼ₋₁` nor `cⱼ`.
//!
//! # Why the query keeps a model
//! Give each model the word of the truth values of `t₁ = c₁, …, t₁ = cₙ, t₂ = c₁, …, tₘ = cₙ`. There
//! are finitely many words, so some model has the greatest, with true above false. Suppose that it
//! makes one of the clauses false. Exchange its values of `cⱼ₋₁` and `cⱼ`. The result is a model, as
//! the query is symmetric, and `t₁ … tᵢ` keep their values. So for each of those terms the letters
//! for `cⱼ₋₁` and `cⱼ` change places. The first of each such pair was false, and for `tᵢ` the second
//! was true. Hence the first letter to change goes from false to true, and the new word is greater,
//! which cannot be. The argument does not need the constants to differ.
//!
//! The formula is not implied, and says nothing about other assertions. So it expires with its
//! query, and a later step of this rule must count it as part of the query.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use quod_term::{Literal, Op, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Claim, Objection};

/// Checks that if `formulae` and the `earlier` clauses of this rule have a model, they have one in
/// which the claim's clause holds too.
pub(crate) fn check(
    claim: &Claim,
    formulae: &[TermId],
    earlier: &[Vec<Literal>],
) -> Result<(), Objection> {
    let terms = claim.terms;
    let conjuncts = match *claim.clause {
        [unit] if unit.is_positive() && terms.op(unit.atom()) == Op::And => terms.args(unit.atom()),
        _ => return Err(Objection::new("the clause must be one conjunction")),
    };
    let count = (2..=claim.witness.len()).find(|&count| claim.numbers == [(count as i64).into()]);
    let count = count.ok_or_else(|| Objection::new("the number must count the constants"))?;
    let (constants, row) = claim.witness.split_at(count);
    let positions: FxHashMap<TermId, usize> = constants.iter().copied().zip(0..).collect();
    let is_alike = |&constant: &TermId| {
        terms.is_variable(constant) && terms.sort(constant) == terms.sort(constants[0])
    };
    if positions.len() < count || !constants.iter().all(is_alike) {
        return Err(Objection::new(
            "only different uninterpreted constants of one sort can be renamed",
        ));
    }

    // Earlier clauses passed this rule, so each is one positive literal.
    let earlier = earlier.iter().flatten().map(|literal| literal.atom());
    let query = Query::new(terms, formulae.iter().copied().chain(earlier).collect());
    if !claim.witness.iter().all(|term| query.operands.contains_key(term)) {
        return Err(Objection::new("the witness must consist of terms of the query"));
    }
    // A swap and a rotation generate every renaming.
    let mut names = Names::default();
    let original = query.form(&[], &mut names);
    if [&constants[..2], constants].iter().any(|cycle| query.form(cycle, &mut names) != original) {
        return Err(Objection::new("the query is not symmetric in the constants"));
    }

    // For each term, how many constants there are up to the last that it mentions.
    let mut reach: FxHashMap<TermId, usize> = FxHashMap::default();
    for (&term, operands) in &query.operands {
        let inside = operands.iter().map(|operand| reach[operand]).max();
        reach.insert(term, inside.or(positions.get(&term).map(|j| j + 1)).unwrap_or(0));
    }
    let is_precedence = |&clause: &TermId| {
        let [first, rest @ ..] = terms.args(clause) else { return None };
        let (first, prefix) = (Literal::of(terms, *first), row.get(..rest.len())?);
        let j = *positions.get(&other_side(terms, first.atom(), *prefix.last()?)?)?;
        let is_earlier = |(&equality, &term): (&TermId, &TermId)| {
            reach[&term] < j && other_side(terms, equality, term) == Some(constants[j - 1])
        };
        Some(
            terms.op(clause) == Op::Or
                && !first.is_positive()
                && rest.iter().zip(prefix).all(is_earlier),
        )
    };
    match conjuncts.iter().position(|clause| is_precedence(clause) != Some(true)) {
        Some(position) => {
            Err(Objection::new(format!("conjunct {} is no clause of precedence", position + 1)))
        }
        None => Ok(()),
    }
}

/// What a binary equality equates `side` with.
fn other_side(terms: &Terms, equality: TermId, side: TermId) -> Option<TermId> {
    match (terms.op(equality), terms.args(equality)) {
        (Op::Eq, &[left, right]) if left == side => Some(right),
        (Op::Eq, &[left, right]) if right == side => Some(left),
        _ => None,
    }
}

/// A number for each operator with the numbers of its operands. Terms with one number are equal.
type Names = FxHashMap<(Op, Vec<usize>), usize>;

struct Query<'a> {
    terms: &'a Terms,
    conjuncts: Vec<TermId>,
    /// The operands of each term once `and` and `or` are flattened. They are older than the term.
    operands: BTreeMap<TermId, Vec<TermId>>,
}

impl<'a> Query<'a> {
    fn new(terms: &'a Terms, formulae: Vec<TermId>) -> Query<'a> {
        let conjuncts = flatten(terms, Op::And, formulae);
        let mut operands = BTreeMap::new();
        let mut open = conjuncts.clone();
        while let Some(term) = open.pop() {
            operands.entry(term).or_insert_with(|| {
                let found = flatten(terms, terms.op(term), terms.args(term).to_vec());
                open.extend(&found);
                found
            });
        }
        Query { terms, conjuncts, operands }
    }

    /// The set of the conjuncts' names, with each constant of the cycle renamed to the next.
    fn form(&self, cycle: &[TermId], names: &mut Names) -> FxHashSet<usize> {
        let renaming: FxHashMap<_, _> = cycle.iter().zip(cycle.iter().cycle().skip(1)).collect();
        let mut name_of: FxHashMap<TermId, usize> = FxHashMap::default();
        for (term, operands) in &self.operands {
            let op = self.terms.op(**renaming.get(term).unwrap_or(&term));
            let mut operands: Vec<usize> =
                operands.iter().map(|operand| name_of[operand]).collect();
            if matches!(op, Op::And | Op::Or | Op::Eq | Op::Distinct) {
                operands.sort_unstable();
            }
            if matches!(op, Op::And | Op::Or) {
                operands.dedup();
            }
            let fresh = names.len();
            name_of.insert(*term, *names.entry((op, operands)).or_insert(fresh));
        }
        self.conjuncts.iter().map(|conjunct| name_of[conjunct]).collect()
    }
}

/// The operands of `op` applied to `args`: for `and` and `or`, those of nested ones too.
fn flatten(terms: &Terms, op: Op, mut args: Vec<TermId>) -> Vec<TermId> {
    if !matches!(op, Op::And | Op::Or) {
        return args;
    }
    let (mut entered, mut operands) = (FxHashSet::default(), Vec::new());
    while let Some(arg) = args.pop() {
        if terms.op(arg) != op {
            operands.push(arg);
        } else if entered.insert(arg) {
            args.extend(terms.args(arg));
        }
    }
    operands
}
