//! The sort of an application, or why it has none.

use crate::{Op, SortId, TermError, TermId, Terms};

pub(crate) fn result_sort(terms: &Terms, op: Op, args: &[TermId]) -> Result<SortId, TermError> {
    let application = Application { terms, op, args };
    match op {
        Op::True | Op::False => application.exactly(0).map(|()| SortId::BOOL),
        Op::Number(_) => application.exactly(0).map(|()| SortId::REAL),
        Op::Not => application.exactly(1).and_then(|()| application.all(SortId::BOOL)),
        Op::And | Op::Or => application.all(SortId::BOOL),
        Op::Xor | Op::Implies => {
            application.at_least(2).and_then(|()| application.all(SortId::BOOL))
        }
        Op::Eq | Op::Distinct => {
            application.at_least(2)?;
            application.all(terms.sort(args[0])).map(|_| SortId::BOOL)
        }
        Op::Ite => {
            application.exactly(3)?;
            application.expect(0, SortId::BOOL)?;
            application.expect(2, terms.sort(args[1])).map(|()| terms.sort(args[1]))
        }
        Op::Add | Op::Sub | Op::Mul => {
            application.at_least(1).and_then(|()| application.all(SortId::REAL))
        }
        Op::Div => application.at_least(2).and_then(|()| application.all(SortId::REAL)),
        Op::Le | Op::Lt | Op::Ge | Op::Gt => {
            application.at_least(2)?;
            application.all(SortId::REAL).map(|_| SortId::BOOL)
        }
        Op::Apply(symbol) => {
            let symbol = terms.symbol(symbol);
            application.exactly(symbol.parameters.len())?;
            for (position, &sort) in symbol.parameters.iter().enumerate() {
                application.expect(position, sort)?;
            }
            Ok(symbol.result)
        }
    }
}

struct Application<'a> {
    terms: &'a Terms,
    op: Op,
    args: &'a [TermId],
}

impl Application<'_> {
    fn exactly(&self, count: usize) -> Result<(), TermError> {
        if self.args.len() == count { Ok(()) } else { Err(self.arity_error("", count)) }
    }

    fn at_least(&self, count: usize) -> Result<(), TermError> {
        if self.args.len() >= count { Ok(()) } else { Err(self.arity_error("at least ", count)) }
    }

    fn all(&self, sort: SortId) -> Result<SortId, TermError> {
        (0..self.args.len()).try_for_each(|position| self.expect(position, sort)).map(|()| sort)
    }

    #[inline]
    fn expect(&self, position: usize, sort: SortId) -> Result<(), TermError> {
        if self.terms.sort(self.args[position]) == sort {
            Ok(())
        } else {
            Err(self.sort_error(position, sort))
        }
    }

    #[cold]
    fn sort_error(&self, position: usize, expected: SortId) -> TermError {
        TermError::Sort {
            operator: self.name(),
            position,
            expected: self.terms.describe_sort(expected),
            found: self.terms.describe_sort(self.terms.sort(self.args[position])),
        }
    }

    #[cold]
    fn arity_error(&self, qualifier: &str, count: usize) -> TermError {
        let plural = if count == 1 { "" } else { "s" };
        let expected = format!("{qualifier}{count} argument{plural}");
        TermError::Arity { operator: self.name(), expected, found: self.args.len() }
    }

    fn name(&self) -> String {
        match self.op {
            Op::Apply(symbol) => self.terms.symbol(symbol).name.to_string(),
            op => op.name().unwrap_or("a number").to_string(),
        }
    }
}
