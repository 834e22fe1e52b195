//! The reference decider for equality and uninterpreted functions: congruence closure, from scratch.
//!
//! Terms are the nodes of a graph, and each edge says why its ends are equal. An edge is added only
//! between different components, so the graph is a forest: two terms are equal exactly when a path
//! joins them, and that one path is the explanation.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use petgraph::algo::astar;
use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use quod_term::{Literal, Op, SortId, TermId, Terms, Value};
use quod_theory::engine::rule;
use quod_theory::{Conflict, Failure, Predicate, Query, Values, Verdict, Witness};

/// EUF as an inconsistency predicate: slow, short, and the oracle for the tuned theory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reference;

impl Predicate for Reference {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let mut closure = Closure::new(query);
        while closure.join_congruent() {
            query.poll()?;
        }
        Ok(match closure.conflict() {
            Some(conflict) => conflict.into(),
            None => closure.model(),
        })
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        is_application(terms, term)
    }

    fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
        terms.sort_info(sort).is_abstract()
    }
}

#[derive(Clone, Copy)]
enum Reason {
    Asserted(Literal),
    /// The ends apply one function to equal arguments.
    Congruent,
    /// One end is `true` or `false` under a run of `not`s.
    Evident,
}

struct Closure<'a> {
    query: &'a Query<'a>,
    graph: UnGraph<TermId, Reason>,
    nodes: BTreeMap<TermId, NodeIndex>,
    components: UnionFind<NodeIndex>,
}

