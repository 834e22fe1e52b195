//! A DIMACS problem: its clauses, its variables, and the model proposed for it.

use quod_term::{Literal, TermId};
use rustc_hash::{FxHashMap, FxHashSet};

/// Variables have no terms. Each takes the next free index after `true` and `false` when it is
/// first met, so memory does not depend on how large its number is.
#[derive(Default)]
pub(crate) struct Dimacs {
    /// The clauses as they were given, each ended by a zero. Deletions do not touch them.
    clauses: Vec<i32>,
    atoms: FxHashMap<u64, TermId>,
    true_literals: FxHashSet<i64>,
}

/// As many variables as a [`Literal`] can name.
const MAX_VARIABLES: usize = (1 << 31) - 2;

impl Dimacs {
    pub(crate) fn add(&mut self, clause: &[i32]) {
        self.clauses.extend(clause);
        self.clauses.push(0);
    }

    pub(crate) fn atom_count(&self) -> usize {
        self.atoms.len() + 2
    }

    #[inline]
    pub(crate) fn literal(&mut self, signed: i64) -> Result<Literal, String> {
        if self.atoms.len() == MAX_VARIABLES {
            return Err("there are too many variables".to_string());
        }
        let next = TermId::from_index(self.atom_count());
        Ok(Literal::new(*self.atoms.entry(signed.unsigned_abs()).or_insert(next), signed > 0))
    }

    pub(crate) fn set_true(&mut self, literals: &[i64]) -> Result<(), String> {
        for &literal in literals {
            if self.true_literals.contains(&-literal) {
                return Err(format!("variable {} has both values", literal.abs()));
            }
            self.true_literals.insert(literal);
        }
        Ok(())
    }

    /// A variable that was given no value is false.
    pub(crate) fn check_model(&self) -> Result<(), String> {
        let holds = |&literal: &i32| {
            literal != 0 && self.true_literals.contains(&i64::from(literal).abs()) == (literal > 0)
        };
        let mut clauses = self.clauses.split_inclusive(|&literal| literal == 0);
        match clauses.position(|clause| !clause.iter().any(holds)) {
            Some(position) => Err(format!("clause {} is false in the model", position + 1)),
            None => Ok(()),
        }
    }
}
