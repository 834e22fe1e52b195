//! The theory, as the search sees it.

use quod_term::{Literal, Op, Rational, SortId, TermId, Terms, Value};
use quod_theory::engine::rule;
use quod_theory::{Context, Failure, Halt, Rewrite, Theory, Witness};

use crate::atoms::{Atoms, Meaning};
use crate::bounds::Moment;
use crate::chain::Chains;
use crate::judge::{Goal, Judge};
use crate::linear::{Linear, Linearizer};
use crate::simplex::System;
use crate::spread::Shared;
use crate::{Tuning, farkas, normal, spread};

/// How much of everything there was when a scope opened.
struct Scope {
    moment: Moment,
    variables: usize,
    bounds: usize,
    atoms: usize,
    linked: usize,
    shared: usize,
}

/// The tuned theory of linear real arithmetic.
pub struct Arith {
    tuning: Tuning,
    linearizer: Linearizer,
    system: System,
    atoms: Atoms,
    chains: Chains,
    judge: Judge,
    /// The terms that other theories can see.
    shared: Vec<Shared>,
    levels: Vec<Moment>,
    scopes: Vec<Scope>,
    conflicts: u64,
    conflict_literals: u64,
}

impl Arith {
    /// A theory that has been told nothing yet.
    pub fn new(tuning: Tuning) -> Arith {
        Arith {
            linearizer: Linearizer::default(),
            system: System::default(),
            atoms: Atoms::default(),
            chains: Chains::default(),
            judge: Judge::new(&tuning),
            shared: Vec::new(),
            levels: Vec::new(),
            scopes: Vec::new(),
            conflicts: 0,
            conflict_literals: 0,
            tuning,
        }
    }

    fn check(&mut self, goal: Goal, cx: &Context) -> Result<(), Halt> {
        self.judge.check(&self.system, goal, cx).inspect_err(|halt| {
            if let Halt::Conflict(lemma) = halt {
                self.conflicts += 1;
                self.conflict_literals += lemma.literals.len() as u64;
            }
        })
    }

    fn backtrack(&mut self, to: Moment) {
        self.system.bounds.backtrack(to);
        self.judge.backtrack(to.changes);
    }

    /// The difference of the sides of a binary comparison.
    fn difference(&mut self, atom: TermId, cx: &Context) -> Result<Option<Linear>, Failure> {
        let (op, &[left, right]) = (cx.terms.op(atom), cx.terms.args(atom)) else {
            return Ok(None);
        };
        if op != Op::Eq && !op.is_inequality() {
            return Ok(None);
        }
        Ok(Some(self.linearizer.difference(cx.terms, left, Some(right), Some(cx.stop()))?))
    }

    fn plain_value(&self, term: TermId) -> Option<&Rational> {
        self.judge.values.get(self.system.variables.find(term)?.index())
    }
}

impl Theory for Arith {
    fn name(&self) -> &str {
        "arith"
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        terms.op(term).is_arithmetic() || terms.op(term).is_inequality()
    }

    fn owns_sort(&self, _: &Terms, sort: SortId) -> bool {
        sort == SortId::REAL
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        let System { variables, bounds } = &mut self.system;
        self.atoms.register(atom, &mut self.linearizer, variables, bounds, cx)
    }

    fn require(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Failure> {
        self.atoms.require(literal, &self.system.variables, cx)
    }

    fn wants_only_required(&self) -> bool {
        self.tuning.only_required == 1
    }

    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        let Linear { monomials, constant } =
            self.linearizer.difference(cx.terms, term, None, None)?;
        let to_var = |(term, coefficient)| (self.system.variables.plain(term), coefficient);
        let summands = monomials.into_iter().map(to_var).collect();
        self.system.bounds.set_var_count(self.system.variables.len());
        self.shared.push(Shared { summands, constant });
        Ok(())
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        let Meaning::Inequality(bound) = self.atoms.meaning(literal.atom()) else { return Ok(()) };
        let bound = if literal.is_positive() { bound } else { bound.negation() };
        let bounds = &mut self.system.bounds;
        bounds.assert(bound).map_err(|other| farkas::crossing(bounds, [bound, other], cx).into())
    }

    fn push(&mut self) {
        self.levels.push(self.system.bounds.now());
    }

    fn pop(&mut self, levels: usize) {
        let kept = self.levels.len() - levels;
        if let Some(&moment) = self.levels.get(kept) {
            self.backtrack(moment);
        }
        self.levels.truncate(kept);
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        if self.tuning.chain == 1 && self.chains.linked() < self.system.bounds.len() {
            self.chains.extend(&mut self.system.bounds, cx);
        }
        self.check(Goal::Conflict, cx)
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.check(Goal::Model, cx)?;
        if self.tuning.spread == 1 {
            spread::spread(&self.system, &self.shared, &mut self.judge.values, cx.stop())?;
        }
        Ok(())
    }

    fn suggest_phase(&mut self, atom: TermId) -> Option<bool> {
        match self.atoms.meaning(atom) {
            _ if self.tuning.phase == 0 => None,
            Meaning::None => None,
            Meaning::Inequality(bound) => Some(self.judge.satisfies(&self.system, bound)),
            Meaning::Equality(position) => {
                let equation = self.atoms.equation(position);
                Some(self.judge.is_at(&self.system, equation.var, &equation.constant))
            }
        }
    }

    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        if !terms.op(term).is_arithmetic() {
            return Some(Value::Real(self.plain_value(term).cloned().unwrap_or_default()));
        }
        let Linear { monomials, mut constant } =
            self.linearizer.difference(terms, term, None, None).ok()?;
        for (term, coefficient) in monomials {
            self.plain_value(term)
                .into_iter()
                .for_each(|value| constant += &(value * &coefficient));
        }
        Some(Value::Real(constant))
    }

    fn open_scope(&mut self) {
        self.scopes.push(Scope {
            moment: self.system.bounds.now(),
            variables: self.system.variables.len(),
            bounds: self.system.bounds.len(),
            atoms: self.atoms.len(),
            linked: self.chains.linked(),
            shared: self.shared.len(),
        });
    }

    fn close_scope(&mut self) -> bool {
        let Some(scope) = self.scopes.pop() else { return false };
        self.backtrack(scope.moment);
        self.judge.truncate(&self.system, scope.variables, scope.bounds);
        self.chains.truncate(&mut self.system.bounds, scope.linked);
        self.atoms.truncate(scope.atoms);
        self.shared.truncate(scope.shared);
        self.system.bounds.truncate(scope.bounds);
        self.system.bounds.set_var_count(scope.variables);
        self.system.variables.truncate(scope.variables);
        true
    }

    fn rewrite(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        let Some(linear) = self.difference(term, cx)? else { return Ok(None) };
        let op = cx.terms.op(term);
        Ok(Some(Rewrite::new(normal::atom(cx.terms, op, linear)?, Witness::by(rule::LINEAR))))
    }

    fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Result<Option<Rewrite>, Failure> {
        let Some(linear) = self.difference(equality, cx)? else { return Ok(None) };
        let solved = normal::solve(cx.terms, linear, may_eliminate)?;
        Ok(solved.map(|solved| Rewrite::new(solved, Witness::by(rule::LINEAR))))
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        let variables = &self.system.variables;
        let plain = variables.all().filter(|&var| variables.is_plain(var)).count();
        let mut counters = vec![
            ("variables", plain as u64),
            ("slacks", (variables.len() - plain) as u64),
            ("conflicts", self.conflicts),
            ("conflict-literals", self.conflict_literals),
        ];
        counters.extend(self.judge.statistics());
        counters
    }
}
