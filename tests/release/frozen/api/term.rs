//! The public items of `quod-term`, as released.

use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Ratio};
use quod_term::{BitVector, BvOp, Evaluator, Literal, MAX_CONSTANT_BITS, MAX_WIDTH, Mark, Model, NumberId, Op, Origin, PostOrder, Rational, Sort, SortId, Stop, StopReason, Symbol, SymbolId, Table, TermError, TermId, TermMap, Terms, Value, gcd};
use std::cmp::{Ordering};
use std::collections::{BTreeMap};
use std::fmt::{Debug, Display};
use std::hash::{Hash};
use std::ops::{Add, AddAssign, Div, Mul, Neg, Not, Sub, SubAssign};
use std::sync::{Arc};

use super::is;

// quod_term::BitVector
const _: () = {
    fn new(a: u32, b: impl Into<BigUint>) -> Option<BitVector> { BitVector::new(a, b) }
    fn wrapping(a: u32, b: impl Into<BigInt>) -> Option<BitVector> { BitVector::wrapping(a, b) }
    fn width(a: &BitVector) -> u32 { BitVector::width(a) }
    fn bit(a: &BitVector, b: u32) -> bool { BitVector::bit(a, b) }
    fn unsigned(a: &BitVector) -> &BigUint { BitVector::unsigned(a) }
    fn signed(a: &BitVector) -> BigInt { BitVector::signed(a) }
    implements!(BitVector: Send + Sync + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);
};

