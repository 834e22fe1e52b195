//! Dynamic Ackermann lemmas (de Moura and Bjørner, 2008).
//!
//! The search can learn only about atoms that exist, and over those alone some short proofs become
//! exponential. So a step that explanations take again and again becomes a clause, with atoms for
//! its equalities: a congruence, `a = b → f(a) = f(b)`, or a chain, `a = b ∧ b = c → a = c`.
//!
//! New atoms slow a search that does not need them, such as one for a finite model. So the lemmas
//! are rationed by the number of conflicts.

use quod_term::{Literal, SortId, TermError, Terms};
use quod_theory::engine::rule;
use quod_theory::{Context, Lemma, Witness};
use rustc_hash::FxHashMap;

use crate::Tuning;
use crate::graph::{Graph, NodeId, ordered};

/// The counts start afresh when there are this many, which bounds their memory.
const MAX_COUNTS: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Congruence([NodeId; 2]),
    Chain { ends: [NodeId; 2], middle: NodeId },
}

pub(crate) struct Ackermann {
    tuning: Tuning,
    uses: FxHashMap<Step, u32>,
    due: Vec<Step>,
    pub(crate) lemmas: u64,
}

impl Ackermann {
    pub(crate) fn new(tuning: Tuning) -> Ackermann {
        Ackermann { tuning, uses: FxHashMap::default(), due: Vec::new(), lemmas: 0 }
    }

    #[inline]
    pub(crate) fn note_congruence(&mut self, applications: [NodeId; 2]) {
        self.note(Step::Congruence(ordered(applications)), self.tuning.ackermann_uses);
    }

    #[inline]
    pub(crate) fn note_chain(&mut self, [first, middle, last]: [NodeId; 3]) {
        self.note(
            Step::Chain { ends: ordered([first, last]), middle },
            self.tuning.transitivity_uses,
        );
    }

    /// Adds the lemmas that are due, as far as this many conflicts allow.
    #[inline]
    pub(crate) fn add_lemmas(
        &mut self,
        graph: &Graph,
        conflicts: u64,
        cx: &mut Context,
    ) -> Result<(), TermError> {
        while let Some(step) = self.due.pop() {
            let earned = conflicts / u64::from(self.tuning.conflicts_per_lemma);
            if self.lemmas < u64::from(self.tuning.lemma_allowance) + earned {
                self.lemmas += 1;
                add_lemma(graph, step, cx)?;
            } else {
                self.uses.remove(&step);
            }
        }
        Ok(())
    }

    /// Forgets every node.
    pub(crate) fn clear(&mut self) {
        self.uses = FxHashMap::default();
        self.due.clear();
    }

    #[inline]
    fn note(&mut self, step: Step, threshold: u32) {
        if threshold == 0 {
            return;
        }
        if self.uses.len() >= MAX_COUNTS {
            self.uses.clear();
        }
        let uses = self.uses.entry(step).or_default();
        *uses = uses.saturating_add(1);
        if *uses == threshold {
            self.due.push(step);
        }
    }
}

/// The literal that two nodes are equal, of an atom that exists if there is one.
pub(crate) fn equal(
    graph: &Graph,
    terms: &mut Terms,
    sides: [NodeId; 2],
) -> Result<Literal, TermError> {
    let atom = match graph.equality(sides) {
        Some(atom) => graph.atom(atom).term,
        None => terms.equality(graph.node(sides[0]).term, graph.node(sides[1]).term)?,
    };
    Ok(Literal::new(atom, true))
}

fn add_lemma(graph: &Graph, step: Step, cx: &mut Context) -> Result<(), TermError> {
    let is_formula = |terms: &Terms, node| terms.sort(graph.node(node).term) == SortId::BOOL;
    let mut witness = Witness::by(rule::CONGRUENCE);
    let (premises, ends) = match step {
        Step::Chain { ends, middle } => (ends.map(|end| [end, middle]).to_vec(), ends),
        Step::Congruence(ends @ [a, b]) => {
            witness.terms = vec![graph.node(a).term, graph.node(b).term];
            let pairs = graph.args_of(a).iter().zip(graph.args_of(b));
            (pairs.filter(|(a, b)| a != b).map(|(&a, &b)| [a, b]).collect(), ends)
        }
    };
    // An equality between formulae is a connective, which a lemma may not bring.
    if premises.iter().any(|&[node, _]| is_formula(cx.terms, node)) {
        return Ok(());
    }
    let premises: Vec<Literal> = premises
        .into_iter()
        .map(|sides| equal(graph, cx.terms, sides))
        .collect::<Result<_, _>>()?;
    if is_formula(cx.terms, ends[0]) {
        let [a, b] = ends.map(|end| Literal::new(graph.node(end).term, true));
        for (from, to) in [(a, b), (b, a)] {
            let lemma = Lemma::implication(premises.iter().copied().chain([from]), to);
            cx.add_redundant_lemma(lemma.with_witness(witness.clone()));
        }
    } else {
        let conclusion = equal(graph, cx.terms, ends)?;
        cx.add_redundant_lemma(Lemma::implication(premises, conclusion).with_witness(witness));
    }
    Ok(())
}
