//! Adds the laws of equality that connect the true equalities to the other atoms of the pool.
//!
//! The true equalities are the edges of a forest. A path in it never changes once it exists, so
//! the paths read at the end use only edges that were there when they were first needed.

use quod_term::{Op, SortId, TermId};
use rustc_hash::FxHashMap;

use super::Axiom;
use super::pool::Pool;
use crate::error::Result;

/// `pairs` are applications that are known to be congruent, each after those before it.
pub(super) fn add_laws(pool: &mut Pool, pairs: &[[TermId; 2]]) -> Result<()> {
    let mut forest = Forest::default();
    for &atom in pool.atoms() {
        if let (Some(sides), true) = (sides(pool, atom), pool.holds(atom)) {
            forest.join(sides, atom);
        }
    }
    for &pair in pairs.iter().filter(|pair| pair[0] != pair[1]) {
        if let Some(equality) = add_congruence(pool, &forest, pair)? {
            forest.join(pair, equality);
        }
    }
    let mut signatures = FxHashMap::default();
    for atom in pool.atoms().to_vec() {
        let (op, args) = (pool.terms.op(atom), pool.terms.args(atom));
        if op == Op::Distinct {
            add_collision(pool, &forest, atom)?;
        } else if op != Op::Eq && !pool.terms.is_connective(atom) && !args.is_empty() {
            let classes: Vec<_> = args.iter().map(|&arg| forest.class(arg)).collect();
            let twin = *signatures.entry((op, classes)).or_insert(atom);
            if twin != atom {
                add_congruence(pool, &forest, [twin, atom])?;
            }
        }
    }
    pool.atoms().to_vec().into_iter().try_for_each(|atom| add_path(pool, &forest, atom))
}

fn sides(pool: &Pool, atom: TermId) -> Option<[TermId; 2]> {
    pool.terms.args(atom).try_into().ok().filter(|_| pool.terms.op(atom) == Op::Eq)
}

/// The equality of two terms, in the direction that the pool has if it has one.
fn link(pool: &mut Pool, [left, right]: [TermId; 2]) -> Result<TermId> {
    match pool.known_equality([left, right]).or_else(|| pool.known_equality([right, left])) {
        Some(atom) => Ok(atom),
        None => Ok(pool.terms.apply(Op::Eq, &[left, right])?),
    }
}

/// Adds what makes two applications equal, and returns their equality.
fn add_congruence(pool: &mut Pool, forest: &Forest, pair: [TermId; 2]) -> Result<Option<TermId>> {
    let [left, right] = pair;
    let straight = add_straight_congruence(pool, forest, pair)?;
    let (Some(_), Some([first, second])) = (sides(pool, left), sides(pool, right)) else {
        return Ok(straight);
    };
    let mirror = pool.terms.apply(Op::Eq, &[second, first])?;
    let crossed = add_straight_congruence(pool, forest, [left, mirror])?;
    let Some(crossed) = crossed.filter(|_| mirror != right) else { return Ok(straight) };
    pool.offer(Axiom::Symmetric { from: mirror, to: right })?;
    pool.offer(Axiom::Symmetric { from: right, to: mirror })?;
    let equality = link(pool, pair)?;
    for gate in [crossed, equality] {
        super::define::define(pool, gate)?;
    }
    Ok(Some(equality))
}

fn add_straight_congruence(
    pool: &mut Pool,
    forest: &Forest,
    pair: [TermId; 2],
) -> Result<Option<TermId>> {
    let [left, right] = pair.map(|term| pool.terms.args(term).to_vec());
    // Formulae may also be equal by their values, which propagation will find.
    let may_be_equal = |(&a, &b): (&TermId, &TermId)| {
        let sorts = [a, b].map(|arg| pool.terms.sort(arg));
        forest.class(a) == forest.class(b) || sorts == [SortId::BOOL; 2]
    };
    let is_alike = pool.terms.op(pair[0]) == pool.terms.op(pair[1]) && left.len() == right.len();
    if !is_alike || left.is_empty() || !left.iter().zip(&right).all(may_be_equal) {
        return Ok(None);
    }
    let links = left.into_iter().zip(right).map(|(a, b)| link(pool, [a, b]));
    let links = links.collect::<Result<_>>()?;
    let equality = link(pool, pair)?;
    pool.offer(Axiom::Congruent { links, equality })?;
    Ok(Some(equality))
}

fn add_collision(pool: &mut Pool, forest: &Forest, distinct: TermId) -> Result<()> {
    let mut seen = FxHashMap::default();
    let mut args = pool.terms.args(distinct).iter().enumerate();
    match args.find_map(|(second, &arg)| Some([seen.insert(forest.class(arg), second)?, second])) {
        Some(positions) => pool.offer(Axiom::Differ { distinct, positions }),
        None => Ok(()),
    }
}

fn add_path(pool: &mut Pool, forest: &Forest, equality: TermId) -> Result<()> {
    let Some([left, right]) = sides(pool, equality) else { return Ok(()) };
    if left == right {
        return pool.offer(Axiom::Reflexive(equality));
    }
    if let Some(mirror) = pool.known_equality([right, left]) {
        pool.offer(Axiom::Symmetric { from: mirror, to: equality })?;
    }
    match forest.path(left, right) {
        Some(links) if links.len() > 1 => pool.offer(Axiom::Transitive { links, equality }),
        _ => Ok(()),
    }
}

#[derive(Default)]
struct Forest {
    /// For each term but a root, its neighbour towards the root, and their equality.
    edges: FxHashMap<TermId, (TermId, TermId)>,
    /// Union-find by size, over the same classes.
    leaders: FxHashMap<TermId, TermId>,
    sizes: FxHashMap<TermId, usize>,
}

impl Forest {
    fn class(&self, mut term: TermId) -> TermId {
        while let Some(&leader) = self.leaders.get(&term) {
            term = leader;
        }
        term
    }

    fn join(&mut self, mut sides: [TermId; 2], equality: TermId) {
        let size = |class| self.sizes.get(&class).copied().unwrap_or(1);
        sides.sort_by_key(|&side| size(self.class(side)));
        let [small, large] = sides.map(|side| self.class(side));
        if small == large {
            return;
        }
        self.sizes.insert(large, size(small) + size(large));
        self.leaders.insert(small, large);
        // The smaller tree is turned round, to hang from the new edge.
        let (mut term, mut edge) = (sides[0], (sides[1], equality));
        while let Some((next, equality)) = self.edges.insert(term, edge) {
            (term, edge) = (next, (term, equality));
        }
    }

    /// The equalities that lead from one term to the other.
    fn path(&self, from: TermId, to: TermId) -> Option<Vec<TermId>> {
        if self.class(from) != self.class(to) {
            return None;
        }
        let [mut up, mut down] = [from, to].map(|start| {
            let edges =
                std::iter::successors(self.edges.get(&start), |edge| self.edges.get(&edge.0));
            edges.map(|edge| edge.1).collect::<Vec<_>>()
        });
        while !up.is_empty() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        up.extend(down.into_iter().rev());
        Some(up)
    }
}
