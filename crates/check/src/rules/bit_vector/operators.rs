//! The textbook circuit of each operator. A word lists its bits from the lowest, and a formula is a
//! word of one bit.

use quod_term::BvOp;

use super::graph::{Graph, ONE, Wire, ZERO};

pub(super) type Word = Vec<Wire>;

fn flipped(a: &[Wire]) -> Word {
    a.iter().map(|&bit| !bit).collect()
}

fn top(a: &[Wire]) -> Wire {
    a[a.len() - 1]
}

fn padded(a: &[Wire], fill: Wire, more: usize) -> Word {
    [a, &vec![fill; more]].concat()
}

/// The number plus half the range, which turns the signed order into the unsigned one.
fn biased(a: &[Wire]) -> Word {
    padded(&a[..a.len() - 1], !top(a), 1)
}

impl Graph {
    /// The circuit of an operator on one bit-vector, unless it gives an integer.
    pub(super) fn unary(&mut self, op: BvOp, a: &[Wire]) -> Option<Word> {
        let width = a.len();
        let rotated = |down: usize| (0..width).map(|at| a[(at + down) % width]).collect();
        Some(match op {
            BvOp::Not => flipped(a),
            BvOp::Neg => self.negated_if(ONE, a),
            BvOp::Extract(high, low) => a[low.into()..=high.into()].to_vec(),
            BvOp::Bit(position) => vec![a[position as usize]],
            BvOp::Repeat(times) => a.repeat(times as usize),
            BvOp::ZeroExtend(more) => padded(a, ZERO, more as usize),
            BvOp::SignExtend(more) => padded(a, top(a), more as usize),
            BvOp::RotateLeft(count) => rotated(width - count as usize % width),
            BvOp::RotateRight(count) => rotated(count as usize % width),
            BvOp::Nego => vec![!self.any(&biased(a))],
            _ => return None,
        })
    }

    /// The circuit of an operator on two bit-vectors of one width.
    pub(super) fn binary(&mut self, op: BvOp, a: &[Wire], b: &[Wire]) -> Option<Word> {
        let width = a.len();
        Some(match op {
            BvOp::And => self.bitwise(a, b, |a, b| a && b),
            BvOp::Or => self.bitwise(a, b, |a, b| a || b),
            BvOp::Xor => self.bitwise(a, b, |a, b| a != b),
            BvOp::Nand => self.bitwise(a, b, |a, b| !(a && b)),
            BvOp::Nor => self.bitwise(a, b, |a, b| !(a || b)),
            BvOp::Xnor => self.bitwise(a, b, |a, b| a == b),
            BvOp::Comp => vec![self.equal(a, b)],
            BvOp::Add => self.sum(a, b, ZERO),
            BvOp::Sub => self.sum(a, &flipped(b), ONE),
            BvOp::Mul if b.iter().all(|bit| bit.node() == ZERO) => self.product(b, a),
            BvOp::Mul => self.product(a, b),
            BvOp::Udiv => self.division(a, b).0,
            BvOp::Urem => self.division(a, b).1,
            BvOp::Sdiv | BvOp::Srem | BvOp::Smod => self.signed_division(op, a, b),
            BvOp::Shl => self.shift(a, b, ZERO, usize::checked_sub),
            BvOp::Lshr => self.shift(a, b, ZERO, usize::checked_add),
            BvOp::Ashr => self.shift(a, b, top(a), usize::checked_add),
            BvOp::Uge => vec![self.at_least(a, b)],
            BvOp::Ule => vec![self.at_least(b, a)],
            BvOp::Ult | BvOp::Usubo => vec![!self.at_least(a, b)],
            BvOp::Ugt => vec![!self.at_least(b, a)],
            BvOp::Sge => vec![self.at_least(&biased(a), &biased(b))],
            BvOp::Sle => vec![self.at_least(&biased(b), &biased(a))],
            BvOp::Slt => vec![!self.at_least(&biased(a), &biased(b))],
            BvOp::Sgt => vec![!self.at_least(&biased(b), &biased(a))],
            BvOp::Uaddo => vec![self.carries(a, b, ZERO)[width]],
            BvOp::Saddo => vec![self.signed_overflow(a, b, ZERO)],
            BvOp::Ssubo => vec![self.signed_overflow(a, &flipped(b), ONE)],
            BvOp::Sdivo => vec![!self.any(&[biased(a), flipped(b)].concat())],
            BvOp::Umulo => {
                let exact = self.product(&padded(a, ZERO, width), &padded(b, ZERO, width));
                vec![self.any(&exact[width..])]
            }
            BvOp::Smulo => {
                let exact = self.product(&padded(a, top(a), width), &padded(b, top(b), width));
                vec![!self.equal(&exact[width..], &exact[width - 1..2 * width - 1])]
            }
            _ => return None,
        })
    }

    pub(super) fn select(&mut self, test: Wire, a: &[Wire], b: &[Wire]) -> Word {
        let mux = |[test, a, b]: [bool; 3]| if test { a } else { b };
        a.iter().zip(b).map(|(&a, &b)| self.gate([test, a, b], mux)).collect()
    }

