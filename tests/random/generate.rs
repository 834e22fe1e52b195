//! Makes a script from a seed. Few names and reused subterms make atoms bear on each other.

use fastrand::Rng;

use crate::expr::{Expr, Head, Sort};
use crate::families;
use crate::script::{Command, Script, local_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    Lra,
    Uf,
    UfLra,
}

impl Logic {
    pub const ALL: [Logic; 3] = [Logic::Lra, Logic::Uf, Logic::UfLra];

    pub fn name(self) -> &'static str {
        match self {
            Logic::Lra => "QF_LRA",
            Logic::Uf => "QF_UF",
            Logic::UfLra => "QF_UFLRA",
        }
    }

    /// The sorts other than `Bool`, as often as each should be chosen.
    fn sorts(self) -> &'static [Sort] {
        match self {
            Logic::Lra => &[Sort::Real],
            Logic::Uf => &[Sort::U, Sort::U, Sort::U, Sort::V],
            Logic::UfLra => &[Sort::Real, Sort::Real, Sort::U],
        }
    }
}

pub const FUNCTIONS: [(&str, &[Sort], Sort); 14] = [
    ("f", &[Sort::U], Sort::U),
    ("g", &[Sort::U, Sort::U], Sort::U),
    ("p", &[Sort::U], Sort::Bool),
    ("q", &[Sort::U, Sort::U], Sort::Bool),
    ("fb", &[Sort::Bool], Sort::U),
    ("pb", &[Sort::Bool, Sort::U], Sort::Bool),
    ("h", &[Sort::U], Sort::V),
    ("k", &[Sort::V, Sort::Bool, Sort::U], Sort::U),
    ("fx", &[Sort::Real], Sort::Real),
    ("gx", &[Sort::Real, Sort::Real], Sort::Real),
    ("px", &[Sort::Real], Sort::Bool),
    ("into", &[Sort::Real], Sort::U),
    ("from", &[Sort::U], Sort::Real),
    ("bx", &[Sort::Bool], Sort::Real),
];

/// Around the limits of machine words, far beyond them, and tiny.
const EXTREMES: [&str; 12] = [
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
        Script { logic: self.logic, commands }
    }
}

pub struct Generator {
    pub logic: Logic,
    pub random: Rng,
    /// How many constants each sort has.
    pub width: usize,
    has_extremes: bool,
    divides_by_zero: bool,
    locals: Vec<Sort>,
    /// Terms to use again.
    made: Vec<Expr>,
}

impl Generator {
    fn new(logic: Logic, mut random: Rng) -> Generator {
        Generator {
            logic,
            width: random.usize(2..=5),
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
        self.pick(self.logic.sorts())
    }

    pub fn term(&mut self, sort: Sort, depth: u32) -> Expr {
        if sort == Sort::Factor {
            return self.factor();
        } else if depth == 0 || self.one_in(5) {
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
            (choice, Sort::Real) if choice < 11 || self.logic == Logic::Lra => {
                self.arithmetic(depth - 1)
            }
            _ => self.application(sort, depth - 1),
        };
        if depth <= 2 {
            self.made.push(term.clone());
        }
        term
    }

    pub fn atom(&mut self, depth: u32) -> Expr {
        if self.logic != Logic::Lra && self.one_in(6) {
            return self.application(Sort::Bool, depth);
        }
        let sort = self.sort();
        let relations: &[&str] = match sort {
            Sort::Real => &["=", "=", "distinct", "<", "<=", "<=", ">", ">=", ">="],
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

    fn terms(&mut self, sort: Sort, count: usize, depth: u32) -> Vec<Expr> {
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
            _ => Expr::constant(sort, self.random.usize(..self.width)),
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

    fn some_terms(&mut self, sort: Sort, least: usize, depth: u32) -> Vec<Expr> {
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
        let is_known = |sort: &Sort| *sort == Sort::Bool || self.logic.sorts().contains(sort);
        let fitting: Vec<_> = FUNCTIONS
            .iter()
            .filter(|(_, parameters, result)| *result == sort && parameters.iter().all(is_known))
            .collect();
        // Favouring the first functions makes congruences likely.
        let choice = self.random.usize(..fitting.len()).min(self.random.usize(..fitting.len() + 1));
        let (name, parameters, _) = fitting[choice];
        Expr::new(
            sort,
            *name,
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

    fn check(&mut self, assumptions: usize) -> Command {
        let mut literal = || {
            Expr::constant(Sort::Bool, self.random.usize(..self.width))
                .with_sign(self.random.bool())
        };
        let assumptions = (0..assumptions).map(|_| literal()).collect();
        let probes = (0..self.random.usize(..5)).map(|_| {
            let sort = if self.one_in(4) { Sort::Bool } else { self.sort() };
            self.term(sort, 1)
        });
        Command::Check { assumptions, probes: probes.collect() }
    }

    /// Spreads the formulae over levels and queries, among new ones.
    fn session(&mut self, mut formulae: Vec<Expr>, commands: &mut Vec<Command>) {
        let has_names = self.random.bool();
        let base =
            if self.one_in(4) { formulae.len() } else { self.random.usize(..=formulae.len() / 2) };
        commands.extend(formulae.drain(..base).map(|formula| Command::Assert(formula, false)));
        for _ in 0..self.random.usize(3..12) {
            if !self.locals.is_empty() && self.random.bool() {
                let levels = self.random.usize(1..=self.locals.len());
                self.locals.truncate(self.locals.len() - levels);
                self.made.retain(|term| {
                    !term.to_string().replace("let", "").replace("false", "").contains('l')
                });
                commands.push(Command::Pop(levels));
            }
            while self.locals.len() < 4
                && self.one_in(if self.locals.is_empty() { 1 } else { 3 })
                && !self.one_in(6)
            {
                let sort = if self.one_in(4) { Sort::Bool } else { self.sort() };
                self.locals.push(sort);
                commands.push(Command::Push(sort));
            }
            for _ in 0..self.random.usize(..=2 + formulae.len() / 2) {
                let formula = match self.random.u32(..8) {
                    0 => Expr::formula(
                        "=>",
                        [Expr::constant(Sort::Bool, self.random.usize(..2)), self.atom(1)],
                    ),
                    1 => self.term(Sort::Bool, 2),
                    _ if formulae.is_empty() => self.atom(1),
                    _ => self.pick(&formulae),
                };
                commands.push(Command::Assert(formula, has_names && self.random.bool()));
            }
            if !self.one_in(6) {
                let assumptions = self.pick(&[0, 0, 0, 1, 2, 3]);
                commands.push(self.check(assumptions));
            }
        }
    }
}
