//! The evaluator, against the definitions in the SMT-LIB standard.

use quod_term::{BitVector, BvOp, Evaluator, MAX_WIDTH, Model, Op, Rational, Terms, Value};

fn apply(op: Op, args: &[Value]) -> Value {
    let mut terms = Terms::new();
    let mut model = Model::new();
    let mut variables = Vec::new();
    for value in args {
        variables.push(terms.declare_variable("x", value.sort()));
        let Op::Apply(symbol) = terms.op(variables[variables.len() - 1]) else { unreachable!() };
        model.set(symbol, Vec::new(), value.clone());
    }
    let constants: Vec<_> = args.iter().map(|value| terms.of_value(value).unwrap()).collect();
    // A divisor must be a constant, so only the first argument is ever a variable.
    let [folded, evaluated] = [constants[0], variables[0]].map(|first| {
        let term = terms.apply(op, &[&[first], &constants[1..]].concat()).unwrap();
        Evaluator::default().evaluate(&terms, &model, term).unwrap()
    });
    assert_eq!(folded, evaluated, "{op} on {args:?}");
    folded
}

fn vector(width: u32, value: u128) -> Value {
    Value::BitVector(BitVector::new(width, value).unwrap())
}

fn int(value: i64) -> Value {
    Value::Int(value.into())
}

/// The theory's primitives on natural numbers, and the logic's abbreviations in terms of them.
struct Standard {
    width: u32,
}

impl Standard {
    fn wrap(&self, value: u128) -> u128 {
        value % (1 << self.width)
    }

    fn not(&self, s: u128) -> u128 {
        (1 << self.width) - 1 - s
    }

    fn neg(&self, s: u128) -> u128 {
        self.wrap((1 << self.width) - s)
    }

    fn msb(&self, s: u128) -> bool {
        s >> (self.width - 1) == 1
    }

    fn signed(&self, s: u128) -> i128 {
        s as i128 - if self.msb(s) { 1 << self.width } else { 0 }
    }

    fn udiv(&self, s: u128, t: u128) -> u128 {
        s.checked_div(t).unwrap_or(self.not(0))
    }

    fn urem(&self, s: u128, t: u128) -> u128 {
        s.checked_rem(t).unwrap_or(s)
    }

    fn lshr(&self, s: u128, t: u128) -> u128 {
        if t < self.width.into() { s / (1 << t) } else { 0 }
    }

    fn slt(&self, s: u128, t: u128) -> bool {
        self.msb(s) && !self.msb(t) || self.msb(s) == self.msb(t) && s < t
    }

    fn functions(&self, s: u128, t: u128) -> [(BvOp, u128); 17] {
        let (neg, signs) = (|it| self.neg(it), (self.msb(s), self.msb(t)));
        let sdiv = match signs {
            (false, false) => self.udiv(s, t),
            (true, false) => neg(self.udiv(neg(s), t)),
            (false, true) => neg(self.udiv(s, neg(t))),
            (true, true) => self.udiv(neg(s), neg(t)),
        };
        let abs = |it| if self.msb(it) { neg(it) } else { it };
        let u = self.urem(abs(s), abs(t));
        let smod = match signs {
            _ if u == 0 => u,
            (false, false) => u,
            (true, false) => self.wrap(neg(u) + t),
            (false, true) => self.wrap(u + t),
            (true, true) => neg(u),
        };
        let ashr = if signs.0 { self.not(self.lshr(self.not(s), t)) } else { self.lshr(s, t) };
        let xor = s & self.not(t) | self.not(s) & t;
        [
            (BvOp::And, s & t),
            (BvOp::Or, s | t),
            (BvOp::Xor, xor),
            (BvOp::Nand, self.not(s & t)),
            (BvOp::Nor, self.not(s | t)),
            (BvOp::Xnor, self.not(xor)),
            (BvOp::Add, self.wrap(s + t)),
            (BvOp::Sub, self.wrap(s + neg(t))),
            (BvOp::Mul, self.wrap(s * t)),
            (BvOp::Udiv, self.udiv(s, t)),
            (BvOp::Urem, self.urem(s, t)),
            (BvOp::Sdiv, sdiv),
            (BvOp::Srem, if signs.0 { neg(u) } else { u }),
            (BvOp::Smod, smod),
            (BvOp::Shl, if t < self.width.into() { self.wrap(s * (1 << t)) } else { 0 }),
            (BvOp::Lshr, self.lshr(s, t)),
            (BvOp::Ashr, ashr),
        ]
    }

