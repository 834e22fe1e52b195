//! Carries each read and write to every array that must have its element at its index.

use quod_array_check::STORE;
use quod_term::TermId;
use quod_theory::{Candidate, Failure, Lemmas, Recipe};

use crate::graph::{Cell, Graph, NodeId};
use crate::lemmas;

/// The cells that have reached the nodes that are not peeled. Each node has one for an index, at most.
pub(crate) type Points = Vec<(NodeId, [TermId; 2])>;

/// Adds a lemma for each cell that meets another with a different element.
pub(crate) fn carry(graph: &mut Graph, lemmas: &mut Lemmas) -> Result<Points, Failure> {
    let writes = graph.edges.iter().map(|edge| edge.write);
    let mut cells: Vec<Cell> =
        writes.filter(|it| !graph.nodes[it.node.index()].is_peeled).collect();
    cells.extend(&graph.reads);
    cells.sort_by_key(|cell| cell.index.class);
    // The last cell that has reached each node. Those of one index come together.
    let (mut holders, mut points) = (vec![None::<Cell>; graph.nodes.len()], Vec::new());
    let mut open = Vec::new();
    for cell in cells {
        lemmas.stop().poll()?;
        let is_here = |other: &Cell| other.index.class == cell.index.class;
        let (mut node, mut met) = (cell.node, Vec::new());
        loop {
            met.extend(holders[node.index()].filter(is_here));
            if !met.is_empty() || !graph.nodes[node.index()].is_peeled {
                break;
            }
            holders[node.index()] = Some(cell);
            let edge = &graph.edges[graph.nodes[node.index()].down[0]];
            if is_here(&edge.write) {
                met.push(edge.write);
                break;
            }
            node = edge.below;
        }
        if met.is_empty() {
            holders[node.index()] = Some(cell);
            open.push(node);
        }
        while let Some(node) = open.pop() {
            points.push((node, [cell.index.term, cell.element.term]));
            let constant = graph.nodes[node.index()].constants.first();
            met.extend(constant.map(|&(array, element)| Cell { array, node, element, ..cell }));
            for (edge, other) in graph.neighbours(node) {
                let is_free = !graph.nodes[other.index()].is_peeled
                    && !holders[other.index()].as_ref().is_some_and(is_here);
                if is_free && !is_here(&graph.edges[edge].write) {
                    holders[other.index()] = Some(cell);
                    open.push(other);
                }
            }
        }
        if let Some(&other) = met.iter().find(|other| other.element.class != cell.element.class) {
            let way = graph.way(cell.node, other.node, Some(cell.index.class));
            lemmas::path(cell, other, &way, lemmas)?;
        }
    }
    Ok(points)
}

/// Says what each node stands for. `defaults` has a constant array for each node that can reach one.
pub(crate) fn define(
    graph: &Graph,
    defaults: &[Option<TermId>],
    points: &Points,
    candidate: &mut Candidate,
) {
    let start = |(node, default): (&crate::graph::Node, &Option<TermId>)| match node.is_peeled {
        true => Recipe::of(graph.edges[node.down[0]].write.array),
        false => {
            node.constants.first().map(|it| it.0).or(*default).map(Recipe::of).unwrap_or_default()
        }
    };
    let mut recipes: Vec<Recipe> = graph.nodes.iter().zip(defaults).map(start).collect();
    points.iter().for_each(|(node, point)| recipes[node.index()].update(STORE, point));
    graph.nodes.iter().zip(recipes).for_each(|(node, recipe)| candidate.define(node.term, recipe));
}
