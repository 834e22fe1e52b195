//! Proves a clause that holds for a local reason, from axioms that both proof formats can state.
//!
//! It starts with no axioms. While those that it has leave the negated clause satisfiable, it adds
//! more: the definitions of the next layer of connectives, the laws of equality that the model
//! breaks, and the relations between bounds on one linear form. Every axiom is valid, so a useless
//! one does no harm, and only those that the refutation uses are written.

mod axiom;
mod bounds;
mod define;
mod equality;
mod gate;
mod pool;

use quod_term::{Literal, Stop, TermId, Terms};

use crate::error::Result;
use crate::propagate::{Chain, Propagator};
pub(crate) use axiom::Axiom;
use bounds::Bounds;
pub(crate) use gate::GateClause;
use pool::{Line, Pool};

/// The most times that axioms are added.
const MAX_ROUNDS: u32 = 48;
/// The most conflicts between two additions of axioms.
const MAX_CONFLICTS: u32 = 24;

/// A proof format that steps are written in.
pub(crate) trait Calculus {
    /// A clause that has been written.
    type Fact: Clone;

    /// The literals of the fact.
    fn clause(fact: &Self::Fact) -> &[Literal];

    /// Writes the axiom's clause, or one that implies it by unit propagation.
    fn axiom(&mut self, terms: &mut Terms, axiom: &Axiom) -> Result<Self::Fact>;

    /// Writes the clause, or a part of it, by unit propagation on the premises.
    fn resolve(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        premises: &[Self::Fact],
    ) -> Result<Self::Fact>;
}

/// What is known of why a clause holds.
#[derive(Default)]
pub(crate) struct Clue {
    /// Axioms that probably suffice.
    pub(crate) axioms: Vec<Axiom>,
    /// Applications that are congruent, each pair after those before it.
    pub(crate) pairs: Vec<[TermId; 2]>,
}

/// The memory that one proof leaves for the next.
pub(crate) struct LocalProver {
    propagator: Propagator,
    stop: Stop,
}

impl LocalProver {
    pub(crate) fn new(stop: &Stop) -> LocalProver {
        LocalProver { propagator: Propagator::default(), stop: stop.clone() }
    }

    /// Writes a proof of `clause`, or of a part of it, from `premises`. If it finds none, it writes
    /// nothing.
    pub(crate) fn prove<C: Calculus>(
        &mut self,
        calculus: &mut C,
        terms: &mut Terms,
        clause: &[Literal],
        premises: &[C::Fact],
        clue: Clue,
    ) -> Result<Option<C::Fact>> {
        if crate::propagate::is_tautology(clause) {
            return calculus.resolve(terms, clause, &[]).map(Some);
        }
        let mut pool = Pool::new(terms, &mut self.propagator, &self.stop, clause);
        premises.iter().for_each(|premise| pool.add_premise(C::clause(premise)));
        if !saturate(&mut pool, clause, clue)? {
            return Ok(None);
        }
        let lines = pool.into_needed_lines();
        let mut facts: Vec<Option<C::Fact>> = Vec::with_capacity(lines.len());
        for (position, line) in lines.iter().enumerate() {
            facts.push(match line {
                None => None,
                Some(Line::Premise) => Some(premises[position].clone()),
                Some(Line::Axiom(axiom)) => Some(calculus.axiom(terms, axiom)?),
                Some(Line::Resolvent(Chain { clause, hints })) => {
                    let used: Vec<_> = hints.iter().flat_map(|&hint| facts[hint].clone()).collect();
                    Some(calculus.resolve(terms, clause, &used)?)
                }
            });
        }
        Ok(facts.pop().flatten())
    }
}

/// Says whether it made the pool's last line a part of `clause`.
fn saturate(pool: &mut Pool, clause: &[Literal], clue: Clue) -> Result<bool> {
    clue.axioms.into_iter().try_for_each(|axiom| pool.offer(axiom))?;
    if pool.propagate(clause) {
        return Ok(true);
    }
    equality::add_laws(pool, &clue.pairs)?;
    if pool.propagate(clause) {
        return Ok(true);
    }
    let (mut bounds, mut expanded) = (Bounds::default(), 0);
    for round in 0..MAX_ROUNDS {
        let size = pool.len();
        if round > 0 {
            equality::add_laws(pool, &[])?;
        }
        // Most reasons lie in the top two layers. Doubling keeps the others linear.
        for _ in 0..1u64 << round.saturating_sub(2) {
            let layer = expanded..pool.atoms().len();
            if layer.is_empty() {
                break;
            }
            expanded = layer.end;
            layer.into_iter().try_for_each(|atom| define::define(pool, pool.atoms()[atom]))?;
        }
        bounds.relate_new_atoms(pool)?;
        if pool.search(clause, MAX_CONFLICTS)? {
            return Ok(true);
        }
        // The first round had no model to test the laws of equality on.
        if round > 0 && pool.len() == size {
            break;
        }
    }
    Ok(false)
}