// quod_term::BvOp
const _: () = {
    fn variants(it: BvOp) {
        match it {
            BvOp::Concat => {}
            BvOp::Not => {}
            BvOp::And => {}
            BvOp::Or => {}
            BvOp::Xor => {}
            BvOp::Nand => {}
            BvOp::Nor => {}
            BvOp::Xnor => {}
            BvOp::Comp => {}
            BvOp::Neg => {}
            BvOp::Add => {}
            BvOp::Sub => {}
            BvOp::Mul => {}
            BvOp::Udiv => {}
            BvOp::Urem => {}
            BvOp::Sdiv => {}
            BvOp::Srem => {}
            BvOp::Smod => {}
            BvOp::Shl => {}
            BvOp::Lshr => {}
            BvOp::Ashr => {}
            BvOp::Ult => {}
            BvOp::Ule => {}
            BvOp::Ugt => {}
            BvOp::Uge => {}
            BvOp::Slt => {}
            BvOp::Sle => {}
            BvOp::Sgt => {}
            BvOp::Sge => {}
            BvOp::Nego => {}
            BvOp::Uaddo => {}
            BvOp::Saddo => {}
            BvOp::Usubo => {}
            BvOp::Ssubo => {}
            BvOp::Umulo => {}
            BvOp::Smulo => {}
            BvOp::Sdivo => {}
            BvOp::UbvToInt => {}
            BvOp::SbvToInt => {}
            BvOp::Extract(a, b) => is::<(u16, u16)>((a, b)),
            BvOp::Repeat(a) => is::<u32>(a),
            BvOp::ZeroExtend(a) => is::<u32>(a),
            BvOp::SignExtend(a) => is::<u32>(a),
            BvOp::RotateLeft(a) => is::<u32>(a),
            BvOp::RotateRight(a) => is::<u32>(a),
            BvOp::IntToBv(a) => is::<u32>(a),
            BvOp::Bit(a) => is::<u32>(a),
            BvOp::FromBits => {}
            BvOp::Gate(a) => is::<u8>(a),
            _ => {}
        }
    }
    fn indexed(a: &str, b: &[u32]) -> Option<BvOp> { BvOp::indexed(a, b) }
    fn name(a: BvOp) -> &'static str { BvOp::name(a) }
    fn indices(a: BvOp) -> Vec<u32> { BvOp::indices(a) }
    implements!(BvOp: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
};

const _: u32 = MAX_WIDTH;

// quod_term::TermError
const _: () = {
    fn variants(it: TermError) {
        match it {
            TermError::Arity { operator, expected, found } => is::<(String, String, usize)>((operator, expected, found)),
            TermError::Sort { operator, position, expected, found } => is::<(String, usize, String, String)>((operator, position, expected, found)),
            TermError::NonlinearProduct => {}
            TermError::NonlinearDivision => {}
            TermError::ForeignNumeral => {}
            TermError::Width(a) => is::<u64>(a),
            TermError::Index { operator, width } => is::<(String, u32)>((operator, width)),
            TermError::ConstantTooLarge => {}
            TermError::TooManyTerms => {}
            _ => {}
        }
    }
    implements!(TermError: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
};

// quod_term::Evaluator
const _: () = {
    fn new(a: Stop) -> Evaluator { Evaluator::new(a) }
    fn fix(a: &mut Evaluator, b: TermId, c: Value) { Evaluator::fix(a, b, c) }
    fn evaluate(a: &mut Evaluator, b: &Terms, c: &Model, d: TermId) -> Result<Value, StopReason> { Evaluator::evaluate(a, b, c, d) }
    fn recompute(a: &mut Evaluator, b: &Terms, c: &Model, d: TermId) -> Result<Value, StopReason> { Evaluator::recompute(a, b, c, d) }
    implements!(Evaluator: Send + Sync + Debug + Default);
};

const _: () = { fn call(a: &BigInt, b: &BigInt) -> BigInt { gcd(a, b) } };

// quod_term::Literal
const _: () = {
    const _: Literal = Literal::TRUE;
    const _: Literal = Literal::FALSE;
    const fn new(a: TermId, b: bool) -> Literal { Literal::new(a, b) }
    fn of(a: &Terms, b: TermId) -> Literal { Literal::of(a, b) }
    fn atom(a: Literal) -> TermId { Literal::atom(a) }
    fn is_positive(a: Literal) -> bool { Literal::is_positive(a) }
    fn with_sign(a: Literal, b: bool) -> Literal { Literal::with_sign(a, b) }
    fn index(a: Literal) -> usize { Literal::index(a) }
    fn to_term(a: Literal, b: &mut Terms) -> Result<TermId, TermError> { Literal::to_term(a, b) }
    implements!(Literal: Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Not + Debug);
};

// quod_term::Model
const _: () = {
    fn new() -> Model { Model::new() }
    fn set(a: &mut Model, b: SymbolId, c: Vec<Value>, d: Value) { Model::set(a, b, c, d) }
    fn set_otherwise(a: &mut Model, b: SymbolId, c: Value) { Model::set_otherwise(a, b, c) }
    fn apply(a: &Model, b: &Terms, c: SymbolId, d: &[Value]) -> Value { Model::apply(a, b, c, d) }
    fn table(a: &Model, b: SymbolId) -> Option<&Table> { Model::table(a, b) }
    fn tables(a: &Model) -> impl Iterator<Item = (SymbolId, &Table)> { Model::tables(a) }
    implements!(Model: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
};

// quod_term::Table
const _: () = {
    fn field_points(a: Table) { let _: BTreeMap<Vec<Value>, Value> = a.points; }
    fn field_otherwise(a: Table) { let _: Value = a.otherwise; }
    implements!(Table: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_term::Value
const _: () = {
    fn variants(it: Value) {
        match it {
            Value::Bool(a) => is::<bool>(a),
            Value::Real(a) => is::<Rational>(a),
            Value::Int(a) => is::<Rational>(a),
            Value::BitVector(a) => is::<BitVector>(a),
            Value::Element(a, b) => is::<(SortId, u32)>((a, b)),
            _ => {}
        }
    }
    fn default_of(a: SortId) -> Value { Value::default_of(a) }
    fn of_number(a: SortId, b: Rational) -> Option<Value> { Value::of_number(a, b) }
    fn sort(a: &Value) -> SortId { Value::sort(a) }
    fn as_bool(a: &Value) -> Option<bool> { Value::as_bool(a) }
    fn as_number(a: &Value) -> Option<&Rational> { Value::as_number(a) }
    fn as_bit_vector(a: &Value) -> Option<&BitVector> { Value::as_bit_vector(a) }
    fn as_real(a: &Value) -> Option<&Rational> { Value::as_real(a) }
    implements!(Value: Send + Sync + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_term::NumberId
const _: () = {
    const fn from_index(a: usize) -> NumberId { NumberId::from_index(a) }
    const fn index(a: NumberId) -> usize { NumberId::index(a) }
    implements!(NumberId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_term::Op
const _: () = {
    fn variants(it: Op) {
        match it {
            Op::True => {}
            Op::False => {}
            Op::Not => {}
            Op::And => {}
            Op::Or => {}
            Op::Xor => {}
            Op::Implies => {}
            Op::Eq => {}
            Op::Distinct => {}
            Op::Ite => {}
            Op::Number(a) => is::<NumberId>(a),
            Op::Integer(a) => is::<NumberId>(a),
            Op::BitVector(a) => is::<NumberId>(a),
            Op::Add => {}
            Op::Sub => {}
            Op::Mul => {}
            Op::Div => {}
            Op::IntDiv => {}
            Op::Mod => {}
            Op::Abs => {}
            Op::ToReal => {}
            Op::ToInt => {}
            Op::IsInt => {}
            Op::Le => {}
            Op::Lt => {}
            Op::Ge => {}
            Op::Gt => {}
            Op::Bv(a) => is::<BvOp>(a),
            Op::Apply(a) => is::<SymbolId>(a),
            _ => {}
        }
    }
    fn named() -> impl Iterator<Item = (Op, &'static str)> { Op::named() }
    fn name(a: Op) -> Option<&'static str> { Op::name(a) }
    fn from_word(a: &str) -> Option<Op> { Op::from_word(a) }
    fn from_name(a: &str) -> Option<Op> { Op::from_name(a) }
    fn is_inequality(a: Op) -> bool { Op::is_inequality(a) }
    fn holds(a: Op, b: Ordering) -> Option<bool> { Op::holds(a, b) }
    fn is_arithmetic(a: Op) -> bool { Op::is_arithmetic(a) }
    fn is_piecewise(a: Op) -> bool { Op::is_piecewise(a) }
    implements!(Op: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display);
};

// quod_term::Rational
const _: () = {
    fn recip(a: &Rational) -> Rational { Rational::recip(a) }
    const _: Rational = Rational::ZERO;
    const _: Rational = Rational::ONE;
    fn new(a: i64, b: i64) -> Option<Rational> { Rational::new(a, b) }
    fn parse(a: &str) -> Option<Rational> { Rational::parse(a) }
    fn is_zero(a: &Rational) -> bool { Rational::is_zero(a) }
    fn is_one(a: &Rational) -> bool { Rational::is_one(a) }
    fn is_positive(a: &Rational) -> bool { Rational::is_positive(a) }
    fn is_negative(a: &Rational) -> bool { Rational::is_negative(a) }
    fn is_integer(a: &Rational) -> bool { Rational::is_integer(a) }
    fn floor(a: &Rational) -> Rational { Rational::floor(a) }
    fn ceil(a: &Rational) -> Rational { Rational::ceil(a) }
    fn abs(a: &Rational) -> Rational { Rational::abs(a) }
    fn numerator(a: &Rational) -> Rational { Rational::numerator(a) }
    fn denominator(a: &Rational) -> Rational { Rational::denominator(a) }
    fn gcd(a: &Rational, b: &Rational) -> Rational { Rational::gcd(a, b) }
    fn as_words(a: &Rational) -> Option<(i64, i64)> { Rational::as_words(a) }
    fn to_big(a: &Rational) -> BigRational { Rational::to_big(a) }
    fn to_f64(a: &Rational) -> f64 { Rational::to_f64(a) }
    fn bits(a: &Rational) -> u64 { Rational::bits(a) }
    implements!(Rational: Send + Sync + Neg + AddAssign<&'static Rational> + SubAssign<&'static Rational> + Clone + PartialEq + Eq + Default + From<i64> + From<BigInt> + From<Ratio<BigInt>> + Ord + PartialOrd + Hash + Display + Debug);
    implements!(&'static Rational: Add + Sub + Mul + Div + Neg);
};

// quod_term::Origin
const _: () = {
    fn variants(it: Origin) {
        match it {
            Origin::Standard => {}
            Origin::Uninterpreted => {}
            Origin::Theory(a) => is::<Arc<str>>(a),
            _ => {}
        }
    }
    fn is_theory(a: &Origin, b: &str) -> bool { Origin::is_theory(a, b) }
    implements!(Origin: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_term::Sort
const _: () = {
    fn field_name(a: Sort) { let _: Arc<str> = a.name; }
    fn field_arguments(a: Sort) { let _: Vec<SortId> = a.arguments; }
    fn field_origin(a: Sort) { let _: Origin = a.origin; }
    fn field_size(a: Sort) { let _: Option<u32> = a.size; }
    fn new(a: impl Into<Arc<str>>, b: Origin) -> Sort { Sort::new(a, b) }
    implements!(Sort: Send + Sync + Clone + Debug);
};

// quod_term::SortId
const _: () = {
    const fn from_index(a: usize) -> SortId { SortId::from_index(a) }
    const fn index(a: SortId) -> usize { SortId::index(a) }
    const _: SortId = SortId::BOOL;
    const _: SortId = SortId::REAL;
    const _: SortId = SortId::INT;
    fn bit_vector(a: u64) -> Result<SortId, TermError> { SortId::bit_vector(a) }
    fn width(a: SortId) -> Option<u32> { SortId::width(a) }
    fn is_number(a: SortId) -> bool { SortId::is_number(a) }
    fn is_standard(a: SortId) -> bool { SortId::is_standard(a) }
    implements!(SortId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_term::Symbol
const _: () = {
    fn field_name(a: Symbol) { let _: Arc<str> = a.name; }
    fn field_parameters(a: Symbol) { let _: Box<[SortId]> = a.parameters; }
    fn field_result(a: Symbol) { let _: SortId = a.result; }
    fn field_origin(a: Symbol) { let _: Origin = a.origin; }
    fn new(a: impl Into<Arc<str>>, b: &[SortId], c: SortId, d: Origin) -> Symbol { Symbol::new(a, b, c, d) }
    implements!(Symbol: Send + Sync + Clone + Debug);
};

// quod_term::SymbolId
const _: () = {
    const fn from_index(a: usize) -> SymbolId { SymbolId::from_index(a) }
    const fn index(a: SymbolId) -> usize { SymbolId::index(a) }
    const _: SymbolId = SymbolId::DIVIDE_BY_ZERO;
    fn by_zero(a: Op) -> Option<SymbolId> { SymbolId::by_zero(a) }
    fn division(a: SymbolId) -> Option<Op> { SymbolId::division(a) }
    implements!(SymbolId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_term::Stop
const _: () = {
    fn new() -> Stop { Stop::new() }
    fn raise(a: &Stop, b: StopReason) { Stop::raise(a, b) }
    fn clear(a: &Stop) { Stop::clear(a) }
    fn poll(a: &Stop) -> Result<(), StopReason> { Stop::poll(a) }
    implements!(Stop: Send + Sync + Clone + Debug + Default);
};

// quod_term::StopReason
const _: () = {
    fn variants(it: StopReason) {
        match it {
            StopReason::Timeout => {}
            StopReason::Memory => {}
            StopReason::Interrupted => {}
            _ => {}
        }
    }
    implements!(StopReason: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);
};

// quod_term::TermMap
const _: () = {
    fn new<T: Copy + Default>() -> TermMap<T> { TermMap::new() }
    fn get<T: Copy + Default>(a: &TermMap<T>, b: TermId) -> T { TermMap::get(a, b) }
    fn entry<T: Copy + Default>(a: &mut TermMap<T>, b: TermId) -> &mut T { TermMap::entry(a, b) }
    fn set<T: Copy + Default>(a: &mut TermMap<T>, b: TermId, c: T) { TermMap::set(a, b, c) }
    fn truncate<T: Copy + Default>(a: &mut TermMap<T>, b: usize) { TermMap::truncate(a, b) }
    const _: () = { fn has<T: Clone>(_: impl Clone) {} fn it<T: Clone>(a: TermMap<T>) { has::<T>(a) } };
    const _: () = { fn has<T: Debug>(_: impl Debug) {} fn it<T: Debug>(a: TermMap<T>) { has::<T>(a) } };
    const _: () = { fn has<T: Default>(_: impl Default) {} fn it<T: Default>(a: TermMap<T>) { has::<T>(a) } };
};

const _: u64 = MAX_CONSTANT_BITS;

// quod_term::Mark
const _: () = {
    fn term_count(a: Mark) -> usize { Mark::term_count(a) }
    implements!(Mark: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_term::TermId
const _: () = {
    const fn from_index(a: usize) -> TermId { TermId::from_index(a) }
    const fn index(a: TermId) -> usize { TermId::index(a) }
    const _: TermId = TermId::TRUE;
    const _: TermId = TermId::FALSE;
    fn of_bool(a: bool) -> TermId { TermId::of_bool(a) }
    implements!(TermId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_term::Terms
const _: () = {
    fn new() -> Terms { Terms::new() }
    fn declare_sort(a: &mut Terms, b: Sort) -> SortId { Terms::declare_sort(a, b) }
    fn declare(a: &mut Terms, b: Symbol) -> SymbolId { Terms::declare(a, b) }
    fn declare_variable(a: &mut Terms, b: &str, c: SortId) -> TermId { Terms::declare_variable(a, b, c) }
    fn apply(a: &mut Terms, b: Op, c: &[TermId]) -> Result<TermId, TermError> { Terms::apply(a, b, c) }
    fn find(a: &Terms, b: Op, c: &[TermId]) -> Option<TermId> { Terms::find(a, b, c) }
    fn number(a: &mut Terms, b: Rational) -> TermId { Terms::number(a, b) }
    fn integer(a: &mut Terms, b: Rational) -> TermId { Terms::integer(a, b) }
    fn bit_vector(a: &mut Terms, b: &BitVector) -> TermId { Terms::bit_vector(a, b) }
    fn of_value(a: &mut Terms, b: &Value) -> Option<TermId> { Terms::of_value(a, b) }
    fn numeral(a: &Terms, b: TermId) -> Option<Value> { Terms::numeral(a, b) }
    fn equality(a: &mut Terms, b: TermId, c: TermId) -> Result<TermId, TermError> { Terms::equality(a, b, c) }
    fn op(a: &Terms, b: TermId) -> Op { Terms::op(a, b) }
    fn args(a: &Terms, b: TermId) -> &[TermId] { Terms::args(a, b) }
    fn sort(a: &Terms, b: TermId) -> SortId { Terms::sort(a, b) }
    fn constant(a: &Terms, b: TermId) -> Option<&Rational> { Terms::constant(a, b) }
    fn is_variable(a: &Terms, b: TermId) -> bool { Terms::is_variable(a, b) }
    fn is_connective(a: &Terms, b: TermId) -> bool { Terms::is_connective(a, b) }
    fn applied(a: &Terms, b: TermId) -> Option<&Symbol> { Terms::applied(a, b) }
    fn symbol(a: &Terms, b: SymbolId) -> &Symbol { Terms::symbol(a, b) }
    fn sort_info(a: &Terms, b: SortId) -> &Sort { Terms::sort_info(a, b) }
    fn describe_sort(a: &Terms, b: SortId) -> String { Terms::describe_sort(a, b) }
    fn term_count(a: &Terms) -> usize { Terms::term_count(a) }
    fn symbol_count(a: &Terms) -> usize { Terms::symbol_count(a) }
    fn sort_count(a: &Terms) -> usize { Terms::sort_count(a) }
    fn mark(a: &Terms) -> Mark { Terms::mark(a) }
    fn truncate(a: &mut Terms, b: Mark) { Terms::truncate(a, b) }
    implements!(Terms: Send + Sync + Clone + Default);
};

// quod_term::PostOrder
const _: () = {
    fn new(a: TermId) -> PostOrder { PostOrder::new(a) }
    fn restart(a: &mut PostOrder, b: TermId) { PostOrder::restart(a, b) }
    fn next(a: &mut PostOrder, b: &Terms, c: impl Fn(TermId) -> bool) -> Option<TermId> { PostOrder::next(a, b, c) }
    implements!(PostOrder: Send + Sync + Clone + Debug + Default);
};