impl<'a> Closure<'a> {
    /// The graph of what the literals say outright. A formula is equal to its truth value.
    fn new(query: &'a Query<'a>) -> Closure<'a> {
        let terms = query.terms;
        let mut graph = UnGraph::default();
        let nodes: BTreeMap<_, _> =
            subterms(query).into_iter().map(|term| (term, graph.add_node(term))).collect();
        let mut closure = Closure { query, graph, components: UnionFind::new(nodes.len()), nodes };
        for &literal in query.literals {
            let (atom, reason) = (literal.atom(), Reason::Asserted(literal));
            closure.join(atom, TermId::of_bool(literal.is_positive()), reason);
            if let Some([left, right]) = sides(terms, atom).filter(|_| literal.is_positive()) {
                closure.join(left, right, reason);
            }
        }
        let asserted: BTreeSet<_> = query.literals.iter().copied().collect();
        let negations = closure.nodes.keys().copied().filter(|&term| terms.op(term) == Op::Not);
        for term in negations.collect::<Vec<_>>() {
            for value in [true, false] {
                let (literal, value) =
                    (Literal::of(terms, term).with_sign(value), TermId::of_bool(value));
                if literal == Literal::TRUE {
                    closure.join(term, value, Reason::Evident);
                } else if asserted.contains(&literal) {
                    closure.join(term, value, Reason::Asserted(literal));
                }
            }
        }
        closure
    }

    fn class(&self, term: TermId) -> NodeIndex {
        self.components.find(self.nodes[&term])
    }

    /// Makes two terms equal, and says whether that is news.
    fn join(&mut self, left: TermId, right: TermId, reason: Reason) -> bool {
        let (left, right) = (self.nodes[&left], self.nodes[&right]);
        let is_news = self.components.union(left, right);
        if is_news {
            self.graph.add_edge(left, right, reason);
        }
        is_news
    }

    /// Joins the applications of one function to equal arguments, and says whether any is news.
    fn join_congruent(&mut self) -> bool {
        let terms = self.query.terms;
        let mut first_with_signature = HashMap::new();
        let mut changed = false;
        for node in self.graph.node_indices() {
            let term = self.graph[node];
            if is_application(terms, term) {
                let args: Vec<_> = terms.args(term).iter().map(|&arg| self.class(arg)).collect();
                let first = *first_with_signature.entry((terms.op(term), args)).or_insert(term);
                changed |= self.join(first, term, Reason::Congruent);
            }
        }
        changed
    }

    /// Two terms that must differ but are equal, explained.
    fn conflict(&self) -> Option<Conflict> {
        let negative = self.query.literals.iter().filter(|literal| !literal.is_positive());
        let disequalities = negative
            .filter_map(|&literal| Some((sides(self.query.terms, literal.atom())?, Some(literal))));
        let (pair, literal) = disequalities
            .chain([([TermId::TRUE, TermId::FALSE], None)])
            .find(|&([left, right], _)| self.class(left) == self.class(right))?;
        let mut subset = BTreeSet::from_iter(literal);
        let mut congruent = Vec::new();
        // An edge rests on older edges only, so this is an order in which a checker can follow them.
        for edge in self.explain(pair) {
            match self.graph[edge] {
                Reason::Asserted(literal) => _ = subset.insert(literal),
                Reason::Congruent => congruent.extend(self.ends(edge)),
                Reason::Evident => {}
            }
        }
        let witness = Witness::by(rule::CONGRUENCE).with_terms(congruent);
        Some(Conflict::among(subset).with_witness(witness))
    }

    /// The edges between two equal terms, and those between the arguments of each congruence.
    fn explain(&self, pair: [TermId; 2]) -> BTreeSet<EdgeIndex> {
        let mut edges = BTreeSet::new();
        let mut unexplained = vec![pair];
        while let Some([from, to]) = unexplained.pop() {
            let (from, to) = (self.nodes[&from], self.nodes[&to]);
            let (_, path) = astar(&self.graph, from, |node| node == to, |_| 1, |_| 0)
                .expect("equal terms are connected");
            for edge in path.windows(2).filter_map(|step| self.graph.find_edge(step[0], step[1])) {
                if edges.insert(edge) && matches!(self.graph[edge], Reason::Congruent) {
                    let [left, right] = self.ends(edge).map(|end| self.query.terms.args(end));
                    unexplained.extend(left.iter().zip(right).map(|(&a, &b)| [a, b]));
                }
            }
        }
        edges
    }

    fn ends(&self, edge: EdgeIndex) -> [TermId; 2] {
        let (left, right) = self.graph.edge_endpoints(edge).expect("no edge is ever removed");
        [self.graph[left], self.graph[right]]
    }

    /// Each class is an element. That needs Bool to have no class but `true` and `false`.
    fn model(&self) -> Verdict {
        let truth_values = [self.class(TermId::TRUE), self.class(TermId::FALSE)];
        let mut elements: BTreeMap<SortId, BTreeMap<NodeIndex, u32>> = BTreeMap::new();
        let mut values = Values::new();
        for &term in self.nodes.keys() {
            let sort = self.query.terms.sort(term);
            if sort != SortId::BOOL {
                let numbers = elements.entry(sort).or_default();
                let next = numbers.len() as u32;
                let number = *numbers.entry(self.class(term)).or_insert(next);
                values.insert(term, Value::Element(sort, number));
            } else if !truth_values.contains(&self.class(term)) {
                return Verdict::Unknown("a Boolean argument has no value".into());
            }
        }
        Verdict::Consistent(Some(values))
    }
}

fn is_application(terms: &Terms, term: TermId) -> bool {
    !terms.args(term).is_empty() && terms.applied(term).is_some_and(|symbol| symbol.is_abstract())
}

/// The sides of an equality between two terms that are not Boolean.
fn sides(terms: &Terms, atom: TermId) -> Option<[TermId; 2]> {
    let is_equality = terms.op(atom) == Op::Eq && !terms.is_connective(atom);
    terms.args(atom).try_into().ok().filter(|_| is_equality)
}

/// The terms of the query, down to those that are variables to this theory.
fn subterms(query: &Query) -> BTreeSet<TermId> {
    let terms = query.terms;
    let mut stack = [&[TermId::TRUE, TermId::FALSE], query.wanted].concat();
    stack.extend(query.literals.iter().map(|literal| literal.atom()));
    let mut found = BTreeSet::new();
    while let Some(term) = stack.pop() {
        if found.insert(term) && (is_application(terms, term) || sides(terms, term).is_some()) {
            stack.extend(terms.args(term));
        }
    }
    found
}
