//! Failed literals: if a literal alone propagates to a conflict, a unit clause can be learned.
//!
//! Only the roots of the graph of binary implications are tried, as a literal fails whenever one
//! that it implies does. Each run goes on from where the last one stopped.

use quod_theory::Failure;
use quod_theory::engine::Lit;

use super::Round;
use crate::schedule::Account;

#[derive(Default)]
pub(super) struct Prober {
    account: Account,
    /// The index of the literal that was looked at last.
    cursor: usize,
    failed: u64,
}

impl Prober {
    pub(super) fn run(&mut self, round: &mut Round) -> Result<(), Failure> {
        let stop = &round.link.board.stop;
        let Some(mut budget) = self.account.open(round.tuning.probe, round.clock, 0, stop) else {
            return Ok(());
        };
        let lit_count = 2 * round.formula.trail.var_count();
        for _ in 0..lit_count {
            if budget.is_spent() || round.is_refuted() {
                break;
            }
            self.cursor = (self.cursor + 1) % lit_count;
            let probe = Lit::from_index(self.cursor);
            budget.spend(1);
            let implies_any = |lit| round.formula.binary_implications(lit).next().is_some();
            if !round.formula.trail.is_open(probe.var())
                || !implies_any(probe)
                || implies_any(!probe)
            {
                continue;
            }
            round.formula.trail.decide(probe);
            let Some(conflict) = round.propagate(&mut budget) else {
                round.formula.trail.backtrack(0);
                continue;
            };
            let Round { formula, learner, link, tuning, .. } = round;
            learner.learn(formula, link, tuning, conflict, [0, 1])?;
            let step = formula.derive(&mut link.board.proof, learner.clause(), conflict);
            formula.trail.backtrack(0);
            formula.fix(Some(learner.clause()[0]), step);
            round.propagate(&mut budget);
            self.failed += 1;
        }
        Ok(())
    }

    pub(super) fn statistics(&self) -> [(&'static str, u64); 2] {
        [("failed_literals", self.failed), ("probe_ticks", self.account.spent())]
    }
}
