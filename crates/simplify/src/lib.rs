//! Turns assertions into simpler facts with the same models, and proves each from them.
//!
//! `passes.rs` lists the passes. What is known of one theory's terms comes from that theory: through
//! its `rewrite` and `solve`, and through the [`RewriteRule`]s that it lends.
#![forbid(unsafe_code)]

mod acyclic;
mod boolean;
mod eliminate;
mod expand;
mod passes;
mod rewriter;
mod solve;
mod split;
mod substitution;
mod symmetry;
mod tuning;
mod workbench;

use quod_clausify::Fact;
use quod_term::{Literal, Model, Stop, StopReason, TermId, Terms};
use quod_theory::Failure;
use quod_theory::engine::{Board, RewriteRule, StepId};

pub use passes::Account;
use passes::Pass;
use rewriter::Rewriter;
use substitution::Substitution;
pub use tuning::Tuning;
pub use workbench::Workbench;

/// How much to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Only spell out the n-ary connectives. Atoms are not entered.
    Skeleton,
    /// Only spell out the n-ary forms.
    Minimal,
    /// Run every pass that is switched on.
    Full,
}

/// The passes, and what they remember from one query to the next.
pub struct Simplifier {
    tuning: Tuning,
    rewriter: Rewriter,
    substitution: Substitution,
    accounts: [Account; 4],
}

impl Simplifier {
    /// A simplifier that tries these rules, in this order, on each term.
    pub fn new(effort: Effort, tuning: &Tuning, rules: Vec<Box<dyn RewriteRule>>) -> Simplifier {
        let effort =
            if effort == Effort::Full && tuning.rewrite == 0 { Effort::Minimal } else { effort };
        let substitute = if effort == Effort::Full { tuning.substitute } else { 0 };
        Simplifier {
            tuning: Tuning { substitute, ..*tuning },
            rewriter: Rewriter::new(effort, tuning.expand_distinct, rules),
            substitution: Substitution::default(),
            accounts: passes::accounts(),
        }
    }

    /// Facts that keep these formulae satisfiable if they are, but that do not follow from them.
    pub fn break_symmetry(
        &mut self,
        bench: &mut Workbench,
        formulae: &[TermId],
    ) -> Result<Vec<Fact>, Failure> {
        let mut facts = Vec::new();
        self.run(Pass::Symmetry(formulae), bench, &mut facts).map(|_| facts)
    }

    /// Simplifies one fact, and eliminates nothing.
    pub fn rewrite(&mut self, bench: &mut Workbench, fact: Fact) -> Result<Fact, Failure> {
        let equal = self.rewriter.rewrite(bench, &self.substitution, fact.literal.atom())?;
        Ok(bench.transfer(fact, equal))
    }

    /// Simplifies each literal of a clause, and exchanges its step for that of the result.
    pub fn rewrite_clause(
        &mut self,
        bench: &mut Workbench,
        literals: &mut Vec<Literal>,
        step: StepId,
    ) -> Result<StepId, Failure> {
        let mut hints = Vec::new();
        for literal in literals.iter_mut() {
            let (atom, sign) = (literal.atom(), literal.is_positive());
            let equal = self.rewriter.rewrite(bench, &self.substitution, atom)?;
            if equal.term != atom {
                let Board { terms, proof, .. } = &mut *bench.board;
                hints.push(proof.implication(terms, [atom, equal.term], sign, equal.step));
                *literal = Literal::of(terms, equal.term).with_sign(sign);
            }
        }
        if hints.is_empty() {
            return Ok(step);
        }
        hints.push(step);
        literals.retain(|&literal| literal != Literal::FALSE);
        let simpler = bench.board.proof.resolve_literals(&bench.board.terms, literals, &hints);
        bench.board.proof.delete(&hints);
        Ok(simpler)
    }

    /// Simplifies a term of any sort.
    pub fn rewrite_term(&mut self, bench: &mut Workbench, term: TermId) -> Result<TermId, Failure> {
        Ok(self.rewriter.rewrite(bench, &self.substitution, term)?.term)
    }

    /// Simplifies facts that hold until the current scope closes. If it fails, it may be called
    /// again with the same facts.
    pub fn simplify(
        &mut self,
        bench: &mut Workbench,
        mut facts: Vec<Fact>,
    ) -> Result<Vec<Fact>, Failure> {
        self.run(Pass::Split, bench, &mut facts)?;
        let mut is_simplified = false;
        // Equations come first, so that the bulk of the problem is mostly rewritten only once.
        for round in 0..=self.tuning.substitute {
            if round < self.tuning.substitute && self.run(Pass::Substitute, bench, &mut facts)? {
                is_simplified = false;
            } else if is_simplified {
                break;
            } else {
                self.run(Pass::Rewrite, bench, &mut facts)?;
                self.run(Pass::Split, bench, &mut facts)?;
                is_simplified = true;
            }
        }
        Ok(facts)
    }

    /// What each pass has done.
    pub fn accounts(&self) -> &[Account] {
        &self.accounts
    }

    /// How often each rule has applied.
    pub fn rule_counts(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.rewriter.rule_counts()
    }

    /// Gives values to the eliminated variables.
    pub fn extend_model(
        &self,
        terms: &Terms,
        model: &mut Model,
        stop: &Stop,
    ) -> Result<(), StopReason> {
        self.substitution.extend(terms, model, stop)
    }

    /// How many variables the open scopes have eliminated.
    pub fn eliminated_count(&self) -> usize {
        self.substitution.len()
    }

    /// Starts a scope.
    pub fn open_scope(&mut self) {
        self.rewriter.open_scope();
        self.substitution.open_scope();
    }

    /// Forgets the substitutions and results of the top scope.
    pub fn close_scope(&mut self) {
        self.rewriter.close_scope();
        self.substitution.close_scope();
    }

    fn rewrite_all(&mut self, bench: &mut Workbench, facts: &mut [Fact]) -> Result<usize, Failure> {
        let mut changes = 0;
        for fact in facts {
            let old = std::mem::replace(fact, self.rewrite(bench, *fact)?);
            changes += usize::from(old.literal != fact.literal);
        }
        Ok(changes)
    }

    fn add_breakers(
        &self,
        bench: &mut Workbench,
        formulae: &[TermId],
        facts: &mut Vec<Fact>,
    ) -> Result<usize, Failure> {
        let Board { terms, proof, stop, .. } = &mut *bench.board;
        let breakers = symmetry::find(terms, formulae, self.tuning.symmetry as usize, stop)?;
        facts.extend(breakers.iter().map(|breaker| {
            let literal = Literal::of(terms, breaker.formula);
            Fact { literal, step: proof.lemma(terms, &[literal], &[], &breaker.witness, "") }
        }));
        Ok(breakers.len())
    }
}
