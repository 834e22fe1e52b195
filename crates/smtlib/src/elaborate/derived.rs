//! Z3's operators that are short for standard ones. They are spelt out as they are read, so the
//! solver and the checker never meet them.

use quod_term::{BitVector, BvOp, Op, Rational, SortId, TermError, TermId};

use super::{Elaborator, expect_sort};
use crate::scope::{Derived, Function};
use crate::{ErrorKind, Feature};

/// The largest exponent of `^`.
const MAX_EXPONENT: i64 = 1 << 16;

impl Elaborator<'_> {
    pub(super) fn derived(&mut self, which: Derived, args: &[TermId]) -> Result<TermId, ErrorKind> {
        let arity = if matches!(which, Derived::ReduceOr | Derived::ReduceAnd) { 1 } else { 2 };
        if args.len() != arity {
            let expected = if arity == 1 { "1 argument" } else { "2 arguments" }.to_string();
            let operator = which.name().to_string();
            return Err(TermError::Arity { operator, expected, found: args.len() }.into());
        }
        let (a, b) = (args[0], args[arity - 1]);
        match which {
            Derived::Power => self.power(a, b),
            // The remainder has the sign of the divisor.
            Derived::Remainder => {
                expect_sort(self.terms, b, SortId::INT, "the divisor of rem")?;
                let remainder = self.op(Op::Mod, &[a, b])?;
                let zero = self.terms.integer(Rational::ZERO);
                let cases =
                    [self.op(Op::Ge, &[b, zero])?, remainder, self.op(Op::Sub, &[remainder])?];
                self.op(Op::Ite, &cases)
            }
            _ => self.on_bit_vectors(which, a, b),
        }
    }

    pub(super) fn op(&mut self, op: Op, args: &[TermId]) -> Result<TermId, ErrorKind> {
        self.call(Function::Op(op), args)
    }

    fn power(&mut self, base: TermId, exponent: TermId) -> Result<TermId, ErrorKind> {
        let is_nonzero = self.terms.constant(base).is_some_and(|base| !base.is_zero());
        let count = match self.terms.constant(exponent).and_then(Rational::as_words) {
            Some((count, 1)) if count.unsigned_abs() > MAX_EXPONENT as u64 => {
                return Err(ErrorKind::Limit {
                    what: "as an exponent",
                    limit: MAX_EXPONENT as u64,
                });
            }
            Some((count, 1)) if count > 0 || is_nonzero => count,
            Some((_, 1)) if self.terms.constant(base).is_some() => {
                return Err(ErrorKind::Refused("zero has only positive powers".into()));
            }
            _ => return Err(Feature::Nonlinear.refuse("^")),
        };
        let is_real =
            count < 0 || [base, exponent].iter().any(|&it| self.terms.sort(it) == SortId::REAL);
        let one = if is_real {
            self.terms.number(Rational::ONE)
        } else {
            self.terms.integer(Rational::ONE)
        };
        let mut factors =
            vec![if is_real { self.widen(base)? } else { base }; count.unsigned_abs() as usize];
        factors.insert(0, one);
        if count == 0 {
            Ok(one)
        } else {
            self.op(if count < 0 { Op::Div } else { Op::Mul }, &factors)
        }
    }

    fn on_bit_vectors(
        &mut self,
        which: Derived,
        a: TermId,
        b: TermId,
    ) -> Result<TermId, ErrorKind> {
        let Some(width) = self.terms.sort(a).width() else {
            let found = self.terms.describe_sort(self.terms.sort(a));
            let expected = "(_ BitVec n)".to_string();
            return Err(ErrorKind::Sort { what: "the first argument", expected, found });
        };
        let [zero, ones, length] = [0, -1, i64::from(width)].map(|number| {
            self.terms
                .bit_vector(&BitVector::wrapping(width, number).expect("it is a sort's width"))
        });
        let mut bv = |op, args: &[TermId]| self.op(Op::Bv(op), args);
        match which {
            Derived::ReduceAnd => bv(BvOp::Comp, &[a, ones]),
            Derived::ReduceOr => bv(BvOp::Comp, &[a, zero]).and_then(|it| bv(BvOp::Not, &[it])),
            Derived::RotateLeft | Derived::RotateRight => {
                let by = bv(BvOp::Urem, &[b, length])?;
                let rest = bv(BvOp::Sub, &[length, by])?;
                let (up, down) = if which == Derived::RotateLeft { (by, rest) } else { (rest, by) };
                let halves = [bv(BvOp::Shl, &[a, up])?, bv(BvOp::Lshr, &[a, down])?];
                bv(BvOp::Or, &halves)
            }
            Derived::UnsignedFits => {
                bv(BvOp::Umulo, &[a, b]).and_then(|it| self.op(Op::Not, &[it]))
            }
            // A signed product that does not fit is too small if the signs differ, else too large.
            _ => {
                let overflows = bv(BvOp::Smulo, &[a, b])?;
                let signs = [bv(BvOp::Slt, &[a, zero])?, bv(BvOp::Slt, &[b, zero])?];
                let other_way = if which == Derived::NotTooLarge { Op::Xor } else { Op::Eq };
                let other_way = self.op(other_way, &signs)?;
                self.op(Op::Implies, &[overflows, other_way])
            }
        }
    }
}
