//! The theories that speak only in clauses.
//!
//! Such a theory stays stale until it has no clause left to give, and the search decides nothing
//! while a theory is stale. So every assignment that reaches a final check satisfies all that it has
//! given, and becomes a model only if it then gives no more.

use quod_term::{TermId, Terms};

use super::{Board, Lit, Theories, TheoryId, is_compound_atom};
use crate::{Encoding, Failure};

impl Theories {
    /// Takes some clauses from an eager theory.
    pub(super) fn encode(&mut self, board: &mut Board, id: TheoryId) -> Result<(), Failure> {
        let theory = self.members.get_mut(id);
        let (name, before) = (theory.name().to_string(), self.lemmas.len());
        let clauses = &mut self.lemmas;
        theory.encode(&mut Encoding { board, clauses, source: id, name: &name })?;
        if self.lemmas.len() == before {
            self.registry.stale.remove(id);
        }
        Ok(())
    }

    /// Shows a full trail to the eager theories that share terms, and takes the first of any clauses
    /// that they have held back.
    pub(super) fn decode_trail(&mut self, board: &mut Board, trail: &[Lit]) -> Result<(), Failure> {
        for id in self.members.eager.intersection(self.registry.involved).iter() {
            let holds = |it| board.atoms.lit(it).is_some_and(|lit| self.delivery.holds(trail, lit));
            self.registry.stale.insert(id);
            self.members.get_mut(id).decode(&board.terms, &holds)?;
            self.encode(board, id)?;
        }
        Ok(())
    }

    /// Whether only eager theories care about the atom, and none needs its value during the search.
    pub(super) fn is_only_encoded(&self, terms: &Terms, atom: TermId) -> bool {
        let eager = self.members.eager.intersection(self.registry.active);
        let is_theirs =
            || self.members.interpreter(terms, atom).is_some_and(|id| eager.contains(id));
        let mut readers = eager.intersection(self.registry.involved).iter();
        !eager.is_empty()
            && self.registry.theories(atom).without(eager).is_empty()
            && (!is_compound_atom(terms, atom) || is_theirs())
            && !readers.any(|id| self.members.get(id).reads(terms, atom))
    }
}
