//! The clause equates the comparison of a tree of `ite` and a constant with its cases.
//!
//! The *path* of the root is `true`, and that of a branch is `(and path c)` or `(and path (not c))`,
//! for the condition `c`. A case is `(and (or paths) comparison)`, where the comparison has a
//! subtree in the place of the tree, and the paths all lead to that subtree. Exactly one path that
//! is not followed further holds. So the cases are right if each such path is listed, or ends in a
//! constant that fails the comparison.

use quod_term::{Op, TermId, Terms};
use rustc_hash::FxHashSet;

use crate::rules::{require, sides};
use crate::{Claim, Objection};

pub(in crate::rules) fn cases(claim: &Claim) -> Result<(), Objection> {
    let [atom, cases] = sides(claim)?;
    require(covers(claim.terms, atom, cases) == Some(true), "the cases are not those of the tree")
}

fn covers(terms: &Terms, atom: TermId, cases: TermId) -> Option<bool> {
    let op = terms.op(atom);
    let compared =
        arguments::<2>(terms, atom, op).filter(|_| op == Op::Eq || op.is_inequality())?;
    let side = usize::from(terms.constant(compared[1]).is_none());
    let limit = terms.constant(compared[1 - side])?;
    let mut listed = FxHashSet::default();
    for &case in terms.args(cases) {
        let [paths, comparison] = arguments(terms, case, Op::And)?;
        let sides = arguments::<2>(terms, comparison, op)?;
        if terms.op(paths) != Op::Or || sides[1 - side] != compared[1 - side] {
            return None;
        }
        listed.extend(terms.args(paths).iter().map(|&path| (Some(path), sides[side])));
    }
    let mut unreached = listed.clone();
    // A path that the certificate has not built has no name, and so cannot be listed.
    let (mut open, mut opened) = (vec![(Some(TermId::TRUE), compared[side])], FxHashSet::default());
    while let Some((path, subtree)) = open.pop() {
        if listed.contains(&(path, subtree)) {
            unreached.remove(&(path, subtree));
        } else if let Some(value) = terms.constant(subtree) {
            let order = if side == 0 { value.cmp(limit) } else { limit.cmp(value) };
            (!op.holds(order)?).then_some(())?;
        } else {
            let [condition, then, otherwise] = arguments(terms, subtree, Op::Ite)?;
            opened.insert(subtree).then_some(())?;
            let longer = |turn: Option<TermId>| terms.find(Op::And, &[path?, turn?]);
            open.push((longer(Some(condition)), then));
            open.push((longer(terms.find(Op::Not, &[condition])), otherwise));
        }
    }
    Some(terms.op(cases) == Op::Or && unreached.is_empty())
}

fn arguments<const N: usize>(terms: &Terms, term: TermId, op: Op) -> Option<[TermId; N]> {
    terms.args(term).try_into().ok().filter(|_| terms.op(term) == op)
}
