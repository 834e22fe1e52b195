//! The kernel: the only code that can make a [`Proof`], a [`Theorem`] or a [`Countermodel`].
//!
//! It holds an incomplete proof tree of one sequent, and works on the leftmost open leaf. It applies
//! every rule that needs no choice, and then waits for a [`Move`]. A move that is refused changes
//! nothing. So a strategy can fail to finish, but cannot bring about a wrong verdict.
//!
//! The verdicts rest on this module, on [`Formulas`](crate::Formulas), and on the predicate.

mod branch;
mod context;
mod moves;
mod proof;
mod rules;

use std::sync::Arc;

use quod_term::{Literal, Stop, Terms};
use quod_theory::{Predicate, Query};
use rustc_hash::FxHashSet;

use crate::{Formula, Sequent, Shape};
use branch::Branch;
use context::{Context, Entry};
pub use moves::{Goal, Move, Refusal, Side};
pub(crate) use proof::Rules;
use proof::Subproof;
pub use proof::{Countermodel, Proof, Rule, Theorem, Tree, Verdict};
use rules::Leaf;

/// Hears of each move that the kernel has accepted.
type Observer<'a> = Box<dyn FnMut(&Move, &Sequent) + 'a>;

/// How much a kernel has done, with the work that was later pruned or retracted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Rules applied.
    pub rules: u64,
    /// Uses of cut.
    pub cuts: u64,
    /// Uses of Select.
    pub selections: u64,
    /// Theorems that were used again.
    pub recalls: u64,
    /// Moves that finished the proof of a developed sequent.
    pub closures: u64,
    /// Sets put to the predicate.
    pub theory_calls: u64,
}

/// A proof in progress.
pub struct Kernel<'a> {
    sequent: Arc<Sequent>,
    terms: &'a Terms,
    predicate: &'a mut dyn Predicate,
    stop: Stop,
    observer: Option<Observer<'a>>,
    /// Γ and P of the leftmost open leaf.
    context: Context,
    /// Its right-hand side.
    leaf: Leaf,
    /// The rest of the tree.
    branch: Branch,
    verdict: Option<Verdict>,
    counters: Counters,
}

impl<'a> Kernel<'a> {
    /// Starts a proof of `sequent`, modulo the theory of `predicate`.
    pub fn new(sequent: Sequent, terms: &'a Terms, predicate: &'a mut dyn Predicate) -> Self {
        let sequent = Arc::new(sequent);
        let context = Context::new(sequent.clone());
        Kernel {
            leaf: Leaf::Unfocused(sequent.goals().iter().rev().copied().collect()),
            branch: Branch::new(sequent.clone(), context.len()),
            context,
            sequent,
            terms,
            predicate,
            stop: Stop::new(),
            observer: None,
            verdict: None,
            counters: Counters::default(),
        }
    }

    /// The same kernel, which refuses every move while `stop` is raised.
    pub fn stopped_by(self, stop: Stop) -> Self {
        Kernel { stop, ..self }
    }

    /// The same kernel, which tells `observer` of each move that it accepts.
    pub fn observed_by(self, observer: impl FnMut(&Move, &Sequent) + 'a) -> Self {
        Kernel { observer: Some(Box::new(observer)), ..self }
    }

    /// The same kernel, which keeps every rule in the tree. By default, a finished proof that does
    /// not use what the rules below it added replaces them, and their other premises with them.
    pub fn without_pruning(mut self) -> Self {
        self.branch.prunes = false;
        self
    }

    /// The same kernel, which forgets the rules of each finished subproof, to save memory. Its
    /// verdicts are as sure, but its proofs have no [`tree`](Proof::tree).
    pub fn without_recording(mut self) -> Self {
        self.branch.records = false;
        self
    }

    /// Applies the rules that need no choice, and says what the leftmost open leaf waits for.
    pub fn goal(&mut self) -> Result<Goal, Refusal> {
        self.stop.poll()?;
        while self.verdict.is_none() {
            if let Some(goal) = self.apply_forced_rule()? {
                return Ok(goal);
            }
            self.stop.poll()?;
        }
        Ok(Goal::Finished)
    }

