//! Every operator on bit-vectors, blasted against evaluated, and certified.

use std::fmt::Write;

use quod::Options;
use quod_term::{BitVector, BvOp, Evaluator, Model, Op, Terms, Value};

use crate::assert_replies;

/// The operators from bit-vectors of this width to bit-vectors and formulae.
fn operators(width: u32) -> Vec<BvOp> {
    let named = Op::named().filter_map(|(op, name)| match op {
        Op::Bv(op) if !name.ends_with("to_int") => Some(op),
        _ => None,
    });
    let (top, middle) = (width as u16 - 1, width as u16 / 2);
    let indexed = [
        BvOp::Extract(top, middle),
        BvOp::Extract(middle, 0),
        BvOp::Repeat(3),
        BvOp::ZeroExtend(2),
        BvOp::SignExtend(2),
        BvOp::RotateLeft(1),
        BvOp::RotateLeft(7),
        BvOp::RotateRight(1),
        BvOp::RotateRight(6),
    ];
    named.chain(indexed).collect()
}

/// One row of an operator's table, as text.
struct Row {
    head: String,
    args: Vec<String>,
    result: String,
}

impl Row {
    /// A unary operator takes only the first argument.
    fn new(op: BvOp, values: &[BitVector; 2]) -> Row {
        let mut terms = Terms::new();
        let args = values.each_ref().map(|value| terms.bit_vector(value));
        let term = terms.apply(Op::Bv(op), &args).or_else(|_| terms.apply(Op::Bv(op), &args[..1]));
        let term = term.unwrap();
        let result = match Evaluator::default().evaluate(&terms, &Model::new(), term).unwrap() {
            Value::BitVector(vector) => vector.to_string(),
            value => (value == Value::Bool(true)).to_string(),
        };
        let head = match op.indices()[..] {
            [] => op.name().to_string(),
            _ => format!("(_ {})", Op::Bv(op).to_string().replace(':', " ")),
        };
        let args = values[..terms.args(term).len()].iter().map(BitVector::to_string).collect();
        Row { head, args, result }
    }

    /// Says that the operator has the row's result, or not, on its arguments. Each is given through
    /// the variable of this name, or else as a numeral.
    fn says(&self, is_right: bool, names: [Option<&str>; 2]) -> String {
        let (mut text, mut operands) = ("(and true".to_string(), String::new());
        for (arg, name) in self.args.iter().zip(names) {
            write!(operands, " {}", name.unwrap_or(arg)).unwrap();
            text.extend(name.map(|name| format!(" (= {name} {arg})")));
        }
        let relation = if is_right { "=" } else { "distinct" };
        format!("{text} ({relation} ({}{operands}) {}))", self.head, self.result)
    }
}

/// No row can fail, whichever arguments are numerals. Some are shown to hold, or clauses that
/// contradict each other would pass.
fn assert_rows(rewrites: bool, width: u32, rows: &[Row], shapes: &[[Option<&str>; 2]]) {
    let mut options = Options::default();
    options.verify = true;
    options.tuning.set("simplify.rewrite", rewrites.into()).unwrap();
    let declare = |name: &str| format!("(declare-const {name} (_ BitVec {width}))");
    let mut script = declare("x") + &declare("y");
    for (number, row) in rows.iter().enumerate().step_by(rows.len() / 4 + 1) {
        let names = [format!("x{number}"), format!("y{number}")];
        let claim = row.says(true, [Some(&names[0]), Some(&names[1])]);
        write!(script, "{}{}(assert {claim})", declare(&names[0]), declare(&names[1])).unwrap();
    }
    let failures =
        shapes.iter().flat_map(|&names| rows.iter().map(move |it| it.says(false, names)));
    let failures: String = failures.collect();
    write!(script, "(check-sat) (assert (or false {failures})) (check-sat)").unwrap();
    assert_replies(&options, &script, "sat\nunsat\n");
}

#[test]
fn each_operator_is_right_on_all_arguments_of_up_to_four_bits() {
    let shapes = [[Some("x"), Some("y")], [Some("x"), None], [None, Some("y")]];
    for width in 1..=4 {
        for op in operators(width) {
            let values = |row: u32| [row % (1 << width), row >> width];
            let pairs = (0..1 << (2 * width)).map(values);
            let rows =
                pairs.map(|pair| Row::new(op, &pair.map(|it| BitVector::new(width, it).unwrap())));
            let mut rows: Vec<Row> = rows.collect();
            rows.truncate(1 << (width as usize * rows[0].args.len()));
            assert_rows(false, width, &rows, &shapes[..if width < 3 { 3 } else { 1 }]);
            if width < 4 {
                assert_rows(true, width, &rows, &shapes[usize::from(width == 3)..]);
            }
        }
    }
}

#[test]
fn each_operator_is_right_on_random_arguments_of_about_64_bits() {
    use BvOp::{Ashr, Lshr, Mul, Sdiv, Shl, Smod, Smulo, Srem, Udiv, Umulo, Urem};
    let mut random = fastrand::Rng::with_seed(64);
    for (width, op) in (63..=65).flat_map(|it| operators(it).into_iter().map(move |op| (it, op))) {
        let mut options = Options::default();
        options.tuning.set("simplify.rewrite", 0).unwrap();
        // The certificate of a circuit of quadratic size takes long to check.
        options.verify =
            width == 65 && ![Mul, Udiv, Urem, Sdiv, Srem, Smod, Umulo, Smulo].contains(&op);
        let second = if [Shl, Lshr, Ashr].contains(&op) { 6 } else { random.u32(20..=65) };
        let draw = |bits| BitVector::wrapping(width, random.i128(..) >> (127 - bits)).unwrap();
        let row = Row::new(op, &[65, second].map(draw));
        let [right, wrong] = [true, false].map(|it| row.says(it, [Some("x"), Some("y")]));
        let script = format!(
            "(declare-const x (_ BitVec {width})) (declare-const y (_ BitVec {width}))
             (declare-const p Bool) (declare-const q Bool)
             (assert (=> p {right})) (assert (=> q {wrong}))
             (check-sat-assuming (p)) (check-sat-assuming (q))"
        );
        assert_replies(&options, &script, "sat\nunsat\n");
    }
}
