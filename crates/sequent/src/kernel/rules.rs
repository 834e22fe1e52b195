//! The rules of LKp(T), read from conclusion to premises.
//!
//! Each checks its side condition before it changes anything, and says which entries of the context
//! it relies on. A condition that an entry be absent needs no note, as pruning only removes entries.

use std::sync::Arc;

use quod_term::Literal;
use quod_theory::Verdict::{Consistent, Inconsistent, Unknown};

use super::context::Entry;
use super::{Goal, Kernel, Proof, Refusal, Rule, Side, Theorem, Verdict};
use crate::Polarity::{Negative, Positive};
use crate::{Formula, Shape};

/// The right-hand side of a sequent.
pub(super) enum Leaf {
    Focused(Formula),
    /// Θ, with its first formula last.
    Unfocused(Vec<Formula>),
}

impl Kernel<'_> {
    /// Applies one rule that needs no choice, or else returns what the leaf waits for.
    pub(super) fn apply_forced_rule(&mut self) -> Result<Option<Goal>, Refusal> {
        match self.leaf {
            Leaf::Focused(formula) => self.synchronous(formula),
            Leaf::Unfocused(_) => Ok(self.asynchronous()),
        }
    }

    fn synchronous(&mut self, formula: Formula) -> Result<Option<Goal>, Refusal> {
        match self.shape(formula) {
            Shape::And(Positive, left, right) => {
                // A conjunct that ends the focus waits, so that its neighbour is closed first.
                let (side, first, second) = match self.is_focusable(left) {
                    true => (Side::Left, left, right),
                    false => (Side::Right, right, left),
                };
                self.branch.postpone(Leaf::Focused(second), &self.context);
                self.extend(Rule::AndPositive(side), Leaf::Focused(first));
            }
            Shape::Or(Positive, left, right) => return Ok(Some(Goal::Disjunction(left, right))),
            Shape::True(Positive) => self.close(Rule::TruePositive),
            Shape::False(Positive) => return Ok(Some(Goal::Stuck(formula))),
            Shape::Literal(literal) if self.is_positive(literal) => {
                return self.init_focus(literal);
            }
            _ => self.extend(Rule::Release, Leaf::Unfocused(vec![formula])),
        }
        Ok(None)
    }

    /// Init₁. Every predicate finds a literal inconsistent with its negation, so it is not asked.
    fn init_focus(&mut self, literal: Literal) -> Result<Option<Goal>, Refusal> {
        let mut inconsistent = None;
        if !self.holds(literal) {
            let literals = [self.literals(), &[!literal]].concat();
            let Inconsistent(conflict) = self.consult(Some(&literals))? else {
                return Ok(Some(Goal::Stuck(literal.into())));
            };
            self.rely_on_literals(&conflict.subset);
            inconsistent = Some(Arc::new(conflict.subset));
        }
        self.rely_on_literals(&[literal]);
        self.rely_on(Entry::Positive(literal));
        self.close(Rule::Init1(inconsistent));
        Ok(None)
    }

    fn asynchronous(&mut self) -> Option<Goal> {
        let Leaf::Unfocused(goals) = &mut self.leaf else { return None };
        let Some(formula) = goals.pop() else { return Some(Goal::Developed) };
        let rule = match self.sequent.formulas().shape(formula) {
            Shape::And(Negative, left, right) => {
                let second = Leaf::Unfocused([&goals[..], &[right]].concat());
                self.branch.postpone(second, &self.context);
                goals.push(left);
                Rule::AndNegative
            }
            Shape::Or(Negative, left, right) => {
                goals.extend([right, left]);
                Rule::OrNegative
            }
            Shape::False(Negative) => Rule::FalseNegative,
            Shape::True(Negative) => {
                self.close(Rule::TrueNegative);
                return None;
            }
            shape => {
                if let Shape::Literal(literal) = shape {
                    let Some(polarity) = self.context.polarity_of(literal) else {
                        goals.push(formula);
                        return Some(Goal::Unpolarised(literal));
                    };
                    self.branch.rely_on(polarity);
                }
                self.context.push(Entry::Hypothesis(!formula));
                Rule::Store
            }
        };
        self.record(rule);
        None
    }

    pub(super) fn choose(&mut self, side: Side, left: Formula, right: Formula) {
        let disjunct = if side == Side::Left { left } else { right };
        self.extend(Rule::OrPositive(side), Leaf::Focused(disjunct));
    }

    pub(super) fn polarise(&mut self, literal: Literal, is_developed: bool) -> Result<(), Refusal> {
        if self.context.polarity_of(literal).is_some() {
            return Err(Refusal::Polarised);
        }
        if is_developed {
            self.branch.pass_milestone(&self.context);
        }
        self.context.push(Entry::Positive(literal));
        self.record(Rule::Pol(literal));
        Ok(())
    }

    pub(super) fn select(&mut self, hypothesis: Formula) -> Result<(), Refusal> {
        self.context.position(Entry::Hypothesis(hypothesis)).ok_or(Refusal::NotAHypothesis)?;
        if !self.is_focusable(!hypothesis) {
            return Err(Refusal::NotPositive);
        }
        self.counters.selections += 1;
        self.branch.pass_milestone(&self.context);
        self.rely_on(Entry::Hypothesis(hypothesis));
        if let Some(literal) = hypothesis.as_literal() {
            self.rely_on(Entry::Positive(!literal));
        }
        self.extend(Rule::Select(hypothesis), Leaf::Focused(!hypothesis));
        Ok(())
    }

    pub(super) fn cut(&mut self, literal: Literal) -> Result<(), Refusal> {
        let mention = self.context.mention_of(literal).ok_or(Refusal::ForeignLiteral)?;
        self.counters.cuts += 1;
        self.branch.pass_milestone(&self.context);
        self.branch.rely_on(mention);
        self.branch.postpone(Leaf::Unfocused(vec![literal.into()]), &self.context);
        self.extend(Rule::Cut(literal), Leaf::Unfocused(vec![(!literal).into()]));
        Ok(())
    }

    /// Init₂.
    pub(super) fn init(&mut self) -> Result<(), Refusal> {
        let inconsistent = match self.consult(None)? {
            Inconsistent(conflict) => conflict.subset,
            Consistent(_) => return Err(Refusal::Consistent),
            Unknown(reason) => return Err(Refusal::Undecided(reason)),
        };
        self.branch.pass_milestone(&self.context);
        self.rely_on_literals(&inconsistent);
        self.close(Rule::Init2(Arc::new(inconsistent)));
        Ok(())
    }

    /// Weakening. Polarities have no bearing on what is true, so the theorem keeps its own.
    pub(super) fn recall(&mut self, theorem: &Theorem) -> Result<(), Refusal> {
        if !Arc::ptr_eq(&theorem.0.root, &self.sequent) {
            return Err(Refusal::ForeignTheorem);
        }
        let entries = theorem.hypotheses().iter().map(|&formula| Entry::Hypothesis(formula));
        if entries.clone().any(|entry| self.context.position(entry).is_none()) {
            return Err(Refusal::NotAHypothesis);
        }
        self.counters.recalls += 1;
        self.branch.pass_milestone(&self.context);
        entries.for_each(|entry| self.rely_on(entry));
        self.close(Rule::Memo(theorem.clone()));
        Ok(())
    }

    pub(super) fn retract(&mut self, depth: usize) -> Result<(), Refusal> {
        if !self.branch.retract(depth, &mut self.context) {
            return Err(Refusal::NoSuchDepth);
        }
        self.leaf = Leaf::Unfocused(Vec::new());
        Ok(())
    }

    /// Whether the formula is P-positive.
    fn is_focusable(&self, formula: Formula) -> bool {
        match self.shape(formula) {
            Shape::Literal(literal) => self.is_positive(literal),
            shape => shape.polarity() == Some(Positive),
        }
    }

    fn rely_on(&mut self, entry: Entry) {
        if let Some(position) = self.context.position(entry) {
            self.branch.rely_on(position);
        }
    }

    /// Relies on those of the literals that are in Γ.
    fn rely_on_literals(&mut self, literals: &[Literal]) {
        literals.iter().for_each(|&literal| self.rely_on(Entry::Hypothesis(literal.into())));
    }

    fn record(&mut self, rule: Rule) {
        self.counters.rules += 1;
        self.branch.record(rule);
    }

    fn extend(&mut self, rule: Rule, premise: Leaf) {
        self.record(rule);
        self.leaf = premise;
    }

    fn close(&mut self, rule: Rule) {
        self.record(rule);
        let depth = self.depth();
        match self.branch.close(&mut self.context) {
            Some(leaf) => self.leaf = leaf,
            None => self.verdict = Some(Verdict::Provable(Proof { tree: self.tree() })),
        }
        self.counters.closures += u64::from(self.depth() < depth);
    }
}
