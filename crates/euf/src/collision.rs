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

#[derive(Default)]
pub(crate) struct Collisions {
    /// The long atoms whose falsehood the formula may depend on.
    watched: Vec<AtomId>,
    /// The pairs on offer that the search has not yet tried.
    offered: FxHashSet<TermId>,
}

impl Collisions {
    /// Sees to it that the atom, if it is a `distinct`, is false only with a collision.
    pub(crate) fn require(
        &mut self,
        graph: &Graph,
        atom: AtomId,
        eager_size: usize,
        cx: &mut Context,
    ) -> Result<(), Failure> {
        match arguments(graph, atom).len() {
            0 => {}
            size if size <= eager_size => spell_out(graph, atom, cx)?,
            _ => self.watched.push(atom),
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

    pub(crate) fn mark(&self) -> usize {
        self.watched.len()
    }

    pub(crate) fn undo(&mut self, mark: usize) {
        self.watched.truncate(mark);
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
