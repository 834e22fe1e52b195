//! Refuses a value that no theory has vouched for.
//!
//! A theory from outside decides the applications that the assertions hold. Unless it completes
//! the model, other arguments get a default, which may break the theory's axioms.

use quod_smtlib::print;
use quod_term::{Evaluator, Model, Origin, TermId, Terms};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::subterms::subterms;

/// Fails unless each application in `asked` of a symbol whose theory `is_open`
/// equals one in `formulae`.
pub(crate) fn require_decided(
    terms: &Terms,
    model: &Model,
    evaluator: &mut Evaluator,
    is_open: impl Fn(&str) -> bool,
    asked: &[TermId],
    formulae: impl Iterator<Item = TermId>,
) -> Result<(), Error> {
    let is_outside = |term: &TermId| {
        terms
            .applied(*term)
            .filter(|it| it.operation.is_none())
            .is_some_and(|it| matches!(&it.origin, Origin::Theory(name) if is_open(name)))
    };
    let mut point = |term| -> Result<_, Error> {
        let args = terms.args(term).iter().map(|&arg| evaluator.evaluate(terms, model, arg));
        Ok((terms.op(term), args.collect::<Result<Vec<_>, _>>()?))
    };
    let asked: Vec<_> =
        subterms(terms, asked.iter().copied()).into_iter().filter(is_outside).collect();
    if asked.is_empty() {
        return Ok(());
    }
    let held = subterms(terms, formulae).into_iter().filter(is_outside);
    let decided = held.map(&mut point).collect::<Result<FxHashSet<_>, _>>()?;
    for term in asked {
        if !decided.contains(&point(term)?) {
            let term = print::term(terms, term);
            return Err(Error::Unsupported(format!(
                "{term} has no value: its theory decides only the terms of the assertions"
            )));
        }
    }
    Ok(())
}
