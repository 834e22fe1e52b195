//! The value of a term in a model. This file is what the operators mean.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Model, Op, PostOrder, Rational, SortId, Stop, StopReason, TermId, Terms, Value};

/// Evaluates terms in one model, each shared subterm once.
#[derive(Debug, Default)]
pub struct Evaluator {
    values: FxHashMap<TermId, Value>,
    stop: Stop,
}

impl Evaluator {
    /// An evaluator that gives up when `stop` is raised.
    pub fn new(stop: Stop) -> Evaluator {
        Evaluator { values: FxHashMap::default(), stop }
    }

    /// Takes `value` for the value of `term`, whatever is inside it.
    pub fn fix(&mut self, term: TermId, value: Value) {
        self.values.insert(term, value);
    }

    /// The value of `term`. Results are remembered, so the model must keep the meaning of every
    /// symbol that an earlier call has met.
    pub fn evaluate(
        &mut self,
        terms: &Terms,
        model: &Model,
        term: TermId,
    ) -> Result<Value, StopReason> {
        let mut walk = PostOrder::new(term);
        while let Some(next) = walk.next(terms, |term| self.values.contains_key(&term)) {
            self.stop.poll()?;
            let value = self.apply(terms, model, next);
            self.values.insert(next, value);
        }
        Ok(self.values[&term].clone())
    }

    /// The value of the term's operator on its arguments, even if the term's own has been
    /// [fixed](Evaluator::fix).
    pub fn recompute(
        &mut self,
        terms: &Terms,
        model: &Model,
        term: TermId,
    ) -> Result<Value, StopReason> {
        for &arg in terms.args(term) {
            self.evaluate(terms, model, arg)?;
        }
        Ok(self.apply(terms, model, term))
    }

    fn apply(&self, terms: &Terms, model: &Model, term: TermId) -> Value {
        let number = |value| match terms.sort(term) {
            SortId::INT => Value::Int(value),
            _ => Value::Real(value),
        };
        if let Some(constant) = terms.constant(term) {
            return number(constant.clone());
        }
        let args: Vec<&Value> = terms.args(term).iter().map(|arg| &self.values[arg]).collect();
        let holds = |value: &&Value| **value == Value::Bool(true);
        let chain = |related: fn(&Value, &Value) -> bool| {
            args.windows(2).all(|pair| related(pair[0], pair[1]))
        };
        Value::Bool(match terms.op(term) {
            Op::True => true,
            Op::False => false,
            Op::Not => !holds(&args[0]),
            Op::And => args.iter().all(holds),
            Op::Or => args.iter().any(holds),
            Op::Xor => args.iter().filter(|arg| holds(arg)).count() % 2 == 1,
            Op::Implies => {
                !args[..args.len() - 1].iter().all(holds) || holds(&args[args.len() - 1])
            }
            Op::Eq => chain(|a, b| a == b),
            Op::Distinct => args.iter().collect::<FxHashSet<_>>().len() == args.len(),
            Op::Le => chain(|a, b| a <= b),
            Op::Lt => chain(|a, b| a < b),
            Op::Ge => chain(|a, b| a >= b),
            Op::Gt => chain(|a, b| a > b),
            Op::Ite => return args[if holds(&args[0]) { 1 } else { 2 }].clone(),
            Op::Apply(symbol) => {
                let operation = terms.symbol(symbol).operation.as_deref();
                let specified =
                    operation.and_then(|it| terms.meaning(it.home)?.evaluate(terms, it, &args));
                return specified.unwrap_or_else(|| {
                    model.apply(terms, symbol, &args.into_iter().cloned().collect::<Vec<_>>())
                });
            }
            Op::IsInt => args[0].as_number().is_some_and(Rational::is_integer),
            Op::BitVector(_) => return terms.numeral(term).expect("it is a numeral"),
            Op::Bv(op) => return op.evaluate(&args),
            op @ (Op::Number(_)
            | Op::Integer(_)
            | Op::Add
            | Op::Sub
            | Op::Mul
            | Op::Div
            | Op::IntDiv
            | Op::Mod
            | Op::Abs
            | Op::ToReal
            | Op::ToInt) => {
                let value = arithmetic(op, args.iter().filter_map(|arg| arg.as_number()), u64::MAX);
                return number(value.expect("a well-sorted operator has operands"));
            }
        })
    }
}

/// Applies an operator from numbers to a number, unless a partial result has more than `max_bits`
/// bits.
pub(crate) fn arithmetic<'a>(
    op: Op,
    operands: impl Iterator<Item = &'a Rational>,
    max_bits: u64,
) -> Option<Rational> {
    let mut operands = operands.peekable();
    let first = operands.next()?;
    match op {
        Op::Sub if operands.peek().is_none() => return Some(-first),
        Op::Abs => return Some(first.abs()),
        Op::ToInt => return Some(first.floor()),
        _ => {}
    }
    operands.try_fold(first.clone(), |left, right| {
        let multiple = || &(&left / &right.abs()).floor() * &right.abs();
        let result = match op {
            Op::Add => &left + right,
            Op::Sub => &left - right,
            Op::Mul => &left * right,
            Op::IntDiv => &multiple() / right,
            Op::Mod => &left - &multiple(),
            _ => &left / right,
        };
        (result.bits() <= max_bits).then_some(result)
    })
}
