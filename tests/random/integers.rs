//! Terms and kinds of problem over the integers.

use crate::expr::{Expr, Head, Sort};
use crate::families::repeat;
use crate::generate::{EXTREMES, Generator};
use crate::logic::Logic;
use crate::script::{Command, Script};

const RELATIONS: [&str; 8] = ["<", "<=", "<=", ">", ">=", ">=", "=", "distinct"];

pub fn numeral(value: i64) -> Expr {
    let magnitude = Expr::new(Sort::IntFactor, value.unsigned_abs().to_string(), []);
    if value < 0 { Expr::new(Sort::IntFactor, "-", [magnitude]) } else { magnitude }
}

fn integer(symbol: &str, args: impl Into<Vec<Expr>>) -> Expr {
    Expr::new(Sort::Int, symbol, args)
}

impl Generator {
    pub fn integer_factor(&mut self) -> Expr {
        if self.one_in(8) { numeral(0) } else { self.divisor() }
    }

    /// A constant other than zero.
    fn divisor(&mut self) -> Expr {
        match self.random.u32(..12) {
            0..3 => Expr::new(Sort::IntFactor, "-", [self.divisor()]),
            3 => Expr::new(Sort::IntFactor, "*", [self.divisor(), self.divisor()]),
            4 if self.has_extremes => Expr::new(Sort::IntFactor, self.pick(&EXTREMES[..10]), []),
            _ => numeral(self.pick(&[1, 1, 2, 2, 3, 3, 4, 5, 7, 12])),
        }
    }

    pub fn integer_operation(&mut self, depth: u32) -> Expr {
        match (self.random.u32(..16), self.logic) {
            (..4, Logic::Lira) => integer("to_int", [self.term(Sort::Real, depth)]),
            (..7, Logic::Mixed) => {
                let sort = self.bit_vector_sort();
                integer(
                    self.pick(&["ubv_to_int", "sbv_to_int", "bv2nat"]),
                    [self.term(sort, depth)],
                )
            }
            _ => self.linear_or_piecewise(depth),
        }
    }

    fn linear_or_piecewise(&mut self, depth: u32) -> Expr {
        match self.random.u32(..14) {
            0..4 => integer("+", self.some_terms(Sort::Int, 2, depth)),
            4..6 => integer("-", self.some_terms(Sort::Int, 1, depth)),
            6..10 => {
                let mut args = [self.integer_factor(), self.term(Sort::Int, depth)];
                self.random.shuffle(&mut args);
                integer("*", args)
            }
            10 => integer("abs", [self.term(Sort::Int, depth)]),
            _ => {
                let is_by_zero = self.divides_by_zero && self.one_in(2);
                let divisor = if is_by_zero { numeral(0) } else { self.divisor() };
                integer(self.pick(&["div", "mod"]), [self.term(Sort::Int, depth), divisor])
            }
        }
    }

    /// An atom that is more than a comparison of any two integers, if the logic calls for one.
    pub fn integer_atom(&mut self, depth: u32) -> Option<Expr> {
        Some(match (self.random.u32(..16), self.logic) {
            (_, Logic::Idl) => self.difference(),
            (0, _) => {
                let name = format!("(_ divisible {})", self.random.u32(1..7));
                Expr::formula(&name, [self.term(Sort::Int, depth)])
            }
            (1 | 2, Logic::Lira) => Expr::formula("is_int", [self.term(Sort::Real, depth)]),
            (3 | 4, Logic::Lira) => {
                let sides = [Sort::Int, Sort::Real].map(|sort| self.term(sort, depth));
                Expr::formula(self.pick(&RELATIONS), sides)
            }
            _ => return None,
        })
    }

    fn difference(&mut self) -> Expr {
        let [x, mut y] = [(); 2].map(|()| self.term(Sort::Int, 0));
        if x == y && !self.one_in(8) {
            y = Expr::constant(Sort::Int, self.width);
        }
        let relation = self.pick(&RELATIONS);
        match self.one_in(5) {
            true => Expr::formula(relation, [x, y]),
            false => Expr::formula(relation, [integer("-", [x, y]), self.integer_factor()]),
        }
    }

    /// A sum of multiples of at least two different constants.
    fn row(&mut self, largest: i64, common: i64) -> Expr {
        let mut numbers: Vec<usize> = (0..self.width).collect();
        self.random.shuffle(&mut numbers);
        numbers.truncate(self.random.usize(2..=self.width.min(4)));
        let products = numbers.into_iter().map(|number| {
            let is_real = self.logic == Logic::Lira && number == 1;
            let sort = if is_real { Sort::Real } else { Sort::Int };
            let coefficient = numeral(common * self.random.i64(-largest..=largest));
            Expr::new(sort, "*", [coefficient, Expr::constant(sort, number)])
        });
        let products: Vec<Expr> = products.collect();
        let has_real = products.iter().any(|product| product.sort == Sort::Real);
        Expr::new(if has_real { Sort::Real } else { Sort::Int }, "+", products)
    }

