//! The store of terms and their evaluation, through the public interface.

use quod_term::{
    Evaluator, Literal, Model, Op, Rational, SortId, SymbolId, TermError, TermId, Terms, Value,
};

fn number(terms: &mut Terms, value: i64) -> TermId {
    terms.number(value.into())
}

fn evaluate(terms: &Terms, term: TermId) -> Value {
    Evaluator::default().evaluate(terms, &Model::new(), term).unwrap()
}

#[test]
fn equal_terms_are_one_and_nothing_is_normalised() {
    let mut terms = Terms::new();
    let [x, y] = ["x", "y"].map(|name| terms.declare_variable(name, SortId::REAL));
    let sum = terms.apply(Op::Add, &[x, y]).unwrap();
    assert_eq!(terms.apply(Op::Add, &[x, y]), Ok(sum));
    assert_ne!(terms.apply(Op::Add, &[y, x]), Ok(sum));
    assert_ne!(terms.apply(Op::Eq, &[x, x]), Ok(TermId::TRUE));
}

#[test]
fn ill_sorted_and_nonlinear_terms_are_refused() {
    let mut terms = Terms::new();
    let x = terms.declare_variable("x", SortId::REAL);
    let error = terms.apply(Op::And, &[TermId::TRUE, x]).unwrap_err();
    assert_eq!(error.to_string(), "argument 2 of and has sort Real, but must have sort Bool");
    assert!(matches!(terms.apply(Op::Ite, &[TermId::TRUE, x]), Err(TermError::Arity { .. })));
    assert_eq!(terms.apply(Op::Mul, &[x, x]), Err(TermError::NonlinearProduct));
    assert_eq!(terms.apply(Op::Div, &[x, x]), Err(TermError::NonlinearDivision));
}

#[test]
fn division_by_zero_is_an_uninterpreted_function() {
    let mut terms = Terms::new();
    let [one, two] = [1, 2].map(|value| number(&mut terms, value));
    let zero = terms.apply(Op::Sub, &[one, one]).unwrap();
    let quotient = terms.apply(Op::Div, &[one, zero, two]).unwrap();
    assert_eq!(terms.constant(quotient), None);
    assert_eq!(terms.op(terms.args(quotient)[0]), Op::Apply(SymbolId::DIVIDE_BY_ZERO));
}

#[test]
fn repeated_squaring_meets_the_limit_on_constants() {
    let mut terms = Terms::new();
    let three = number(&mut terms, 3);
    let result = (0..40).try_fold(three, |term, _| terms.apply(Op::Mul, &[term, term]));
    assert_eq!(result, Err(TermError::ConstantTooLarge));
}

#[test]
fn truncation_forgets_exactly_what_is_newer() {
    let mut terms = Terms::new();
    let p = terms.declare_variable("p", SortId::BOOL);
    let not_p = terms.apply(Op::Not, &[p]).unwrap();
    let mark = terms.mark();
    terms.apply(Op::Not, &[not_p]).unwrap();
    let seven = number(&mut terms, 7);
    terms.truncate(mark);
    assert_eq!(terms.mark(), mark);
    assert_eq!(terms.find(Op::Not, &[p]), Some(not_p));
    assert_eq!(terms.find(Op::Not, &[not_p]), None);
    number(&mut terms, 8);
    assert_eq!(number(&mut terms, 9), seven);
    assert_eq!(terms.constant(seven), Some(&Rational::from(9)));
}

#[test]
fn a_deep_term_is_stripped_and_evaluated_without_recursion() {
    let mut terms = Terms::new();
    let p = terms.declare_variable("p", SortId::BOOL);
    let deep = (0..200_001).fold(p, |term, _| terms.apply(Op::Not, &[term]).unwrap());
    assert_eq!(Literal::of(&terms, deep), Literal::new(p, false));
    assert_eq!(evaluate(&terms, deep), Value::Bool(true));
}

#[test]
fn operators_of_many_arguments_associate_as_the_standard_says() {
    let mut terms = Terms::new();
    let (yes, no) = (TermId::TRUE, TermId::FALSE);
    let [one, two, three] = [1, 2, 3].map(|value| number(&mut terms, value));
    let cases = [
        (Op::Implies, [no, yes, no], Value::Bool(true)),
        (Op::Xor, [yes, yes, yes], Value::Bool(true)),
        (Op::Eq, [no, no, yes], Value::Bool(false)),
        (Op::Distinct, [one, two, one], Value::Bool(false)),
        (Op::Lt, [one, three, two], Value::Bool(false)),
        (Op::Sub, [one, two, three], Value::Real((-4).into())),
        (Op::Div, [one, two, three], Value::Real(Rational::new(1, 6).unwrap())),
    ];
    for (op, args, expected) in cases {
        let term = terms.apply(op, &args).unwrap();
        assert_eq!(evaluate(&terms, term), expected, "{op:?}");
    }
}

#[test]
fn sharing_survives_any_truncation() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut terms = Terms::new();
    let mut marks = Vec::new();
    for _ in 0..2000 {
        let count = terms.term_count();
        let args = [(); 2].map(|()| TermId::from_index(random.usize(..count)));
        let op = [Op::And, Op::Or][random.usize(..2)];
        let is_it = |&term: &TermId| terms.op(term) == op && terms.args(term) == args;
        let built = (0..count).map(TermId::from_index).find(is_it);
        assert_eq!(terms.apply(op, &args), Ok(built.unwrap_or(TermId::from_index(count))));
        match random.u32(..8) {
            0 => marks.push(terms.mark()),
            1 | 2 => marks.pop().into_iter().for_each(|mark| terms.truncate(mark)),
            _ => {}
        }
    }
}