    fn predicates(&self, s: u128, t: u128) -> [(BvOp, bool); 15] {
        let (least, a, b) = (1 << (self.width - 1), self.signed(s), self.signed(t));
        let is_outside = |exact: i128| exact < -(least as i128) || exact >= least as i128;
        [
            (BvOp::Ult, s < t),
            (BvOp::Ule, s <= t),
            (BvOp::Ugt, t < s),
            (BvOp::Uge, t <= s),
            (BvOp::Slt, self.slt(s, t)),
            (BvOp::Sle, self.slt(s, t) || s == t),
            (BvOp::Sgt, self.slt(t, s)),
            (BvOp::Sge, self.slt(t, s) || s == t),
            (BvOp::Uaddo, s + t >= 1 << self.width),
            (BvOp::Umulo, s * t >= 1 << self.width),
            (BvOp::Usubo, s < t),
            (BvOp::Saddo, is_outside(a + b)),
            (BvOp::Ssubo, is_outside(a - b)),
            (BvOp::Smulo, is_outside(a * b)),
            (BvOp::Sdivo, s == least && t == self.not(0)),
        ]
    }

    fn check_binary(&self, s: u128, t: u128) {
        let args = [s, t].map(|value| vector(self.width, value));
        let functions = self.functions(s, t).map(|(op, value)| (op, vector(self.width, value)));
        let predicates = self.predicates(s, t).map(|(op, holds)| (op, Value::Bool(holds)));
        let others = [
            (BvOp::Comp, vector(1, (s == t).into())),
            (BvOp::Concat, vector(2 * self.width, s << self.width | t)),
        ];
        for (op, expected) in functions.into_iter().chain(predicates).chain(others) {
            assert_eq!(apply(Op::Bv(op), &args), expected, "{op:?} on {args:?}");
        }
    }

    fn check_unary(&self, s: u128) {
        let width = self.width;
        let turned = |times| (0..times).fold(s, |s, _| self.wrap(2 * s) + u128::from(self.msb(s)));
        let cases = [
            (BvOp::Not, vector(width, self.not(s))),
            (BvOp::Neg, vector(width, self.neg(s))),
            (BvOp::Nego, Value::Bool(s == 1 << (width - 1))),
            (BvOp::Repeat(2), vector(2 * width, s << width | s)),
            (BvOp::ZeroExtend(2), vector(width + 2, s)),
            (BvOp::SignExtend(2), vector(width + 2, s + if self.msb(s) { 3 << width } else { 0 })),
            (BvOp::RotateLeft(0), vector(width, s)),
            (BvOp::RotateLeft(7), vector(width, turned(7))),
            (BvOp::RotateRight(0), vector(width, s)),
            (BvOp::RotateRight(7), vector(width, turned(7 * (width - 1)))),
            (BvOp::Extract(width as u16 - 1, width as u16 / 2), {
                vector(width - width / 2, s >> (width / 2))
            }),
            (BvOp::Bit(width - 1), Value::Bool(self.msb(s))),
            (BvOp::UbvToInt, Value::Int(num_bigint::BigInt::from(s).into())),
            (BvOp::SbvToInt, int(self.signed(s) as i64)),
        ];
        for (op, expected) in cases {
            assert_eq!(apply(Op::Bv(op), &[vector(width, s)]), expected, "{op:?} on {s}");
        }
    }
}

