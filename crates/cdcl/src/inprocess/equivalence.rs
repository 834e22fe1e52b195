//! Replaces literals that imply each other through binary clauses by one *representative*.
//!
//! Such literals are a strongly connected component of the graph of implications. A replaced
//! variable is left in just the two clauses that tie it to its representative. If it may be
//! eliminated, it takes those along; a theory's atom stays, and gets its value through them.

use quod_theory::engine::{Lit, StepId};

use super::Round;
use super::components::components;
use crate::eliminated::Removed;
use crate::formula::{Flag, Kind, Offset};
use crate::schedule::Account;
use crate::table::ByLit;

#[derive(Default)]
pub(super) struct Substituter {
    account: Account,
    substituted: u64,
}

/// For a replaced literal, its representative, and the step by which the latter implies it.
type Replacements = ByLit<Option<(Lit, StepId)>>;

impl Substituter {
    pub(super) fn run(&mut self, round: &mut Round) {
        let (set_up, stop) = (round.formula.size() / 2, &round.link.board.stop);
        if self.account.open(round.tuning.substitute, round.clock, set_up, stop).is_none() {
            return;
        }
        let var_count = round.formula.trail.var_count();
        let mut replacements = Replacements::new(var_count);
        let mut members = ByLit::new(var_count);
        let mut replaced = Vec::new();
        for component in components(round.formula) {
            // A variable that must stay is best, and the oldest of those outlives all the others.
            let rank = |lit: &&Lit| (round.may_eliminate(lit.var()), lit.var());
            let Some(&representative) = component.iter().min_by_key(rank) else { continue };
            component.iter().for_each(|&lit| members[lit] = true);
            if members[!representative] {
                return refute(round, representative);
            }
            let reached =
                derive_implications(round, representative, &mut members, &mut replacements);
            replaced.extend(reached.into_iter().filter(|lit| lit.is_positive()));
        }
        if replaced.is_empty() {
            return;
        }
        rewrite_clauses(round, &replacements);
        replaced.iter().for_each(|&lit| tie(round, lit, &replacements));
        self.substituted += replaced.len() as u64;
        // Garbage must not go on to propagate an eliminated variable.
        round.formula.collect_garbage(&mut round.link.board.proof);
    }

    pub(super) fn statistics(&self) -> [(&'static str, u64); 1] {
        [("substituted", self.substituted)]
    }
}

/// Learns the negation of a literal that is equivalent to it. That will propagate to a conflict.
fn refute(round: &mut Round, lit: Lit) {
    let (formula, proof) = (&mut *round.formula, &mut round.link.board.proof);
    formula.trail.decide(lit);
    let conflict = formula.propagate(proof).expect("the literal implies its own negation");
    let step = formula.derive(proof, &[!lit], conflict);
    formula.trail.backtrack(0);
    formula.fix(Some(!lit), step);
}

/// Derives that the representative implies each other member, from the member before it on a
/// shortest path. Returns them, and leaves `members` all false.
fn derive_implications(
    round: &mut Round,
    representative: Lit,
    members: &mut ByLit<bool>,
    replacements: &mut Replacements,
) -> Vec<Lit> {
    members[representative] = false;
    let (mut reached, mut next) = (vec![representative], 0);
    while let Some(&from) = reached.get(next) {
        next += 1;
        for (lit, edge) in round.formula.binary_implications(from) {
            if std::mem::take(&mut members[lit]) {
                let path = replacements[from].map(|(_, step)| step);
                let hints: Vec<_> =
                    path.into_iter().chain([round.formula.clauses.step(edge)]).collect();
                let step = round.link.board.proof.resolve(&[!representative, lit], &hints);
                replacements[lit] = Some((representative, step));
                reached.push(lit);
            }
        }
    }
    reached.split_off(1)
}

fn rewrite_clauses(round: &mut Round, replacements: &Replacements) {
    let (formula, proof) = (&mut *round.formula, &mut round.link.board.proof);
    let (mut cursor, mut lits, mut hints) = (Offset::default(), Vec::new(), Vec::new());
    while let Some(clause) = formula.clauses.advance(&mut cursor) {
        let old = formula.clauses.lits(clause);
        if formula.clauses.is(clause, Flag::Garbage)
            || old.iter().all(|&lit| replacements[lit].is_none())
        {
            continue;
        }
        lits.clear();
        lits.extend(old.iter().map(|&lit| replacements[lit].map_or(lit, |(new, _)| new)));
        lits.sort_unstable();
        lits.dedup();
        if lits.windows(2).any(|pair| pair[0] == !pair[1]) {
            formula.clauses.discard(clause);
            continue;
        }
        hints.clear();
        hints.extend(old.iter().filter_map(|&lit| replacements[!lit]).map(|(_, step)| step));
        hints.push(formula.clauses.step(clause));
        let step = proof.resolve(&lits, &hints);
        formula.replace(proof, clause, &lits, step);
    }
}

/// Puts the two clauses that make a literal equal to its representative where they belong.
fn tie(round: &mut Round, lit: Lit, replacements: &Replacements) {
    let clauses = [lit, !lit].into_iter().filter_map(|lit| {
        replacements[lit].map(|(representative, step)| ([!representative, lit], step))
    });
    if round.may_eliminate(lit.var()) {
        let mut removed = Removed::default();
        clauses.for_each(|(lits, step)| removed.push(&lits, step));
        round.eliminated.push(lit.var(), removed);
    } else {
        for (lits, step) in clauses {
            round.formula.add(&mut round.link.board.proof, &lits, step, Kind::Irredundant);
        }
    }
}
