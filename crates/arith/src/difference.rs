//! Difference logic: the decider for as long as every constraint is `x − y ≤ c` or bounds one variable.
//!
//! Each such bound is an edge `y → x` of weight `c`, and the bounds are consistent exactly if no cycle
//! is negative. The current values satisfy every edge. When a new edge breaks that, they are mended
//! outwards from one of its ends, largest error first (Cotton and Maler, 2006). If that would move the
//! other end, the path to it closes a negative cycle. Retracting an edge leaves the values as they are.

mod grid;
mod paths;
#[cfg(test)]
mod tests;

use std::collections::BinaryHeap;

use quod_term::{Rational, Stop, StopReason};

use quod_theory::Context;

use crate::Tuning;
use crate::bounds::BoundId;
use crate::implications::Implications;
use crate::pace::Pace;
use crate::system::System;
use crate::variables::Var;
use grid::{Edge, Grid, Node};
use paths::Paths;

/// Values are reset before they drift past this.
const MAX_DRIFT: i64 = 1 << 61;

/// The most nodes for which paths are kept.
const MAX_PATH_NODES: usize = 1024;

/// An edge, as one of its ends sees it.
#[derive(Clone, Copy)]
struct Link {
    other: Node,
    bound: BoundId,
    weight: i64,
}

#[derive(Default)]
pub(crate) struct Differences {
    grid: Grid,
    values: Vec<i64>,
    /// For each node, the edges that leave it and those that enter it, oldest first.
    links: Vec<[Vec<Link>; 2]>,
    /// One edge for each of the first changes of bounds.
    edges: Vec<Edge>,
    has_drifted: bool,
    paths: Paths,
    pairs_per_bound: usize,
    pace: Pace,
    /// For each node, how far the repair at hand must move it, and the edge that says so. The
    /// distances are zero between repairs.
    moves: Vec<(i64, BoundId)>,
    moved: Vec<Node>,
    queue: BinaryHeap<(i64, Node)>,
    /// How many edges have been visited.
    pub(crate) work: u64,
}

impl Differences {
    pub(crate) fn new(tuning: &Tuning) -> Differences {
        Differences {
            pairs_per_bound: tuning.paths as usize,
            pace: Pace::new(tuning.path_price),
            ..Differences::default()
        }
    }

    /// Takes in the new variables and bounds, or returns false if they are no difference logic.
    #[inline]
    pub(crate) fn grow(&mut self, system: &System) -> bool {
        if self.grid.is_current(system) {
            return true;
        }
        let Some(is_rescaled) = self.grid.grow(system) else { return false };
        if is_rescaled {
            self.paths = Paths::default();
            self.restart();
        }
        let count = self.grid.node_count();
        self.values.resize(count, self.values.first().copied().unwrap_or(0));
        self.links.resize_with(count, Default::default);
        self.moves.resize(count, (0, BoundId::from_index(0)));
        true
    }

    /// Adds the edges of the new bounds, and returns a negative cycle if one closes.
    pub(crate) fn check(
        &mut self,
        system: &System,
        stop: &Stop,
    ) -> Result<Option<Vec<BoundId>>, StopReason> {
        while let Some(change) = system.bounds.trail().get(self.edges.len()) {
            let (bound, edge) = (change.bound, self.grid.edge(change.bound));
            let error = self.values[edge.to.index()] - self.values[edge.from.index()] - edge.weight;
            if error > 0 {
                stop.poll()?;
                if let Some(cycle) = self.repair(bound, error) {
                    return Ok(Some(cycle));
                }
            }
            let Edge { from, to, weight } = edge;
            self.links[from.index()][0].push(Link { other: to, bound, weight });
            self.links[to.index()][1].push(Link { other: from, bound, weight });
            self.edges.push(edge);
            if self.has_drifted {
                self.restart();
            }
        }
        Ok(None)
    }

    /// Panics unless the graph is that of the first bounds, and the values satisfy its edges.
    pub(crate) fn check_invariants(&self, system: &System) {
        assert!(self.edges.len() <= system.bounds.trail().len(), "each edge is an asserted bound");
        let mut counts = vec![[0, 0]; self.links.len()];
        for (edge, change) in self.edges.iter().zip(system.bounds.trail()) {
            assert!(self.satisfies(change.bound), "the values satisfy every edge");
            assert_eq!(edge.weight, self.grid.edge(change.bound).weight, "an edge is its bound's");
            for (way, node, other) in [(0, edge.from, edge.to), (1, edge.to, edge.from)] {
                let link = self.links[node.index()][way][counts[node.index()][way]];
                let expected = (other, change.bound, edge.weight);
                assert!((link.other, link.bound, link.weight) == expected, "both ends see an edge");
                counts[node.index()][way] += 1;
            }
        }
        let lengths = self.links.iter().map(|links| links.each_ref().map(Vec::len));
        assert!(lengths.eq(counts), "each link is that of an asserted bound");
        assert!(self.moves.iter().all(|it| it.0 == 0), "no node moves between repairs");
    }

