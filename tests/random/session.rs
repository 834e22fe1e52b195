//! The queries and the levels of a script.

use crate::expr::{Expr, Sort};
use crate::generate::Generator;
use crate::script::Command;

impl Generator {
    pub fn check(&mut self, assumptions: usize) -> Command {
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
    pub fn session(&mut self, mut formulae: Vec<Expr>, commands: &mut Vec<Command>) {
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
