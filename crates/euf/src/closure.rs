//! Congruence closure that can be undone.
//!
//! When [`close`](Closure::close) succeeds, congruent applications are in one class, congruent
//! atoms have one value or none, and no false equality or true `distinct` is violated.
//!
//! The queue of merges is a stack with a head, and a level remembers both. So work that was put
//! off when a level opened, or done late for a term registered inside it, is due again when the
//! level is popped.

use quod_term::{Literal, Stop, StopReason};

use crate::classes::Classes;
use crate::distinct::{self, Collision, Distincts};
use crate::forest::{Edge, Forest};
use crate::graph::{AtomId, Graph, Kind, NodeId, Shape};
use crate::signatures::{self, Signatures};
use crate::truth::{self, Cause, Truth};

/// A contradiction.
#[derive(Clone, Copy)]
pub(crate) enum Clash {
    /// The atom has one value, and this is a cause for the other.
    Atom(AtomId, Cause),
    Distinct(Collision),
}

struct Level {
    queue: usize,
    head: usize,
    classes: usize,
    forest: usize,
    truth: truth::Mark,
    distincts: distinct::Mark,
    applications: signatures::Mark,
    equalities: signatures::Mark,
    clash: Option<Clash>,
}

#[derive(Default)]
pub(crate) struct Closure {
    pub(crate) classes: Classes,
    pub(crate) forest: Forest,
    pub(crate) truth: Truth,
    pub(crate) distincts: Distincts,
    applications: Signatures,
    equalities: Signatures,
    queue: Vec<Edge>,
    head: usize,
    /// Once there is one, nothing more is done until its level is popped.
    clash: Option<Clash>,
    levels: Vec<Level>,
    refutes_equalities: bool,
    pub(crate) merges: u64,
}

impl Closure {
    pub(crate) fn new(refutes_equalities: bool) -> Closure {
        Closure { refutes_equalities, ..Closure::default() }
    }

    /// Follows the size of the graph. What has left it must be in no open level.
    pub(crate) fn resize(&mut self, graph: &Graph) {
        let size = graph.size();
        self.classes.resize(size.nodes);
        self.forest.resize(size.nodes);
        self.truth.resize(size.atoms);
        self.distincts.resize(size.nodes, size.atoms);
        self.applications.resize(size.nodes);
        self.equalities.resize(size.atoms);
    }

    #[inline]
    pub(crate) fn clash(&self) -> Option<Clash> {
        self.clash
    }

    /// Gives the atom a value. Merges wait for [`close`](Closure::close).
    #[inline]
    pub(crate) fn assert(&mut self, graph: &Graph, atom: AtomId, value: bool) {
        if self.clash.is_none() {
            self.clash = self.take_in(graph, atom, value).err();
        }
    }

    /// Draws all consequences, or stops at the first clash.
    pub(crate) fn close(&mut self, graph: &Graph, stop: &Stop) -> Result<(), StopReason> {
        while self.clash.is_none() {
            stop.poll()?;
            let step = if let Some(node) = self.applications.wake_next() {
                self.wake_node(graph, NodeId::from_index(node))
            } else if let Some(atom) = self.equalities.wake_next() {
                self.wake_atom(graph, AtomId::from_index(atom))
            } else if let Some(&edge) = self.queue.get(self.head) {
                self.head += 1;
                self.merge(graph, edge)
            } else {
                break;
            };
            self.clash = step.err();
        }
        Ok(())
    }

    pub(crate) fn push(&mut self) {
        self.levels.push(Level {
            queue: self.queue.len(),
            head: self.head,
            classes: self.classes.mark(),
            forest: self.forest.mark(),
            truth: self.truth.mark(),
            distincts: self.distincts.mark(),
            applications: self.applications.mark(),
            equalities: self.equalities.mark(),
            clash: self.clash,
        });
    }

