//! Removes a clause that contains another, and a literal that resolution with another would remove.
//!
//! Clauses are taken shortest first. Each is compared with the earlier ones, and then listed under
//! just one of its variables, which any clause that it subsumes must have too. Two old clauses have
//! been compared before, so only the variables of new clauses matter.

use quod_theory::engine::Lit;

use super::Round;
use crate::formula::{ClauseRef, Clauses, Flag, Kind};
use crate::schedule::{Account, Budget};
use crate::table::{ByLit, ByVar};

#[derive(Default)]
pub(super) struct Subsumer {
    account: Account,
    subsumed: u64,
    strengthened: u64,
}

/// The clauses taken so far.
struct Index {
    /// Each with its signature.
    lists: ByVar<Vec<(ClauseRef, u32)>>,
    /// How often each variable occurs in new clauses.
    news: ByVar<u32>,
    /// The literals of the clause being compared.
    marks: ByLit<bool>,
}

/// A shorter clause that is contained in the one being compared, but for the negation of `except`.
struct Match {
    clause: ClauseRef,
    except: Option<Lit>,
}

impl Subsumer {
    pub(super) fn run(&mut self, round: &mut Round) {
        let Round { formula, link, tuning, clock, .. } = round;
        let (set_up, stop) = (formula.size() / 2, &link.board.stop);
        let Some(mut budget) = self.account.open(tuning.subsume, *clock, set_up, stop) else {
            return;
        };
        let clauses = &formula.clauses;
        let is_candidate = |&clause: &ClauseRef| {
            clauses.len(clause) <= tuning.max_length as usize
                && !matches!(clauses.kind(clause), Kind::Redundant { glue } if glue > tuning.tier2)
        };
        let mut candidates: Vec<ClauseRef> = clauses.live().filter(is_candidate).collect();
        let mut index = Index::new(formula.trail.var_count(), clauses, &candidates);
        candidates.retain(|&clause| index.count_news(clauses.lits(clause)) >= 2);
        candidates.sort_by_cached_key(|&clause| clauses.len(clause) as u32);

        for clause in candidates {
            if budget.is_spent() || formula.refutation().is_some() {
                break;
            }
            formula.clauses.set(clause, Flag::Compared, true);
            let kept = match index.find(&formula.clauses, clause, &mut budget) {
                None => Some(clause),
                Some(Match { clause: shorter, except: None }) => {
                    self.subsumed += 1;
                    formula.clauses.discard_for(clause, shorter);
                    None
                }
                Some(Match { clause: other, except: Some(removed) }) => {
                    self.strengthened += 1;
                    let mut lits = formula.clauses.lits(clause).to_vec();
                    lits.retain(|&lit| lit != removed);
                    let hints = [clause, other].map(|clause| formula.clauses.step(clause));
                    let step = link.board.proof.resolve(&lits, &hints);
                    formula.replace(&mut link.board.proof, clause, &lits, step)
                }
            };
            kept.into_iter().for_each(|clause| index.insert(&formula.clauses, clause));
        }
    }

    pub(super) fn statistics(&self) -> [(&'static str, u64); 3] {
        [
            ("subsumed", self.subsumed),
            ("strengthened", self.strengthened),
            ("subsume_ticks", self.account.spent()),
        ]
    }
}

impl Index {
    fn new(var_count: usize, clauses: &Clauses, candidates: &[ClauseRef]) -> Index {
        let mut news = ByVar::new(var_count);
        for &clause in candidates.iter().filter(|&&clause| !clauses.is(clause, Flag::Compared)) {
            clauses.lits(clause).iter().for_each(|lit| news[lit.var()] += 1);
        }
        Index { lists: ByVar::new(var_count), news, marks: ByLit::new(var_count) }
    }

    fn count_news(&self, lits: &[Lit]) -> usize {
        lits.iter().filter(|lit| self.news[lit.var()] > 0).count()
    }

    fn insert(&mut self, clauses: &Clauses, clause: ClauseRef) {
        let lits = clauses.lits(clause);
        let cost = |&var: &_| self.lists[var].len() + self.news[var] as usize;
        if self.count_news(lits) == lits.len()
            && let Some(rarest) = lits.iter().map(|lit| lit.var()).min_by_key(cost)
        {
            self.lists[rarest].push((clause, signature(lits)));
        }
    }

    fn find(&mut self, clauses: &Clauses, clause: ClauseRef, budget: &mut Budget) -> Option<Match> {
        let lits = clauses.lits(clause);
        let absent = !signature(lits);
        lits.iter().for_each(|&lit| self.marks[lit] = true);
        let found = lits.iter().find_map(|lit| {
            let list = &self.lists[lit.var()];
            budget.spend(1 + list.len() / 8);
            list.iter().filter(|&(_, signature)| signature & absent == 0).find_map(|&(other, _)| {
                budget.spend(1);
                self.compare(clauses, other)
            })
        });
        lits.iter().for_each(|&lit| self.marks[lit] = false);
        found
    }

    fn compare(&self, clauses: &Clauses, clause: ClauseRef) -> Option<Match> {
        let mut strangers = clauses.lits(clause).iter().filter(|&&lit| !self.marks[lit]);
        let except = strangers.next().map(|&lit| !lit);
        (except.is_none_or(|lit| self.marks[lit]) && strangers.next().is_none())
            .then_some(Match { clause, except })
    }
}

/// A bit for each variable, so that most clauses are ruled out without being read.
fn signature(lits: &[Lit]) -> u32 {
    lits.iter().fold(0, |bits, lit| bits | 1 << (lit.var().index() % 32))
}
