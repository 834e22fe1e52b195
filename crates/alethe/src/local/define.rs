//! Offers the clauses that say what an atom means.

use quod_term::{Op, SortId, TermId};

use super::axiom::Axiom;
use super::gate::GateClause;
use super::pool::Pool;
use crate::error::Result;

/// Adds the axioms that tie an atom to what stands directly under it.
pub(super) fn define(pool: &mut Pool, atom: TermId) -> Result<()> {
    for clause in GateClause::all(pool.terms, atom) {
        pool.offer(Axiom::Gate(clause))?;
    }
    if pool.terms.op(atom) == Op::Distinct {
        define_distinct(pool, atom)?;
    }
    if !pool.terms.is_connective(atom) {
        for ite in pool.terms.args(atom).to_vec() {
            if pool.terms.op(ite) == Op::Ite && pool.terms.sort(ite) != SortId::BOOL {
                pool.offer(Axiom::Branch { ite, is_then: true })?;
                pool.offer(Axiom::Branch { ite, is_then: false })?;
            }
        }
    }
    Ok(())
}

fn define_distinct(pool: &mut Pool, distinct: TermId) -> Result<()> {
    let count = pool.terms.args(distinct).len();
    // No three formulae are distinct, so the first three settle it.
    let is_absurd = count > 2 && pool.terms.is_connective(distinct);
    for second in 1..if is_absurd { 3 } else { count } {
        for first in 0..second {
            pool.offer(Axiom::Differ { distinct, positions: [first, second] })?;
        }
    }
    if is_absurd { Ok(()) } else { pool.offer(Axiom::Coincide(distinct)) }
}