    pub(crate) fn pop(&mut self, levels: usize) {
        let Some(level) = self.levels.drain(self.levels.len() - levels..).next() else { return };
        self.queue.truncate(level.queue);
        self.head = level.head;
        self.classes.undo(level.classes);
        self.forest.undo(level.forest);
        self.truth.undo(level.truth);
        self.distincts.undo(level.distincts);
        self.applications.undo(level.applications);
        self.equalities.undo(level.equalities);
        self.clash = level.clash;
    }

    #[inline]
    fn take_in(&mut self, graph: &Graph, atom: AtomId, value: bool) -> Result<(), Clash> {
        let known = self.truth.value(atom);
        if known == Some(!value) {
            return Err(Clash::Atom(atom, Cause::Asserted));
        }
        self.truth.note_asserted(atom);
        if known.is_none() {
            self.adopt(graph, atom, value)?;
        }
        graph.formulae(atom).iter().for_each(|&node| self.evaluate_formula(graph, node));
        Ok(())
    }

    /// Acts on an asserted value that was not known already.
    #[inline]
    fn adopt(&mut self, graph: &Graph, atom: AtomId, value: bool) -> Result<(), Clash> {
        self.spread(graph, atom, value, Cause::Asserted);
        match graph.atom(atom).shape {
            Shape::Equality(ends) if value => self
                .queue
                .push(Edge { ends, literal: Some(Literal::new(graph.atom(atom).term, true)) }),
            Shape::Distinct(args) if value => {
                let args = graph.args(args);
                if self.distincts.activate(&self.classes, atom, args).map_err(Clash::Distinct)? {
                    args.iter()
                        .for_each(|&arg| self.refute_separated(graph, self.classes.root(arg)));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn wake_node(&mut self, graph: &Graph, node: NodeId) -> Result<(), Clash> {
        self.evaluate_formula(graph, node);
        self.visit_application(graph, node)
    }

    fn wake_atom(&mut self, graph: &Graph, atom: AtomId) -> Result<(), Clash> {
        let Shape::Equality(sides) = graph.atom(atom).shape else { return Ok(()) };
        self.visit_equality(graph, atom, sides.map(|side| self.classes.root(side)))
    }

    /// A Boolean argument waits for the search to assert its value, even one that is known here,
    /// so that a single literal explains it.
    fn evaluate_formula(&mut self, graph: &Graph, node: NodeId) {
        if let Kind::Formula(literal) = graph.node(node).kind
            && let Some(atom) = graph.atom_of(literal.atom())
            && self.truth.is_asserted_by(atom, self.truth.now())
        {
            let holds = self.truth.value(atom) == Some(literal.is_positive());
            let ends = [node, NodeId::of_bool(holds)];
            self.queue.push(Edge { ends, literal: Some(literal.with_sign(holds)) });
        }
    }

    #[inline]
    fn merge(&mut self, graph: &Graph, mut edge: Edge) -> Result<(), Clash> {
        let (mut absorbed, mut root) =
            (self.classes.root(edge.ends[0]), self.classes.root(edge.ends[1]));
        if absorbed == root {
            return Ok(());
        }
        let weights = [self.classes.weight(graph, absorbed), self.classes.weight(graph, root)];
        if weights[0] > weights[1] {
            (absorbed, root) = (root, absorbed);
            edge.ends.reverse();
        }
        self.merges += 1;
        self.forest.join(edge);
        let is_more_separated =
            self.distincts.absorb(graph, &self.classes, absorbed, root).map_err(Clash::Distinct)?;
        self.classes.unite(absorbed, root, weights[0].min(weights[1]));
        let mut member = root;
        while member != absorbed {
            member = self.classes.next(member);
            let uses = graph.uses(member);
            for &(atom, other) in &uses.equalities {
                if self.equalities.is_awake(atom.index()) {
                    self.visit_equality(graph, atom, [root, self.classes.root(other)])?;
                }
            }
            for &application in &uses.applications {
                if self.applications.is_awake(application.index()) {
                    self.visit_application(graph, application)?;
                }
            }
        }
        if is_more_separated {
            self.refute_separated(graph, root);
        }
        Ok(())
    }

    #[inline]
    fn visit_application(&mut self, graph: &Graph, node: NodeId) -> Result<(), Clash> {
        let Some(other) = self.applications.file_application(graph, &self.classes, node) else {
            return Ok(());
        };
        match (graph.node(node).kind, graph.node(other).kind) {
            (Kind::Predicate(_, a), Kind::Predicate(_, b)) => return self.equate(graph, a, b),
            _ if self.classes.root(node) == self.classes.root(other) => {}
            _ => self.queue.push(Edge { ends: [node, other], literal: None }),
        }
        Ok(())
    }

    #[inline(always)]
    fn visit_equality(
        &mut self,
        graph: &Graph,
        atom: AtomId,
        roots: [NodeId; 2],
    ) -> Result<(), Clash> {
        let value = self.truth.value(atom);
        if value == Some(true) {
            // Its sides are merged, or in the queue.
        } else if roots[0] == roots[1] {
            if value.is_some() {
                return Err(Clash::Atom(atom, Cause::Reflexive));
            }
            self.spread(graph, atom, true, Cause::Reflexive);
        } else if !self.refutes_equalities {
        } else if let Some(distinct) = self.distincts.separator(roots[0], roots[1]) {
            if value.is_none() {
                self.spread(graph, atom, false, Cause::Distinct(distinct));
            }
        } else if let Some(other) = self.equalities.file_equality(atom, roots) {
            return self.equate(graph, atom, other);
        }
        Ok(())
    }

    /// Refutes the equalities between this class and those that a `distinct` keeps it from.
    fn refute_separated(&mut self, graph: &Graph, root: NodeId) {
        let mut member = root;
        while self.refutes_equalities {
            for &(atom, other) in &graph.uses(member).equalities {
                let other = self.classes.root(other);
                if self.truth.value(atom).is_none()
                    && other != root
                    && let Some(distinct) = self.distincts.separator(root, other)
                {
                    self.spread(graph, atom, false, Cause::Distinct(distinct));
                }
            }
            member = self.classes.next(member);
            if member == root {
                break;
            }
        }
    }

    /// Makes two congruent atoms agree, now and for as long as they are congruent.
    #[inline]
    fn equate(&mut self, graph: &Graph, a: AtomId, b: AtomId) -> Result<(), Clash> {
        match (self.truth.value(a), self.truth.value(b)) {
            (None, None) => self.truth.link([a, b]),
            (None, Some(value)) => self.spread(graph, a, value, self.inherit(graph, a, b)),
            (Some(value), None) => self.spread(graph, b, value, self.inherit(graph, b, a)),
            (Some(x), Some(y)) if x != y => return Err(Clash::Atom(a, self.inherit(graph, a, b))),
            (Some(_), Some(_)) => {}
        }
        Ok(())
    }

    /// Gives a value to an atom that has none, and to the rest of its ring.
    #[inline]
    fn spread(&mut self, graph: &Graph, first: AtomId, value: bool, cause: Cause) {
        self.truth.set(first, value, cause);
        let mut atom = self.truth.next(first);
        while atom != first {
            self.truth.set(atom, value, self.inherit(graph, atom, first));
            atom = self.truth.next(atom);
        }
    }

    /// The cause for `heir` to have the value of the congruent atom `source`.
    #[inline]
    fn inherit(&self, graph: &Graph, heir: AtomId, source: AtomId) -> Cause {
        let origin = match self.truth.cause(source) {
            Cause::Asserted => source,
            Cause::Congruent { origin, .. } => origin,
            cause @ (Cause::Reflexive | Cause::Distinct(_)) => return cause,
        };
        let crossed = match (graph.atom(heir).shape, graph.atom(origin).shape) {
            (Shape::Equality([a, _]), Shape::Equality([b, _])) => {
                self.classes.root(a) != self.classes.root(b)
            }
            _ => false,
        };
        Cause::Congruent { origin, crossed }
    }
}
