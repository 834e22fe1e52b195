//! The e-graph as a [`Theory`].

use quod_term::{Literal, SortId, TermId, Terms, Value};
use quod_theory::{Context, Failure, Halt, Lemma, Theory};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ackermann::Ackermann;
use crate::closure::Closure;
use crate::collision::{self, Collisions};
use crate::explain::{Explainer, Scratch};
use crate::graph::{self, Graph, NodeId, Size};
use crate::truth::Cause;
use crate::{Tuning, common};

struct Scope {
    graph: Size,
    collisions: collision::Mark,
}

#[derive(Default)]
struct Counters {
    conflicts: u64,
    implied: u64,
    explained: u64,
    common_equalities: u64,
}

/// The tuned theory of uninterpreted sorts and functions.
///
/// It owns the declared sorts, `distinct` over them, and the applications of declared functions
/// that have arguments, division by zero among them.
pub struct Euf {
    tuning: Tuning,
    graph: Graph,
    closure: Closure,
    scratch: Scratch,
    ackermann: Ackermann,
    collisions: Collisions,
    /// Equalities that must hold. Trying each false first makes the search prove it at once.
    provable: FxHashSet<TermId>,
    /// How many of the atoms with a value the search has been told of.
    reported: usize,
    /// The number of each class that has been asked for since the last final check.
    elements: FxHashMap<NodeId, u32>,
    element_counts: FxHashMap<SortId, u32>,
    scopes: Vec<Scope>,
    counters: Counters,
}

impl Euf {
    /// A theory that has been told nothing.
    pub fn new(tuning: Tuning) -> Euf {
        let graph = Graph::new();
        let mut closure = Closure::new(tuning.disequalities != 0);
        closure.resize(&graph);
        Euf {
            graph,
            closure,
            scratch: Scratch::default(),
            ackermann: Ackermann::new(tuning.clone()),
            collisions: Collisions::default(),
            provable: FxHashSet::default(),
            reported: 0,
            elements: FxHashMap::default(),
            element_counts: FxHashMap::default(),
            scopes: Vec::new(),
            counters: Counters::default(),
            tuning,
        }
    }

    fn explainer(&mut self, cx: &Context) -> Explainer<'_> {
        Explainer {
            graph: &self.graph,
            closure: &self.closure,
            scratch: &mut self.scratch,
            ackermann: &mut self.ackermann,
            shortcut_span: self.tuning.shortcut_span as usize,
            wants_witness: cx.wants_witnesses(),
        }
    }

    /// Reports the clash if there is one, and otherwise the atoms that have got a value.
    #[inline]
    fn report(&mut self, cx: &mut Context) -> Result<(), Halt> {
        if let Some(clash) = self.closure.clash() {
            self.counters.conflicts += 1;
            return Err(self.explainer(cx).conflict(clash).into());
        }
        let truth = &self.closure.truth;
        if self.tuning.propagate != 0 {
            for &atom in &truth.valued()[self.reported..] {
                if truth.cause(atom) != Cause::Asserted {
                    self.counters.implied += 1;
                    cx.imply(Literal::new(
                        self.graph.atom(atom).term,
                        truth.value(atom) == Some(true),
                    ));
                }
            }
        }
        self.reported = truth.valued().len();
        Ok(())
    }
}

impl Default for Euf {
    fn default() -> Euf {
        Euf::new(Tuning::default())
    }
}

impl Theory for Euf {
    fn name(&self) -> &str {
        "euf"
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        graph::function_of(terms, term).is_some() || graph::is_distinct(terms, term)
    }

    fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
        graph::is_uninterpreted(terms, sort)
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.graph.add_atom(cx.terms, atom);
        self.closure.resize(&self.graph);
        Ok(())
    }

    fn require(&mut self, literal: Literal, _: &mut Context) -> Result<(), Failure> {
        if let Some(atom) = self.graph.atom_of(literal.atom()).filter(|_| !literal.is_positive()) {
            self.collisions.watch(&self.graph, atom);
        }
        Ok(())
    }

    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.graph.add_term(cx.terms, term);
        self.closure.resize(&self.graph);
        Ok(())
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        if let Some(atom) = self.graph.atom_of(literal.atom()) {
            self.closure.assert(&self.graph, atom, literal.is_positive());
        }
        if self.closure.clash().is_some() { self.report(cx) } else { Ok(()) }
    }

    fn push(&mut self) {
        self.closure.push();
    }

    fn pop(&mut self, levels: usize) {
        self.closure.pop(levels);
        self.reported = self.reported.min(self.closure.truth.valued().len());
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.closure.close(&self.graph, cx.stop())?;
        self.report(cx)?;
        if self.tuning.invariants == 1 {
            crate::invariants::check(&self.graph, &self.closure);
        }
        self.collisions.spell_out_short(&self.graph, self.tuning.eager_distinct as usize, cx)?;
        Ok(self.ackermann.add_lemmas(&self.graph, self.counters.conflicts, cx)?)
    }

    fn explain(&mut self, literal: Literal, cx: &mut Context) -> Option<Lemma> {
        let atom = self.graph.atom_of(literal.atom())?;
        self.counters.explained += 1;
        Some(self.explainer(cx).implication(atom, literal.is_positive()))
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.elements.clear();
        self.element_counts.clear();
        self.closure.close(&self.graph, cx.stop())?;
        self.report(cx)?;
        Ok(self.collisions.enforce(&self.graph, &self.closure, cx)?)
    }

    fn suggest_phase(&mut self, atom: TermId) -> Option<bool> {
        if !self.provable.is_empty() && self.provable.remove(&atom) {
            return Some(false);
        }
        self.collisions.take_offer(atom).then_some(true)
    }

    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        let (root, sort) = (self.closure.classes.root(self.graph.node_of(term)?), terms.sort(term));
        let number = self.elements.entry(root).or_insert_with(|| {
            let count = self.element_counts.entry(sort).or_default();
            std::mem::replace(count, *count + 1)
        });
        Some(Value::Element(sort, *number))
    }

    fn open_scope(&mut self) {
        self.scopes.push(Scope { graph: self.graph.size(), collisions: self.collisions.mark() });
        self.push();
    }

    fn close_scope(&mut self) -> bool {
        let Some(scope) = self.scopes.pop() else { return false };
        self.pop(1);
        self.graph.truncate(scope.graph);
        self.closure.resize(&self.graph);
        self.collisions.undo(scope.collisions);
        self.ackermann.clear();
        self.provable.clear();
        true
    }

    fn preprocess(&mut self, assertions: &[Literal], cx: &mut Context) -> Result<(), Failure> {
        if self.tuning.common_size != 0 {
            let learnt =
                common::learn(&self.graph, assertions, self.tuning.common_size as usize, cx)?;
            self.counters.common_equalities += learnt.len() as u64;
            self.provable.extend(learnt);
        }
        Ok(())
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("nodes", self.graph.size().nodes as u64),
            ("atoms", self.graph.size().atoms as u64),
            ("merges", self.closure.merges),
            ("conflicts", self.counters.conflicts),
            ("implied", self.counters.implied),
            ("explained", self.counters.explained),
            ("ackermann_lemmas", self.ackermann.lemmas),
            ("common_equalities", self.counters.common_equalities),
        ]
    }
}
