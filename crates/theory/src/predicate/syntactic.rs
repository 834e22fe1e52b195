//! The theory in which atoms mean nothing.

use quod_term::Literal;
use rustc_hash::FxHashSet;

use super::{Conflict, Predicate, Query, Verdict};
use crate::Failure;

/// A set is inconsistent if it holds a literal and its negation, or `false`. Under this theory,
/// SMT is SAT.
#[derive(Clone, Copy, Debug, Default)]
pub struct Syntactic;

impl Predicate for Syntactic {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let mut seen = FxHashSet::default();
        for &literal in query.literals {
            if literal == Literal::FALSE {
                return Ok(Conflict::among([literal]).into());
            }
            if seen.contains(&!literal) {
                return Ok(Conflict::among([!literal, literal]).into());
            }
            seen.insert(literal);
        }
        Ok(Verdict::consistent())
    }
}
