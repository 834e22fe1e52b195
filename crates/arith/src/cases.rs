//! Turns the comparison of a constant with a tree of `ite` over constants into a formula.
//!
//! Such trees are the program counters of unrolled programs. The comparison holds if a path that
//! ends in a fitting leaf is taken. A tree's paths are built once, and serve all its comparisons. A
//! subtree that is shared counts as a leaf, and is compared in turn.

use std::collections::BTreeMap;

use quod_term::{Op, Rational, TermError, TermId, Terms};
use quod_theory::engine::{Replacement, RewriteRule, rule};
use rustc_hash::FxHashMap;

/// How many trees may have paths through one `ite`.
const MAX_OPENINGS: u32 = 2;

/// The leaves of a tree, each with the disjunction of the paths to it.
#[derive(Default)]
struct Tree {
    constants: BTreeMap<Rational, Vec<(TermId, TermId)>>,
    subtrees: Vec<(TermId, TermId)>,
}

#[derive(Default)]
pub(crate) struct Cases {
    /// How many cases may be made for each `ite`.
    growth: u32,
    /// For each `ite` met, whether all its leaves are constants.
    is_constant: FxHashMap<TermId, bool>,
    trees: FxHashMap<TermId, Tree>,
    /// For each `ite`, how many trees have opened it, and the root of the last.
    openings: FxHashMap<TermId, (u32, TermId)>,
    /// How many cases have been made.
    made: usize,
}

impl RewriteRule for Cases {
    fn name(&self) -> &'static str {
        "cases"
    }

    fn apply(&mut self, terms: &mut Terms, term: TermId) -> Result<Option<Replacement>, TermError> {
        Ok(self.split(terms, term)?.map(|cases| Replacement::by(rule::CASES, cases)))
    }

    fn wants(&mut self, terms: &Terms, atom: TermId) -> bool {
        self.tree_side(terms, atom).is_some()
    }

    fn forget(&mut self) {
        *self = Cases::new(self.growth);
    }
}

impl Cases {
    pub(crate) fn new(growth: u32) -> Cases {
        Cases { growth, ..Cases::default() }
    }

    fn split(&mut self, terms: &mut Terms, atom: TermId) -> Result<Option<TermId>, TermError> {
        let Some(side) = self.tree_side(terms, atom) else { return Ok(None) };
        let (op, mut sides) = (terms.op(atom), [terms.args(atom)[0], terms.args(atom)[1]]);
        let (root, limit) =
            (sides[side], terms.constant(sides[1 - side]).cloned().unwrap_or_default());
        if !self.trees.contains_key(&root) {
            let tree = self.open(terms, root)?;
            self.trees.insert(root, tree);
        }
        let Tree { constants, subtrees } = &self.trees[&root];
        let fits = |(value, _): &(&Rational, _)| {
            op.holds(if side == 0 { (*value).cmp(&limit) } else { limit.cmp(value) }) == Some(true)
        };
        let near = if op == Op::Eq {
            constants.range(&limit..=&limit)
        } else {
            constants.range::<Rational, _>(..)
        };
        let mut cases = Vec::new();
        for &(leaf, paths) in near.filter(fits).flat_map(|(_, leaves)| leaves).chain(subtrees) {
            sides[side] = leaf;
            let comparison = terms.apply(op, &sides)?;
            cases.push(terms.apply(Op::And, &[paths, comparison])?);
        }
        self.made += cases.len() + 1;
        terms.apply(Op::Or, &cases).map(Some)
    }

    /// Which side of the atom is the tree, if the atom can be split.
    fn tree_side(&mut self, terms: &Terms, atom: TermId) -> Option<usize> {
        let (op, &[left, right]) = (terms.op(atom), terms.args(atom)) else { return None };
        let side = match (terms.op(left), terms.op(right)) {
            _ if op != Op::Eq && !op.is_inequality() => return None,
            (Op::Ite, _) if terms.constant(right).is_some() => 0,
            (_, Op::Ite) if terms.constant(left).is_some() => 1,
            _ => return None,
        };
        let can_split = self.growth > 0 && self.has_constant_leaves(terms, [left, right][side]);
        (can_split && self.made < self.growth as usize * self.is_constant.len()).then_some(side)
    }

    fn has_constant_leaves(&mut self, terms: &Terms, root: TermId) -> bool {
        let known = |map: &FxHashMap<TermId, bool>, term| match terms.op(term) {
            Op::Ite => map.get(&term).copied(),
            _ => Some(terms.constant(term).is_some()),
        };
        let mut open = vec![root];
        while let Some(&ite) = open.last() {
            let branches = &terms.args(ite)[1..];
            match branches.iter().find(|&&it| known(&self.is_constant, it) != Some(true)) {
                Some(&branch) if known(&self.is_constant, branch).is_none() => open.push(branch),
                other => {
                    self.is_constant.insert(ite, other.is_none());
                    open.pop();
                }
            }
        }
        self.is_constant[&root]
    }

    fn open(&mut self, terms: &mut Terms, root: TermId) -> Result<Tree, TermError> {
        let mut paths: BTreeMap<TermId, Vec<TermId>> = BTreeMap::new();
        let mut open = vec![(TermId::TRUE, root)];
        while let Some((path, term)) = open.pop() {
            let is_inner = terms.op(term) == Op::Ite && (term == root || self.claim(term, root));
            if !is_inner {
                paths.entry(term).or_default().push(path);
                continue;
            }
            let [condition, then, otherwise] = [0, 1, 2].map(|at| terms.args(term)[at]);
            let negation = terms.apply(Op::Not, &[condition])?;
            open.push((terms.apply(Op::And, &[path, negation])?, otherwise));
            open.push((terms.apply(Op::And, &[path, condition])?, then));
        }
        let mut tree = Tree::default();
        for (leaf, paths) in paths {
            let case = (leaf, terms.apply(Op::Or, &paths)?);
            match terms.constant(leaf) {
                Some(value) => tree.constants.entry(value.clone()).or_default().push(case),
                None => tree.subtrees.push(case),
            }
        }
        Ok(tree)
    }

    /// Whether the tree of `root` may have paths through this `ite`.
    fn claim(&mut self, ite: TermId, root: TermId) -> bool {
        let (count, last) = self.openings.entry(ite).or_insert((0, ite));
        let is_free = *count < MAX_OPENINGS && *last != root && !self.trees.contains_key(&ite);
        if is_free {
            (*count, *last) = (*count + 1, root);
        }
        is_free
    }
}
