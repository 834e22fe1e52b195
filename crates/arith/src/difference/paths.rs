//! Propagation for difference logic: an atom holds once a path is as short as its edge.
//!
//! The length of the shortest path between any two nodes is kept in a matrix, and undone from a log.
//! That pays only on few nodes with many atoms, as in scheduling.

use quod_term::Rational;
use quod_theory::Context;

use super::grid::{Edge, Grid, Node};
use crate::bounds::{BoundId, Bounds};
use crate::implications::Implications;

const NO_PATH: i64 = i64::MAX / 4;

#[derive(Default)]
pub(super) struct Paths {
    /// The nodes and the bounds that the tables are made for.
    size: (usize, usize),
    /// For each pair of nodes, the length of the shortest path, and the edge that last shortened it.
    lengths: Vec<i64>,
    via: Vec<BoundId>,
    /// The edges of all bounds, by pair of nodes and then by weight, and where each pair starts.
    atoms: Vec<(i64, BoundId)>,
    starts: Vec<u32>,
    log: Vec<(u32, BoundId, i64)>,
    /// For each change of bounds that has been taken in, how long the log was before.
    marks: Vec<usize>,
    targets: Vec<(usize, i64)>,
    /// The atoms that the edges at hand have implied, each with its pair of nodes.
    found: Vec<BoundId>,
    open: Vec<[Node; 2]>,
}

impl Paths {
    /// Takes in the new changes of bounds, which close no negative cycle. Returns the work done.
    pub(super) fn propagate(
        &mut self,
        grid: &Grid,
        bounds: &Bounds,
        implications: &mut Implications,
        cx: &mut Context,
    ) -> u64 {
        let mut work = 0;
        if self.size != (grid.node_count(), bounds.len()) {
            self.reset(grid, bounds);
            work += self.lengths.len();
        }
        while let Some(change) =
            bounds.trail().get(self.marks.len()).filter(|_| cx.stop().poll().is_ok())
        {
            self.marks.push(self.log.len());
            work += self.add(change.bound, grid.edge(change.bound));
        }
        while let Some(bound) = self.found.pop() {
            if !implications.is_known(bounds, bound) {
                let Edge { from, to, .. } = grid.edge(bound);
                self.open.push([from, to]);
                let path = std::iter::from_fn(|| self.next_edge(grid));
                let conflict = path.chain([bound.negation()]).map(|bound| (bound, Rational::ONE));
                implications.add(bounds, bound, conflict, cx);
                work += 16;
            }
        }
        work as u64
    }

    /// Says that only the first `count` changes of bounds are left.
    #[inline]
    pub(super) fn backtrack(&mut self, count: usize) {
        if let Some(&mark) = self.marks.get(count) {
            for (pair, via, length) in self.log.drain(mark..).rev() {
                (self.via[pair as usize], self.lengths[pair as usize]) = (via, length);
            }
            self.marks.truncate(count);
        }
    }

    fn reset(&mut self, grid: &Grid, bounds: &Bounds) {
        let count = grid.node_count();
        *self = Paths { size: (count, bounds.len()), ..Paths::default() };
        self.lengths = vec![NO_PATH; count * count];
        self.lengths.iter_mut().step_by(count + 1).for_each(|length| *length = 0);
        self.via = vec![BoundId::from_index(0); count * count];
        let edges =
            (0..bounds.len()).map(BoundId::from_index).map(|bound| (grid.edge(bound), bound));
        let mut atoms: Vec<_> =
            edges.map(|(it, bound)| (self.pair(it.from, it.to), it.weight, bound)).collect();
        atoms.sort_unstable();
        self.starts = vec![0; count * count + 1];
        atoms.iter().for_each(|&(pair, ..)| self.starts[pair + 1] += 1);
        (0..count * count).for_each(|pair| self.starts[pair + 1] += self.starts[pair]);
        self.atoms = atoms.into_iter().map(|(_, weight, bound)| (weight, bound)).collect();
    }

    fn pair(&self, from: Node, to: Node) -> usize {
        from.index() * self.size.0 + to.index()
    }

    /// A path through the edge is shorter only if it is so from the tail, and also up to the head.
    fn add(&mut self, bound: BoundId, Edge { from, to, weight }: Edge) -> usize {
        if self.lengths[self.pair(from, to)] <= weight {
            return 1;
        }
        let (count, from, to) = (self.size.0, from.index(), to.index());
        let row = |node: usize| &self.lengths[node * count..][..count];
        let lengths = row(to).iter().zip(row(from)).enumerate();
        self.targets.clear();
        self.targets.extend(
            lengths
                .filter(|&(_, (&onward, &old))| onward < NO_PATH && weight + onward < old)
                .map(|(target, (onward, _))| (target, weight + onward)),
        );
        let mut work = 2 * count;
        for row in (0..count).map(|source| source * count) {
            let before = self.lengths[row + from];
            if before == NO_PATH || before + weight >= self.lengths[row + to] {
                continue;
            }
            work += self.targets.len();
            for &(target, onward) in &self.targets {
                let (pair, length) = (row + target, before + onward);
                let old = self.lengths[pair];
                if length < old {
                    self.log.push((pair as u32, self.via[pair], old));
                    (self.lengths[pair], self.via[pair]) = (length, bound);
                    let atoms =
                        &self.atoms[self.starts[pair] as usize..self.starts[pair + 1] as usize];
                    let tightest = atoms.get(atoms.partition_point(|&(weight, _)| weight < length));
                    self.found.extend(tightest.filter(|&&(weight, _)| weight < old).map(|it| it.1));
                    work += 4;
                }
            }
        }
        work
    }

    /// The next edge of the shortest paths between the open pairs.
    fn next_edge(&mut self, grid: &Grid) -> Option<BoundId> {
        let [from, to] = std::iter::from_fn(|| self.open.pop()).find(|[from, to]| from != to)?;
        let bound = self.via[self.pair(from, to)];
        let edge = grid.edge(bound);
        self.open.extend([[from, edge.from], [edge.to, to]]);
        Some(bound)
    }
}
