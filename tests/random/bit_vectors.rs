//! Terms and kinds of problem over bit-vectors.
//!
//! A wide product or quotient can keep any solver busy for hours. So above a few bits these are
//! rare, and have a literal for an operand.

use fastrand::Rng;

use crate::expr::{Expr, Sort};
use crate::families::repeat;
use crate::generate::Generator;
use crate::logic::Logic;

pub const MAX_WIDTH: u32 = 70;
/// Up to this width, any two terms may be multiplied or divided.
const NARROW: u32 = 6;

const ASSOCIATIVE: [&str; 6] = ["bvand", "bvor", "bvxor", "bvadd", "bvadd", "bvadd"];
const BINARY: [&str; 8] =
    ["bvsub", "bvsub", "bvnand", "bvnor", "bvxnor", "bvshl", "bvlshr", "bvashr"];
const COSTLY: [&str; 7] = ["bvmul", "bvmul", "bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"];
const ORDERS: [&str; 8] = ["bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge"];
const OVERFLOWS: [&str; 5] = ["bvuaddo", "bvsaddo", "bvusubo", "bvssubo", "bvsdivo"];

/// The two widths of a script.
pub fn widths(logic: Logic, random: &mut Rng) -> [u32; 2] {
    [(); 2].map(|()| match random.u32(..10) {
        _ if logic == Logic::Mixed => random.u32(1..=NARROW),
        ..6 => random.u32(1..=NARROW),
        6 | 7 => random.u32(NARROW..=16),
        8 => random.u32(17..=MAX_WIDTH),
        _ => [31, 32, 33, 63, 64, 65][random.usize(..6)],
    })
}

impl Generator {
    pub fn bit_vector_sort(&mut self) -> Sort {
        loop {
            if let sort @ Sort::Bits(_) = self.sort() {
                return sort;
            }
        }
    }

    /// Mostly a value at an edge, in any of the three spellings.
    pub fn literal(&mut self, width: u32) -> Expr {
        let (ones, sign) = ((1u128 << width) - 1, 1u128 << (width - 1));
        let (power, small) =
            (1 << self.random.u32(..width), self.random.u128(..=u128::from(width)));
        let any = self.random.u128(..);
        let value = self.pick(&[0, 0, 1, ones, sign, sign - 1, power, small, any, any]) & ones;
        let digits = width as usize;
        let text = match self.random.u32(..3) {
            0 => format!("(_ bv{value} {width})"),
            1 if width.is_multiple_of(4) => format!("#x{value:00$x}", digits / 4),
            _ => format!("#b{value:0digits$b}"),
        };
        Expr::new(Sort::Bits(width), text, [])
    }

    pub fn bit_vector_operation(&mut self, width: u32, depth: u32) -> Expr {
        let sort = Sort::Bits(width);
        if self.logic == Logic::Mixed && self.one_in(3) {
            let name = format!("(_ {} {width})", self.pick(&["int_to_bv", "int2bv"]));
            return Expr::new(sort, name, [self.term(Sort::Int, depth)]);
        }
        let (name, args) = match self.random.u32(..20) {
            0..4 => (self.pick(&ASSOCIATIVE), self.some_terms(sort, 2, depth)),
            4..6 => (self.pick(&["bvnot", "bvneg"]), self.terms(sort, 1, depth)),
            6..10 if width <= NARROW || self.one_in(width / 4) => {
                (self.pick(&COSTLY), self.costly_operands(width, depth))
            }
            10 if width == 1 => {
                let compared = self.bit_vector_sort();
                ("bvcomp", self.terms(compared, 2, depth))
            }
            10..16 => return self.rearrangement(width, depth),
            _ => (self.pick(&BINARY), self.terms(sort, 2, depth)),
        };
        Expr::new(sort, name, args)
    }

    fn costly_operands(&mut self, width: u32, depth: u32) -> Vec<Expr> {
        match width <= NARROW {
            true => self.terms(Sort::Bits(width), 2, depth),
            false => vec![self.term(Sort::Bits(width), 0), self.literal(width)],
        }
    }

    /// An operator that only moves bits.
    fn rearrangement(&mut self, width: u32, depth: u32) -> Expr {
        let part = self.random.u32(1..=width);
        let (name, widths) = match self.random.u32(..7) {
            0 | 1 if part < width => ("concat".to_string(), vec![part, width - part]),
            2 => (format!("(_ zero_extend {})", width - part), vec![part]),
            3 => (format!("(_ sign_extend {})", width - part), vec![part]),
            4 if width.is_multiple_of(part) => (format!("(_ repeat {})", width / part), vec![part]),
            5 => {
                let direction = self.pick(&["left", "right"]);
                (format!("(_ rotate_{direction} {})", self.random.u32(..2 * width)), vec![width])
            }
            _ => {
                let whole = match self.bit_vector_sort() {
                    Sort::Bits(whole) if whole >= width => whole,
                    _ => MAX_WIDTH.min(width + self.random.u32(..3)),
                };
                let low = self.random.u32(..=whole - width);
                (format!("(_ extract {} {low})", low + width - 1), vec![whole])
            }
        };
        let args: Vec<_> = widths.into_iter().map(|it| self.term(Sort::Bits(it), depth)).collect();
        Expr::new(Sort::Bits(width), name, args)
    }

    /// An atom other than an equality, half of the time.
    pub fn bit_vector_atom(&mut self, width: u32, depth: u32) -> Option<Expr> {
        let sort = Sort::Bits(width);
        let (name, args) = match self.random.u32(..24) {
            0..8 => (self.pick(&ORDERS), self.terms(sort, 2, depth)),
            8 | 9 => (self.pick(&OVERFLOWS), self.terms(sort, 2, depth)),
            10 => (self.pick(&["bvumulo", "bvsmulo"]), self.costly_operands(width, depth)),
            11 => ("bvnego", self.terms(sort, 1, depth)),
            _ => return None,
        };
        Some(Expr::formula(name, args))
    }
}

/// Constants fixed at literals by two inequalities, so that the circuits must compute.
pub fn pinned(generator: &mut Generator) -> Vec<Expr> {
    let sort @ Sort::Bits(width) = generator.bit_vector_sort() else { unreachable!() };
    let mut formulae = Vec::new();
    for number in 0..generator.width {
        let sides = [Expr::constant(sort, number), generator.literal(width)];
        formulae.extend(["bvule", "bvuge"].map(|order| Expr::formula(order, sides.clone())));
    }
    let operands = repeat(2, || Expr::constant(sort, generator.random.usize(..generator.width)));
    let result = Expr::new(sort, generator.pick(&[&COSTLY[..], &BINARY].concat()), operands);
    formulae.push(Expr::formula(generator.pick(&ORDERS), [result, generator.term(sort, 1)]));
    formulae.push(generator.atom(1));
    formulae
}
