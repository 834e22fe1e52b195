//! From a proof of `clauses ⊢` to a refutation by resolution, for a certificate.
//!
//! Each developed sequent gets a clause that its lit(Γ) makes false. Select starts from its clause,
//! and cut from `l ∨ ¬l`; each premise that stores a literal then resolves that literal away. A
//! run of propagations becomes one chain of resolutions, and a theorem is translated once.

use quod_term::{Literal, Stop};
use quod_theory::Failure;
use rustc_hash::FxHashMap;

use crate::{Formula, Node, Rule, Theorem, Tree, Walk};

/// Receives the steps of a refutation.
pub trait Resolver {
    /// The name of a clause.
    type Step: Copy;

    /// The clause that is the hypothesis at this position of the root sequent.
    fn input(&mut self, position: usize) -> Self::Step;

    /// The clause that negates a set which the predicate found inconsistent. The set never has a
    /// literal with its negation.
    fn lemma(&mut self, inconsistent: &[Literal]) -> Self::Step;

    /// A clause that follows by unit propagation: with its literals false, each hint in turn has at
    /// most one literal that is not false, and one of them has none.
    fn resolve(&mut self, clause: &[Literal], hints: &[Self::Step]) -> Self::Step;
}

impl Tree {
    /// Sends `resolver` a refutation of the root's clauses, and returns the step of the empty
    /// clause. The tree must be complete, and its root made by [`Sequent::of_clauses`].
    ///
    /// [`Sequent::of_clauses`]: crate::Sequent::of_clauses
    pub fn refute<R: Resolver>(&self, resolver: &mut R, stop: &Stop) -> Result<R::Step, Failure> {
        let sequent = self.sequent();
        let unfit = || Failure::Incomplete("only a complete proof from clauses resolves".into());
        let mut inputs = FxHashMap::default();
        for (position, &hypothesis) in sequent.hypotheses().iter().enumerate() {
            let clause = sequent.formulas().as_clause(hypothesis).ok_or_else(unfit)?;
            inputs.insert(hypothesis, Chain::of(clause, Some(resolver.input(position))));
        }
        if !sequent.goals().is_empty() {
            return Err(unfit());
        }
        let mut theorems = FxHashMap::default();
        let mut jobs = vec![Job::new(self.walk(), None)];
        while let Some(Job { walk, parents, .. }) = jobs.last_mut() {
            stop.poll()?;
            if let Some(node) = walk.advance() {
                parents.finish_from(node.height, resolver);
                match node.rule.ok_or_else(unfit)? {
                    Rule::Memo(theorem) => match theorems.get(&theorem.identity()) {
                        Some(chain) => parents.deliver(Chain::clone(chain)),
                        None => jobs.push(Job::new(theorem.walk(), Some(theorem))),
                    },
                    rule => parents.visit(rule, &node, &inputs, resolver),
                }
                continue;
            }
            parents.finish_from(0, resolver);
            let chain = parents.result.take().ok_or_else(unfit)?;
            let (Some(Job { theorem: Some(theorem), .. }), Some(caller)) =
                (jobs.pop(), jobs.last_mut())
            else {
                return chain.step(resolver).ok_or_else(unfit);
            };
            let step = chain.step(resolver);
            let chain = Chain::of(chain.clause, step);
            caller.parents.deliver(chain.clone());
            theorems.insert(theorem.identity(), chain);
        }
        Err(unfit())
    }
}

/// The translation of the tree, or of one theorem that it uses.
struct Job<'t, S> {
    walk: Walk<'t>,
    theorem: Option<&'t Theorem>,
    parents: Parents<S>,
}

impl<'t, S> Job<'t, S> {
    fn new(walk: Walk<'t>, theorem: Option<&'t Theorem>) -> Self {
        Job { walk, theorem, parents: Parents { stack: Vec::new(), result: None } }
    }
}

/// A sorted clause, and the steps that derive it, last first. A tautology needs none.
#[derive(Clone)]
struct Chain<S> {
    clause: Vec<Literal>,
    hints: Vec<S>,
}

impl<S: Copy> Chain<S> {
    fn of(mut clause: Vec<Literal>, step: Option<S>) -> Self {
        clause.sort_unstable();
        clause.dedup();
        Chain { clause, hints: step.into_iter().collect() }
    }

