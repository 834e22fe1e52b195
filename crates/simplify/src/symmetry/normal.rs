//! The assertions in a form that forgets the order and nesting of `and` and `or`, and the order of
//! `=` and `distinct`. A renaming is a symmetry if it maps that form to itself.
//!
//! The form is hash-consed, operands first. Under a symmetry the image of each node is a node, so
//! a renaming is refused at the first image that is missing.

use std::hash::BuildHasher;
use std::ops::Range;

use quod_term::{Op, Stop, StopReason, TermId, TermMap, Terms, index_type};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Flattening shared formulae can take quadratic time. It may take this many steps for each term.
const STEPS_PER_TERM: usize = 64;

/// The most renamings to try. Each costs a pass over the form.
const MAX_TRIALS: usize = 48;

index_type! {
    struct NodeId
}

struct Node {
    op: Op,
    operands: Range<u32>,
}

#[derive(Default)]
pub(super) struct Normal {
    /// The last is the conjunction of the assertions.
    nodes: Vec<Node>,
    operands: Vec<NodeId>,
    /// By hash. A collision can only hide a symmetry, since what is found is compared.
    table: FxHashMap<u64, NodeId>,
    node_of: TermMap<Option<NodeId>>,
    /// How many nodes have each node as an operand.
    parents: Vec<u32>,
    /// A hash of the contexts of each node, which no symmetry changes.
    colours: Vec<u64>,
    trials: usize,
}

fn is_commutative(op: Op) -> bool {
    matches!(op, Op::And | Op::Or | Op::Eq | Op::Distinct)
}

fn hash(op: Op, operands: &[NodeId]) -> u64 {
    FxBuildHasher.hash_one((op, operands))
}

impl Normal {
    /// None if the form would be too large.
    pub(super) fn new(
        terms: &Terms,
        assertions: &[TermId],
        stop: &Stop,
    ) -> Result<Option<Normal>, StopReason> {
        let needed = needed(terms, assertions, stop)?;
        let mut normal = Normal::default();
        let mut budget = STEPS_PER_TERM * terms.term_count() + assertions.len();
        let (mut stack, mut operands) = (Vec::new(), Vec::new());
        let mut last_entered = TermMap::<Option<TermId>>::new();
        for term in needed.into_iter().map(Some).chain([None]) {
            stop.poll()?;
            let op = term.map_or(Op::And, |term| terms.op(term));
            let is_flat = matches!(op, Op::And | Op::Or);
            // No formula is an operand of `true`, which therefore can stand for the whole.
            let owner = Some(term.unwrap_or(TermId::TRUE));
            stack.extend(term.map_or(assertions, |term| terms.args(term)).iter().rev());
            operands.clear();
            while let Some(arg) = stack.pop() {
                let Some(rest) = budget.checked_sub(1) else { return Ok(None) };
                budget = rest;
                if !is_flat || terms.op(arg) != op {
                    operands.extend(normal.node_of.get(arg));
                } else if std::mem::replace(last_entered.entry(arg), owner) != owner {
                    stack.extend(terms.args(arg));
                }
            }
            if is_commutative(op) {
                operands.sort_unstable();
            }
            if is_flat {
                operands.dedup();
            }
            match term {
                Some(term) => {
                    let node =
                        normal.find(op, &operands).unwrap_or_else(|| normal.add(op, &operands));
                    normal.node_of.set(term, Some(node));
                }
                None => _ = normal.add(op, &operands),
            }
        }
        normal.colour();
        Ok(Some(normal))
    }

    /// How much the assertions say of a term.
    pub(super) fn weight(&self, term: TermId) -> u32 {
        self.node_of.get(term).map_or(0, |node| self.parents[node.index()])
    }

