//! Constant arrays with different elements, and the stores that join them.
//!
//! Stores can turn one into another only if they write at every index. If there are too few stores
//! for that, it is a lemma. Otherwise the sort has few indices, and each constant array is read at all.

use quod_array_check::has_more_than;
use quod_term::{Enumerator, Op, SortId, TermId, Terms, Value};
use quod_theory::{Candidate, Failure, Lemmas};

use crate::graph::{Cell, Classed, Graph, NodeId};
use crate::lemmas;

/// Adds lemmas, or reads to the graph. Returns for each node a constant array that it can reach.
pub(crate) fn compare(
    graph: &mut Graph,
    candidate: &mut Candidate,
    lemmas: &mut Lemmas,
) -> Result<Vec<Option<TermId>>, Failure> {
    let mut defaults = vec![None; graph.nodes.len()];
    for start in (0..graph.nodes.len()).map(NodeId::from_index) {
        let first = graph.nodes[start.index()].constants.first().copied();
        let Some((array, element)) = first.filter(|_| defaults[start.index()].is_none()) else {
            continue;
        };
        defaults[start.index()] = Some(array);
        let (mut open, mut constants) = (vec![start], Vec::new());
        while let Some(node) = open.pop() {
            constants.extend(graph.nodes[node.index()].constants.iter().map(|&it| (node, it)));
            let others = graph.neighbours(node).map(|(_, other)| other);
            open.extend(others.filter(|other| defaults[other.index()].replace(array).is_none()));
        }
        let (sort, mut needs_reads) = (lemmas.terms.parts(lemmas.terms.sort(array))[0], false);
        for &(node, other) in constants.iter().filter(|(_, it)| it.1.class != element.class) {
            let way = graph.way(start, node, None);
            match has_more_than(lemmas.terms, sort, way.len()) {
                true => lemmas::default([(array, element), other], &way, lemmas)?,
                false => needs_reads = true,
            }
        }
        for term in if needs_reads { indices(sort, graph, candidate, lemmas)? } else { Vec::new() }
        {
            let index = Classed { term, class: candidate.class(lemmas.terms, term)? };
            graph.reads.extend(constants.iter().map(|&(node, (array, element))| Cell {
                array,
                node,
                index,
                element,
            }));
        }
    }
    Ok(defaults)
}

/// A term for each value of a sort, so far as the candidate has them. If the sort is uninterpreted,
/// only the indices of the problem are known.
fn indices(
    sort: SortId,
    graph: &Graph,
    candidate: &mut Candidate,
    lemmas: &mut Lemmas,
) -> Result<Vec<TermId>, Failure> {
    let (mut found, mut values) = (Vec::new(), Enumerator::default());
    for number in 0..lemmas.terms.size(sort).unwrap_or(0) {
        let value = values.value(lemmas.terms, sort, number);
        match value.and_then(|value| spell(lemmas.terms, &value)) {
            Some(term) if sort.is_standard() || candidate.knows(lemmas.terms, term)? => {
                found.push(term)
            }
            Some(term) => lemmas.mention(term)?,
            None => {}
        }
    }
    let cells = graph.reads.iter().chain(graph.edges.iter().map(|edge| &edge.write));
    found.extend(cells.map(|cell| cell.index.term).filter(|&term| lemmas.terms.sort(term) == sort));
    if lemmas.terms.size(sort).is_none() {
        for term in (0..lemmas.terms.term_count()).map(TermId::from_index) {
            if lemmas.terms.sort(term) == sort && candidate.knows(lemmas.terms, term)? {
                found.push(term);
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}

/// A term for a value of a finite sort, which is no deeper than that sort.
fn spell(terms: &mut Terms, value: &Value) -> Option<TermId> {
    let Some(meaning) = terms.meaning(value.sort()) else { return terms.of_value(value) };
    meaning.spell(value).into_iter().try_fold(None, |before, (operation, args)| {
        let args = args.iter().map(|arg| spell(terms, arg)).collect::<Option<Vec<_>>>()?;
        let symbol = terms.symbol_for(&operation).ok()?;
        terms.apply(Op::Apply(symbol), &[Vec::from_iter(before), args].concat()).ok().map(Some)
    })?
}
