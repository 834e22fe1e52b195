//! From a derivation to a tree-resolution refutation.
//!
//! Each derived sequent `Γ ⊢ Δ` gets a clause that Γ makes false. Conflict gives the input clause
//! that became empty. Unit and Split resolve on their literal, if the clauses of their premises
//! need it. Elim and Red change nothing. At the root Γ is empty, and so is the clause.

use quod_term::{Literal, Stop};

use super::{CheckError, ClauseId, Derivation, Rule};

/// A sorted clause, and the caller's name for it.
type Named<N> = (Vec<Literal>, N);

/// A rule that waits for the clause of a premise.
enum Waiting<N> {
    Unit(ClauseId, Literal),
    FirstPremise(Literal),
    SecondPremise(Literal, Named<N>),
}

/// Translates the rules of a valid derivation as they come, in memory that grows only with its
/// height. `N` is the caller's name for a clause.
pub struct Translation<N> {
    inputs: Vec<Named<N>>,
    waiting: Vec<Waiting<N>>,
}

impl<N: Copy> Translation<N> {
    /// Starts from the input clauses, each with its name.
    pub fn new(inputs: impl IntoIterator<Item = (Vec<Literal>, N)>) -> Translation<N> {
        let inputs = inputs.into_iter().map(|(clause, name)| (as_set(clause), name)).collect();
        Translation { inputs, waiting: Vec::new() }
    }

    /// Adds an input clause, such as a lemma of a theory.
    pub fn add(&mut self, clause: Vec<Literal>, name: N) -> ClauseId {
        self.inputs.push((as_set(clause), name));
        ClauseId::from_index(self.inputs.len() - 1)
    }

    /// Takes the next rule, in preorder, and returns the name of the empty clause after the last.
    ///
    /// `resolve` names each resolvent. It gets the clause, the pivot, and the premises that have
    /// the pivot and its negation. A resolvent is a premise at most once.
    ///
    /// # Panics
    ///
    /// If a rule names a clause that is not among the inputs.
    pub fn push(
        &mut self,
        rule: Rule,
        mut resolve: impl FnMut(&[Literal], Literal, [N; 2]) -> N,
    ) -> Option<N> {
        let mut resolvent = |pivot: Literal, with: &Named<N>, against: &Named<N>| {
            let left = with.0.iter().filter(|&&literal| literal != pivot);
            let right = against.0.iter().filter(|&&literal| literal != !pivot);
            let clause = as_set(left.chain(right).copied().collect());
            let name = resolve(&clause, pivot, [with.1, against.1]);
            (clause, name)
        };
        let mut current = match rule {
            Rule::Conflict(id) => self.inputs[id.index()].clone(),
            Rule::Unit(id, literal) => return self.wait(Waiting::Unit(id, literal)),
            Rule::Split(literal) => return self.wait(Waiting::FirstPremise(literal)),
            Rule::Elim(..) | Rule::Red(..) => return None,
        };
        while let Some(waiting) = self.waiting.pop() {
            match waiting {
                Waiting::Unit(id, literal) if current.0.contains(&!literal) => {
                    current = resolvent(literal, &self.inputs[id.index()], &current);
                }
                Waiting::FirstPremise(literal) => {
                    return self.wait(Waiting::SecondPremise(literal, current));
                }
                Waiting::SecondPremise(literal, first) if !first.0.contains(&!literal) => {
                    current = first;
                }
                Waiting::SecondPremise(literal, first) if current.0.contains(&literal) => {
                    current = resolvent(literal, &current, &first);
                }
                Waiting::Unit(..) | Waiting::SecondPremise(..) => {}
            }
        }
        Some(current.1)
    }

    fn wait(&mut self, waiting: Waiting<N>) -> Option<N> {
        self.waiting.push(waiting);
        None
    }
}

fn as_set(mut clause: Vec<Literal>) -> Vec<Literal> {
    clause.sort_unstable();
    clause.dedup();
    clause
}

/// A node of a [`ResolutionTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// A leaf.
    Input(ClauseId),
    /// The resolvent of two earlier nodes.
    Resolvent {
        /// The literals of the premises, without the pivot of one and its negation in the other.
        clause: Vec<Literal>,
        /// The literal that the first premise has, and the second has negated.
        pivot: Literal,
        /// The positions of the premises.
        premises: [usize; 2],
    },
}

/// A refutation in which each node but the last is a premise exactly once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResolutionTree(Vec<Resolution>);

impl ResolutionTree {
    /// The nodes, each after its premises. The last is the empty clause.
    pub fn nodes(&self) -> &[Resolution] {
        &self.0
    }
}

impl Derivation {
    /// Checks the derivation, and translates it. The tree has at most one resolvent for each Unit
    /// and Split.
    pub fn to_resolution(
        &self,
        clauses: &[Vec<Literal>],
        stop: &Stop,
    ) -> Result<ResolutionTree, CheckError> {
        self.check(clauses, stop)?;
        let ids = (0..clauses.len()).map(ClauseId::from_index);
        let mut nodes: Vec<_> = ids.map(Resolution::Input).collect();
        let mut translation = Translation::new(clauses.iter().cloned().zip(0..));
        let mut root = None;
        for &rule in &self.rules {
            stop.poll()?;
            root = translation.push(rule, |clause, pivot, premises| {
                nodes.push(Resolution::Resolvent { clause: clause.to_vec(), pivot, premises });
                nodes.len() - 1
            });
        }
        Ok(extract(&nodes, root.ok_or(CheckError::Incomplete)?))
    }
}

/// The nodes that `root` needs, with a leaf for each use of an input clause.
fn extract(nodes: &[Resolution], root: usize) -> ResolutionTree {
    let (mut tree, mut finished) = (Vec::new(), Vec::new());
    let mut work = vec![(root, false)];
    while let Some((index, premises_done)) = work.pop() {
        if let (Resolution::Resolvent { premises, .. }, false) = (&nodes[index], premises_done) {
            work.extend([(index, true), (premises[1], false), (premises[0], false)]);
            continue;
        }
        let mut node = nodes[index].clone();
        if let Resolution::Resolvent { premises, .. } = &mut node {
            let first = finished.len() - 2;
            premises.copy_from_slice(&finished[first..]);
            finished.truncate(first);
        }
        finished.push(tree.len());
        tree.push(node);
    }
    ResolutionTree(tree)
}
