//! What the numbers and the names of a certificate stand for.

use quod_term::{Literal, Op, SortId, SymbolId, TermId, Terms, Value};

use crate::Head;
use crate::sorts::Sorts;

/// Finds the symbol that a name means where the current query stands.
pub(crate) type Scope<'a> = &'a dyn Fn(&Terms, &str) -> Option<SymbolId>;

/// The terms that the certificate has defined, which are numbered from one without a gap.
#[derive(Default)]
pub(crate) struct Names {
    terms: Vec<TermId>,
    /// For each of those that is a formula, its literal.
    literals: Vec<Option<Literal>>,
    args: Vec<TermId>,
    pub(crate) sorts: Sorts,
}

impl Names {
    /// Builds a term, with all the sort checks that the problem's own terms get.
    pub(crate) fn build(
        &mut self,
        terms: &mut Terms,
        scope: Scope,
        head: Head,
        mut args: &[u64],
    ) -> Result<TermId, String> {
        let op = match head {
            Head::Number(number) => return Ok(terms.number(number.clone())),
            Head::Numeral(sort, number) => {
                let value = Value::of_number(sort, number.clone());
                return value.and_then(|value| terms.of_value(&value)).ok_or_else(|| {
                    format!("{number} is not a value of sort {}", terms.describe_sort(sort))
                });
            }
            Head::Op(op) => op,
            Head::Operator(sort, name) => {
                let operation = self.sorts.operation(terms, sort, name, &mut args)?;
                Op::Apply(terms.symbol_for(&operation).map_err(|error| error.to_string())?)
            }
            Head::Symbol(name) => Op::Apply(
                scope(terms, name).ok_or_else(|| format!("the symbol {name} is not declared"))?,
            ),
        };
        self.args.clear();
        for &arg in args {
            self.args.push(self.term(arg)?);
        }
        terms.apply(op, &self.args).map_err(|error| error.to_string())
    }

    pub(crate) fn define(&mut self, terms: &Terms, name: u64, term: TermId) -> Result<(), String> {
        let next = self.terms.len() as u64 + 1;
        if name != next {
            return Err(format!("the next term must be numbered {next}, not {name}"));
        }
        self.terms.push(term);
        self.literals.push((terms.sort(term) == SortId::BOOL).then(|| Literal::of(terms, term)));
        Ok(())
    }

    pub(crate) fn term(&self, name: u64) -> Result<TermId, String> {
        at(&self.terms, name).ok_or_else(|| format!("term {name} is not defined"))
    }

    #[inline]
    pub(crate) fn literal(&self, signed: i64) -> Result<Literal, String> {
        let name = signed.unsigned_abs();
        match at(&self.literals, name) {
            Some(Some(literal)) => Ok(literal.with_sign(signed > 0)),
            Some(None) => Err(format!("term {name} is not a formula")),
            None => Err(format!("term {name} is not defined")),
        }
    }
}

#[inline]
pub(crate) fn at<T: Copy>(items: &[T], name: u64) -> Option<T> {
    items.get(usize::try_from(name).ok()?.checked_sub(1)?).copied()
}