    fn has(&self, literal: Literal) -> bool {
        self.clause.binary_search(&literal).is_ok()
    }

    /// Resolves away `pivot`, if the clause has it, with a clause that has its negation.
    fn resolve(&mut self, pivot: Literal, other: &Chain<S>, step: impl FnOnce() -> Option<S>) {
        if let Ok(position) = self.clause.binary_search(&pivot) {
            self.clause.remove(position);
            self.clause.extend(other.clause.iter().filter(|&&literal| literal != !pivot));
            self.clause.sort();
            self.clause.dedup();
            self.hints.extend(step());
        }
    }

    fn step(&self, resolver: &mut impl Resolver<Step = S>) -> Option<S> {
        if self.hints.len() < 2 {
            return self.hints.first().copied();
        }
        let hints: Vec<S> = self.hints.iter().rev().copied().collect();
        Some(resolver.resolve(&self.clause, &hints))
    }
}

/// A Select or a cut, with the premises that are translated so far.
struct Parent<S> {
    height: usize,
    start: Chain<S>,
    /// The literal that the premise at hand proves. `start` has its negation.
    pivot: Literal,
    premises: Vec<(Literal, Chain<S>)>,
}

/// The Selects and cuts below the node at hand.
struct Parents<S> {
    stack: Vec<Parent<S>>,
    result: Option<Chain<S>>,
}

impl<S: Copy> Parents<S> {
    fn visit(
        &mut self,
        rule: &Rule,
        node: &Node,
        inputs: &FxHashMap<Formula, Chain<S>>,
        resolver: &mut impl Resolver<Step = S>,
    ) {
        let goal = node.goals.first().and_then(|goal| goal.as_literal());
        if let (Some(parent), Some(goal)) = (self.stack.last_mut(), goal) {
            parent.pivot = goal;
        }
        let excluded_middle = |literal: Literal| Chain::of(vec![literal, !literal], None);
        let start = match rule {
            Rule::Select(hypothesis) => {
                hypothesis.as_literal().map_or_else(|| inputs[hypothesis].clone(), excluded_middle)
            }
            &Rule::Cut(literal) => excluded_middle(literal),
            Rule::Init1(Some(inconsistent)) | Rule::Init2(inconsistent) => {
                let negated = Chain::of(inconsistent.iter().map(|&it| !it).collect(), None);
                let clash = negated.clause.iter().find(|&&literal| negated.has(!literal));
                return self.deliver(match clash {
                    Some(&literal) => excluded_middle(literal),
                    None => Chain { hints: vec![resolver.lemma(inconsistent)], ..negated },
                });
            }
            _ => return,
        };
        let (height, pivot) = (node.height, Literal::TRUE);
        self.stack.push(Parent { height, start, pivot, premises: Vec::new() });
    }

    fn deliver(&mut self, chain: Chain<S>) {
        match self.stack.last_mut() {
            Some(parent) => parent.premises.push((parent.pivot, chain)),
            None => self.result = Some(chain),
        }
    }

    /// Finishes the parents whose subtrees end before a node at this height.
    fn finish_from(&mut self, height: usize, resolver: &mut impl Resolver<Step = S>) {
        while let Some(parent) = self.stack.pop_if(|parent| parent.height >= height) {
            self.deliver(parent.finish(resolver));
        }
    }
}

impl<S: Copy> Parent<S> {
    /// The premise with the longest chain carries on, and the others become steps of their own.
    fn finish(self, resolver: &mut impl Resolver<Step = S>) -> Chain<S> {
        let Parent { start, mut premises, .. } = self;
        if let Some(enough) = premises.iter().position(|(pivot, chain)| !chain.has(*pivot)) {
            return premises.swap_remove(enough).1;
        }
        premises.sort_by_key(|(_, chain)| chain.hints.len());
        let Some((pivot, mut chain)) = premises.pop() else { return start };
        chain.resolve(pivot, &start, || start.hints.first().copied());
        for (pivot, other) in premises {
            chain.resolve(!pivot, &other, || other.step(resolver));
        }
        chain
    }
}
