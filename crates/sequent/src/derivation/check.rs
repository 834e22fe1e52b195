//! The checker of derivations. It recomputes each sequent from the rules, and shares no code or
//! data structure with the search.

use quod_term::{Literal, Stop, StopReason};
use rustc_hash::FxHashSet;

use super::{ClauseId, Derivation, Rule, Sequent};

/// Why a derivation is not accepted. Nodes are counted in preorder, from zero.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The side condition of a rule fails.
    #[error("node {node}: {} does not apply", rule.name())]
    DoesNotApply {
        /// The node.
        node: usize,
        /// Its rule.
        rule: Rule,
    },
    /// A full derivation stores a sequent other than the one that the rules lead to.
    #[error("node {0}: the stored sequent is not the premise of the rule below")]
    WrongSequent(usize),
    /// A rule follows the last leaf.
    #[error("node {0}: the derivation is already complete")]
    Surplus(usize),
    /// The rules end before every premise is derived.
    #[error("a premise is not derived")]
    Incomplete,
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] StopReason),
}

impl Derivation {
    /// Checks that this derives `∅ ⊢ clauses`, which shows that they have no model.
    pub fn check(&self, clauses: &[Vec<Literal>], stop: &Stop) -> Result<(), CheckError> {
        let mut replay = Replay::new(clauses);
        for (node, &rule) in self.rules.iter().enumerate() {
            stop.poll()?;
            if replay.is_complete() {
                return Err(CheckError::Surplus(node));
            }
            if self.sequents().is_some_and(|stored| stored[node] != replay.sequent()) {
                return Err(CheckError::WrongSequent(node));
            }
            if !replay.apply(rule) {
                return Err(CheckError::DoesNotApply { node, rule });
            }
        }
        if replay.is_complete() { Ok(()) } else { Err(CheckError::Incomplete) }
    }
}

/// What to undo on the way back to the second premise of a Split.
enum Change {
    Assumed,
    Dropped(ClauseId, Vec<Literal>),
    Reduced { clause: ClauseId, position: usize, lost: Literal },
    Split { second: Literal },
}

/// The leftmost sequent that the rules so far leave open.
pub(crate) struct Replay {
    literals: Vec<Literal>,
    members: FxHashSet<Literal>,
    clauses: Vec<Option<Vec<Literal>>>,
    changes: Vec<Change>,
    complete: bool,
}

impl Replay {
    pub(crate) fn new(clauses: &[Vec<Literal>]) -> Replay {
        let as_set = |clause: &Vec<Literal>| {
            let mut seen = FxHashSet::default();
            Some(clause.iter().copied().filter(|&literal| seen.insert(literal)).collect())
        };
        Replay {
            literals: Vec::new(),
            members: FxHashSet::default(),
            clauses: clauses.iter().map(as_set).collect(),
            changes: Vec::new(),
            complete: false,
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.complete
    }

    pub(crate) fn literals(&self) -> &[Literal] {
        &self.literals
    }

    pub(crate) fn clauses(&self) -> impl Iterator<Item = (ClauseId, &[Literal])> {
        let ids = (0..self.clauses.len()).map(ClauseId::from_index);
        ids.filter_map(|id| Some((id, self.clause(id)?)))
    }

    pub(crate) fn clause(&self, id: ClauseId) -> Option<&[Literal]> {
        self.clauses.get(id.index())?.as_deref()
    }

    /// Moves to the next open sequent, if the rule applies to this one.
    pub(crate) fn apply(&mut self, rule: Rule) -> bool {
        let has = |id, literal| self.clause(id).is_some_and(|clause| clause.contains(&literal));
        let assumed = |literal| self.members.contains(&literal);
        match rule {
            Rule::Conflict(id) if self.clause(id) == Some(&[]) => self.close(),
            Rule::Unit(id, literal) if self.clause(id) == Some(&[literal]) => {
                self.drop_clause(id);
                self.assume(literal);
            }
            Rule::Elim(id, literal) if assumed(literal) && has(id, literal) => self.drop_clause(id),
            Rule::Red(id, literal) if assumed(literal) && has(id, !literal) => {
                self.reduce(id, !literal)
            }
            Rule::Split(literal) => {
                self.changes.push(Change::Split { second: !literal });
                self.assume(literal);
            }
            _ => return false,
        }
        true
    }

    fn sequent(&self) -> Sequent {
        let clauses = self.clauses().map(|(id, clause)| (id, clause.to_vec())).collect();
        Sequent { literals: self.literals.clone(), clauses }
    }

    fn assume(&mut self, literal: Literal) {
        if self.members.insert(literal) {
            self.literals.push(literal);
            self.changes.push(Change::Assumed);
        }
    }

    fn drop_clause(&mut self, id: ClauseId) {
        let literals = self.clauses[id.index()].take().unwrap_or_default();
        self.changes.push(Change::Dropped(id, literals));
    }

    fn reduce(&mut self, clause: ClauseId, lost: Literal) {
        if let Some(literals) = &mut self.clauses[clause.index()]
            && let Some(position) = literals.iter().position(|&literal| literal == lost)
        {
            literals.remove(position);
            self.changes.push(Change::Reduced { clause, position, lost });
        }
    }

    /// Moves to the next open sequent, as if this one were derived.
    pub(crate) fn close(&mut self) {
        while let Some(change) = self.changes.pop() {
            match change {
                Change::Split { second } => return self.assume(second),
                Change::Dropped(id, literals) => self.clauses[id.index()] = Some(literals),
                Change::Reduced { clause, position, lost } => {
                    self.clauses[clause.index()].get_or_insert_default().insert(position, lost)
                }
                Change::Assumed => {
                    if let Some(literal) = self.literals.pop() {
                        self.members.remove(&literal);
                    }
                }
            }
        }
        self.complete = true;
    }
}
