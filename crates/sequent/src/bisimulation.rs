//! The bisimulation between elementary DPLL(T) and proof search in LKp(T).
//!
//! The state `Δ ∥ φ` corresponds to an incomplete proof of `φ ⊢` with one open leaf for Δ, and then
//! one for each backtrack point, latest first. A leaf's P is the literals of its sequence, and its
//! lit(Γ) has the same consequences. `UNSAT` corresponds to a complete proof. Each transition is one
//! [`Extension`] of the leftmost open leaf, of at most 2|φ| + 3 nodes, and conversely.

use quod_elementary::{ClauseId, Transition};
use quod_term::{Literal, Stop, Terms};
use quod_theory::Predicate;

use crate::{Goal, Kernel, Move, Refusal, Sequent, Tree};

/// A shape in which the leftmost open leaf can be extended. These four are all that there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    /// Cut on an unpolarised literal of φ. Each premise polarises and stores its literal.
    Cut(Literal),
    /// Select a clause. Every conjunct closes by Init₁, but for at most one unpolarised literal,
    /// which is released, polarised and stored.
    Select(ClauseId),
    /// Pol on an unpolarised literal of φ that lit(Γ) entails.
    Pol(Literal),
    /// Init₂.
    Init,
}

impl From<Transition> for Extension {
    fn from(transition: Transition) -> Extension {
        match transition {
            Transition::Decide(literal) => Extension::Cut(literal),
            Transition::Propagate(clause, _)
            | Transition::Backtrack(clause)
            | Transition::Fail(clause) => Extension::Select(clause),
            Transition::TheoryPropagate(literal) => Extension::Pol(literal),
            Transition::TheoryBacktrack | Transition::TheoryFail => Extension::Init,
        }
    }
}

/// Why a step has no counterpart. The tree is as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch {
    /// The leaf cannot be extended in that shape.
    #[error("{0:?} does not fit the leftmost open leaf")]
    Shape(Extension),
    /// The extension for a transition is that of another, so the transition did not apply.
    #[error("{given:?} does not apply; its extension would be {found:?}")]
    Transition {
        /// The transition of the run.
        given: Transition,
        /// The one that the tree shows.
        found: Transition,
    },
    /// The kernel refused a move.
    #[error(transparent)]
    Refused(#[from] Refusal),
}

/// An open leaf, whose sequent is `φ, literals ⊢`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OpenLeaf {
    /// lit(Γ), oldest first.
    pub literals: Vec<Literal>,
    /// P, oldest first.
    pub positive: Vec<Literal>,
}

/// A proof of `φ ⊢` that grows only by [`Extension`]s. It knows nothing of the elementary engine's
/// state: each transition is read from the tree.
pub struct Simulation<'a> {
    kernel: Kernel<'a>,
}

impl<'a> Simulation<'a> {
    /// The tree for `∅ ∥ clauses`: one open leaf.
    pub fn new(
        clauses: &[Vec<Literal>],
        terms: &'a Terms,
        predicate: &'a mut dyn Predicate,
    ) -> Self {
        let kernel = Kernel::new(Sequent::of_clauses(clauses), terms, predicate);
        Simulation { kernel: kernel.without_pruning() }
    }

    /// The same simulation, to be given up when `stop` is raised.
    pub fn stopped_by(self, stop: Stop) -> Self {
        Simulation { kernel: self.kernel.stopped_by(stop) }
    }

    /// From a run to a proof: extends the tree for each transition, and returns the extensions.
    pub fn follow_run(&mut self, run: &[Transition]) -> Result<Vec<Extension>, Mismatch> {
        run.iter().map(|&transition| self.follow(transition)).collect()
    }

    /// From a proof to a run: makes each extension, and returns the transitions.
    pub fn read_run(&mut self, extensions: &[Extension]) -> Result<Vec<Transition>, Mismatch> {
        extensions.iter().map(|&extension| self.extend(extension)).collect()
    }

    /// Extends the tree as one transition requires.
    pub fn follow(&mut self, given: Transition) -> Result<Extension, Mismatch> {
        let extension = Extension::from(given);
        match self.transition_of(extension)? {
            found if found == given => self.apply(extension).map(|()| extension),
            found => Err(Mismatch::Transition { given, found }),
        }
    }

