//! Vivification: makes the literals of a clause false one by one, and sees how many it takes.
//!
//! If propagation ends in a conflict, or makes a literal of the clause true, then the decisions
//! behind that give a clause that may be shorter. Frequent literals go first and clauses are tried
//! in lexical order, so neighbours share their first decisions.

use std::cmp::Reverse;
use std::ops::Range;

use quod_theory::Failure;
use quod_theory::engine::Lit;

use super::Round;
use crate::formula::{ClauseRef, Clauses, Flag, Kind, Reason, Value};
use crate::schedule::{Account, Budget};
use crate::table::ByLit;

/// A clause costs at least about this much, which bounds how many are worth sorting.
const TICKS_PER_CLAUSE: u64 = 50;

#[derive(Default)]
pub(super) struct Vivifier {
    learned: Account,
    irredundant: Account,
    counters: Counters,
}

#[derive(Default)]
struct Counters {
    shortened: u64,
    implied: u64,
}

/// Clauses in the order in which to try them, each with the range of its sorted literals.
#[derive(Default)]
struct Agenda {
    clauses: Vec<(ClauseRef, Range<usize>)>,
    lits: Vec<Lit>,
}

impl Vivifier {
    pub(super) fn run(&mut self, round: &mut Round) -> Result<(), Failure> {
        let tuning = round.tuning;
        let is_valuable = |kind| matches!(kind, Kind::Redundant { glue } if glue <= tuning.tier2);
        let is_irredundant = |kind| kind == Kind::Irredundant;
        let classes: [(_, _, &dyn Fn(Kind) -> bool); 2] = [
            (&mut self.learned, tuning.vivify, &is_valuable),
            (&mut self.irredundant, tuning.vivify_irredundant, &is_irredundant),
        ];
        for (account, share, belongs) in classes {
            let (set_up, stop) = (round.formula.size() / 8, &round.link.board.stop);
            let Some(mut budget) = account.open(share, round.clock, set_up, stop) else { continue };
            let most = (budget.left() / TICKS_PER_CLAUSE) as usize + 1;
            let chosen = choose(&mut round.formula.clauses, belongs, most);
            let agenda = Agenda::new(round, &chosen);
            budget.spend(agenda.lits.len());
            for (clause, range) in agenda.clauses {
                if budget.is_spent() || round.is_refuted() {
                    break;
                }
                vivify(round, clause, &agenda.lits[range], &mut budget, &mut self.counters)?;
            }
            round.formula.trail.backtrack(0);
        }
        Ok(())
    }

    pub(super) fn statistics(&self) -> [(&'static str, u64); 3] {
        [
            ("vivified", self.counters.shortened),
            ("found_implied", self.counters.implied),
            ("vivify_ticks", self.learned.spent() + self.irredundant.spent()),
        ]
    }
}

/// The newest clauses of a class that have not been tried. When all have, they start again.
fn choose(clauses: &mut Clauses, belongs: &dyn Fn(Kind) -> bool, most: usize) -> Vec<ClauseRef> {
    let class = clauses.live().filter(|&c| clauses.len(c) > 2 && belongs(clauses.kind(c)));
    let (tried, mut fresh): (Vec<_>, Vec<_>) = class.partition(|&c| clauses.is(c, Flag::Vivified));
    if fresh.is_empty() {
        tried.iter().for_each(|&clause| clauses.set(clause, Flag::Vivified, false));
        fresh = tried;
    }
    fresh.split_off(fresh.len().saturating_sub(most))
}

impl Agenda {
    fn new(round: &Round, chosen: &[ClauseRef]) -> Agenda {
        let mut agenda = Agenda::default();
        for &clause in chosen {
            let start = agenda.lits.len();
            agenda.lits.extend_from_slice(round.formula.clauses.lits(clause));
            agenda.clauses.push((clause, start..agenda.lits.len()));
        }
        let mut counts = ByLit::<u32>::new(round.formula.trail.var_count());
        agenda.lits.iter().for_each(|&lit| counts[lit] += 1);
        let rank = |&lit: &Lit| (Reverse(counts[lit]), lit);
        for (_, range) in &agenda.clauses {
            agenda.lits[range.clone()].sort_unstable_by_key(rank);
        }
        let ranks = |range: &Range<usize>| agenda.lits[range.clone()].iter().map(rank);
        agenda.clauses.sort_by(|(_, a), (_, b)| ranks(a).cmp(ranks(b)));
        agenda
    }
}

fn vivify(
    round: &mut Round,
    clause: ClauseRef,
    lits: &[Lit],
    budget: &mut Budget,
    counters: &mut Counters,
) -> Result<(), Failure> {
    round.formula.clauses.set(clause, Flag::Vivified, true);
    if lits.iter().any(|&lit| round.formula.trail.root_value(lit) == Value::True) {
        return Ok(());
    }
    let Some((conflict, implied)) = falsify(round, lits, budget) else { return Ok(()) };
    let Round { formula, learner, link, tuning, .. } = round;
    learner.blame_decisions(formula, link, conflict, implied)?;
    budget.spend(1 + learner.involved().len());
    if learner.clause().len() < lits.len() {
        let proof = &mut link.board.proof;
        let step = formula.derive(proof, learner.clause(), conflict);
        formula.trail.backtrack(0);
        if let Some(shorter) = formula.replace(proof, clause, learner.clause(), step) {
            formula.clauses.set(shorter, Flag::Vivified, true);
        }
        round.propagate(budget);
        counters.shortened += 1;
    } else if implied.is_none() {
        formula.trail.backtrack(formula.trail.level() - 1);
    } else if conflict != clause
        && matches!(formula.clauses.kind(clause), Kind::Redundant { glue } if glue > tuning.tier1)
    {
        // Other clauses propagate what this one would.
        formula.clauses.discard(clause);
        counters.implied += 1;
    }
    Ok(())
}

/// Decides the literals false, reusing the decisions on the trail. Returns a false clause, or else
/// one of the literals that became true, with its reason.
fn falsify(
    round: &mut Round,
    lits: &[Lit],
    budget: &mut Budget,
) -> Option<(ClauseRef, Option<Lit>)> {
    let mut level = 0;
    for &lit in lits {
        let trail = &mut round.formula.trail;
        if trail.value(lit) == Value::False && trail.level_of(lit) <= level {
            continue;
        }
        if level < trail.level() && trail.decision(level + 1) == !lit {
            level += 1;
            continue;
        }
        trail.backtrack(level);
        if trail.value(lit) == Value::True {
            let Reason::Clause(reason) = trail.assignment(lit.var()).reason else { return None };
            return Some((reason, Some(lit)));
        }
        trail.decide(!lit);
        level += 1;
        if let Some(conflict) = round.propagate(budget) {
            return Some((conflict, None));
        }
    }
    None
}