    fn tree(&mut self, leaves: usize) -> Expr {
        if leaves == 1 {
            return Expr { sort: Sort::Int, ..numeral(self.random.i64(-3..12)) };
        }
        let left = self.random.usize(1..leaves);
        integer("ite", [self.term(Sort::Bool, 0), self.tree(left), self.tree(leaves - left)])
    }
}

/// Equations and narrow strips with no other bounds, which branching alone does not settle.
pub fn thin(generator: &mut Generator) -> Vec<Expr> {
    let largest = generator.pick(&[3, 3, 9, 9, 40, 1000, 1_000_000_007]);
    let count = generator.random.usize(1..=generator.width);
    let mut formulae = repeat(count, || {
        let common = generator.pick(&[1, 1, 1, 2, 3, 6]);
        let (row, low) = (generator.row(largest, common), generator.random.i64(-largest..=largest));
        let high = low + generator.random.i64(0..=largest.min(4));
        match generator.random.u32(..6) {
            0 | 1 => Expr::formula("=", [row, numeral(low)]),
            2 => Expr::formula("<", [numeral(low - 1), row, numeral(high + 1)]),
            _ => Expr::formula("<=", [numeral(low), row, numeral(high)]),
        }
    });
    formulae.extend(repeat(generator.random.usize(..3), || {
        let sides = [generator.row(3, 1), generator.integer_factor()];
        Expr::formula(generator.pick(&RELATIONS), sides)
    }));
    formulae
}

/// Rows over a small box, for branches and cuts. Functions on the box need a case split.
pub fn boxed(generator: &mut Generator) -> Vec<Expr> {
    let (size, largest) = (generator.pick(&[1, 1, 2, 5, 20]), generator.pick(&[2, 7, 30]));
    let constants: Vec<_> = (0..generator.width).map(|n| Expr::constant(Sort::Int, n)).collect();
    let within = |x: &Expr| Expr::formula("<=", [numeral(0), x.clone(), numeral(size)]);
    let mut formulae: Vec<Expr> = constants.iter().map(within).collect();
    formulae.extend(repeat(generator.random.usize(1..=generator.width), || {
        let sides = [generator.row(largest, 1), numeral(generator.random.i64(-largest..=largest))];
        Expr::formula(generator.pick(&RELATIONS), sides)
    }));
    if generator.logic.has_functions() {
        formulae.truncate(generator.width + 1);
        let images = constants.into_iter().map(|constant| integer("fn", [constant]));
        formulae.push(Expr::formula("distinct", images.collect::<Vec<_>>()));
    }
    formulae
}

/// Trees of `ite` over constants, compared with constants and with each other.
pub fn trees(generator: &mut Generator) -> Vec<Expr> {
    let trees = repeat(generator.random.usize(1..=2), || {
        let leaves = generator.random.usize(9..20);
        generator.tree(leaves)
    });
    repeat(generator.random.usize(2..=5), || {
        let (tree, other) = (generator.pick(&trees), generator.pick(&trees));
        let constant = numeral(generator.random.i64(-3..12));
        let mut sides = match generator.random.u32(..8) {
            0 => [tree, other],
            1 => [integer("+", [tree, other]), constant],
            2 => [integer("*", [generator.integer_factor(), tree]), constant],
            3 => [tree, generator.term(Sort::Int, 1)],
            _ => [tree, constant],
        };
        generator.random.shuffle(&mut sides);
        Expr::formula(generator.pick(&RELATIONS), sides).with_sign(!generator.one_in(4))
    })
}

/// Confines to a small range each integer that the script leaves free, as soon as it is mentioned.
pub fn bound(script: &mut Script) {
    let mut commands = Vec::new();
    for command in std::mem::take(&mut script.commands) {
        let mut open =
            Vec::from_iter(if let Command::Assert(it, _) = &command { Some(it) } else { None });
        let mut bounds = Vec::new();
        while let Some(term) = open.pop() {
            open.extend(&term.args);
            let bound = Expr::formula("<=", [numeral(-1), term.clone(), numeral(2)]);
            if is_free(term) && !bounds.contains(&bound) {
                bounds.push(bound);
            }
        }
        commands.extend(bounds.into_iter().map(|bound| Command::Assert(bound, false)));
        commands.push(command);
    }
    script.commands = commands;
}

fn is_free(term: &Expr) -> bool {
    let Head::Symbol(name) = &term.head else { return false };
    match (term.sort, name.as_str()) {
        (Sort::Int, "div" | "mod") => term.args[1] == numeral(0),
        (Sort::Int, "to_int" | "fn" | "gn" | "fromn" | "bn") => true,
        (Sort::Int, _) => name.starts_with(['n', 'l']),
        _ => false,
    }
}
