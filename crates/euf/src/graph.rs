//! The terms and atoms that have been registered. Nothing here depends on what is asserted.
//!
//! A *node* is an application of an uninterpreted function, or a leaf: any other term. An *atom* is
//! what the search asserts. The two meet in two places:
//! - a predicate's atom has a node, by which congruent atoms are found, but that node is the
//!   argument of nothing and never merges;
//! - a formula that is an argument is a leaf, which merges with `true` or `false` when the search
//!   asserts its value.
//!
//! Everything is appended, so that a scope is closed by popping.

use quod_term::{Literal, Op, SortId, SymbolId, TermId, TermMap, Terms, index_type};
use rustc_hash::FxHashMap;

index_type! {
    /// A term of the graph.
    pub(crate) struct NodeId
}

index_type! {
    /// A registered atom.
    pub(crate) struct AtomId
}

impl NodeId {
    pub(crate) fn of_bool(value: bool) -> NodeId {
        NodeId(u32::from(!value))
    }
}

/// A run of the graph's arguments.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Args {
    start: u32,
    len: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Leaf,
    /// A Boolean argument, which holds exactly if this literal does.
    Formula(Literal),
    Function(SymbolId),
    Predicate(SymbolId, AtomId),
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(crate) term: TermId,
    pub(crate) kind: Kind,
    pub(crate) args: Args,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Equality([NodeId; 2]),
    Predicate(NodeId),
    Distinct(Args),
    /// An atom that matters only as an argument.
    Opaque,
}

#[derive(Clone, Copy)]
pub(crate) struct Atom {
    pub(crate) term: TermId,
    pub(crate) shape: Shape,
    /// False if no [`Kind::Formula`] depends on the atom.
    may_be_argument: bool,
}

/// What has a node as an argument, oldest first.
#[derive(Default)]
pub(crate) struct Uses {
    pub(crate) applications: Vec<NodeId>,
    /// Each equality, with its other side.
    pub(crate) equalities: Vec<(AtomId, NodeId)>,
    pub(crate) distincts: Vec<AtomId>,
}

#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) nodes: usize,
    pub(crate) atoms: usize,
    args: usize,
}

#[derive(Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    uses: Vec<Uses>,
    atoms: Vec<Atom>,
    args: Vec<NodeId>,
    node_of: TermMap<Option<NodeId>>,
    atom_of: TermMap<Option<AtomId>>,
    /// The oldest equality between two nodes, the lesser node first.
    equalities: FxHashMap<[NodeId; 2], AtomId>,
    /// The Boolean arguments that depend on each atom.
    formulae: FxHashMap<TermId, Vec<NodeId>>,
    unfinished: Vec<TermId>,
}

/// The symbol, if the term applies an uninterpreted function to at least one argument.
pub(crate) fn function_of(terms: &Terms, term: TermId) -> Option<SymbolId> {
    let Op::Apply(symbol) = terms.op(term) else { return None };
    let is_ours = !terms.args(term).is_empty() && terms.symbol(symbol).is_abstract();
    is_ours.then_some(symbol)
}

pub(crate) fn is_uninterpreted(terms: &Terms, sort: SortId) -> bool {
    terms.sort_info(sort).is_abstract()
}

/// Whether the term is a `distinct` over an uninterpreted sort.
pub(crate) fn is_distinct(terms: &Terms, term: TermId) -> bool {
    terms.op(term) == Op::Distinct && is_uninterpreted(terms, terms.sort(terms.args(term)[0]))
}

#[inline]
pub(crate) fn ordered([a, b]: [NodeId; 2]) -> [NodeId; 2] {
    [a.min(b), a.max(b)]
}

impl Graph {
    pub(crate) fn new() -> Graph {
        let mut graph = Graph::default();
        for term in [TermId::TRUE, TermId::FALSE] {
            let node = graph.add_node(Node { term, kind: Kind::Leaf, args: Args::default() });
            graph.node_of.set(term, Some(node));
        }
        graph
    }

    #[inline]
    pub(crate) fn size(&self) -> Size {
        Size { nodes: self.nodes.len(), atoms: self.atoms.len(), args: self.args.len() }
    }

    #[inline]
    pub(crate) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    #[inline]
    pub(crate) fn atom(&self, atom: AtomId) -> &Atom {
        &self.atoms[atom.index()]
    }

    #[inline]
    pub(crate) fn uses(&self, node: NodeId) -> &Uses {
        &self.uses[node.index()]
    }

    #[inline]
    pub(crate) fn args(&self, args: Args) -> &[NodeId] {
        &self.args[args.start as usize..][..args.len as usize]
    }

    #[inline]
    pub(crate) fn args_of(&self, node: NodeId) -> &[NodeId] {
        self.args(self.node(node).args)
    }

    pub(crate) fn node_of(&self, term: TermId) -> Option<NodeId> {
        self.node_of.get(term)
    }

    #[inline]
    pub(crate) fn atom_of(&self, term: TermId) -> Option<AtomId> {
        self.atom_of.get(term)
    }

    /// An equality between exactly these nodes.
    #[inline]
    pub(crate) fn equality(&self, sides: [NodeId; 2]) -> Option<AtomId> {
        self.equalities.get(&ordered(sides)).copied()
    }

