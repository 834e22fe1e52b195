//! A `distinct` that is false: two of its arguments must be equal.
//!
//! The clause that says so is quadratic. For a long `distinct`, the search is instead offered a few
//! pairs to make equal, and twice as many each time that it refuses them all.

use quod_term::{Literal, TermId};
use quod_theory::engine::rule;
use quod_theory::{Context, Failure, Lemma, Witness};
use rustc_hash::FxHashSet;

use crate::ackermann::equal;
use crate::closure::Closure;
use crate::graph::{AtomId, Graph, NodeId, Shape};

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    watched: usize,
    seen: usize,
}

#[derive(Default)]
pub(crate) struct Collisions {
    /// The atoms whose falsehood the formula may depend on.
    watched: Vec<AtomId>,
    /// How many of them have been spelt out, or found too long.
    seen: usize,
    /// The pairs on offer that the search has not yet tried.
    offered: FxHashSet<TermId>,
}

impl Collisions {
    /// Sees to it that the atom, if it is a `distinct`, is false only with a collision.
    pub(crate) fn watch(&mut self, graph: &Graph, atom: AtomId) {
        if !arguments(graph, atom).is_empty() {
            self.watched.push(atom);
        }
    }

    /// Adds the clauses of the new atoms that have at most `size` arguments. This waits for the
    /// search, because until then an `ite` among the arguments may be undefined.
    #[inline]
    pub(crate) fn spell_out_short(
        &mut self,
        graph: &Graph,
        size: usize,
        cx: &mut Context,
    ) -> Result<(), Failure> {
        while let Some(&atom) = self.watched.get(self.seen) {
            cx.stop().poll()?;
            if arguments(graph, atom).len() <= size {
                spell_out(graph, atom, cx)?;
            }
            self.seen += 1;
        }
        Ok(())
    }

    /// Gives the search more to do if a false atom has no collision.
    pub(crate) fn enforce(
        &mut self,
        graph: &Graph,
        closure: &Closure,
        cx: &mut Context,
    ) -> Result<(), Failure> {
        for &atom in self.watched.iter().filter(|&&atom| closure.truth.value(atom) == Some(false)) {
            let args = arguments(graph, atom);
            let mut roots = FxHashSet::default();
            if !args.iter().all(|&arg| roots.insert(closure.classes.root(arg))) {
                continue;
            }
            let (mut refused, mut offered) = (0, 0);
            for pair in pairs(args) {
                cx.stop().poll()?;
                if graph.equality(pair).is_some() {
                    refused += 1;
                } else if offered <= refused {
                    let equality = equal(graph, cx.terms, pair)?.atom();
                    self.offered.insert(equality);
                    cx.split(equality);
                    offered += 1;
                } else {
                    break;
                }
            }
            if offered == 0 {
                spell_out(graph, atom, cx)?;
            }
        }
        Ok(())
    }

    /// Whether the equality is on offer. It is so only once.
    #[inline]
    pub(crate) fn take_offer(&mut self, equality: TermId) -> bool {
        !self.offered.is_empty() && self.offered.remove(&equality)
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { watched: self.watched.len(), seen: self.seen }
    }

    pub(crate) fn undo(&mut self, mark: Mark) {
        self.watched.truncate(mark.watched);
        self.seen = mark.seen;
        self.offered.clear();
    }
}

fn arguments(graph: &Graph, atom: AtomId) -> &[NodeId] {
    if let Shape::Distinct(args) = graph.atom(atom).shape { graph.args(args) } else { &[] }
}

fn pairs(args: &[NodeId]) -> impl Iterator<Item = [NodeId; 2]> {
    args.iter()
        .enumerate()
        .flat_map(|(position, &right)| args[..position].iter().map(move |&left| [left, right]))
}

fn spell_out(graph: &Graph, atom: AtomId, cx: &mut Context) -> Result<(), Failure> {
    let term = graph.atom(atom).term;
    let mut clause = vec![Literal::new(term, true)];
    for pair in pairs(arguments(graph, atom)) {
        clause.push(equal(graph, cx.terms, pair)?);
    }
    cx.add_lemma(
        Lemma::new(clause).with_witness(Witness::by(rule::CLAUSIFY).with_terms(vec![term])),
    );
    Ok(())
}
