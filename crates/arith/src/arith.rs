//! The theory, as the search sees it.

use quod_term::{Literal, Op, Rational, SortId, TermId, Terms, Value};
use quod_theory::{Context, Failure, Halt, Lemma, Rewrite, Theory};

use crate::atoms::{Atoms, Meaning};
use crate::bounds::{BoundId, Moment};
use crate::chain::Chains;
use crate::dialect::Dialect;
use crate::implications::Implications;
use crate::integer::Integers;
use crate::judge::{Goal, Judge};
use crate::linear::{Linear, Linearizer};
use crate::spread::Shared;
use crate::system::System;
use crate::tighten::Tightener;
use crate::variables::Var;
use crate::{Tuning, factor, farkas, normal, piecewise, spread};

/// The bounds and the number of implications when a level opened.
type Level = (Moment, usize);

/// How much of everything there was when a scope opened.
struct Scope {
    level: Level,
    variables: usize,
    bounds: usize,
    atoms: usize,
    linked: usize,
    shared: usize,
}

/// The tuned theory of linear arithmetic.
pub struct Arith {
    tuning: Tuning,
    linearizer: Linearizer,
    system: System,
    atoms: Atoms,
    chains: Chains,
    judge: Judge,
    implications: Implications,
    tightener: Tightener,
    integers: Integers,
    /// The terms that other theories can see.
    shared: Vec<Shared>,
    levels: Vec<Level>,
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
            implications: Implications::default(),
            tightener: Tightener::new(&tuning),
            integers: Integers::new(&tuning),
            shared: Vec::new(),
            levels: Vec::new(),
            scopes: Vec::new(),
            conflicts: 0,
            conflict_literals: 0,
            tuning,
        }
    }

    fn check(&mut self, goal: Goal, cx: &Context) -> Result<(), Halt> {
        if self.judge.check(&self.system, goal, cx.stop())? {
            return Ok(());
        }
        let conflict = self.judge.conflict();
        self.conflicts += 1;
        self.conflict_literals += conflict.len() as u64;
        Err(farkas::lemma(&self.system.bounds, conflict, self.linearizer.dialect, cx).into())
    }

    fn level(&self) -> Level {
        (self.system.bounds.now(), self.implications.len())
    }

    fn backtrack(&mut self, (moment, implications): Level) {
        self.system.bounds.backtrack(moment);
        self.judge.backtrack(moment.changes);
        self.tightener.backtrack(moment.changes);
        self.implications.truncate(implications);
    }

    #[inline]
    fn bound(&self, literal: Literal) -> Option<BoundId> {
        let Meaning::Inequality(bound) = self.atoms.meaning(literal.atom()) else { return None };
        Some(if literal.is_positive() { bound } else { bound.negation() })
    }

    /// Adds the lemmas of a term that is linear only piece by piece. Any other term has none.
    fn define(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        let lemmas = piecewise::define(cx.terms, &mut self.linearizer, term)?;
        lemmas.into_iter().for_each(|lemma| cx.add_lemma(lemma));
        Ok(())
    }

    /// Defines the variables from this position on.
    fn define_from(&mut self, first: usize, cx: &mut Context) -> Result<(), Failure> {
        let mut new = (first..self.system.variables.len()).map(Var::from_index);
        new.try_for_each(|var| self.define(self.system.variables.term(var), cx))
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
        crate::is_own(terms.op(term))
    }

    fn owns_sort(&self, _: &Terms, sort: SortId) -> bool {
        sort.is_number()
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        let System { variables, bounds } = &mut self.system;
        let first = variables.len();
        self.atoms.register(atom, &mut self.linearizer, variables, bounds, cx)?;
        self.define(atom, cx)?;
        self.define_from(first, cx)
    }

    fn require(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Failure> {
        self.atoms.require(literal, &self.system.variables, self.linearizer.dialect, cx)
    }

    fn wants_only_required(&self) -> bool {
        self.tuning.only_required == 1
    }

    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        let Linear { monomials, constant } = self.linearizer.sum(cx.terms, [(term, Rational::ONE)]);
        let System { variables, bounds } = &mut self.system;
        let first = variables.len();
        let to_var = |(term, coefficient)| (variables.plain(cx.terms, term), coefficient);
        self.shared
            .push(Shared { summands: monomials.into_iter().map(to_var).collect(), constant });
        bounds.set_var_count(variables.len());
        self.define_from(first, cx)
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        let Some(bound) = self.bound(literal) else { return Ok(()) };
        let (bounds, dialect) = (&mut self.system.bounds, self.linearizer.dialect);
        bounds
            .assert(bound)
            .map_err(|other| farkas::crossing(bounds, [bound, other], dialect, cx).into())
    }

    fn push(&mut self) {
        self.levels.push(self.level());
    }

    fn pop(&mut self, levels: usize) {
        let kept = self.levels.len() - levels;
        if let Some(&level) = self.levels.get(kept) {
            self.backtrack(level);
        }
        self.levels.truncate(kept);
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        if self.tuning.chain == 1 && self.chains.linked() < self.system.bounds.len() {
            self.chains.extend(&mut self.system.bounds, self.linearizer.dialect, cx);
        }
        self.check(Goal::Conflict, cx)?;
        match self.judge.differences(&self.system) {
            Some(differences) => differences.propagate(&self.system, &mut self.implications, cx),
            None if self.linearizer.dialect == Dialect::Reals && self.tuning.real_sums == 0 => {}
            None => self.tightener.propagate(&self.system, &mut self.implications, cx),
        }
        Ok(())
    }

    fn explain(&mut self, literal: Literal, cx: &mut Context) -> Option<Lemma> {
        let conflict = self.implications.explain(self.bound(literal)?)?;
        Some(farkas::lemma(&self.system.bounds, conflict, self.linearizer.dialect, cx))
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.check(Goal::Model, cx)?;
        let is_whole = self.linearizer.dialect == Dialect::Reals
            || self.integers.check(&self.system, &mut self.judge, cx)?;
        if is_whole && self.tuning.spread == 1 {
            spread::spread(&self.system, &self.shared, &mut self.judge.values, cx.stop())?;
        }
        Ok(())
    }

    fn suggest_phase(&mut self, atom: TermId) -> Option<bool> {
        match self.atoms.meaning(atom) {
            _ if self.tuning.phase == 0 => None,
            Meaning::None => None,
            Meaning::Inequality(bound) => self
                .integers
                .phase(atom)
                .or_else(|| Some(self.judge.satisfies(&self.system, bound))),
            Meaning::Equality(position) => {
                let equation = self.atoms.equation(position);
                Some(self.judge.is_at(&self.system, equation.var, &equation.constant))
            }
        }
    }

    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        let Linear { monomials, mut constant } =
            self.linearizer.sum(terms, [(term, Rational::ONE)]);
        for (term, coefficient) in monomials {
            self.plain_value(term)
                .into_iter()
                .for_each(|value| constant += &(value * &coefficient));
        }
        Value::of_number(terms.sort(term), constant)
    }

    fn open_scope(&mut self) {
        self.scopes.push(Scope {
            level: self.level(),
            variables: self.system.variables.len(),
            bounds: self.system.bounds.len(),
            atoms: self.atoms.len(),
            linked: self.chains.linked(),
            shared: self.shared.len(),
        });
    }

    fn close_scope(&mut self) -> bool {
        let Some(scope) = self.scopes.pop() else { return false };
        self.backtrack(scope.level);
        self.integers.forget();
        self.tightener.truncate(&self.system, scope.bounds);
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
        if cx.terms.op(term) == Op::Ite && self.tuning.factor == 1 {
            let witness = Dialect::Integers.same_form().with_terms(vec![cx.terms.args(term)[0]]);
            let factored = factor::factor(cx.terms, &mut self.linearizer, term)?;
            return Ok(factored.map(|factored| Rewrite::new(factored, witness)));
        }
        let Some(linear) = self.difference(term, cx)? else { return Ok(None) };
        let op = cx.terms.op(term);
        Ok(Some(Rewrite::new(
            normal::atom(cx.terms, op, linear)?,
            self.linearizer.dialect.same_form(),
        )))
    }

    fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Result<Option<Rewrite>, Failure> {
        let Some(linear) = self.difference(equality, cx)? else { return Ok(None) };
        let solved = normal::solve(cx.terms, linear, may_eliminate)?;
        Ok(solved.map(|solved| Rewrite::new(solved, self.linearizer.dialect.same_form())))
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        let variables = &self.system.variables;
        let plain = variables.all().filter(|&var| variables.is_plain(var)).count();
        let mut counters = vec![
            ("variables", plain as u64),
            ("slacks", (variables.len() - plain) as u64),
            ("conflicts", self.conflicts),
            ("conflict-literals", self.conflict_literals),
            ("implied", self.implications.made),
            ("explained", self.implications.explained),
        ];
        counters.extend(self.judge.statistics());
        if self.linearizer.dialect == Dialect::Integers {
            counters.extend(self.integers.statistics());
        }
        counters
    }
}
