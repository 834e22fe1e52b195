//! Linear forms of arithmetic terms, found in time near linear in the size of the term's graph.

use std::collections::BTreeMap;

use quod_term::{Literal, Op, Rational, SortId, TermError, TermId, Terms};

/// A sum of multiples of terms, none of them zero, and a constant.
#[derive(Clone, Debug, Default)]
pub(crate) struct LinearForm {
    pub(crate) summands: Vec<(TermId, Rational)>,
    pub(crate) constant: Rational,
}

/// How the left side of a constraint compares with zero. A sum has the greatest of its relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    Equal,
    AtMost,
    Less,
}

/// The sides of a binary comparison of numbers.
pub(crate) fn sides(terms: &Terms, atom: TermId) -> Option<[TermId; 2]> {
    let sides: [TermId; 2] = terms.args(atom).try_into().ok()?;
    let op = terms.op(atom);
    ((op == Op::Eq || op.is_inequality()) && terms.sort(sides[0]).is_number()).then_some(sides)
}

/// What a comparison says, as the sign `s` and the relation of `s · (left − right)` to zero. A
/// disequality is no such constraint.
pub(crate) fn constraint(terms: &Terms, literal: Literal) -> Option<(Rational, Relation)> {
    let (sign, relation) = match (terms.op(literal.atom()), literal.is_positive()) {
        (Op::Eq, true) => (1, Relation::Equal),
        (Op::Le, true) | (Op::Gt, false) => (1, Relation::AtMost),
        (Op::Lt, true) | (Op::Ge, false) => (1, Relation::Less),
        (Op::Ge, true) | (Op::Lt, false) => (-1, Relation::AtMost),
        (Op::Gt, true) | (Op::Le, false) => (-1, Relation::Less),
        _ => return None,
    };
    Some((Rational::from(sign), relation))
}

impl LinearForm {
    pub(crate) fn difference(terms: &Terms, [left, right]: [TermId; 2]) -> LinearForm {
        LinearForm::sum(terms, [(left, Rational::ONE), (right, -Rational::ONE)], |_| true)
    }

    /// The form of a sum of multiples. Arithmetic terms that fail `is_open` count as variables.
    pub(crate) fn sum(
        terms: &Terms,
        multiples: impl IntoIterator<Item = (TermId, Rational)>,
        is_open: impl Fn(TermId) -> bool,
    ) -> LinearForm {
        let mut form = LinearForm::default();
        let mut pending = Pending::default();
        multiples.into_iter().for_each(|(term, factor)| pending.add(term, &factor));
        // A term is younger than its arguments, so its factor is complete when it is the youngest.
        while let Some((term, mut factor)) = pending.0.pop_last() {
            let (op, args) = (terms.op(term), terms.args(term));
            if factor.is_zero() {
                continue;
            }
            if !is_linear(terms, term) || !is_open(term) {
                form.summands.push((term, factor));
                continue;
            }
            match (op, args) {
                (Op::Add, _) => args.iter().for_each(|&arg| pending.add(arg, &factor)),
                (Op::Sub, &[only]) => pending.add(only, &-factor),
                (Op::Sub, [first, rest @ ..]) => {
                    pending.add(*first, &factor);
                    rest.iter().for_each(|&arg| pending.add(arg, &-&factor));
                }
                (Op::Div, [first, rest @ ..]) => {
                    for divisor in rest.iter().filter_map(|&arg| terms.constant(arg)) {
                        factor = &factor / divisor;
                    }
                    pending.add(*first, &factor);
                }
                (Op::Mul, _) => {
                    let is_scaled = |&arg: &TermId| !is_numeral(terms, arg);
                    let scaled = (args.iter().position(|&arg| terms.constant(arg).is_none()))
                        .or_else(|| args.iter().position(is_scaled))
                        .unwrap_or(0);
                    let others = args[..scaled].iter().chain(&args[scaled + 1..]);
                    for value in others.filter_map(|&arg| terms.constant(arg)) {
                        factor = &factor * value;
                    }
                    pending.add(args[scaled], &factor);
                }
                _ => form.constant += &(&factor * terms.constant(term).unwrap_or(&Rational::ZERO)),
            }
        }
        form
    }

    /// The form as a sum of products of a number and a term.
    pub(crate) fn to_term(&self, terms: &mut Terms, sort: SortId) -> Result<TermId, TermError> {
        let mut summands = vec![numeral(terms, sort, &self.constant)];
        for (term, factor) in &self.summands {
            let factor = numeral(terms, sort, factor);
            summands.push(terms.apply(Op::Mul, &[factor, *term])?);
        }
        if let [only] = summands[..] { Ok(only) } else { terms.apply(Op::Add, &summands) }
    }
}

/// Whether a linear form looks into the term. It does not look through `to_real`.
pub(crate) fn is_linear(terms: &Terms, term: TermId) -> bool {
    terms.constant(term).is_some() || terms.op(term).is_arithmetic() && terms.op(term) != Op::ToReal
}

/// The numeral of sort `Int` or `Real`.
pub(crate) fn numeral(terms: &mut Terms, sort: SortId, value: &Rational) -> TermId {
    if sort == SortId::INT { terms.integer(value.clone()) } else { terms.number(value.clone()) }
}

/// Whether the term is a number as SMT-LIB writes one: `3`, `(- 3)`, `(/ (- 3) 4)`, `(- (/ 3 4))`.
pub(crate) fn is_numeral(terms: &Terms, term: TermId) -> bool {
    let unsigned = |term| match (terms.op(term), terms.args(term)) {
        (Op::Sub, &[only]) => only,
        _ => term,
    };
    let is_number = |term| matches!(terms.op(unsigned(term)), Op::Number(_) | Op::Integer(_));
    match (terms.op(unsigned(term)), terms.args(unsigned(term))) {
        (Op::Div, &[dividend, divisor]) => is_number(dividend) && is_number(divisor),
        _ => is_number(term),
    }
}

#[derive(Default)]
struct Pending(BTreeMap<TermId, Rational>);

impl Pending {
    fn add(&mut self, term: TermId, factor: &Rational) {
        *self.0.entry(term).or_default() += factor;
    }
}
