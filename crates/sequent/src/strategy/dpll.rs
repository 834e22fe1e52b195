//! DPLL(T) as a strategy, with backjumping and learning.
//!
//! The trail is lit(Γ). A decision is a cut, and a propagation selects a clause. When a leaf closes,
//! the kernel's pruning passes over the decisions that its proof did not use, and the theorems that
//! it proves on the way down are the clauses of a conflict analysis. One of them goes into the memo
//! table, where it closes each later leaf that weakens it, or propagates by a cut on the one
//! literal that is missing.

mod leaf;
mod order;
mod pace;
mod steps;
mod table;

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use quod_term::Literal;

use super::{Strategy, attempt};
use crate::{Kernel, Move, Refusal, Verdict};
use leaf::{LeafSearch, Outcome};

/// How many unprovable sequents are remembered.
const COUNTERMODELS: usize = 8;

/// DPLL(T), with watched literals and a memo table.
///
/// It reasons on the hypotheses that are literals or [clauses](crate::Formulas::clause). If those
/// have a model that the other hypotheses do not accept, it returns and leaves that leaf open.
#[derive(Debug, Default)]
pub struct Dpll {
    decision_limit: Option<u64>,
    tally: Tally,
    /// The unprovable sequents of the table, each as the literals that falsify it, newest first.
    /// Unlike theorems, they are of use to a later kernel, which checks them again.
    countermodels: VecDeque<Vec<Literal>>,
}

#[derive(Debug, Default)]
struct Tally {
    decisions: u64,
    propagations: u64,
    conflicts: u64,
    restarts: u64,
    progress: Arc<AtomicU64>,
}

impl Dpll {
    /// A strategy with no limit.
    pub fn new() -> Dpll {
        Dpll::default()
    }

    /// The same strategy, which returns rather than make more than `decisions` in one search.
    pub fn limited_to(self, decisions: u64) -> Dpll {
        Dpll { decision_limit: Some(decisions), ..self }
    }

    /// The same strategy, which adds its conflicts to `counter` as they happen.
    pub fn counting_in(mut self, counter: Arc<AtomicU64>) -> Dpll {
        self.tally.progress = counter;
        self
    }
}

impl Strategy for Dpll {
    fn search(&mut self, kernel: &mut Kernel) -> Result<(), Refusal> {
        for literals in &self.countermodels {
            if attempt(kernel, Move::Falsify(literals.clone()))? {
                return Ok(());
            }
        }
        let limit = self.decision_limit.map(|limit| self.tally.decisions.saturating_add(limit));
        while steps::develop(kernel)? {
            if LeafSearch::new(kernel, &mut self.tally, limit).run()? == Outcome::LeftOpen {
                break;
            }
        }
        if let Some(Verdict::NotProvable(model)) = kernel.verdict() {
            self.countermodels.push_front(model.literals().to_vec());
            self.countermodels.truncate(COUNTERMODELS);
        }
        Ok(())
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        let Tally { decisions, propagations, conflicts, restarts, .. } = self.tally;
        vec![
            ("decisions", decisions),
            ("conflicts", conflicts),
            ("propagations", propagations),
            ("restarts", restarts),
        ]
    }
}
