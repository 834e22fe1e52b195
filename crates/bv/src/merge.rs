//! Merges a choice between equations: `ite(c, x = a, x = b)` becomes `x = ite(c, a, b)`.
//!
//! That is how programs and circuits are often written down, and only the second form can be solved
//! for `x`. It is for bit-vectors, where an `ite` costs no more than an equation.

use quod_term::{Op, TermError, TermId, Terms};
use quod_theory::Witness;
use quod_theory::engine::{Replacement, RewriteRule, rule};

pub(crate) struct MergeEquations;

impl RewriteRule for MergeEquations {
    fn name(&self) -> &'static str {
        "merge-equations"
    }

    fn apply(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Replacement>, TermError> {
        merge(terms, term)
    }
}

fn merge(terms: &mut Terms, term: TermId) -> Result<Option<Replacement>, TermError> {
    let (Op::Ite, &[test, then, otherwise]) = (terms.op(term), terms.args(term)) else {
        return Ok(None);
    };
    let (Some(first), Some(second)) = (sides(terms, then), sides(terms, otherwise)) else {
        return Ok(None);
    };
    let common = first.into_iter().filter(|&it| terms.is_variable(it) && second.contains(&it));
    let Some(variable) = common.max() else { return Ok(None) };
    let [a, b] = [first, second].map(|sides| sides[usize::from(sides[0] == variable)]);
    let choice = terms.apply(Op::Ite, &[test, a, b])?;
    let merged = terms.apply(Op::Eq, &[variable, choice])?;
    // The checker knows the converse, for equations with the variable on the left.
    let turned = [terms.apply(Op::Eq, &[variable, a])?, terms.apply(Op::Eq, &[variable, b])?];
    let lifted = terms.apply(Op::Ite, &[test, turned[0], turned[1]])?;
    let premises = vec![[merged, lifted], [then, turned[0]], [otherwise, turned[1]]];
    let witness = Witness::by(rule::CONGRUENCE).with_terms(vec![term, lifted]);
    Ok(Some(Replacement { term: merged, witness, premises }))
}

/// The sides of an equation between bit-vectors.
fn sides(terms: &Terms, formula: TermId) -> Option<[TermId; 2]> {
    let sides: [TermId; 2] = terms.args(formula).try_into().ok()?;
    (terms.op(formula) == Op::Eq && terms.sort(sides[0]).width().is_some()).then_some(sides)
}
