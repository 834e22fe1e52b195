//! The one signal that every long loop polls.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering};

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
    /// The limit on work was reached: see [`Stop::metered`].
    #[error("resourceout")]
    Resources = 4,
}

/// A flag that any thread can raise. Clones share the flag. Polling it is cheap, and reads no
/// clock: whoever sets a limit watches it and raises the flag.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    flag: Arc<AtomicU8>,
    /// How many more polls may succeed.
    allowance: Option<Arc<AtomicU64>>,
}

impl Stop {
    /// A flag that is not raised.
    pub fn new() -> Stop {
        Stop::default()
    }

    /// The same flag, in a handle that also counts work: each poll of it or of a clone takes one
    /// from `allowance`, and fails if none is left. The count is exact while one thread polls.
    pub fn metered(&self, allowance: Arc<AtomicU64>) -> Stop {
        Stop { flag: self.flag.clone(), allowance: Some(allowance) }
    }

    /// Asks the work to stop. The first reason stands until [`clear`](Stop::clear).
    pub fn raise(&self, reason: StopReason) {
        _ = self.flag.compare_exchange(0, reason as u8, Ordering::Relaxed, Ordering::Relaxed);
    }

    /// Lowers the flag.
    pub fn clear(&self) {
        self.flag.store(0, Ordering::Relaxed);
    }

    /// Fails with the reason if the flag is raised.
    #[inline]
    pub fn poll(&self) -> Result<(), StopReason> {
        match self.flag.load(Ordering::Relaxed) {
            0 => self.allowance.as_deref().map_or(Ok(()), spend),
            1 => Err(StopReason::Timeout),
            2 => Err(StopReason::Memory),
            3 => Err(StopReason::Interrupted),
            _ => Err(StopReason::Resources),
        }
    }
}

#[inline]
fn spend(allowance: &AtomicU64) -> Result<(), StopReason> {
    let left = allowance.load(Ordering::Relaxed).checked_sub(1).ok_or(StopReason::Resources)?;
    allowance.store(left, Ordering::Relaxed);
    Ok(())
}
