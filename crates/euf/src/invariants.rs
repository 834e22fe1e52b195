//! Checks what the e-graph promises. Each check panics with the promise it finds broken.

use quod_term::Literal;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::closure::Closure;
use crate::graph::{AtomId, Graph, Kind, NodeId, Shape};

/// For a closure that has drawn all consequences without a clash.
pub(crate) fn check(graph: &Graph, closure: &Closure) {
    check_classes(graph, closure);
    let root = |node: &NodeId| closure.classes.root(*node);
    let roots = |nodes: &[NodeId]| nodes.iter().map(root).collect::<Vec<_>>();
    let mut meanings = FxHashMap::default();
    for node in (0..graph.size().nodes).map(NodeId::from_index) {
        let (symbol, meaning) = match graph.node(node).kind {
            Kind::Function(symbol) => (symbol, Ok(root(&node))),
            Kind::Predicate(symbol, atom) => (symbol, Err(closure.truth.value(atom))),
            Kind::Leaf | Kind::Formula(_) => continue,
        };
        let first = *meanings.entry((symbol, roots(graph.args_of(node)))).or_insert(meaning);
        assert!(first == meaning, "congruent applications have one class, or one value");
    }
    for atom in (0..graph.size().atoms).map(AtomId::from_index) {
        match (graph.atom(atom).shape, closure.truth.value(atom)) {
            (Shape::Equality([a, b]), value) => {
                assert_eq!(
                    root(&a) == root(&b),
                    value == Some(true),
                    "true equalities are the merged ones"
                );
            }
            (Shape::Distinct(args), Some(true)) => {
                let classes: FxHashSet<_> = graph.args(args).iter().map(root).collect();
                assert_eq!(
                    classes.len(),
                    graph.args(args).len(),
                    "a true distinct is not violated"
                );
            }
            _ => {}
        }
    }
}

/// Each class is one ring, and one tree of the proof forest whose edges all have a reason.
fn check_classes(graph: &Graph, Closure { classes, forest, truth, .. }: &Closure) {
    let (count, mut members, mut tops) = (graph.size().nodes, 0, FxHashSet::default());
    for node in (0..count).map(NodeId::from_index) {
        let root = classes.root(node);
        assert!(classes.root(classes.next(node)) == root, "a ring stays in its class");
        members += if root == node { classes.members(root).take(count + 1).count() } else { 0 };
        let Some((parent, edge)) = forest.parent(node) else {
            assert!(tops.insert(root), "a class has one tree");
            continue;
        };
        let edge = forest.edge(edge);
        assert!(
            edge.ends == [node, parent] || edge.ends == [parent, node],
            "an edge joins its ends"
        );
        assert!(classes.root(parent) == root, "a tree stays in its class");
        let holds = |literal: Literal| {
            graph.atom_of(literal.atom()).and_then(|it| truth.value(it))
                == Some(literal.is_positive())
        };
        let mut args = graph.args_of(node).iter().zip(graph.args_of(parent));
        let is_congruent = args.all(|(&a, &b)| classes.root(a) == classes.root(b));
        assert!(edge.literal.map_or(is_congruent, holds), "the reason of an edge still holds");
    }
    assert_eq!(members, count, "each node is in the ring of its root");
    assert_eq!(tops.len() + forest.mark(), count, "each edge has merged two classes");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "a class has one tree")]
    fn a_merge_without_a_reason_is_found() {
        let (graph, mut closure) = (Graph::new(), Closure::new(true));
        closure.resize(&graph);
        closure.classes.unite(NodeId::of_bool(true), NodeId::of_bool(false), 1);
        check(&graph, &closure);
    }
}