    /// Sets of several of these constants, within which every renaming is a symmetry.
    pub(super) fn classes(
        &mut self,
        mut constants: Vec<TermId>,
        stop: &Stop,
    ) -> Result<Vec<Vec<TermId>>, StopReason> {
        let mut classes = Vec::new();
        while constants.len() > 1 && self.trials < MAX_TRIALS {
            let colour =
                |constant| self.node_of.get(constant).map(|node| self.colours[node.index()]);
            let first = constants[0];
            let mut class: Vec<TermId> =
                constants.iter().copied().filter(|&other| colour(other) == colour(first)).collect();
            // A swap and a rotation generate every renaming, and so do the swaps with one constant.
            if class.len() > 1
                && !(self.rotates(&class[..2], stop)? && self.rotates(&class, stop)?)
            {
                for other in class.split_off(1) {
                    if self.rotates(&[first, other], stop)? {
                        class.push(other);
                    }
                }
            }
            constants.retain(|constant| !class.contains(constant));
            if class.len() > 1 {
                classes.push(class);
            }
        }
        classes.sort_by_key(|class| std::cmp::Reverse(class.len()));
        Ok(classes)
    }

    /// Whether it is known to be a symmetry to rename each constant to the next, and the last to the
    /// first.
    fn rotates(&mut self, cycle: &[TermId], stop: &Stop) -> Result<bool, StopReason> {
        self.trials += 1;
        let cycle: Option<Vec<NodeId>> =
            cycle.iter().map(|&constant| self.node_of.get(constant)).collect();
        let Some(cycle) = cycle.filter(|_| self.trials <= MAX_TRIALS) else { return Ok(false) };
        let mut images: Vec<NodeId> = (0..self.nodes.len()).map(NodeId::from_index).collect();
        for (from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            images[from.index()] = to;
        }
        let mut renamed = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            stop.poll()?;
            let operands = node.operands(&self.operands);
            renamed.clear();
            renamed.extend(operands.iter().map(|operand| images[operand.index()]));
            if is_commutative(node.op) {
                renamed.sort_unstable();
            }
            if renamed != operands {
                match self.find(node.op, &renamed).filter(|_| index + 1 < self.nodes.len()) {
                    Some(image) => images[index] = image,
                    None => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    fn colour(&mut self) {
        self.parents = vec![0; self.nodes.len()];
        self.colours = vec![0; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let context = (self.colours[index], node.op, node.operands.len());
            for (position, operand) in node.operands(&self.operands).iter().enumerate() {
                let position = if is_commutative(node.op) { 0 } else { position };
                let colour = &mut self.colours[operand.index()];
                *colour = colour.wrapping_add(FxBuildHasher.hash_one((context, position)));
                self.parents[operand.index()] += 1;
            }
        }
    }

    fn find(&self, op: Op, operands: &[NodeId]) -> Option<NodeId> {
        let is_same = |node: &Node| node.op == op && node.operands(&self.operands) == operands;
        self.table.get(&hash(op, operands)).copied().filter(|id| is_same(&self.nodes[id.index()]))
    }

    fn add(&mut self, op: Op, operands: &[NodeId]) -> NodeId {
        let (id, start) = (NodeId::from_index(self.nodes.len()), self.operands.len() as u32);
        self.operands.extend_from_slice(operands);
        self.nodes.push(Node { op, operands: start..self.operands.len() as u32 });
        self.table.insert(hash(op, operands), id);
        id
    }
}

impl Node {
    fn operands<'a>(&self, all: &'a [NodeId]) -> &'a [NodeId] {
        &all[self.operands.start as usize..self.operands.end as usize]
    }
}

/// The subterms that get a node, oldest first: all but those that are only ever flattened away.
fn needed(terms: &Terms, assertions: &[TermId], stop: &Stop) -> Result<Vec<TermId>, StopReason> {
    #[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
    enum Role {
        Absent,
        Flattened,
        Operand,
    }
    let mut roles = vec![Role::Absent; terms.term_count()];
    let enter = |roles: &mut [Role], op: Op, args: &[TermId]| {
        for &arg in args {
            let is_flattened = matches!(op, Op::And | Op::Or) && terms.op(arg) == op;
            let role = if is_flattened { Role::Flattened } else { Role::Operand };
            roles[arg.index()] = role.max(roles[arg.index()]);
        }
    };
    enter(&mut roles, Op::And, assertions);
    let all = (0..terms.term_count()).map(TermId::from_index);
    for term in all.clone().rev() {
        stop.poll()?;
        if roles[term.index()] != Role::Absent {
            enter(&mut roles, terms.op(term), terms.args(term));
        }
    }
    Ok(all.filter(|term| roles[term.index()] == Role::Operand).collect())
}
