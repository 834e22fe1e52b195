//! The list of passes, and what each has done.

use std::time::{Duration, Instant};

use quod_clausify::Fact;
use quod_theory::Failure;

use crate::{Simplifier, Workbench, eliminate, split};

/// A step from facts to facts. Its switch is the tuning entry of its name.
#[derive(Clone, Copy)]
pub(crate) enum Pass<'a> {
    /// Adds facts that order the constants which these formulae treat alike.
    Symmetry(&'a [quod_term::TermId]),
    /// Takes conjunctions apart.
    Split,
    /// Solves equations, and drops them. Their variables go in the next rewriting.
    Substitute,
    /// Rewrites each fact from the bottom up.
    Rewrite,
}

/// What a pass has done so far. Only a report reads the time.
#[derive(Clone, Debug)]
pub struct Account {
    /// The name of the pass.
    pub name: &'static str,
    /// How often it ran.
    pub runs: u64,
    /// How many facts it added, took apart, solved or rewrote.
    pub changes: u64,
    /// How long it took.
    pub time: Duration,
}

pub(crate) fn accounts() -> [Account; 4] {
    ["symmetry", "split", "substitute", "rewrite"].map(|name| Account {
        name,
        runs: 0,
        changes: 0,
        time: Duration::ZERO,
    })
}

impl Simplifier {
    /// Runs a pass, and says whether it changed anything.
    pub(crate) fn run(
        &mut self,
        pass: Pass,
        bench: &mut Workbench,
        facts: &mut Vec<Fact>,
    ) -> Result<bool, Failure> {
        let start = Instant::now();
        let (position, changes) = match pass {
            Pass::Symmetry(_) if self.tuning.symmetry == 0 => return Ok(false),
            Pass::Symmetry(formulae) => (0, self.add_breakers(bench, formulae, facts)),
            Pass::Split if self.tuning.split == 0 => return Ok(false),
            Pass::Split => (1, split::split(bench, facts)),
            Pass::Substitute => (2, eliminate::eliminate(self, bench, facts)),
            // Even when it is switched off, it spells out the n-ary forms.
            Pass::Rewrite => (3, self.rewrite_all(bench, facts)),
        };
        let account = &mut self.accounts[position];
        account.runs += 1;
        account.time += start.elapsed();
        let changes = changes?;
        account.changes += changes as u64;
        Ok(changes > 0)
    }
}
