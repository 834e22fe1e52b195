//! Reads an asserted fact as `variable = solution`.

use quod_clausify::Fact;
use quod_term::{Literal, Op, SortId, TermId, Terms};
use quod_theory::engine::{Rewritten, rule};
use quod_theory::{Failure, Witness};

use crate::Workbench;
use crate::workbench::Equal;

/// Whether the fact has a form that [`solve`] may succeed on, even before it is simplified.
#[inline(always)]
pub(crate) fn is_promising(terms: &Terms, fact: Literal) -> bool {
    let atom = fact.atom();
    match (terms.op(atom), terms.args(atom)) {
        (Op::Eq, &[side, _]) if terms.sort(side) != SortId::BOOL => fact.is_positive(),
        (Op::Eq | Op::Xor, &[a, b]) => terms.is_variable(a) || terms.is_variable(b),
        _ => terms.is_variable(atom),
    }
}

/// Solves a promising fact for a variable that is not frozen, and of which `is_free` holds. The
/// solution may contain the variable.
pub(crate) fn solve(
    bench: &mut Workbench,
    fact: Fact,
    is_free: &dyn Fn(TermId) -> bool,
) -> Result<Option<(TermId, Equal)>, Failure> {
    let uses = bench.uses;
    let may_eliminate = |term| !uses.is_used(term) && is_free(term);
    let (terms, atom) = (&bench.board.terms, fact.literal.atom());
    let &[left, right] = terms.args(atom) else {
        let value = TermId::of_bool(fact.literal.is_positive());
        return Ok(may_eliminate(atom).then(|| solved(bench, atom, value, fact)));
    };
    // The newer variable goes, as problems tend to define later variables by earlier ones.
    let mut choices = [(left.max(right), left.min(right)), (left.min(right), left.max(right))]
        .into_iter()
        .filter(|&(variable, _)| terms.is_variable(variable) && may_eliminate(variable));
    match choices.next() {
        Some((variable, other)) if terms.op(atom) == Op::Eq && fact.literal.is_positive() => {
            Ok(Some(solved(bench, variable, other, fact)))
        }
        Some((variable, other)) => solve_parity(bench, variable, other, fact).map(Some),
        None if terms.is_connective(atom) => Ok(None),
        None => solve_in_theory(bench, fact, &may_eliminate),
    }
}

fn solved(bench: &mut Workbench, variable: TermId, term: TermId, fact: Fact) -> (TermId, Equal) {
    (variable, Equal { term, step: bench.congruence([variable, term], &[fact.step], None) })
}

/// Solves an `xor` of either sign, or a negated equivalence.
fn solve_parity(
    bench: &mut Workbench,
    variable: TermId,
    other: TermId,
    fact: Fact,
) -> Result<(TermId, Equal), Failure> {
    let terms = &mut bench.board.terms;
    let are_equal = (terms.op(fact.literal.atom()) == Op::Eq) == fact.literal.is_positive();
    let solution = Literal::of(terms, other).with_sign(are_equal);
    let term = solution.to_term(terms)?;
    let goal = Literal::new(terms.apply(Op::Eq, &[variable, term])?, true);
    let meaning = |gate: Literal| Witness::by(rule::CLAUSIFY).with_terms(vec![gate.atom()]);
    let [if_true, if_false] = [true, false].map(|sign| {
        let (variable, solution) = (Literal::new(variable, sign), solution.with_sign(sign));
        let forced = bench.lemma(&[!variable, solution], &[fact.step], &meaning(fact.literal));
        let equal = bench.lemma(&[!variable, !solution, goal], &[], &meaning(goal));
        bench.resolve(&[!variable, goal], &[forced, equal])
    });
    Ok((variable, Equal { term, step: bench.resolve(&[goal], &[if_true, if_false]) }))
}

fn solve_in_theory(
    bench: &mut Workbench,
    fact: Fact,
    may_eliminate: &dyn Fn(TermId) -> bool,
) -> Result<Option<(TermId, Equal)>, Failure> {
    let equality = fact.literal.atom();
    let Some(Rewritten { term, step, .. }) =
        bench.theories.solve(bench.board, equality, may_eliminate)?
    else {
        return Ok(None);
    };
    let equal = Equal { term, step: bench.keep(step) };
    let terms = &bench.board.terms;
    match (terms.op(term), terms.args(term)) {
        (Op::Eq, &[variable, solution])
            if terms.is_variable(variable) && may_eliminate(variable) =>
        {
            Ok(Some((variable, Equal { term: solution, step: bench.transfer(fact, equal).step })))
        }
        _ => Ok(None),
    }
}