#[test]
fn bit_vector_operators_have_their_standard_meaning() {
    for width in 1..=4 {
        for s in 0..1 << width {
            Standard { width }.check_unary(s);
            (0..1 << width).for_each(|t| Standard { width }.check_binary(s, t));
        }
    }
    let mut random = fastrand::Rng::with_seed(1);
    for width in [31, 32, 33, 63, 64].repeat(40) {
        let mut draw =
            || random.u128(..1 << width) >> [0, 0, random.u32(..width)][random.usize(..3)];
        Standard { width }.check_unary(draw());
        Standard { width }.check_binary(draw(), draw());
    }
}

#[test]
fn operators_of_several_arguments_associate_to_the_left() {
    let args = [7, 2, 3].map(|value| vector(4, value));
    for (op, value) in [(BvOp::Sub, 2), (BvOp::Add, 12), (BvOp::Mul, 10), (BvOp::Xor, 6)] {
        assert_eq!(apply(Op::Bv(op), &args), vector(4, value));
    }
    assert_eq!(apply(Op::Bv(BvOp::Concat), &args), vector(12, 0x723));
}

#[test]
fn formulae_make_bits_and_gates() {
    let [no, yes] = [false, true].map(Value::Bool);
    let args = [yes.clone(), yes.clone(), no.clone()];
    assert_eq!(apply(Op::Bv(BvOp::FromBits), &args), vector(3, 0b011));
    assert_eq!(apply(Op::Bv(BvOp::Gate(1 << 0b011)), &args), yes);
    assert_eq!(apply(Op::Bv(BvOp::Gate(!(1 << 0b011))), &args), no);
}

#[test]
fn integers_wrap_into_any_width() {
    for (integer, bits) in [(0, 0), (5, 5), (8, 0), (13, 5), (-1, 7), (-8, 0), (-11, 5)] {
        assert_eq!(apply(Op::Bv(BvOp::IntToBv(3)), &[int(integer)]), vector(3, bits));
    }
    let ones = apply(Op::Bv(BvOp::IntToBv(MAX_WIDTH)), &[int(-1)]);
    assert_eq!(apply(Op::Bv(BvOp::SbvToInt), &[ones]), int(-1));
}

#[test]
fn integer_division_leaves_a_remainder_that_is_not_negative() {
    for (m, n) in (-9..=9).flat_map(|m| [-4, -3, -1, 1, 2, 5].map(|n: i64| (m, n))) {
        let is_quotient = |q: &i64| (0..n.abs()).contains(&(m - n * q));
        let quotient = (-10..=10).find(is_quotient).unwrap();
        assert_eq!(apply(Op::IntDiv, &[int(m), int(n)]), int(quotient));
        assert_eq!(apply(Op::Mod, &[int(m), int(n)]), int(m - n * quotient));
        assert_eq!(apply(Op::Abs, &[int(m)]), int(m.max(-m)));
    }
    assert_eq!(apply(Op::IntDiv, &[int(-7), int(2), int(-3)]), int(2));
}

#[test]
fn to_int_is_the_greatest_integer_that_is_not_above() {
    for (numerator, denominator) in (-9..=9).flat_map(|it| [1i64, 2, 3].map(|by| (it, by))) {
        let ratio = &Rational::from(numerator) / &Rational::from(denominator);
        let floor = (-10..=10).rfind(|it| it * denominator <= numerator).unwrap();
        assert_eq!(ratio.floor(), floor.into());
        assert_eq!((-&ratio).ceil(), (-floor).into());
        let real = [Value::Real(ratio)];
        assert_eq!(apply(Op::ToInt, &real), int(floor));
        assert_eq!(apply(Op::IsInt, &real), Value::Bool(floor * denominator == numerator));
        assert_eq!(apply(Op::ToReal, &[int(floor)]), Value::Real(floor.into()));
    }
    let least = Rational::from(i64::MIN);
    assert_eq!(apply(Op::Abs, &[int(i64::MIN)]), Value::Int(-&least));
    assert_eq!(apply(Op::IntDiv, &[int(i64::MIN), int(-1)]), Value::Int(-&least));
}
