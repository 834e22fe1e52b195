//! What each operator on bit-vectors means, in terms of integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{BitVector, BvOp};
use crate::Value;

impl BvOp {
    /// The result for these arguments, which must be of the sorts that the operator takes.
    pub(crate) fn evaluate(self, args: &[&Value]) -> Value {
        let vectors: Vec<&BitVector> = args.iter().filter_map(|arg| arg.as_bit_vector()).collect();
        match (self, &vectors[..], args) {
            (BvOp::IntToBv(width), _, [Value::Int(integer)]) => {
                Value::BitVector(BitVector::wrap(width, integer.to_big().to_integer()))
            }
            (BvOp::FromBits, ..) => {
                let mut unsigned = BigUint::zero();
                for (position, bit) in (0..).zip(args) {
                    unsigned.set_bit(position, **bit == Value::Bool(true));
                }
                Value::BitVector(BitVector { width: args.len() as u32, unsigned })
            }
            (BvOp::Gate(table), ..) => {
                let bits = args.iter().rev().map(|bit| u8::from(**bit == Value::Bool(true)));
                Value::Bool(table >> bits.fold(0, |row, bit| 2 * row + bit) & 1 == 1)
            }
            (_, [only], _) => unary(self, only),
            (_, [first, rest @ ..], _) => {
                let start = Value::BitVector((*first).clone());
                rest.iter().fold(start, |left, right| {
                    binary(self, left.as_bit_vector().expect("only these associate"), right)
                })
            }
            _ => unreachable!("the sorts were checked when the term was built"),
        }
    }
}

fn natural(vector: &BitVector) -> BigInt {
    vector.unsigned.clone().into()
}

fn vector(width: u32, integer: BigInt) -> Value {
    Value::BitVector(BitVector::wrap(width, integer))
}

fn unary(op: BvOp, x: &BitVector) -> Value {
    let (width, a) = (x.width, natural(x));
    let rotated = |left: u32| vector(width, &a << left | &a >> (width - left));
    match op {
        BvOp::Not => vector(width, !a),
        BvOp::Neg => vector(width, -a),
        BvOp::Nego => overflows_signed(width, -x.signed()),
        BvOp::Extract(high, low) => vector(u32::from(high - low) + 1, a >> low),
        BvOp::Repeat(times) => {
            let ones = |count: u32| (BigInt::one() << count) - 1;
            vector(width * times, ones(width * times) / ones(width) * a)
        }
        BvOp::ZeroExtend(more) => vector(width + more, a),
        BvOp::SignExtend(more) => vector(width + more, x.signed()),
        BvOp::RotateLeft(count) => rotated(count % width),
        BvOp::RotateRight(count) => rotated(width - count % width),
        BvOp::UbvToInt => Value::Int(a.into()),
        BvOp::SbvToInt => Value::Int(x.signed().into()),
        BvOp::Bit(position) => Value::Bool(x.bit(position)),
        _ => unreachable!("{op:?} takes more than one bit-vector"),
    }
}

fn binary(op: BvOp, x: &BitVector, y: &BitVector) -> Value {
    let (width, a, b, s, t) = (x.width, natural(x), natural(y), x.signed(), y.signed());
    let shift = y.unsigned.to_u32().map_or(width, |shift| shift.min(width));
    let overflows_unsigned = |exact: BigInt| Value::Bool(exact.bits() > width.into());
    let integer = match op {
        BvOp::Concat => return vector(width + y.width, a << y.width | b),
        BvOp::Comp => return vector(1, u8::from(a == b).into()),
        BvOp::Ult => return Value::Bool(a < b),
        BvOp::Ule => return Value::Bool(a <= b),
        BvOp::Ugt => return Value::Bool(a > b),
        BvOp::Uge => return Value::Bool(a >= b),
        BvOp::Slt => return Value::Bool(s < t),
        BvOp::Sle => return Value::Bool(s <= t),
        BvOp::Sgt => return Value::Bool(s > t),
        BvOp::Sge => return Value::Bool(s >= t),
        BvOp::Uaddo => return overflows_unsigned(a + b),
        BvOp::Umulo => return overflows_unsigned(a * b),
        BvOp::Usubo => return Value::Bool(a < b),
        BvOp::Saddo => return overflows_signed(width, s + t),
        BvOp::Ssubo => return overflows_signed(width, s - t),
        BvOp::Smulo => return overflows_signed(width, s * t),
        BvOp::Sdivo if t.is_zero() => return Value::Bool(false),
        BvOp::Sdivo => return overflows_signed(width, s / t),
        BvOp::And => a & b,
        BvOp::Or => a | b,
        BvOp::Xor => a ^ b,
        BvOp::Nand => !(a & b),
        BvOp::Nor => !(a | b),
        BvOp::Xnor => !(a ^ b),
        BvOp::Add => a + b,
        BvOp::Sub => a - b,
        BvOp::Mul => a * b,
        BvOp::Sdiv if b.is_zero() && s.is_negative() => BigInt::one(),
        BvOp::Udiv | BvOp::Sdiv if b.is_zero() => -BigInt::one(),
        BvOp::Urem | BvOp::Srem | BvOp::Smod if b.is_zero() => a,
        BvOp::Udiv => a / b,
        BvOp::Urem => a % b,
        BvOp::Sdiv => s / t,
        BvOp::Srem => s % t,
        BvOp::Smod => s.mod_floor(&t),
        BvOp::Shl => a << shift,
        BvOp::Lshr => a >> shift,
        BvOp::Ashr => s >> shift,
        _ => unreachable!("{op:?} takes one argument"),
    };
    vector(width, integer)
}

fn overflows_signed(width: u32, exact: BigInt) -> Value {
    Value::Bool(BitVector::wrap(width, exact.clone()).signed() != exact)
}
