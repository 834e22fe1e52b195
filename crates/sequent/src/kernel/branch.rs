//! The proof tree around its leftmost open leaf, and what happens when that leaf closes.
//!
//! The tree is a list of rules in preorder, so the subtree of each sequent on the current branch is
//! a suffix of the list. Likewise for the open leaves that wait to the right, and for the entries
//! of the context that the rules have used. A *milestone* remembers where the three suffixes start
//! for one developed sequent. That sequent is proved when no leaf waits in its subtree.

use std::sync::Arc;

use super::context::{Context, Entry, Position};
use super::proof::{Statement, Step};
use super::{Leaf, Rule, Subproof, Theorem, Tree};
use crate::Sequent;

#[derive(Clone, Copy)]
struct Milestone {
    context_len: Position,
    steps: usize,
    waiting: usize,
    used: usize,
}

pub(super) struct Branch {
    sequent: Arc<Sequent>,
    /// The length of the root's context. Every sequent has it, so its use is not tracked.
    given: Position,
    steps: Vec<Step>,
    /// The other open leaves, rightmost first, each with the length of its context.
    waiting: Vec<(Leaf, Position)>,
    used: Vec<Position>,
    milestones: Vec<Milestone>,
    pub(super) proved: Vec<Theorem>,
    pub(super) prunes: bool,
    pub(super) records: bool,
}

impl Branch {
    pub(super) fn new(sequent: Arc<Sequent>, given: Position) -> Branch {
        let (steps, waiting, used, milestones, proved) = Default::default();
        let (prunes, records) = (true, true);
        Branch { sequent, given, steps, waiting, used, milestones, proved, prunes, records }
    }

    pub(super) fn depth(&self) -> usize {
        self.milestones.len()
    }

    pub(super) fn waiting_count(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn tree(&self) -> Option<Tree> {
        let rules = || Subproof::new(self.steps.clone());
        self.records.then(|| Tree { sequent: self.sequent.clone(), rules: rules() })
    }

    /// Notes that the leaf is developed, and that the next rule extends it.
    pub(super) fn pass_milestone(&mut self, context: &Context) {
        self.proved.clear();
        self.milestones.push(Milestone {
            context_len: context.len(),
            steps: self.steps.len(),
            waiting: self.waiting.len(),
            used: self.used.len(),
        });
    }

    #[inline]
    pub(super) fn record(&mut self, rule: Rule) {
        if self.records {
            self.steps.push(Step::Rule(rule));
        }
    }

    /// Notes that the last rule needs this entry of the context.
    #[inline]
    pub(super) fn rely_on(&mut self, position: Position) {
        if position >= self.given {
            self.used.push(position);
        }
    }

    /// Opens the second premise of the last rule.
    #[inline]
    pub(super) fn postpone(&mut self, leaf: Leaf, context: &Context) {
        self.waiting.push((leaf, context.len()));
    }

    /// Makes the developed sequent at `depth` the leaf again, if there is one.
    pub(super) fn retract(&mut self, depth: usize, context: &mut Context) -> bool {
        let Some(&milestone) = self.milestones.get(depth) else { return false };
        self.milestones.truncate(depth);
        self.steps.truncate(milestone.steps);
        self.waiting.truncate(milestone.waiting);
        self.used.truncate(milestone.used);
        context.truncate(milestone.context_len);
        true
    }

    /// The last rule had no premise. Returns the next open leaf, and leaves `context` as its own.
    pub(super) fn close(&mut self, context: &mut Context) -> Option<Leaf> {
        while let Some(finished) = self.milestones.pop_if(|top| top.waiting == self.waiting.len()) {
            let mut used = self.used.split_off(finished.used);
            used.retain(|&position| position < finished.context_len);
            // Mostly a few sorted runs, which the stable sort merges in linear time.
            used.sort();
            used.dedup();
            let rules = Subproof::new(self.steps.split_off(finished.steps));
            self.proved.push(self.theorem(&used, rules.clone(), context));

            let suffices = |below: &mut Milestone| {
                self.prunes && used.last().is_none_or(|&newest| newest < below.context_len)
            };
            while let Some(below) = self.milestones.pop_if(suffices) {
                self.steps.truncate(below.steps);
                self.waiting.truncate(below.waiting);
                self.used.truncate(below.used);
            }
            self.used.extend(used);
            self.steps.extend(self.records.then_some(Step::Subproof(rules)));
        }
        let (leaf, context_len) = self.waiting.pop()?;
        context.truncate(context_len);
        Some(leaf)
    }

    fn theorem(&self, used: &[Position], rules: Subproof, context: &Context) -> Theorem {
        let (mut hypotheses, mut positive) = (Vec::with_capacity(used.len()), Vec::new());
        for &position in used {
            match context.entry(position) {
                Entry::Hypothesis(formula) => hypotheses.push(formula),
                Entry::Positive(literal) => positive.push(literal),
            }
        }
        Theorem(Arc::new(Statement { root: self.sequent.clone(), hypotheses, positive, rules }))
    }
}