    pub(crate) fn path_work(&self) -> u64 {
        self.pace.work
    }

    /// After a check that found no cycle, implies the atoms that paths make true, if that pays.
    pub(crate) fn propagate(
        &mut self,
        system: &System,
        implications: &mut Implications,
        cx: &mut Context,
    ) {
        let nodes = self.grid.node_count();
        let is_dense =
            nodes <= MAX_PATH_NODES && nodes * nodes <= self.pairs_per_bound * system.bounds.len();
        if is_dense && self.pace.is_awake(implications.explained) {
            self.pace.work += self.paths.propagate(&self.grid, &system.bounds, implications, cx);
        }
    }

    /// Says that only the first `count` changes of bounds are left.
    pub(crate) fn backtrack(&mut self, count: usize) {
        self.paths.backtrack(count);
        for edge in self.edges.drain(count.min(self.edges.len())..) {
            self.links[edge.from.index()][0].pop();
            self.links[edge.to.index()][1].pop();
        }
    }

    /// Forgets all but the first variables and bounds. No other may be asserted.
    pub(crate) fn truncate(&mut self, var_count: usize, bound_count: usize) {
        self.grid.truncate(var_count, bound_count);
        self.paths = Paths::default();
        self.values.truncate(self.grid.node_count());
    }

    #[inline]
    pub(crate) fn satisfies(&self, bound: BoundId) -> bool {
        let Edge { from, to, weight } = self.grid.edge(bound);
        self.values[to.index()] - self.values[from.index()] <= weight
    }

    pub(crate) fn is_at(&self, var: Var, value: &Rational) -> bool {
        self.grid.ticks(value) == Some(self.ticks(var))
    }

    /// The value of each plain variable. Those of the slacks are left zero.
    pub(crate) fn model(&self, system: &System) -> Vec<Rational> {
        let value = |var| match system.variables.is_plain(var) {
            true => self.grid.number(self.ticks(var)),
            false => Rational::ZERO,
        };
        system.variables.all().map(value).collect()
    }

    fn ticks(&self, var: Var) -> i64 {
        let [plus, minus] = self.grid.ends(var);
        self.values[plus.index()] - self.values[minus.index()]
    }

    fn restart(&mut self) {
        self.backtrack(0);
        self.values.fill(0);
        self.has_drifted = false;
    }

    /// Lowers the head of an edge and what follows it, or raises the tail and what precedes it,
    /// whichever has fewer edges to look at.
    fn repair(&mut self, bound: BoundId, error: i64) -> Option<Vec<BoundId>> {
        let Edge { from, to, .. } = self.grid.edge(bound);
        let is_raising = self.links[from.index()][1].len() < self.links[to.index()][0].len();
        let (start, end, sign) = if is_raising { (from, to, 1) } else { (to, from, -1) };
        self.moves[start.index()] = (error, bound);
        self.moved.push(start);
        self.queue.push((error, start));
        while let Some((distance, node)) =
            self.queue.pop().filter(|_| self.moves[end.index()].0 == 0)
        {
            if distance < self.moves[node.index()].0 {
                continue;
            }
            let (links, value) =
                (&self.links[node.index()][usize::from(is_raising)], self.values[node.index()]);
            self.work += links.len() as u64;
            for link in links {
                let needed =
                    distance + sign * (value - self.values[link.other.index()]) - link.weight;
                let known = &mut self.moves[link.other.index()];
                if needed > known.0 {
                    if known.0 == 0 {
                        self.moved.push(link.other);
                    }
                    *known = (needed, link.bound);
                    self.queue.push((needed, link.other));
                }
            }
        }
        self.queue.clear();
        let cycle = (self.moves[end.index()].0 > 0).then(|| self.path(start, end, is_raising));
        for node in self.moved.drain(..) {
            let distance = std::mem::take(&mut self.moves[node.index()].0);
            if cycle.is_none() {
                self.values[node.index()] += sign * distance;
                self.has_drifted |= self.values[node.index()].abs() > MAX_DRIFT;
            }
        }
        cycle
    }

    /// The edges by which a repair came from `start` to `node`, and the one that began it.
    fn path(&self, start: Node, mut node: Node, is_raising: bool) -> Vec<BoundId> {
        let mut path = vec![self.moves[start.index()].1];
        while node != start {
            let bound = self.moves[node.index()].1;
            let edge = self.grid.edge(bound);
            node = if is_raising { edge.to } else { edge.from };
            path.push(bound);
        }
        path
    }
}
