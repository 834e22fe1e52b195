//! What is printed reads back as the same thing.

use fastrand::Rng;
use quod_smtlib::{Command, Input, Script, print};
use quod_term::{
    BitVector, BvOp, Evaluator, Model, Op, Rational, SortId, Stop, TermId, Terms, Value,
};

/// Names that need bars, and names that a careless `let` would capture.
const DECLARATIONS: &str = "(set-logic QF_UFLIRA) (declare-sort |a sort| 1) (define-sort U () (|a sort| Real))
    (declare-const ?0 Bool) (declare-const |let| Bool) (declare-const ??1 Real) (declare-const |2 x| Real)
    (declare-const || U) (declare-const |é;)| U) (declare-fun |push| (U Real) U) (declare-fun x!0 (Bool) Real)
    (declare-const n Int) (declare-const b (_ BitVec 2))";

fn run(script: &mut Script, terms: &mut Terms, text: &str) -> Option<Command> {
    let mut input = Input::from_text("t", text);
    std::iter::from_fn(|| script.next(&mut input, terms).expect(text)).last()
}

fn declared() -> (Script, Terms) {
    let mut terms = Terms::new();
    let mut script = Script::new(&terms, Stop::new());
    run(&mut script, &mut terms, DECLARATIONS);
    (script, terms)
}

fn random_terms(rng: &mut Rng, script: &Script, terms: &mut Terms) -> Vec<TermId> {
    let symbols = script.declared().iter().map(|&symbol| Op::Apply(symbol));
    let indexed = [BvOp::Extract(1, 0), BvOp::SignExtend(1), BvOp::IntToBv(2)].map(Op::Bv);
    let ops: Vec<Op> = Op::named().map(|(op, _)| op).chain(symbols).chain(indexed).collect();
    let mut pool: Vec<_> = [0, 1, i64::MAX].map(|number| terms.number(number.into())).into();
    pool.extend([0, 7].map(|number| terms.integer(number.into())));
    pool.extend(BitVector::new(2, 1u8).map(|value| terms.bit_vector(&value)));
    for _ in 0..900 {
        let op = ops[rng.usize(..ops.len())];
        let least = usize::from(matches!(op, Op::And | Op::Or));
        let args: Vec<_> =
            (0..rng.usize(least..4)).map(|_| pool[rng.usize(..pool.len())]).collect();
        pool.extend(terms.apply(op, &args));
    }
    pool
}

#[test]
fn terms_read_back_identical() {
    for seed in 0..70 {
        let (mut script, mut terms) = declared();
        for term in random_terms(&mut Rng::with_seed(seed), &script, &mut terms) {
            let text = print::term(&terms, term).to_string();
            assert_eq!(script.term(&text, &mut terms).expect(&text), term, "seed {seed}: {text}");
        }
    }
}

fn random_value(rng: &mut Rng, sort: SortId) -> Value {
    match sort {
        SortId::BOOL => Value::Bool(rng.bool()),
        SortId::REAL => Value::Real(Rational::new(rng.i64(-4..5), rng.i64(1..4)).unwrap()),
        SortId::INT => Value::Int(rng.i64(-4..5).into()),
        _ if sort.width().is_some() => Value::of_number(sort, rng.i64(0..32).into()).unwrap(),
        _ => Value::Element(sort, rng.u32(..3)),
    }
}

#[test]
fn values_read_back_equal() {
    let (mut script, mut terms) = declared();
    let mut rng = Rng::with_seed(0);
    let word = SortId::bit_vector(5).unwrap();
    for sort in
        [SortId::BOOL, SortId::REAL, SortId::INT, word, script.sort("U").unwrap()].repeat(30)
    {
        let value = random_value(&mut rng, sort);
        let text = format!("(get-value ({}))", print::value(&terms, &value));
        let Some(Command::GetValue { terms: asked, elements }) =
            run(&mut script, &mut terms, &text)
        else {
            panic!("{text}");
        };
        let mut evaluator = Evaluator::default();
        elements.into_iter().for_each(|(term, element)| evaluator.fix(term, element));
        assert_eq!(evaluator.evaluate(&terms, &Model::new(), asked[0].term), Ok(value), "{text}");
    }
}

#[test]
fn a_printed_function_has_its_table() {
    let mut rng = Rng::with_seed(0);
    let (mut script, mut terms) = declared();
    run(&mut script, &mut terms, "(declare-fun f (Real Bool) Real)");
    let f = script.symbol(&terms, "f").unwrap();
    let point = |rng: &mut Rng| [SortId::REAL, SortId::BOOL].map(|sort| random_value(rng, sort));
    let mut model = Model::new();
    model.set_otherwise(f, random_value(&mut rng, SortId::REAL));
    for _ in 0..20 {
        model.set(f, point(&mut rng).into(), random_value(&mut rng, SortId::REAL));
    }
    let definition = print::definition(&terms, &model, f).to_string();
    run(&mut script, &mut terms, &format!("(reset) {definition}"));
    for _ in 0..100 {
        let args = point(&mut rng);
        let call =
            format!("(f {} {})", print::value(&terms, &args[0]), print::value(&terms, &args[1]));
        let term = script.term(&call, &mut terms).unwrap();
        let value = Evaluator::default().evaluate(&terms, &Model::new(), term);
        assert_eq!(value, Ok(model.apply(&terms, f, &args)), "{call} in {definition}");
    }
}
