//! Turns a clash, or the cause of an implied literal, into a lemma.
//!
//! Two equal nodes are explained by the path between them in the proof forest: an edge is an
//! asserted literal, or a congruence whose arguments are explained in turn. Where an equality that
//! was asserted in time spans several edges, it stands for them. That makes lemmas shorter, and
//! lets the search learn about the equalities that the e-graph implied.

use quod_term::{Literal, TermId};
use quod_theory::engine::rule;
use quod_theory::{Lemma, Witness};

use crate::ackermann::Ackermann;
use crate::closure::{Clash, Closure};
use crate::forest::{EdgeId, Forest};
use crate::graph::{AtomId, Graph, NodeId, Shape};
use crate::truth::{Cause, Time};

/// A set of indices that is emptied in constant time.
#[derive(Default)]
struct Marks {
    stamps: Vec<u64>,
    current: u64,
}

impl Marks {
    fn reset(&mut self, size: usize) {
        self.current += 1;
        if self.stamps.len() < size {
            self.stamps.resize(size, 0);
        }
    }

    /// Adds the index, and says whether it is new.
    #[inline]
    fn insert(&mut self, index: usize) -> bool {
        std::mem::replace(&mut self.stamps[index], self.current) != self.current
    }
}

/// The memory that explanations reuse.
#[derive(Default)]
pub(crate) struct Scratch {
    goals: Vec<[NodeId; 2]>,
    literals: Vec<Literal>,
    congruences: Vec<EdgeId>,
    /// Congruent predicates. They come last in a witness, as nothing depends on them.
    predicates: Vec<TermId>,
    /// Each node of a path after the first, with the edge that leads to it.
    path: Vec<(NodeId, EdgeId)>,
    climbed: Marks,
    used_edges: Marks,
    used_atoms: Marks,
}

/// One explanation in the making.
pub(crate) struct Explainer<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) closure: &'a Closure,
    pub(crate) scratch: &'a mut Scratch,
    pub(crate) ackermann: &'a mut Ackermann,
    pub(crate) shortcut_span: usize,
    pub(crate) wants_witness: bool,
}

