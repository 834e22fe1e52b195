//! Values that are made of other values, such as arrays and lists.
//!
//! They share their parts, and may be deep. So each keeps its hash, and nothing here recurses.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::{SortId, Value};

/// A value of a sort with a [`Meaning`](crate::Meaning): a tag and some parts, which that meaning
/// interprets. It must give each of its values one form, since equal forms are equal values.
#[derive(Clone)]
pub struct Compound(Arc<Node>);

struct Node {
    sort: SortId,
    tag: usize,
    parts: Vec<Value>,
    hash: u64,
    height: usize,
}

impl Value {
    /// The [`Compound`] of this sort with this tag and these parts.
    pub fn compound(sort: SortId, tag: usize, parts: Vec<Value>) -> Value {
        let hash = FxBuildHasher.hash_one((sort, tag, &parts));
        let height = 1 + parts.iter().map(Value::height).max().unwrap_or(0);
        Value::Compound(Compound(Arc::new(Node { sort, tag, parts, hash, height })))
    }

    /// The tag and the parts, if this is a compound.
    pub fn as_compound(&self) -> Option<(usize, &[Value])> {
        if let Value::Compound(Compound(node)) = self {
            Some((node.tag, &node.parts))
        } else {
            None
        }
    }

    /// How deeply compounds are nested in it.
    pub fn height(&self) -> usize {
        if let Value::Compound(Compound(node)) = self { node.height } else { 0 }
    }
}

impl Compound {
    pub(crate) fn sort(&self) -> SortId {
        self.0.sort
    }
}

/// The order is arbitrary, but the same in every run.
impl Ord for Compound {
    fn cmp(&self, other: &Compound) -> Ordering {
        let (mut open, mut compared) = (Vec::new(), FxHashSet::default());
        let mut next = Some((&self.0, &other.0));
        while let Some((a, b)) = next.take().or_else(|| open.pop()) {
            let head = |node: &Node| (node.hash, node.sort, node.tag, node.parts.len());
            if head(a) != head(b) {
                return head(a).cmp(&head(b));
            }
            if Arc::ptr_eq(a, b) || !compared.insert((Arc::as_ptr(a), Arc::as_ptr(b))) {
                continue;
            }
            for pair in a.parts.iter().zip(&b.parts) {
                match pair {
                    (Value::Compound(a), Value::Compound(b)) => open.push((&a.0, &b.0)),
                    (a, b) if a != b => return a.cmp(b),
                    _ => {}
                }
            }
        }
        Ordering::Equal
    }
}

impl PartialOrd for Compound {
    fn partial_cmp(&self, other: &Compound) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Compound {
    fn eq(&self, other: &Compound) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Compound {}

impl Hash for Compound {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for Compound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Compound({:?}, {}, {} parts)", self.0.sort, self.0.tag, self.0.parts.len())
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        while let Some(part) = self.parts.pop() {
            if let Value::Compound(Compound(node)) = part
                && let Some(mut node) = Arc::into_inner(node)
            {
                self.parts.append(&mut node.parts);
            }
        }
    }
}