    /// Plays a move at the leftmost open leaf, and returns the next [`goal`](Kernel::goal).
    pub fn play(&mut self, choice: Move) -> Result<Goal, Refusal> {
        let goal = self.goal()?;
        match (&choice, goal) {
            (_, Goal::Finished) => return Err(Refusal::Finished),
            (Move::Falsify(literals), _) => self.falsify(literals)?,
            (&Move::Retract(depth), _) => self.retract(depth)?,
            (&Move::Choose(side), Goal::Disjunction(left, right)) => self.choose(side, left, right),
            (&Move::Polarise(literal), Goal::Developed | Goal::Unpolarised(_)) => {
                self.polarise(literal, goal == Goal::Developed)?
            }
            (&Move::Select(hypothesis), Goal::Developed) => self.select(hypothesis)?,
            (&Move::Cut(literal), Goal::Developed) => self.cut(literal)?,
            (Move::Init, Goal::Developed) => self.init()?,
            (Move::Recall(theorem), Goal::Developed) => self.recall(theorem)?,
            _ => return Err(Refusal::WrongGoal),
        }
        if let Some(observer) = &mut self.observer {
            observer(&choice, &self.sequent);
        }
        self.goal()
    }

    /// Whether `lit(Γ), ¬literal` is inconsistent.
    pub fn entails(&mut self, literal: Literal) -> Result<bool, Refusal> {
        let literals = [self.context.literals(), &[!literal]].concat();
        Ok(self.consult(Some(&literals))?.is_inconsistent())
    }

    /// The verdict, once there is one.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    /// The tree as it stands, unless the kernel does not record.
    pub fn tree(&self) -> Option<Tree> {
        self.branch.tree()
    }

    /// The theorems of the developed sequents that were finished since one was last extended, from
    /// the leaf towards the root.
    pub fn proved(&self) -> &[Theorem] {
        &self.branch.proved
    }

    /// How many developed sequents lie between the root and the leaf, without the leaf.
    pub fn depth(&self) -> usize {
        self.branch.depth()
    }

    /// How many leaves are open.
    pub fn open_leaves(&self) -> usize {
        let is_proved = matches!(self.verdict, Some(Verdict::Provable(_)));
        self.branch.waiting_count() + usize::from(!is_proved)
    }

    /// The sequent at the root.
    pub fn sequent(&self) -> &Sequent {
        &self.sequent
    }

    /// Γ at the leaf, oldest first. A formula that was stored twice is there twice.
    pub fn hypotheses(&self) -> &[Formula] {
        self.context.hypotheses()
    }

    /// lit(Γ) at the leaf, oldest first.
    pub fn literals(&self) -> &[Literal] {
        self.context.literals()
    }

    /// Whether the literal is in Γ at the leaf.
    #[inline]
    pub fn holds(&self, literal: Literal) -> bool {
        self.context.position(Entry::Hypothesis(literal.into())).is_some()
    }

    /// Whether the literal is in P at the leaf.
    #[inline]
    pub fn is_positive(&self, literal: Literal) -> bool {
        self.context.position(Entry::Positive(literal)).is_some()
    }

    /// Whether the literal or its negation occurs in Γ at the leaf.
    pub fn occurs(&self, literal: Literal) -> bool {
        self.context.mention_of(literal).is_some()
    }

    /// The top of a formula of the sequent.
    #[inline]
    pub fn shape(&self, formula: Formula) -> Shape {
        self.sequent.formulas().shape(formula)
    }

    /// How much has been done.
    pub fn counters(&self) -> Counters {
        self.counters
    }

    /// Puts these literals to the predicate, or else lit(Γ). A conflict in the answer is a subset.
    fn consult(&mut self, literals: Option<&[Literal]>) -> Result<quod_theory::Verdict, Refusal> {
        self.counters.theory_calls += 1;
        let query = Query::new(self.terms, literals.unwrap_or(self.context.literals()));
        Ok(query.stopped_by(&self.stop).ask(self.predicate)?)
    }

    /// Running out of moves shows nothing, so *not provable* needs a model: consistent literals
    /// under which, at the root, all of Γ is true and all of Θ is false.
    fn falsify(&mut self, literals: &[Literal]) -> Result<(), Refusal> {
        let set: FxHashSet<Literal> = literals.iter().copied().collect();
        if literals.iter().any(|&literal| set.contains(&!literal)) {
            return Err(Refusal::Inconsistent);
        }
        let truth = self.sequent.formulas().evaluate(|literal| set.contains(&literal));
        let all_are = |formulas: &[Formula], value| {
            formulas.iter().all(|&formula| truth.of(formula) == Some(value))
        };
        if !all_are(self.sequent.hypotheses(), true) || !all_are(self.sequent.goals(), false) {
            return Err(Refusal::NotFalsified);
        }
        match self.consult(Some(literals))? {
            quod_theory::Verdict::Consistent(values) => {
                let model = Countermodel { literals: literals.to_vec(), values };
                self.verdict = Some(Verdict::NotProvable(model));
                Ok(())
            }
            quod_theory::Verdict::Inconsistent(_) => Err(Refusal::Inconsistent),
            quod_theory::Verdict::Unknown(reason) => Err(Refusal::Undecided(reason)),
        }
    }
}