    pub(super) fn equal(&mut self, a: &[Wire], b: &[Wire]) -> Wire {
        let differences = self.bitwise(a, b, |a, b| a != b);
        !self.any(&differences)
    }

    fn bitwise(&mut self, a: &[Wire], b: &[Wire], f: fn(bool, bool) -> bool) -> Word {
        a.iter().zip(b).map(|(&a, &b)| self.gate([a, b, ZERO], |[a, b, _]| f(a, b))).collect()
    }

    fn any(&mut self, bits: &[Wire]) -> Wire {
        !bits.iter().fold(ONE, |none, &bit| self.and(none, !bit))
    }

    /// The carry into each position of `a + b + first`, and then the one out of the last.
    fn carries(&mut self, a: &[Wire], b: &[Wire], first: Wire) -> Word {
        let mut carries = vec![first];
        for (&a, &b) in a.iter().zip(b) {
            carries.push(self.gate([a, b, top(&carries)], |[a, b, c]| if a == b { a } else { c }));
        }
        carries
    }

    fn sum(&mut self, a: &[Wire], b: &[Wire], carry: Wire) -> Word {
        let carries = self.carries(a, b, carry);
        (0..a.len())
            .map(|at| self.gate([a[at], b[at], carries[at]], |[a, b, c]| a ^ b ^ c))
            .collect()
    }

    fn at_least(&mut self, a: &[Wire], b: &[Wire]) -> Wire {
        top(&self.carries(a, &flipped(b), ONE))
    }

    fn signed_overflow(&mut self, a: &[Wire], b: &[Wire], carry: Wire) -> Wire {
        let carries = self.carries(a, b, carry);
        self.xor(carries[a.len() - 1], carries[a.len()])
    }

    fn negated_if(&mut self, test: Wire, a: &[Wire]) -> Word {
        let inverted: Word = a.iter().map(|&bit| self.xor(bit, test)).collect();
        self.sum(&inverted, &vec![ZERO; a.len()], test)
    }

    fn product(&mut self, a: &[Wire], b: &[Wire]) -> Word {
        let mut total = vec![ZERO; a.len()];
        for row in 0..a.len() {
            if a[row] != ZERO && !self.is_full() {
                let addend: Word =
                    b[..a.len() - row].iter().map(|&b| self.and(a[row], b)).collect();
                let upper = total.split_off(row);
                total.extend(self.sum(&upper, &addend, ZERO));
            }
        }
        total
    }

    /// The quotient and the remainder. After k bits of `a`, the remainder has k bits.
    fn division(&mut self, a: &[Wire], b: &[Wire]) -> (Word, Word) {
        let width = a.len();
        // Entry k says that the k highest bits of `b` are zero.
        let mut is_short = vec![ONE];
        for &bit in b.iter().rev() {
            is_short.push(self.and(top(&is_short), !bit));
        }
        let (mut quotient, mut rest) = (vec![ZERO; width], Word::new());
        for at in (0..width).rev() {
            rest.insert(0, a[at]);
            if !self.is_full() {
                let low = &b[..rest.len()];
                let reaches = self.at_least(&rest, low);
                quotient[at] = self.and(reaches, is_short[at]);
                let less = self.sum(&rest, &flipped(low), ONE);
                rest = self.select(quotient[at], &less, &rest);
            }
        }
        (quotient, rest)
    }

    fn signed_division(&mut self, op: BvOp, a: &[Wire], b: &[Wire]) -> Word {
        let (dividend, divisor) = (self.negated_if(top(a), a), self.negated_if(top(b), b));
        let (quotient, rest) = self.division(&dividend, &divisor);
        let (is_mixed, remainder) = (self.xor(top(a), top(b)), self.negated_if(top(a), &rest));
        match op {
            BvOp::Sdiv => self.negated_if(is_mixed, &quotient),
            BvOp::Srem => remainder,
            _ => {
                let (has_rest, beyond) = (self.any(&rest), self.sum(&remainder, b, ZERO));
                let moves = self.and(is_mixed, has_rest);
                self.select(moves, &beyond, &remainder)
            }
        }
    }

    /// `source` gives the position that a bit comes from, for its own and a distance.
    fn shift(
        &mut self,
        a: &[Wire],
        distance: &[Wire],
        fill: Wire,
        source: fn(usize, usize) -> Option<usize>,
    ) -> Word {
        let (mut word, mut stage) = (a.to_vec(), 0);
        while 1 << stage < a.len() {
            let bit = |at| source(at, 1 << stage).and_then(|from| word.get(from).copied());
            let moved: Word = (0..a.len()).map(|at| bit(at).unwrap_or(fill)).collect();
            word = self.select(distance[stage], &moved, &word);
            stage += 1;
        }
        let is_beyond = self.any(&distance[stage..]);
        self.select(is_beyond, &vec![fill; a.len()], &word)
    }
}
