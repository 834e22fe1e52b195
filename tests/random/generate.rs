//! Makes a script from a seed. Few names and reused subterms make atoms bear on each other.

use fastrand::Rng;

use crate::expr::{Expr, Head, Sort};
use crate::logic::{Function, Logic, functions};
use crate::script::{Command, Script, local_name};
use crate::{bit_vectors, families};

/// Around the limits of machine words, far beyond them, and two that are not whole.
pub const EXTREMES: [&str; 12] = [
    "2147483647",
    "2147483648",
    "3037000500",
    "4294967296",
    "4611686018427387904",
    "9007199254740993",
    "9223372036854775807",
    "9223372036854775808",
    "18446744073709551616",
    "170141183460469231731687303715884105728",
    "0.0000000000000000001",
    "1.00000000000000000000000001",
];

/// All that decides a script.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub logic: Logic,
    pub is_incremental: bool,
    pub seed: u64,
}

impl Plan {
    pub fn script(&self) -> Script {
        let variant = 2 * self.logic as u64 + u64::from(self.is_incremental);
        let mut generator = Generator::new(self.logic, Rng::with_seed(self.seed * 8 + variant));
        let mut commands = Vec::new();
        let formulae = families::any(&mut generator);
        if self.is_incremental {
            generator.session(formulae, &mut commands);
        } else {
            commands.extend(formulae.into_iter().map(|formula| Command::Assert(formula, false)));
            commands.push(generator.check(0));
        }
        Script { logic: self.logic, sorts: generator.sorts, commands }
    }
}

pub struct Generator {
    pub logic: Logic,
    pub random: Rng,
    /// How many constants each sort has.
    pub width: usize,
    sorts: Vec<Sort>,
    pub has_extremes: bool,
    pub divides_by_zero: bool,
    pub locals: Vec<Sort>,
    /// Terms to use again.
    pub made: Vec<Expr>,
}

impl Generator {
    fn new(logic: Logic, mut random: Rng) -> Generator {
        Generator {
            logic,
            sorts: logic.sorts(|| bit_vectors::widths(logic, &mut random)),
            width: random.usize(2..=5) + if logic == Logic::Idl { 3 } else { 0 },
            has_extremes: random.u32(..4) == 0,
            divides_by_zero: random.u32(..6) == 0,
            locals: Vec::new(),
            made: Vec::new(),
            random,
        }
    }

