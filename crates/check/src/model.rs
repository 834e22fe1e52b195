//! Checks a model by evaluating the assertions as they were written.

use std::collections::BTreeSet;
use std::sync::Arc;

use quod_term::{
    Evaluator, Literal, Model, Origin, PostOrder, Rational, SortId, Stop, SymbolId, TermId, Terms,
    Value,
};
use rustc_hash::FxHashSet;

use crate::verdict::Fault;
use crate::{Interpretation, Objection, SmallChecker, Verdict};

/// Adds an entry to the model: a value, and then the arguments at which the symbol has it. Without
/// arguments, it is the value wherever no other is given.
pub(crate) fn set(
    model: &mut Model,
    terms: &Terms,
    symbol: SymbolId,
    values: &str,
) -> Result<(), String> {
    let declared = terms.symbol(symbol);
    let words: Vec<&str> = values.split_ascii_whitespace().collect();
    if words.len() != 1 && words.len() != 1 + declared.parameters.len() {
        return Err(format!("the number of values does not fit the symbol {}", declared.name));
    }
    let args =
        words[1..].iter().zip(&declared.parameters).map(|(word, &sort)| value(terms, word, sort));
    model.set(symbol, args.collect::<Result<_, _>>()?, value(terms, words[0], declared.result)?);
    Ok(())
}

fn value(terms: &Terms, word: &str, sort: SortId) -> Result<Value, String> {
    let value = match sort {
        SortId::BOOL => word.parse().ok().map(Value::Bool),
        _ if sort.is_standard() => Rational::parse(word).and_then(|it| Value::of_number(sort, it)),
        _ => {
            let number = word.strip_prefix('@').and_then(|number| number.parse().ok());
            let exists =
                |number: &u32| terms.sort_info(sort).size.is_none_or(|size| *number < size);
            number.filter(exists).map(|number| Value::Element(sort, number))
        }
    };
    value.ok_or_else(|| format!("`{word}` is not a value of sort {}", terms.describe_sort(sort)))
}

/// Checks that the formulae hold in the model, and that it is a model of each theory they mention.
pub(crate) fn check_model(
    terms: &Terms,
    formulae: &[TermId],
    model: &Model,
    checkers: &[Arc<dyn SmallChecker>],
    stop: &Stop,
) -> Result<Verdict, Fault> {
    let mut evaluator = Evaluator::new(stop.clone());
    all_hold(terms, formulae, model, &mut evaluator)?;
    let subterms = subterms(terms, formulae);
    let theories = theories(terms, &subterms);
    if theories.is_empty() {
        return Ok(Verdict::Sat);
    }
    let values = subterms.iter().map(|&term| Ok((term, evaluator.evaluate(terms, model, term)?)));
    let mut values = values.collect::<Result<Vec<_>, Fault>>()?;
    values.sort_unstable_by_key(|&(term, _)| term);
    let mut unchecked = Vec::new();
    for theory in theories {
        let checker = checkers.iter().find(|checker| checker.name() == theory);
        let interpretation = Interpretation { terms, model, values: &values };
        match checker.map(|checker| checker.check_model(&interpretation)) {
            Some(Ok(())) => {}
            Some(Err(Objection::Wrong(why))) => {
                return Err(format!("it is not a model of theory {theory}: {why}").into());
            }
            Some(Err(Objection::Unchecked)) | None => unchecked.push(theory.to_string()),
        }
    }
    Ok(if unchecked.is_empty() { Verdict::Sat } else { Verdict::Unchecked(unchecked) })
}

/// Checks that the formulae hold if these literals do, whatever their atoms mean.
pub(crate) fn check_skeleton(
    terms: &Terms,
    formulae: &[TermId],
    literals: &[Literal],
    stop: &Stop,
) -> Result<Verdict, Fault> {
    let mut evaluator = Evaluator::new(stop.clone());
    for literal in literals {
        if terms.is_connective(literal.atom()) {
            return Err("a skeleton gives values to atoms only".to_string().into());
        }
        evaluator.fix(literal.atom(), Value::Bool(literal.is_positive()));
    }
    all_hold(terms, formulae, &Model::new(), &mut evaluator).map(|()| Verdict::Skeleton)
}

fn all_hold(
    terms: &Terms,
    formulae: &[TermId],
    model: &Model,
    evaluator: &mut Evaluator,
) -> Result<(), Fault> {
    for &formula in formulae {
        if evaluator.evaluate(terms, model, formula)? != Value::Bool(true) {
            let formula = crate::verdict::sketch(terms, formula);
            return Err(format!("the assertion {formula} is false in the model").into());
        }
    }
    Ok(())
}

fn subterms(terms: &Terms, formulae: &[TermId]) -> FxHashSet<TermId> {
    let (mut seen, mut walk) = (FxHashSet::default(), PostOrder::default());
    for &formula in formulae {
        walk.restart(formula);
        while let Some(term) = walk.next(terms, |term| seen.contains(&term)) {
            seen.insert(term);
        }
    }
    seen
}

/// The outside theories that give a meaning to the symbol or the sort of one of these terms.
fn theories<'a>(terms: &'a Terms, subterms: &FxHashSet<TermId>) -> BTreeSet<&'a str> {
    let origins = subterms.iter().flat_map(|&term| {
        let sort = &terms.sort_info(terms.sort(term)).origin;
        [sort].into_iter().chain(terms.applied(term).map(|symbol| &symbol.origin))
    });
    let theory = |origin: &'a Origin| match origin {
        Origin::Theory(name) => Some(&**name),
        _ => None,
    };
    origins.filter_map(theory).collect()
}
