//! The sort of an application, or why it has none.

use crate::{BvOp, Op, SortId, TermError, TermId, Terms};

pub(crate) fn result_sort(terms: &Terms, op: Op, args: &[TermId]) -> Result<SortId, TermError> {
    let application = Application { terms, op, args };
    match op {
        Op::True | Op::False => application.exactly(0).map(|()| SortId::BOOL),
        Op::Number(_) | Op::Integer(_) | Op::BitVector(_) => {
            application.exactly(0).and(Err(TermError::ForeignNumeral))
        }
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
        Op::Add | Op::Sub | Op::Mul => application.at_least(1).and_then(|()| application.numbers()),
        Op::Div => application.at_least(2).and_then(|()| application.all(SortId::REAL)),
        Op::Le | Op::Lt | Op::Ge | Op::Gt => {
            application.at_least(2)?;
            application.numbers().map(|_| SortId::BOOL)
        }
        Op::IntDiv => application.at_least(2).and_then(|()| application.all(SortId::INT)),
        Op::Mod => application.exactly(2).and_then(|()| application.all(SortId::INT)),
        Op::Abs => application.exactly(1).and_then(|()| application.numbers()),
        Op::ToReal => application.converts(SortId::INT, SortId::REAL),
        Op::ToInt => application.converts(SortId::REAL, SortId::INT),
        Op::IsInt => application.converts(SortId::REAL, SortId::BOOL),
        Op::Bv(op) => bit_vector_sort(&application, op),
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

fn bit_vector_sort(application: &Application, op: BvOp) -> Result<SortId, TermError> {
    use BvOp::*;
    let unary = || application.exactly(1).and_then(|()| application.width(0));
    let alike =
        || application.width(0).and_then(SortId::bit_vector).and_then(|sort| application.all(sort));
    let having = |is_valid: bool, width: u64| match is_valid {
        true => Ok(()),
        false => Err(TermError::Index { operator: application.name(), width: width as u32 }),
    };
    match op {
        Concat => {
            application.at_least(2)?;
            let widths = (0..application.args.len()).map(|position| application.width(position));
            SortId::bit_vector(widths.sum::<Result<u64, _>>()?)
        }
        Not | Neg | RotateLeft(_) | RotateRight(_) => SortId::bit_vector(unary()?),
        And | Or | Xor | Add | Sub | Mul => application.at_least(2).and_then(|()| alike()),
        Nand | Nor | Xnor | Udiv | Urem | Sdiv | Srem | Smod | Shl | Lshr | Ashr => {
            application.exactly(2).and_then(|()| alike())
        }
        Comp => application.exactly(2).and_then(|()| alike()).and(SortId::bit_vector(1)),
        Ult | Ule | Ugt | Uge | Slt | Sle | Sgt | Sge | Uaddo | Saddo | Usubo | Ssubo | Umulo
        | Smulo | Sdivo => application.exactly(2).and_then(|()| alike()).and(Ok(SortId::BOOL)),
        Nego => unary().and(Ok(SortId::BOOL)),
        UbvToInt | SbvToInt => unary().and(Ok(SortId::INT)),
        Extract(high, low) => {
            let width = unary()?;
            having(low <= high && u64::from(high) < width, width)?;
            SortId::bit_vector(u64::from(high - low) + 1)
        }
        Repeat(times) => SortId::bit_vector(unary()? * u64::from(times)),
        ZeroExtend(more) | SignExtend(more) => SortId::bit_vector(unary()? + u64::from(more)),
        IntToBv(width) => application.converts(SortId::INT, SortId::bit_vector(width.into())?),
        Bit(position) => {
            let width = unary()?;
            having(u64::from(position) < width, width).and(Ok(SortId::BOOL))
        }
        Gate(_) if (1..=3).contains(&application.args.len()) => application.all(SortId::BOOL),
        Gate(_) => Err(application.arity_error("from 1 to ", 3)),
        FromBits => {
            application.all(SortId::BOOL).and(SortId::bit_vector(application.args.len() as u64))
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

    /// The sort of arguments that are all integers or all reals. There is at least one.
    fn numbers(&self) -> Result<SortId, TermError> {
        let mut sorts = self.args.iter().map(|&arg| self.terms.sort(arg));
        self.all(sorts.find(|sort| sort.is_number()).unwrap_or(SortId::REAL))
    }

    fn converts(&self, from: SortId, to: SortId) -> Result<SortId, TermError> {
        self.exactly(1).and_then(|()| self.expect(0, from)).and(Ok(to))
    }

    fn width(&self, position: usize) -> Result<u64, TermError> {
        let width = self.terms.sort(self.args[position]).width().map(u64::from);
        width.ok_or_else(|| self.sort_error(position, "(_ BitVec n)".to_string()))
    }

    #[inline]
    fn expect(&self, position: usize, sort: SortId) -> Result<(), TermError> {
        if self.terms.sort(self.args[position]) == sort {
            Ok(())
        } else {
            Err(self.sort_error(position, self.terms.describe_sort(sort)))
        }
    }

    #[cold]
    fn sort_error(&self, position: usize, expected: String) -> TermError {
        TermError::Sort {
            operator: self.name(),
            position,
            expected,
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
            Op::Bv(op) if !op.indices().is_empty() => {
                let indices = op.indices().into_iter().map(|index| format!(" {index}"));
                format!("(_ {}{})", op.name(), indices.collect::<String>())
            }
            op => op.name().unwrap_or("a number").to_string(),
        }
    }
}
