//! Selectors, testers and equalities, where constructors settle them.

use quod_datatype_check::{Datatype, Role, rule};
use quod_term::{Op, TermId, Terms};
use quod_theory::{Failure, Rewrite, Witness};

use crate::axioms;

pub(crate) fn reduce(terms: &mut Terms, term: TermId) -> Result<Option<Rewrite>, Failure> {
    let Some(&first) = terms.args(term).first() else { return Ok(None) };
    let Some(datatype) = Datatype::of(terms, terms.sort(first)) else { return Ok(None) };
    let result = match (Role::of(terms, term), Role::constructor(terms, first)) {
        (Some(Role::Selector(part)), Some(top)) => {
            datatype.fields(top).zip(terms.args(first)).find(|it| it.0 == part).map(|it| *it.1)
        }
        (Some(Role::Tester(tested)), Some(top)) => Some(TermId::of_bool(tested == top)),
        (Some(Role::Tester(_)), None) if datatype.count() == 1 => Some(TermId::TRUE),
        (Some(Role::Tester(tested)), None) if datatype.fields(tested).is_empty() => {
            Some(axioms::rebuild(terms, tested, first)?.atom())
        }
        (None, Some(top)) => equate(terms, top, [first, terms.args(term)[1]])?,
        _ => None,
    };
    Ok(result.map(|result| Rewrite::new(result, Witness::by(rule::REDUCE))))
}

/// The equality of a term that has this constructor at its top, and another.
fn equate(terms: &mut Terms, top: usize, [a, b]: [TermId; 2]) -> Result<Option<TermId>, Failure> {
    Ok(match Role::constructor(terms, b) {
        Some(other) if other != top => Some(TermId::FALSE),
        Some(_) if a != b => {
            let pairs =
                Vec::from_iter(terms.args(a).iter().zip(terms.args(b)).map(|(&x, &y)| [x, y]));
            let equalities = pairs
                .iter()
                .map(|pair| terms.apply(Op::Eq, pair))
                .collect::<Result<Vec<_>, _>>()?;
            Some(terms.apply(Op::And, &equalities)?)
        }
        _ => None,
    })
}
