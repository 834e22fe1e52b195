//! Applications, and the conversions that make them well-sorted.

use quod_term::{BvOp, Op, Rational, SortId, SymbolId, TermError, TermId, Terms};

use super::Elaborator;
use super::indexed::Indexed;
use super::operators::Overloaded;
use crate::ErrorKind;
use crate::convert::{self, has, wants_real};
use crate::error::Fault;
use crate::scope::{Function, Meaning, NameId};

impl Elaborator<'_> {
    /// Pops `arity` terms, and applies the function of this name to them.
    #[inline]
    pub(super) fn apply(&mut self, name: NameId, arity: usize, at: u32) -> Result<TermId, Fault> {
        let base = self.stacks.terms.len() - arity;
        let args = &self.stacks.terms[base..];
        let plain = match self.scope.names.meaning(name) {
            Meaning::Function(Function::Op(op))
                if self.stacks.template.is_none()
                    && op != Op::ToReal
                    && !may_divide_by_zero(self.terms, op, args)
                    && (self.has_real_numerals || !is_mixed(self.terms, op, args)) =>
            {
                self.terms.apply(op, args).ok()
            }
            _ => None,
        };
        let term = match plain {
            Some(term) => term,
            None => self.apply_slowly(name, base).map_err(|kind| Fault::new(at, kind))?,
        };
        self.stacks.terms.truncate(base);
        Ok(term)
    }

    #[inline(never)]
    fn apply_slowly(&mut self, name: NameId, base: usize) -> Result<TermId, ErrorKind> {
        let function = match self.scope.names.meaning(name) {
            Meaning::Function(function) => function,
            Meaning::Courtesy(op) => Function::Op(op),
            Meaning::Derived(which) => {
                let args = self.stacks.terms.split_off(base);
                return self.derived(which, &args);
            }
            Meaning::Operator(family, operator, _) => {
                let (operator, args) = (operator as usize, self.stacks.terms.split_off(base));
                return self.operate(
                    Overloaded { family, operator, indices: Vec::new() },
                    args,
                    None,
                );
            }
            Meaning::Unknown => return Err(self.unknown(name)),
            Meaning::Term(_) | Meaning::Local(..) => {
                let name = self.scope.names.quote(name);
                let message = format!("{name} is not a function: it stands without parentheses");
                return Err(ErrorKind::Refused(message));
            }
        };
        let op = self.scope.macros.op(function);
        let mut args = self.stacks.terms.split_off(base);
        let has_real = has(self.terms, &args, SortId::REAL);
        for (position, arg) in args.iter_mut().enumerate() {
            if wants_real(self.terms, op, position, has_real) {
                *arg = self.widen(*arg)?;
            }
        }
        match (op, &args[..]) {
            (Op::ToReal, &[real]) if has_real => Ok(real),
            // Outside a logic that has it, `to_real` of a constant is a way to write a real.
            (Op::ToReal, &[only])
                if self.terms.constant(only).is_some() && !self.scope.logic.reserves(op) =>
            {
                self.widen(only)
            }
            (Op::Bv(BvOp::Xnor), &[first, _, _, ..]) => {
                args[1..].iter().try_fold(first, |left, &right| self.call(function, &[left, right]))
            }
            _ => self.call(function, &args),
        }
    }

    /// Pops `arity` terms, and applies to them what an indexed name stands for.
    pub(super) fn apply_indexed(
        &mut self,
        indexed: Indexed,
        arity: usize,
        result: Option<SortId>,
    ) -> Result<TermId, ErrorKind> {
        let args = self.stacks.terms.split_off(self.stacks.terms.len() - arity);
        match indexed {
            Indexed::Literal(value) if arity == 0 => Ok(self.terms.bit_vector(&value)),
            Indexed::Op(op) => self.call(Function::Op(op), &args),
            Indexed::Divisible(divisor) => self.divisible(&args, divisor),
            Indexed::Operator(operator) => self.operate(operator, args, result),
            Indexed::Count(count) => self.count(count, &args),
            Indexed::Literal(_) => Err(ErrorKind::Refused(
                "a bit-vector literal is not a function: it takes no arguments".into(),
            )),
            Indexed::Sort(sort) => {
                let found = format!("the sort {}", self.terms.describe_sort(sort));
                Err(ErrorKind::Syntax { expected: "a term".into(), found })
            }
        }
    }

    /// `(= (mod dividend divisor) 0)`.
    fn divisible(&mut self, args: &[TermId], divisor: Rational) -> Result<TermId, ErrorKind> {
        let &[dividend] = args else {
            let (operator, expected) = ("divisible".to_string(), "1 argument".to_string());
            return Err(TermError::Arity { operator, expected, found: args.len() }.into());
        };
        super::expect_sort(self.terms, dividend, SortId::INT, "the argument of divisible")?;
        let [divisor, zero] = [divisor, Rational::ZERO].map(|number| self.terms.integer(number));
        let remainder = self.call(Function::Op(Op::Mod), &[dividend, divisor])?;
        self.call(Function::Op(Op::Eq), &[remainder, zero])
    }

    /// Makes the top term one of this sort, or fails with a message that calls it `what`.
    pub fn convert_top(&mut self, sort: SortId, what: &'static str) -> Result<(), ErrorKind> {
        let term = self.stacks.terms.pop().expect("a conversion follows a term");
        let term = if sort == SortId::REAL { self.widen(term)? } else { term };
        self.stacks.terms.push(term);
        super::expect_sort(self.terms, term, sort, what)
    }

    /// [`convert::to_real`], for a term that may mention a parameter.
    pub(super) fn widen(&mut self, term: TermId) -> Result<TermId, ErrorKind> {
        if self.terms.sort(term) != SortId::INT {
            return Ok(term);
        }
        match self.terms.constant(term) {
            Some(_) => Ok(convert::to_real(self.terms, term)?),
            None => self.call(Function::Op(Op::ToReal), &[term]),
        }
    }

    pub(super) fn call(
        &mut self,
        function: Function,
        args: &[TermId],
    ) -> Result<TermId, ErrorKind> {
        if let Function::Op(op) = function
            && may_divide_by_zero(self.terms, op, args)
        {
            self.scope.reserve_by_zero(self.terms, op)?;
        }
        let macros = &mut self.scope.macros;
        match (&mut self.stacks.template, function) {
            (Some(template), _) if args.iter().any(|&arg| template.is_open(arg)) => {
                Ok(template.apply(self.terms, macros, function, args)?)
            }
            (_, Function::Op(op)) => Ok(self.terms.apply(op, args)?),
            (_, Function::Macro(id)) => macros.expand(self.terms, self.stop, id, args),
        }
    }
}

/// Whether this is a division by zero, or by a parameter that an expansion may make zero.
#[inline]
fn may_divide_by_zero(terms: &Terms, op: Op, args: &[TermId]) -> bool {
    SymbolId::by_zero(op).is_some()
        && args.iter().skip(1).any(|&arg| terms.constant(arg).is_none_or(Rational::is_zero))
}

/// Whether the store is likely to refuse these arguments. A refusal costs a message, and a script
/// about reals that has no logic would meet one at every numeral.
#[inline]
fn is_mixed(terms: &Terms, op: Op, args: &[TermId]) -> bool {
    op == Op::Div || has(terms, args, SortId::REAL) && has(terms, args, SortId::INT)
}
