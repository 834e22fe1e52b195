//! What the kernel makes. No field here is open to code outside it.
//!
//! A tree stores its rules and no sequent but the root's: [`Tree::walk`] recomputes the others.

use std::fmt;
use std::sync::Arc;

use quod_term::Literal;
use quod_theory::Values;

use super::Side;
use crate::{Formula, Sequent};

/// A rule of LKp(T), with the choice that was made in applying it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rule {
    /// `∧+`. The premise for this side comes first.
    AndPositive(Side),
    /// `∨+`, keeping this side.
    OrPositive(Side),
    /// `⊤+`.
    TruePositive,
    /// Init₁, with the predicate's inconsistent set; or none, if the literal is itself in Γ.
    Init1(Option<Arc<Vec<Literal>>>),
    /// Release.
    Release,
    /// `∧−`.
    AndNegative,
    /// `∨−`.
    OrNegative,
    /// `⊥−`.
    FalseNegative,
    /// `⊤−`.
    TrueNegative,
    /// Pol, adding this literal to P.
    Pol(Literal),
    /// Store.
    Store,
    /// Select, focusing on the negation of this hypothesis.
    Select(Formula),
    /// Init₂, with the predicate's inconsistent set.
    Init2(Arc<Vec<Literal>>),
    /// Cut. The premises prove the negation of this literal, and then the literal.
    Cut(Literal),
    /// A leaf that weakens this theorem.
    Memo(Theorem),
}

impl Rule {
    /// The name of the rule, such as `∧+` or `Init₁`.
    pub fn name(&self) -> &'static str {
        match self {
            Rule::AndPositive(_) => "∧+",
            Rule::OrPositive(_) => "∨+",
            Rule::TruePositive => "⊤+",
            Rule::Init1(_) => "Init₁",
            Rule::Release => "Release",
            Rule::AndNegative => "∧−",
            Rule::OrNegative => "∨−",
            Rule::FalseNegative => "⊥−",
            Rule::TrueNegative => "⊤−",
            Rule::Pol(_) => "Pol",
            Rule::Store => "Store",
            Rule::Select(_) => "Select",
            Rule::Init2(_) => "Init₂",
            Rule::Cut(_) => "cut",
            Rule::Memo(_) => "Memo",
        }
    }

    /// How many premises the rule has.
    pub fn premise_count(&self) -> usize {
        match self {
            Rule::TruePositive | Rule::TrueNegative => 0,
            Rule::Init1(_) | Rule::Init2(_) | Rule::Memo(_) => 0,
            Rule::AndPositive(_) | Rule::AndNegative | Rule::Cut(_) => 2,
            _ => 1,
        }
    }
}

/// The kernel's answer.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// The sequent holds in every model of the theory.
    Provable(Proof),
    /// It fails in one.
    NotProvable(Countermodel),
}

/// Evidence that a kernel has closed every leaf.
///
/// ```compile_fail
/// let forged = quod_sequent::Proof { tree: None };
/// ```
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) tree: Option<Tree>,
}

impl Proof {
    /// The tree, which has no open leaf, unless the kernel did not record it.
    pub fn tree(&self) -> Option<&Tree> {
        self.tree.as_ref()
    }
}

/// Literals that the predicate found consistent, and that falsify the sequent.
#[derive(Clone, Debug)]
pub struct Countermodel {
    pub(super) literals: Vec<Literal>,
    pub(super) values: Option<Values>,
}

impl Countermodel {
    /// The literals. An atom that is not among them may have either value.
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// The values that the predicate gave, if any.
    pub fn values(&self) -> Option<&Values> {
        self.values.as_ref()
    }
}

/// A proof tree, which may have open leaves.
#[derive(Clone, Debug)]
pub struct Tree {
    pub(super) sequent: Arc<Sequent>,
    pub(super) rules: Subproof,
}

impl Tree {
    /// The sequent at the root.
    pub fn sequent(&self) -> &Sequent {
        &self.sequent
    }

    pub(crate) fn rules(&self) -> Rules<'_> {
        self.rules.iter()
    }
}

/// A developed sequent that a kernel has proved, pruned to what the proof uses. Clones share it.
#[derive(Clone, Debug)]
pub struct Theorem(pub(super) Arc<Statement>);

#[derive(Debug)]
pub(super) struct Statement {
    /// Its address tells the kernel, and so the theory.
    pub(super) root: Arc<Sequent>,
    pub(super) hypotheses: Vec<Formula>,
    pub(super) positive: Vec<Literal>,
    pub(super) rules: Subproof,
}

impl Theorem {
    /// The hypotheses that it needs beyond those of the root sequent, oldest first. Together with
    /// those, they have no model.
    pub fn hypotheses(&self) -> &[Formula] {
        &self.0.hypotheses
    }

    /// The literals that its proof needs in P beyond those of the root sequent.
    pub fn positive(&self) -> &[Literal] {
        &self.0.positive
    }

    pub(crate) fn root(&self) -> &Sequent {
        &self.0.root
    }

    pub(crate) fn rules(&self) -> Rules<'_> {
        self.0.rules.iter()
    }

    /// Equal for clones, and different for any two other theorems that are alive.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

#[derive(Clone)]
pub(super) enum Step {
    Rule(Rule),
    /// All the rules of a finished subtree.
    Subproof(Subproof),
}

/// Rules in preorder. Clones share them.
#[derive(Clone)]
pub(super) struct Subproof(Arc<Vec<Step>>);

impl Subproof {
    pub(super) fn new(steps: Vec<Step>) -> Subproof {
        Subproof(Arc::new(steps))
    }

    fn iter(&self) -> Rules<'_> {
        Rules(vec![self.0.iter()])
    }

    fn take_if_unshared(&mut self) -> Vec<Step> {
        Arc::get_mut(&mut self.0).map(std::mem::take).unwrap_or_default()
    }
}

/// A proof is as deep as the search was long, so it is taken apart without recursion.
impl Drop for Subproof {
    fn drop(&mut self) {
        let mut steps = self.take_if_unshared();
        while let Some(step) = steps.pop() {
            let inner = match step {
                Step::Subproof(inner) => Some(inner),
                Step::Rule(Rule::Memo(theorem)) => Arc::into_inner(theorem.0).map(|it| it.rules),
                Step::Rule(_) => None,
            };
            steps.extend(inner.into_iter().flat_map(|mut inner| inner.take_if_unshared()));
        }
    }
}

impl fmt::Debug for Subproof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("..")
    }
}

/// The rules of a tree, in preorder.
pub(crate) struct Rules<'a>(Vec<std::slice::Iter<'a, Step>>);

impl<'a> Iterator for Rules<'a> {
    type Item = &'a Rule;

    fn next(&mut self) -> Option<&'a Rule> {
        loop {
            match self.0.last_mut()?.next() {
                Some(Step::Rule(rule)) => return Some(rule),
                Some(Step::Subproof(inner)) => self.0.push(inner.0.iter()),
                None => _ = self.0.pop(),
            }
        }
    }
}
