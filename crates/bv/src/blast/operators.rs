//! The circuit of each operator, given the bits of its arguments.

use quod_term::{BvOp, Literal};
use quod_theory::Failure;

use super::arithmetic::{extend, not, sign};
use super::gates::{Bit, Bits, Gates};

const ZERO: Literal = Literal::FALSE;

impl Gates<'_> {
    /// An operator from one bit-vector to another.
    pub(super) fn unary(&mut self, op: BvOp, a: &[Literal]) -> Bits {
        let width = a.len();
        let starting_at = |start: usize| [&a[start..], &a[..start]].concat();
        Ok(match op {
            BvOp::Not => not(a),
            BvOp::Neg => self.negate_if(Literal::TRUE, a)?,
            BvOp::Extract(high, low) => a[low.into()..=high.into()].to_vec(),
            BvOp::Repeat(times) => a.repeat(times as usize),
            BvOp::ZeroExtend(more) => extend(a, ZERO, width + more as usize),
            BvOp::SignExtend(more) => extend(a, sign(a), width + more as usize),
            BvOp::RotateLeft(count) => starting_at(width - count as usize % width),
            BvOp::RotateRight(count) => starting_at(count as usize % width),
            _ => return Err(no_circuit(op)),
        })
    }

    /// An operator from two bit-vectors to another.
    pub(super) fn binary(&mut self, op: BvOp, a: &[Literal], b: &[Literal]) -> Bits {
        let reversed = |bits: &[Literal]| bits.iter().rev().copied().collect::<Vec<_>>();
        match op {
            BvOp::And => self.zip(a, b, |a, b| a & b),
            BvOp::Or => self.zip(a, b, |a, b| a | b),
            BvOp::Xor => self.zip(a, b, |a, b| a ^ b),
            BvOp::Nand => self.zip(a, b, |a, b| !(a & b)),
            BvOp::Nor => self.zip(a, b, |a, b| !(a | b)),
            BvOp::Xnor => self.zip(a, b, |a, b| !(a ^ b)),
            BvOp::Comp => Ok(vec![!self.differ(a, b)?]),
            BvOp::Add => self.add(a, b, ZERO),
            BvOp::Sub => self.subtract(a, b),
            BvOp::Mul if b.iter().all(|bit| bit.atom() == ZERO.atom()) => self.multiply(b, a),
            BvOp::Mul => self.multiply(a, b),
            BvOp::Udiv => self.divide(a, b).map(|[quotient, _]| quotient),
            BvOp::Urem => self.divide(a, b).map(|[_, remainder]| remainder),
            BvOp::Sdiv | BvOp::Srem | BvOp::Smod => self.divide_signed(op, a, b),
            BvOp::Shl => Ok(reversed(&self.shift_down(&reversed(a), b, ZERO)?)),
            BvOp::Lshr => self.shift_down(a, b, ZERO),
            BvOp::Ashr => self.shift_down(a, b, sign(a)),
            _ => Err(no_circuit(op)),
        }
    }

    /// An operator from bit-vectors to a formula.
    pub(super) fn predicate(&mut self, op: BvOp, args: &[Vec<Literal>]) -> Bit {
        let (a, b) = (&args[0][..], &args[args.len() - 1][..]);
        let width = a.len();
        // Signed numbers compare like unsigned ones whose highest bits are negated.
        let offset = |bits: &[Literal]| extend(&bits[..width - 1], !sign(bits), width);
        Ok(match op {
            BvOp::Bit(position) => a[position as usize],
            BvOp::Ult | BvOp::Usubo => self.less(a, b)?,
            BvOp::Ugt => self.less(b, a)?,
            BvOp::Ule => !self.less(b, a)?,
            BvOp::Uge => !self.less(a, b)?,
            BvOp::Slt => self.less(&offset(a), &offset(b))?,
            BvOp::Sgt => self.less(&offset(b), &offset(a))?,
            BvOp::Sle => !self.less(&offset(b), &offset(a))?,
            BvOp::Sge => !self.less(&offset(a), &offset(b))?,
            BvOp::Nego => !self.any(&offset(a))?,
            BvOp::Sdivo => !self.any(&[offset(a), not(b)].concat())?,
            BvOp::Uaddo => self.carry(a, b, ZERO)?,
            BvOp::Saddo => self.overflows(a, b, ZERO)?,
            BvOp::Ssubo => self.overflows(a, &not(b), Literal::TRUE)?,
            BvOp::Umulo => {
                let [a, b] = [a, b].map(|bits| extend(bits, ZERO, 2 * width));
                let product = self.multiply(&a, &b)?;
                self.any(&product[width..])?
            }
            BvOp::Smulo => {
                let [a, b] = [a, b].map(|bits| extend(bits, sign(bits), 2 * width));
                let product = self.multiply(&a, &b)?;
                self.differ(&product[width..], &product[width - 1..])?
            }
            _ => return Err(no_circuit(op)),
        })
    }

    fn differ(&mut self, a: &[Literal], b: &[Literal]) -> Bit {
        let differences = self.zip(a, b, |a, b| a ^ b)?;
        self.any(&differences)
    }

    /// A signed sum overflows if the carries into and out of its highest bit differ.
    fn overflows(&mut self, a: &[Literal], b: &[Literal], carry: Literal) -> Bit {
        let into = self.carry(&a[..a.len() - 1], b, carry)?;
        let out = self.majority([sign(a), sign(b), into])?;
        self.xor(into, out)
    }

    fn divide_signed(&mut self, op: BvOp, a: &[Literal], b: &[Literal]) -> Bits {
        let magnitudes = [self.negate_if(sign(a), a)?, self.negate_if(sign(b), b)?];
        let [quotient, remainder] = self.divide(&magnitudes[0], &magnitudes[1])?;
        let signs_differ = self.xor(sign(a), sign(b))?;
        if op == BvOp::Sdiv {
            return self.negate_if(signs_differ, &quotient);
        }
        let signed = self.negate_if(sign(a), &remainder)?;
        if op == BvOp::Srem {
            return Ok(signed);
        }
        let is_inexact = self.any(&remainder)?;
        let (wraps, moved) = (self.and(signs_differ, is_inexact)?, self.add(&signed, b, ZERO)?);
        self.choose(wraps, &moved, &signed)
    }
}

fn no_circuit(op: BvOp) -> Failure {
    Failure::Incomplete(format!("{} has no circuit", op.name()))
}
