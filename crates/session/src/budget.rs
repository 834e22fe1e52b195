//! Keeps each query within its limits, and counts its work.
//!
//! Every long loop of the solver polls the stop signal, so the number of polls measures work in all
//! engines and theories, and is the same in every run.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use quod_term::Stop;

use crate::{Limits, Watchdog};

pub(crate) struct Budget {
    /// The limits of the next query.
    pub(crate) limits: Limits,
    /// The watchdog of the last query, and its limits. Its thread is kept until they change.
    watchdog: Option<(Watchdog, Limits)>,
    stop: Stop,
    /// The polls that the present query has left. Outside a query there is no end to them.
    allowance: Arc<AtomicU64>,
    used: u64,
}

impl Budget {
    pub(crate) fn new(limits: Limits, stop: Stop) -> Budget {
        Budget { limits, watchdog: None, stop, allowance: Arc::new(u64::MAX.into()), used: 0 }
    }

    /// The signal that the solver must poll for its work to be counted.
    pub(crate) fn metered_stop(&self) -> Stop {
        self.stop.metered(self.allowance.clone())
    }

    /// The work of all queries so far.
    pub(crate) fn used(&self) -> u64 {
        self.used
    }

    /// Does the work of one query within the limits.
    pub(crate) fn spend<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let limits = self.limits;
        self.watchdog.take_if(|(_, watched)| *watched != limits);
        let start = || (Watchdog::start(self.stop.clone(), limits), limits);
        let (watchdog, _) = self.watchdog.get_or_insert_with(start);
        let granted = limits.resources.unwrap_or(u64::MAX);
        self.allowance.store(granted, Ordering::Relaxed);
        let result = watchdog.during(work);
        self.used += granted - self.allowance.swap(u64::MAX, Ordering::Relaxed);
        result
    }
}
