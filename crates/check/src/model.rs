//! Checks a model by evaluating the assertions as they were written.

use std::collections::BTreeSet;
use std::sync::Arc;

use quod_term::{
    Evaluator, Literal, Model, Origin, PostOrder, Rational, SortId, Stop, Symbol, SymbolId, TermId,
    Terms, Value,
};
use rustc_hash::FxHashSet;

use crate::verdict::Fault;
use crate::{Interpretation, Objection, SmallChecker, Verdict};

/// The model of a section, as far as it has been read. Each of its values is of the right sort.
#[derive(Default)]
pub(crate) struct Builder {
    pub(crate) model: Model,
    /// Only evaluation makes these, so each has the one form of its value.
    compounds: Vec<Value>,
}

impl Builder {
    /// Adds an entry: a value, and then the arguments at which the symbol has it. Without arguments,
    /// it is the value wherever no other is given.
    pub(crate) fn set(
        &mut self,
        terms: &Terms,
        symbol: SymbolId,
        values: &str,
    ) -> Result<(), String> {
        let (declared, values) = (terms.symbol(symbol), values.trim_ascii());
        let (result, args) =
            values.split_once(|it: char| it.is_ascii_whitespace()).unwrap_or((values, ""));
        if result.is_empty() {
            return Err(misfit(declared));
        }
        let args = if args.is_empty() { Vec::new() } else { self.args(terms, declared, args)? };
        self.model.set(symbol, args, self.value(terms, result, declared.result)?);
        Ok(())
    }

    /// Adds the compound that an operation makes of these values.
    pub(crate) fn build(
        &mut self,
        terms: &Terms,
        symbol: SymbolId,
        values: &str,
    ) -> Result<(), String> {
        let declared = terms.symbol(symbol);
        let args = self.args(terms, declared, values)?;
        let args: Vec<&Value> = args.iter().collect();
        let value = declared
            .operation
            .as_ref()
            .and_then(|it| terms.meaning(it.home)?.evaluate(terms, it, &args));
        self.compounds.push(value.ok_or_else(|| format!("{} has no value here", declared.name))?);
        Ok(())
    }

    fn args(&self, terms: &Terms, symbol: &Symbol, values: &str) -> Result<Vec<Value>, String> {
        let words = values.split_ascii_whitespace();
        if words.clone().count() != symbol.parameters.len() {
            return Err(misfit(symbol));
        }
        words.zip(&symbol.parameters).map(|(word, &sort)| self.value(terms, word, sort)).collect()
    }

    fn value(&self, terms: &Terms, word: &str, sort: SortId) -> Result<Value, String> {
        let value = match sort {
            SortId::BOOL => word.parse().ok().map(Value::Bool),
            _ if sort.is_standard() => {
                Rational::parse(word).and_then(|it| Value::of_number(sort, it))
            }
            _ if terms.meaning(sort).is_some() => {
                let number = word.strip_prefix('*').and_then(|number| number.parse::<usize>().ok());
                let value = number.and_then(|number| self.compounds.get(number.checked_sub(1)?));
                value.filter(|value| value.sort() == sort).cloned()
            }
            _ => {
                let number = word.strip_prefix('@').and_then(|number| number.parse().ok());
                let exists =
                    |number: &u32| terms.sort_info(sort).size.is_none_or(|size| *number < size);
                number.filter(exists).map(|number| Value::Element(sort, number))
            }
        };
        value
            .ok_or_else(|| format!("`{word}` is not a value of sort {}", terms.describe_sort(sort)))
    }
}

fn misfit(symbol: &Symbol) -> String {
    format!("the number of values does not fit the symbol {}", symbol.name)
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

/// The outside theories that give a meaning to the symbol or the sort of one of these terms. A family
/// needs no such check, since evaluation has given it its meaning, but its parts may.
fn theories<'a>(terms: &'a Terms, subterms: &FxHashSet<TermId>) -> BTreeSet<&'a str> {
    let sorts: FxHashSet<SortId> = subterms.iter().map(|&term| terms.sort(term)).collect();
    let sorts = sorts.into_iter().flat_map(|sort| terms.all_parts(sort).into_iter().chain([sort]));
    let sorts = sorts.filter(|&sort| terms.meaning(sort).is_none());
    let symbols = subterms.iter().filter_map(|&term| terms.applied(term));
    let symbols = symbols.filter(|symbol| symbol.operation.is_none());
    let origins = sorts.map(|it| &terms.sort_info(it).origin).chain(symbols.map(|it| &it.origin));
    let theory = |origin: &'a Origin| match origin {
        Origin::Theory(name) => Some(&**name),
        _ => None,
    };
    origins.filter_map(theory).collect()
}
