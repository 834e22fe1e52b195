//! Model-based theory combination (de Moura and Bjørner, 2008).
//!
//! Each theory has a model of its own literals. The models join into one if they agree on which
//! shared terms are equal. Where two disagree on a pair, the search decides that pair's equality
//! and both hear the result. There are finitely many pairs, so this ends. It asks neither
//! convexity nor infinite sorts of a theory, since a sort's values all come from its one owner.

use quod_term::{Literal, Model, Op, SortId, TermId, Terms, Value};
use rustc_hash::FxHashMap;

use super::members::{Members, TheoryId, TheorySet};
use super::registry::Registry;
use crate::Failure;

/// A pair of shared terms that `theory` and the owner of their sort do not agree on.
pub(super) struct Dispute {
    pub(super) pair: [TermId; 2],
    pub(super) theory: TheoryId,
}

pub(super) fn disputes(
    members: &mut Members,
    registry: &Registry,
    terms: &Terms,
) -> Result<Vec<Dispute>, Failure> {
    // The first term with each value of the owner, and with each class of the other theory.
    let mut by_value: FxHashMap<(TheoryId, Value), (TermId, Value)> = FxHashMap::default();
    let mut by_class: FxHashMap<(TheoryId, SortId, Value), (TermId, Value)> = FxHashMap::default();
    let mut disputes = Vec::new();
    for &term in &registry.shared {
        let sort = terms.sort(term);
        let Some(owner) = members.sort_owner(terms, sort) else { continue };
        let value = value_in(members, owner, terms, term)?;
        for theory in registry.theories(term).iter().filter(|&theory| theory != owner) {
            let class = value_in(members, theory, terms, term)?;
            let (first, its_value) =
                by_class.entry((theory, sort, class.clone())).or_insert((term, value.clone()));
            if *its_value != value {
                disputes.push(Dispute { pair: [*first, term], theory });
            } else if *first == term {
                let (first, its_class) =
                    by_value.entry((theory, value.clone())).or_insert((term, class.clone()));
                if *its_class != class {
                    disputes.push(Dispute { pair: [*first, term], theory });
                }
            }
        }
    }
    Ok(disputes)
}

/// The value of a term that is not Boolean, from the owner of its sort.
pub(super) fn value(members: &mut Members, terms: &Terms, term: TermId) -> Result<Value, Failure> {
    let sort = terms.sort(term);
    let Some(owner) = members.sort_owner(terms, sort) else { return Ok(Value::default_of(sort)) };
    let value = value_in(members, owner, terms, term)?;
    let is_too_large = |size| matches!(value, Value::Element(_, number) if number >= size);
    // A sort with a meaning may have more classes than values, until a refiner objects.
    let size = terms.sort_info(sort).size.filter(|_| terms.meaning(sort).is_none());
    if value.sort() != sort || size.is_some_and(is_too_large) {
        return Err(members.broken(owner, "the value of a term must belong to the term's sort"));
    }
    Ok(value)
}

fn value_in(
    members: &mut Members,
    theory: TheoryId,
    terms: &Terms,
    term: TermId,
) -> Result<Value, Failure> {
    let value = members.get_mut(theory).value(terms, term);
    value.ok_or_else(|| {
        members
            .broken(theory, "it must give a value to each shared term and each term of its sorts")
    })
}

/// Joins the models of theories that agree. `holds` gives the truth of Boolean terms. The set is of
/// the theories that have left the model open.
pub(super) fn model(
    members: &mut Members,
    registry: &Registry,
    terms: &Terms,
    holds: impl Fn(Literal) -> bool,
) -> Result<(Model, TheorySet), Failure> {
    let mut model = Model::new();
    let mut value_of = |term: TermId| match terms.sort(term) {
        SortId::BOOL => Ok(Value::Bool(holds(Literal::of(terms, term)))),
        _ => value(members, terms, term),
    };
    for &term in &registry.applications {
        if let Op::Apply(symbol) = terms.op(term) {
            let args =
                terms.args(term).iter().map(|&arg| value_of(arg)).collect::<Result<_, _>>()?;
            model.set(symbol, args, value_of(term)?);
        }
    }
    let left_open = complete(members, terms, &mut model);
    Ok((model, left_open))
}

/// Has each theory complete the model, and returns those that leave it open.
pub(super) fn complete(members: &mut Members, terms: &Terms, model: &mut Model) -> TheorySet {
    members.ids().fold(TheorySet::default(), |left_open, theory| {
        members.get_mut(theory).complete_model(terms, model);
        left_open.union(TheorySet::of(model.take_left_open().then_some(theory)))
    })
}