    pub fn one_in(&mut self, odds: u32) -> bool {
        self.random.u32(..odds) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())].clone()
    }

    /// Any sort but `Bool`.
    pub fn sort(&mut self) -> Sort {
        self.sorts[self.random.usize(..self.sorts.len())]
    }

    pub fn term(&mut self, sort: Sort, depth: u32) -> Expr {
        if sort == Sort::Factor {
            return self.factor();
        } else if depth == 0 || self.one_in(5) || (self.logic, sort) == (Logic::Idl, Sort::Int) {
            return self.leaf(sort);
        }
        let term = match (self.random.u32(..20), sort) {
            (0, _) => self.binding(sort, depth - 1),
            (1 | 2, _) => Expr::new(
                sort,
                "ite",
                [Sort::Bool, sort, sort].map(|sort| self.term(sort, depth - 1)),
            ),
            (..12, Sort::Bool) => self.connective(depth - 1),
            (_, Sort::Bool) => self.atom(depth.min(3) - 1),
            (choice, _)
                if choice > 10 && self.logic.has_functions() && self.sorts.contains(&sort) =>
            {
                self.application(sort, depth - 1)
            }
            (3..7, Sort::Real) if self.logic == Logic::Lira => {
                Expr::new(sort, "to_real", [self.term(Sort::Int, depth - 1)])
            }
            (_, Sort::Real) => self.arithmetic(depth - 1),
            (_, Sort::Int) => self.integer_operation(depth - 1),
            (_, Sort::Bits(width)) => self.bit_vector_operation(width, depth - 1),
            _ => self.application(sort, depth - 1),
        };
        if depth <= 2 {
            self.made.push(term.clone());
        }
        term
    }

    pub fn atom(&mut self, depth: u32) -> Expr {
        if self.logic.has_functions() && self.one_in(6) {
            return self.application(Sort::Bool, depth);
        }
        let sort = self.sort();
        let special = match sort {
            Sort::Int => self.integer_atom(depth),
            Sort::Bits(width) => self.bit_vector_atom(width, depth),
            _ => None,
        };
        if let Some(atom) = special {
            return atom;
        }
        let relations: &[&str] = match sort {
            Sort::Real | Sort::Int => &["=", "=", "distinct", "<", "<=", "<=", ">", ">=", ">="],
            _ => &["=", "=", "=", "=", "distinct"],
        };
        let relation = self.pick(relations);
        let count = if self.one_in(if relation == "distinct" { 2 } else { 10 }) {
            self.random.usize(3..=4)
        } else {
            2
        };
        Expr::formula(relation, self.terms(sort, count, depth))
    }

    pub fn terms(&mut self, sort: Sort, count: usize, depth: u32) -> Vec<Expr> {
        (0..count).map(|_| self.term(sort, depth)).collect()
    }

    fn leaf(&mut self, sort: Sort) -> Expr {
        let old = self.random.choice(&self.made).filter(|old| old.sort == sort).cloned();
        let local = self.locals.iter().rposition(|&local| local == sort);
        match (self.random.u32(..20), old, local) {
            (..8, Some(old), _) if old.to_string().len() < 120 => old,
            (8..11, _, Some(level)) => Expr::new(sort, local_name(level), []),
            (11, ..) if sort == Sort::Bool => Expr::formula(self.pick(&["true", "false"]), []),
            (12.., ..) if sort == Sort::Bool => self.atom(0),
            (16.., ..) if sort == Sort::Real => Expr { sort, ..self.factor() },
            (16.., ..) if sort == Sort::Int && self.logic != Logic::Idl => {
                Expr { sort, ..self.integer_factor() }
            }
            (choice, ..) => match sort {
                Sort::Bits(width) if choice >= 15 => self.literal(width),
                _ => Expr::constant(sort, self.random.usize(..self.width)),
            },
        }
    }

    /// A constant other than zero.
    fn nonzero(&mut self) -> Expr {
        let number = |text: &str| Expr::new(Sort::Factor, text, []);
        match self.random.u32(..12) {
            0..3 => Expr::new(Sort::Factor, "-", [self.nonzero()]),
            3 => Expr::new(
                Sort::Factor,
                self.pick(&["/", "/", "*"]),
                [self.nonzero(), self.nonzero()],
            ),
            4..8 if self.has_extremes => number(self.pick(&EXTREMES)),
            _ => number(self.pick(&["1", "1", "1.0", "2", "2", "3", "5", "0.5", "2.25"])),
        }
    }

    pub fn factor(&mut self) -> Expr {
        match self.random.u32(..16) {
            0 | 1 => self.zero(),
            2 => Expr::new(Sort::Factor, self.pick(&["+", "-"]), [self.nonzero(), self.nonzero()]),
            _ => self.nonzero(),
        }
    }

    fn zero(&mut self) -> Expr {
        Expr::new(Sort::Factor, self.pick(&["0", "0", "0.0", "(- 0)", "(- 2 2)"]), [])
    }

    fn arithmetic(&mut self, depth: u32) -> Expr {
        let (operator, args) = match self.random.u32(..10) {
            0..3 => ("+", self.some_terms(Sort::Real, 2, depth)),
            3..5 => ("-", self.some_terms(Sort::Real, 1, depth)),
            5..8 => {
                let mut args = vec![self.term(Sort::Real, depth)];
                args.extend(self.some_terms(Sort::Factor, 1, 0));
                self.random.shuffle(&mut args);
                ("*", args)
            }
            _ => {
                let mut args = vec![self.term(Sort::Real, depth)];
                for _ in 0..self.pick(&[1, 1, 2]) {
                    args.push(if self.divides_by_zero && self.one_in(2) {
                        self.zero()
                    } else {
                        self.nonzero()
                    });
                }
                ("/", args)
            }
        };
        Expr::new(Sort::Real, operator, args)
    }

    pub fn some_terms(&mut self, sort: Sort, least: usize, depth: u32) -> Vec<Expr> {
        let count = least + self.pick(&[0, 0, 0, 1, 1, 2]);
        self.terms(sort, count, depth)
    }

    fn connective(&mut self, depth: u32) -> Expr {
        match self
            .pick(&["not", "not", "and", "and", "and", "or", "or", "=>", "xor", "=", "distinct"])
        {
            "not" => self.term(Sort::Bool, depth).with_sign(false),
            connective => Expr::formula(connective, self.some_terms(Sort::Bool, 2, depth)),
        }
    }

    fn application(&mut self, sort: Sort, depth: u32) -> Expr {
        let is_known = |sort: &Sort| *sort == Sort::Bool || self.sorts.contains(sort);
        let fitting: Vec<_> = functions(&self.sorts)
            .into_iter()
            .filter(|it| it.result == sort && it.parameters.iter().all(is_known))
            .collect();
        // Favouring the first functions makes congruences likely.
        let choice = self.random.usize(..fitting.len()).min(self.random.usize(..fitting.len() + 1));
        let Function { name, parameters, .. } = &fitting[choice];
        Expr::new(
            sort,
            name,
            parameters.iter().map(|&sort| self.term(sort, depth)).collect::<Vec<_>>(),
        )
    }

    /// A parallel `let`, whose names hide constants.
    fn binding(&mut self, sort: Sort, depth: u32) -> Expr {
        let (mut names, mut args) = (Vec::new(), Vec::new());
        for number in 0..self.random.usize(1..=2) {
            let bound = if self.one_in(4) { Sort::Bool } else { self.sort() };
            names.push(Expr::constant(bound, number).to_string());
            args.push(self.term(bound, depth.min(1)));
        }
        args.push(self.term(sort, depth));
        Expr { sort, head: Head::Let(names), args }
    }
}