impl Explainer<'_> {
    pub(crate) fn conflict(mut self, clash: Clash) -> Lemma {
        self.begin();
        match clash {
            Clash::Atom(atom, cause) => {
                let value = self.closure.truth.value(atom) == Some(true);
                let is_asserted = self.closure.truth.is_asserted_by(atom, self.closure.truth.now());
                let standing =
                    if is_asserted { Cause::Asserted } else { self.closure.truth.cause(atom) };
                self.add_cause(atom, value, standing);
                self.add_cause(atom, !value, cause);
            }
            Clash::Distinct(collision) => {
                self.add_atom(collision.atom, true);
                self.scratch.goals.push(collision.args);
            }
        }
        self.finish(self.closure.truth.now())
    }

    /// The reason for the value that the closure gave to an atom.
    pub(crate) fn implication(mut self, atom: AtomId, value: bool) -> Lemma {
        self.begin();
        self.add_atom(atom, !value);
        self.add_cause(atom, value, self.closure.truth.cause(atom));
        self.finish(self.closure.truth.valued_at(atom))
    }

    fn begin(&mut self) {
        self.scratch.literals.clear();
        self.scratch.congruences.clear();
        self.scratch.used_edges.reset(self.closure.forest.mark());
        self.scratch.used_atoms.reset(self.graph.size().atoms);
    }

    fn add_atom(&mut self, atom: AtomId, value: bool) {
        if self.scratch.used_atoms.insert(atom.index()) {
            self.scratch.literals.push(Literal::new(self.graph.atom(atom).term, !value));
        }
    }

    fn add_cause(&mut self, atom: AtomId, value: bool, cause: Cause) {
        let (graph, closure) = (self.graph, self.closure);
        match (cause, graph.atom(atom).shape) {
            (Cause::Reflexive, Shape::Equality(sides)) => self.scratch.goals.push(sides),
            (Cause::Distinct(distinct), Shape::Equality(sides)) => {
                self.add_atom(distinct, true);
                self.scratch.goals.extend(sides.into_iter().filter_map(|side| {
                    Some([side, closure.distincts.resident(distinct, closure.classes.root(side))?])
                }));
            }
            (Cause::Congruent { origin, crossed }, shape) => {
                self.add_atom(origin, value);
                match (shape, graph.atom(origin).shape) {
                    (Shape::Equality([a, b]), Shape::Equality([c, d])) => self
                        .scratch
                        .goals
                        .extend(if crossed { [[a, d], [b, c]] } else { [[a, c], [b, d]] }),
                    (Shape::Predicate(a), Shape::Predicate(b)) => {
                        self.add_arguments([a, b]);
                        self.scratch.predicates.extend([a, b].map(|node| graph.node(node).term));
                    }
                    _ => unreachable!("congruent atoms are two equalities or two predicates"),
                }
            }
            _ => self.add_atom(atom, value),
        }
    }

    fn add_arguments(&mut self, [a, b]: [NodeId; 2]) {
        let pairs = self.graph.args_of(a).iter().zip(self.graph.args_of(b));
        self.scratch.goals.extend(pairs.map(|(&a, &b)| [a, b]));
        self.ackermann.note_congruence([a, b]);
    }

    /// Explains the goals by literals that were asserted by `time`.
    fn finish(&mut self, time: Time) -> Lemma {
        while let Some([from, to]) = self.scratch.goals.pop() {
            if from != to {
                self.scratch.find_path(&self.closure.forest, self.graph.size().nodes, from, to);
                self.follow_path(from, time);
            }
        }
        let Scratch { literals, congruences, predicates, .. } = self.scratch;
        let mut witness = Witness::by(rule::CONGRUENCE);
        if self.wants_witness {
            // The arguments of a congruence were made equal by older edges.
            congruences.sort_unstable();
            let nodes = congruences.iter().flat_map(|&edge| self.closure.forest.edge(edge).ends);
            witness.terms.extend(nodes.map(|node| self.graph.node(node).term));
            witness.terms.extend_from_slice(predicates);
        }
        predicates.clear();
        Lemma::new(literals.clone()).with_witness(witness)
    }

    fn follow_path(&mut self, mut node: NodeId, time: Time) {
        let mut position = 0;
        let mut previous = None;
        while let Some(&(_, edge)) = self.scratch.path.get(position) {
            let steps = match self.shortcut(node, position, time) {
                Some((steps, atom)) => {
                    self.add_atom(atom, true);
                    steps
                }
                None => {
                    self.add_edge(edge);
                    1
                }
            };
            position += steps;
            let next = self.scratch.path[position - 1].0;
            if let Some(previous) = previous {
                self.ackermann.note_chain([previous, node, next]);
            }
            previous = Some(std::mem::replace(&mut node, next));
        }
    }

    /// The asserted equality that leads furthest along the path from `node`, and how far.
    #[inline]
    fn shortcut(&self, node: NodeId, position: usize, time: Time) -> Option<(usize, AtomId)> {
        let ahead = &self.scratch.path[position..];
        let is_literal = self.closure.forest.edge(ahead[0].1).literal.is_some();
        let truth = &self.closure.truth;
        (1 + usize::from(is_literal)..=ahead.len().min(self.shortcut_span)).rev().find_map(
            |steps| {
                let atom = self.graph.equality([node, ahead[steps - 1].0])?;
                (truth.value(atom) == Some(true) && truth.is_asserted_by(atom, time))
                    .then_some((steps, atom))
            },
        )
    }

    fn add_edge(&mut self, id: EdgeId) {
        if !self.scratch.used_edges.insert(id.index()) {
            return;
        }
        let edge = self.closure.forest.edge(id);
        match edge.literal.and_then(|literal| Some((self.graph.atom_of(literal.atom())?, literal)))
        {
            Some((atom, literal)) => self.add_atom(atom, literal.is_positive()),
            None => {
                self.scratch.congruences.push(id);
                self.add_arguments(edge.ends);
            }
        }
    }
}

impl Scratch {
    /// Both ends climb in turn, so the cost follows the length of the path, not the tree's height.
    fn find_path(&mut self, forest: &Forest, nodes: usize, from: NodeId, to: NodeId) {
        self.climbed.reset(nodes);
        self.climbed.insert(from.index());
        self.climbed.insert(to.index());
        let (mut climber, mut waiting) = (from, to);
        let summit = loop {
            match forest.parent(climber) {
                Some((parent, _)) if !self.climbed.insert(parent.index()) => break parent,
                Some((parent, _)) => climber = parent,
                None => assert!(forest.parent(waiting).is_some(), "equal nodes are in one tree"),
            }
            std::mem::swap(&mut climber, &mut waiting);
        };
        let ascent = |start| {
            let mut node = start;
            std::iter::from_fn(move || {
                let (parent, edge) = forest.parent(node).filter(|_| node != summit)?;
                Some((std::mem::replace(&mut node, parent), parent, edge))
            })
        };
        self.path.clear();
        self.path.extend(ascent(from).map(|(_, parent, edge)| (parent, edge)));
        let descent = self.path.len();
        self.path.extend(ascent(to).map(|(child, _, edge)| (child, edge)));
        self.path[descent..].reverse();
    }
}