    /// Makes one extension, and returns the transition that it is.
    pub fn extend(&mut self, extension: Extension) -> Result<Transition, Mismatch> {
        let transition = self.transition_of(extension)?;
        self.apply(extension).map(|()| transition)
    }

    /// The kernel, which has the verdict once no leaf is open.
    pub fn kernel(&self) -> &Kernel<'a> {
        &self.kernel
    }

    /// Hands the open leaves to a strategy.
    pub fn into_kernel(self) -> Kernel<'a> {
        self.kernel
    }

    /// The tree as it stands.
    pub fn tree(&self) -> Tree {
        self.kernel.tree().expect("a simulation's kernel records")
    }

    /// The open leaves, leftmost first. The kernel polarises and stores in the second premise of a
    /// cut only when it gets there; here that counts as done.
    pub fn open_leaves(&self) -> Vec<OpenLeaf> {
        let (tree, mut leaves) = (self.tree(), Vec::new());
        let mut walk = tree.walk();
        while let Some(node) = walk.advance() {
            if node.rule.is_none() {
                let due = node.goals.iter().filter_map(|&goal| (!goal).as_literal());
                let stored = node.stored.iter().filter_map(|formula| formula.as_literal());
                leaves.push(OpenLeaf {
                    literals: stored.chain(due.clone()).collect(),
                    positive: node.positive.iter().copied().chain(due).collect(),
                });
            }
        }
        leaves
    }

    fn transition_of(&mut self, extension: Extension) -> Result<Transition, Mismatch> {
        let is_last_leaf = self.kernel.open_leaves() == 1;
        let transition = match extension {
            Extension::Cut(literal) => self.is_free(literal).then_some(Transition::Decide(literal)),
            Extension::Pol(literal) => (self.is_free(literal) && self.kernel.entails(literal)?)
                .then_some(Transition::TheoryPropagate(literal)),
            Extension::Init if is_last_leaf => Some(Transition::TheoryFail),
            Extension::Init => Some(Transition::TheoryBacktrack),
            Extension::Select(clause) => match self.unclosed_literals(clause).as_deref() {
                Some([]) if is_last_leaf => Some(Transition::Fail(clause)),
                Some([]) => Some(Transition::Backtrack(clause)),
                Some(&[last]) if self.is_free(last) => Some(Transition::Propagate(clause, last)),
                _ => None,
            },
        };
        transition.ok_or(Mismatch::Shape(extension))
    }

    fn apply(&mut self, extension: Extension) -> Result<(), Mismatch> {
        let mut goal = self.kernel.play(match extension {
            Extension::Cut(literal) => Move::Cut(literal),
            Extension::Select(id) => Move::Select(self.kernel.hypotheses()[id.index()]),
            Extension::Pol(literal) => Move::Polarise(literal),
            Extension::Init => Move::Init,
        })?;
        if let Goal::Unpolarised(literal) = goal {
            goal = self.kernel.play(Move::Polarise(!literal))?;
        }
        if matches!(goal, Goal::Developed | Goal::Finished) {
            return Ok(());
        }
        // Init₁ failed on a literal of P, so the predicate has gone back on an entailment.
        self.kernel.play(Move::Retract(self.kernel.depth() - 1))?;
        Err(Mismatch::Shape(extension))
    }

    /// Whether this is an unpolarised literal of φ.
    fn is_free(&self, literal: Literal) -> bool {
        let kernel = &self.kernel;
        kernel.occurs(literal) && !kernel.is_positive(literal) && !kernel.is_positive(!literal)
    }

    /// The literals of a clause whose conjuncts Init₁ would not close.
    fn unclosed_literals(&self, clause: ClauseId) -> Option<Vec<Literal>> {
        let sequent = self.kernel.sequent();
        let literals = sequent.formulas().as_clause(*sequent.hypotheses().get(clause.index())?)?;
        Some(literals.into_iter().filter(|&literal| !self.kernel.is_positive(!literal)).collect())
    }
}
