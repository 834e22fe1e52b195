//! The one signal that every long loop polls.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

/// Why work was asked to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StopReason {
    /// The time limit was reached.
    #[error("timeout")]
    Timeout = 1,
    /// The memory limit was reached.
    #[error("memout")]
    Memory = 2,
    /// The user asked.
    #[error("interrupted")]
    Interrupted = 3,
}

/// A flag that any thread can raise. Clones share the flag. Polling it costs one load, and reads
/// no clock: whoever sets a limit watches it and raises the flag.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicU8>);

impl Stop {
    /// A flag that is not raised.
    pub fn new() -> Stop {
        Stop::default()
    }

    /// Asks the work to stop. The first reason stands until [`clear`](Stop::clear).
    pub fn raise(&self, reason: StopReason) {
        _ = self.0.compare_exchange(0, reason as u8, Ordering::Relaxed, Ordering::Relaxed);
    }

    /// Lowers the flag.
    pub fn clear(&self) {
        self.0.store(0, Ordering::Relaxed);
    }

    /// Fails with the reason if the flag is raised.
    #[inline]
    pub fn poll(&self) -> Result<(), StopReason> {
        match self.0.load(Ordering::Relaxed) {
            0 => Ok(()),
            1 => Err(StopReason::Timeout),
            2 => Err(StopReason::Memory),
            _ => Err(StopReason::Interrupted),
        }
    }
}