    /// The Boolean arguments whose value is that of the atom, or the opposite.
    #[inline]
    pub(crate) fn formulae(&self, atom: AtomId) -> &[NodeId] {
        match self.atom(atom) {
            Atom { may_be_argument: false, .. } => &[],
            atom => self.formulae.get(&atom.term).map_or(&[], Vec::as_slice),
        }
    }

    pub(crate) fn add_atom(&mut self, terms: &Terms, term: TermId) {
        let atom = AtomId::from_index(self.atoms.len());
        let shape = match (terms.args(term), function_of(terms, term)) {
            (_, Some(symbol)) => {
                let args = self.add_args(terms, term);
                Shape::Predicate(self.add_node(Node {
                    term,
                    kind: Kind::Predicate(symbol, atom),
                    args,
                }))
            }
            (&[left, right], _) if terms.op(term) == Op::Eq && !terms.is_connective(term) => {
                let [left, right] = [left, right].map(|side| self.add_term(terms, side));
                self.uses[left.index()].equalities.push((atom, right));
                self.uses[right.index()].equalities.push((atom, left));
                self.equalities.entry(ordered([left, right])).or_insert(atom);
                Shape::Equality([left, right])
            }
            _ if is_distinct(terms, term) => {
                let args = self.add_args(terms, term);
                for arg in &self.args[args.start as usize..] {
                    self.uses[arg.index()].distincts.push(atom);
                }
                Shape::Distinct(args)
            }
            _ => Shape::Opaque,
        };
        self.atoms.push(Atom { term, shape, may_be_argument: self.formulae.contains_key(&term) });
        self.atom_of.set(term, Some(atom));
    }

    /// The node of a term that is an argument, or that is not Boolean.
    pub(crate) fn add_term(&mut self, terms: &Terms, root: TermId) -> NodeId {
        loop {
            if let Some(node) = self.node_of(root) {
                return node;
            }
            let term = self.unfinished.pop().unwrap_or(root);
            if self.node_of(term).is_some() {
                continue;
            }
            let node = match function_of(terms, term) {
                _ if terms.sort(term) == SortId::BOOL => self.add_formula(terms, term),
                None => self.add_node(Node { term, kind: Kind::Leaf, args: Args::default() }),
                Some(symbol) => {
                    let is_new = |&arg: &TermId| self.node_of.get(arg).is_none();
                    if terms.args(term).iter().any(is_new) {
                        self.unfinished.push(term);
                        self.unfinished.extend(terms.args(term).iter().copied().filter(is_new));
                        continue;
                    }
                    let args = self.list_args(terms, term);
                    self.add_node(Node { term, kind: Kind::Function(symbol), args })
                }
            };
            self.node_of.set(term, Some(node));
        }
    }

    /// Forgets what was added since the graph had this size.
    pub(crate) fn truncate(&mut self, size: Size) {
        for (index, atom) in self.atoms.drain(size.atoms..).enumerate() {
            self.atom_of.set(atom.term, None);
            match atom.shape {
                Shape::Equality(sides) => {
                    sides.iter().for_each(|side| _ = self.uses[side.index()].equalities.pop());
                    let id = AtomId::from_index(size.atoms + index);
                    if self.equalities.get(&ordered(sides)) == Some(&id) {
                        self.equalities.remove(&ordered(sides));
                    }
                }
                Shape::Distinct(args) => {
                    for arg in &self.args[args.start as usize..][..args.len as usize] {
                        self.uses[arg.index()].distincts.pop();
                    }
                }
                Shape::Predicate(_) | Shape::Opaque => {}
            }
        }
        for node in self.nodes.drain(size.nodes..) {
            for arg in &self.args[node.args.start as usize..][..node.args.len as usize] {
                self.uses[arg.index()].applications.pop();
            }
            if !matches!(node.kind, Kind::Predicate(..)) {
                self.node_of.set(node.term, None);
            }
            if let Kind::Formula(literal) = node.kind {
                let siblings = self.formulae.entry(literal.atom()).or_default();
                siblings.pop();
                if siblings.is_empty() {
                    self.formulae.remove(&literal.atom());
                }
            }
        }
        self.uses.truncate(size.nodes);
        self.args.truncate(size.args);
    }

    fn add_args(&mut self, terms: &Terms, term: TermId) -> Args {
        terms.args(term).iter().for_each(|&arg| _ = self.add_term(terms, arg));
        self.list_args(terms, term)
    }

    fn list_args(&mut self, terms: &Terms, term: TermId) -> Args {
        let args = Args { start: self.args.len() as u32, len: terms.args(term).len() as u32 };
        self.args.extend(terms.args(term).iter().filter_map(|&arg| self.node_of.get(arg)));
        args
    }

    fn add_formula(&mut self, terms: &Terms, term: TermId) -> NodeId {
        let literal = Literal::of(terms, term);
        let node =
            self.add_node(Node { term, kind: Kind::Formula(literal), args: Args::default() });
        self.formulae.entry(literal.atom()).or_default().push(node);
        if let Some(atom) = self.atom_of(literal.atom()) {
            self.atoms[atom.index()].may_be_argument = true;
        }
        node
    }

    fn add_node(&mut self, node: Node) -> NodeId {
        let id = NodeId::from_index(self.nodes.len());
        for arg in &self.args[node.args.start as usize..][..node.args.len as usize] {
            self.uses[arg.index()].applications.push(id);
        }
        self.nodes.push(node);
        self.uses.push(Uses::default());
        id
    }
}
