//! Strategies: the untrusted half of a proof search.

mod dpll;
mod naive;

pub use dpll::Dpll;
pub use naive::Naive;

use crate::{Kernel, Move, Refusal};

/// Chooses the moves of a proof.
///
/// A strategy may be given a kernel on which another has worked, and may return at any point, which
/// leaves the open leaves to the next. Whatever it does, the kernel's verdict is right.
pub trait Strategy {
    /// Plays until there is a verdict, or until it has nothing more to offer.
    fn search(&mut self, kernel: &mut Kernel) -> Result<(), Refusal>;

    /// Its own counters. `decisions`, `conflicts` and `propagations` are reported in place of the
    /// kernel's counts of cuts, closures and selections.
    fn statistics(&self) -> Vec<(&'static str, u64)> {
        Vec::new()
    }
}

/// Plays a move that is only a try, and says whether the kernel took it.
fn attempt(kernel: &mut Kernel, choice: Move) -> Result<bool, Refusal> {
    match kernel.play(choice) {
        Ok(_) => Ok(true),
        Err(failure @ Refusal::Failure(_)) => Err(failure),
        Err(_) => Ok(false),
    }
}
