//! Gates, with constant propagation and structural hashing.
//!
//! A gate is a term: a truth table over at most three atoms. It has one normal form, in which the
//! atoms are in order, the result depends on each, and all false gives false. Signs go into the
//! table. So the store of terms finds every gate that computes the same function of the same atoms.

use quod_term::{BvOp, Literal, Op, Stop, TermId, Terms};
use quod_theory::Failure;

/// The truth tables of the three inputs. A bitwise function of them gives its own.
pub(super) const COLUMNS: [u8; 3] = [0b1010_1010, 0b1100_1100, 0b1111_0000];

pub(super) type Bit = Result<Literal, Failure>;
/// Lowest first.
pub(super) type Bits = Result<Vec<Literal>, Failure>;

/// Builds circuits.
pub(super) struct Gates<'a> {
    pub(super) terms: &'a mut Terms,
    pub(super) stop: &'a Stop,
}

impl Gates<'_> {
    /// The literal for a bitwise function of three literals.
    #[inline]
    pub(super) fn gate(&mut self, mut inputs: [Literal; 3], f: impl Fn(u8, u8, u8) -> u8) -> Bit {
        self.stop.poll()?;
        loop {
            let (atoms, count) = distinct_atoms(inputs);
            let atoms = &atoms[..count];
            let [a, b, c] = inputs.map(|input| {
                let at = atoms.iter().position(|&atom| atom == input.atom());
                let column = at.map_or(u8::MAX, |at| COLUMNS[at]);
                if input.is_positive() { column } else { !column }
            });
            let table = f(a, b, c);
            let Some(idle) = (0..count).find(|&at| !depends_on(table, at)) else {
                return self.intern(table, atoms);
            };
            for input in inputs.iter_mut().filter(|input| input.atom() == atoms[idle]) {
                *input = Literal::TRUE.with_sign(input.is_positive());
            }
        }
    }

    pub(super) fn and(&mut self, a: Literal, b: Literal) -> Bit {
        self.gate([a, b, Literal::FALSE], |a, b, _| a & b)
    }

    pub(super) fn xor(&mut self, a: Literal, b: Literal) -> Bit {
        self.gate([a, b, Literal::FALSE], |a, b, _| a ^ b)
    }

    pub(super) fn majority(&mut self, inputs: [Literal; 3]) -> Bit {
        self.gate(inputs, |a, b, c| a & b | c & (a | b))
    }

    /// Whether some bit is one.
    pub(super) fn any(&mut self, bits: &[Literal]) -> Bit {
        bits.iter().try_fold(Literal::FALSE, |any, &bit| Ok(!self.and(!any, !bit)?))
    }

    /// A function of each pair of bits.
    pub(super) fn zip(&mut self, a: &[Literal], b: &[Literal], f: fn(u8, u8) -> u8) -> Bits {
        let pairs = a.iter().zip(b);
        pairs.map(|(&a, &b)| self.gate([a, b, Literal::FALSE], |a, b, _| f(a, b))).collect()
    }

    /// `then` if the condition holds, and else `otherwise`.
    pub(super) fn choose(
        &mut self,
        test: Literal,
        then: &[Literal],
        otherwise: &[Literal],
    ) -> Bits {
        let pairs = then.iter().zip(otherwise);
        pairs.map(|(&a, &b)| self.gate([test, a, b], |test, a, b| test & a | !test & b)).collect()
    }

    fn intern(&mut self, table: u8, atoms: &[TermId]) -> Bit {
        let is_positive = table & 1 == 0;
        let table = if is_positive { table } else { !table };
        Ok(match *atoms {
            [] => Literal::FALSE.with_sign(is_positive),
            [only] => Literal::new(only, is_positive),
            _ => Literal::new(self.terms.apply(Op::Bv(BvOp::Gate(table)), atoms)?, is_positive),
        })
    }
}

/// The atoms that are not constant, in order and each once, and how many they are.
#[inline]
fn distinct_atoms(inputs: [Literal; 3]) -> ([TermId; 3], usize) {
    let [a, b, c] = inputs.map(Literal::atom);
    let sorted = [a.min(b).min(c), a.min(b).max(a.max(b).min(c)), a.max(b).max(c)];
    let (mut atoms, mut count, mut last) = (sorted, 0, TermId::TRUE);
    for atom in sorted {
        atoms[count] = atom;
        count += usize::from(atom != last);
        last = atom;
    }
    (atoms, count)
}

#[inline]
fn depends_on(table: u8, input: usize) -> bool {
    (table ^ table >> (1 << input)) & !COLUMNS[input] != 0
}
