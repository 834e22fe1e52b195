//! What the search does from time to time. Each part says whether it is due, and then acts.

mod budget;
mod mode;
mod reduce;
mod restart;

pub(crate) use budget::{Account, Budget};
pub(crate) use mode::{Mode, Modes};
pub(crate) use reduce::Reducer;
pub(crate) use restart::{Restarts, reusable_level};

/// How far the search has come. Inprocessing does not count.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clock {
    pub(crate) conflicts: u64,
    pub(crate) ticks: u64,
}
