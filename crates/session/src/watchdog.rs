//! Raises the stop signal when time or memory runs out.
//!
//! The solver reads no clock, so that its search is repeatable: a thread watches the limits for it.
//! That thread reads the clock and raises the signal under one lock, and a restart resets the clock
//! before it clears the signal. So a limit of one query never stops the next.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use quod_term::{Stop, StopReason};

/// How often the limits are looked at while the clock runs.
const TICK: Duration = Duration::from_millis(5);

/// The room that is left for tidying up after the memory limit was reached.
const MEMORY_GRACE: u64 = 4 << 20;

/// How much a query may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Wall time.
    pub time: Option<Duration>,
    /// The resident memory of the whole process, in bytes.
    pub memory: Option<u64>,
    /// Steps of work, such as decisions, pivots and rewrites. Unlike the other limits, this one ends
    /// a query at the same point in every run. The solver counts it, not a [`Watchdog`].
    pub resources: Option<u64>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// These limits, with one on wall time.
    pub fn time(self, time: Duration) -> Limits {
        Limits { time: Some(time), ..self }
    }

    /// These limits, with one on the resident memory of the whole process.
    pub fn memory(self, bytes: u64) -> Limits {
        Limits { memory: Some(bytes), ..self }
    }

    /// These limits, with one on steps of work.
    pub fn resources(self, steps: u64) -> Limits {
        Limits { resources: Some(steps), ..self }
    }
}

/// The resident memory of this process in bytes, where the system tells.
pub fn resident_memory() -> Option<u64> {
    memory_stats::memory_stats().map(|memory| memory.physical_mem as u64)
}

/// Enforces [`Limits`] by raising a [`Stop`], until it is dropped. With no limits it starts no
/// thread.
///
/// A `Solver` has one of its own. This is for running an interpreter or a checker.
#[derive(Debug)]
pub struct Watchdog {
    stop: Stop,
    shared: Option<Arc<Shared>>,
}

#[derive(Debug)]
struct Shared {
    state: Mutex<State>,
    wake: Condvar,
}

#[derive(Debug)]
struct State {
    limits: Limits,
    /// The time that was used before `running_since`.
    used: Duration,
    running_since: Option<Instant>,
    /// What the process held after it reached the memory limit. An allocator keeps freed memory for
    /// reuse, so later queries are stopped only if they need more than this.
    retained: Option<u64>,
    /// Why this watchdog, rather than another holder of the signal, last raised it.
    raised: Option<StopReason>,
    is_asleep: bool,
    is_ended: bool,
}

impl Watchdog {
    /// Starts the clock. If the system has no room for its thread, it raises the signal at once.
    pub fn start(stop: Stop, limits: Limits) -> Watchdog {
        if limits.time.is_none() && limits.memory.is_none() {
            return Watchdog { stop, shared: None };
        }
        let state = State {
            limits,
            used: Duration::ZERO,
            running_since: Some(Instant::now()),
            retained: None,
            raised: None,
            is_asleep: false,
            is_ended: false,
        };
        let shared = Arc::new(Shared { state: Mutex::new(state), wake: Condvar::new() });
        let watchdog = Watchdog { stop: stop.clone(), shared: Some(Arc::clone(&shared)) };
        if thread::Builder::new().stack_size(1 << 17).spawn(move || shared.watch(&stop)).is_err() {
            watchdog.stop.raise(StopReason::Memory);
        }
        watchdog
    }

    /// Clears the signal, and runs the clock from zero. Returns the reason for which the signal was
    /// raised, if it was.
    pub fn restart(&self) -> Option<StopReason> {
        if let Some(mut state) = self.shared.as_ref().map(|shared| shared.run()) {
            (state.used, state.running_since) = (Duration::ZERO, Some(Instant::now()));
        }
        self.clear()
    }

    /// Runs the clock from zero for the time of `work`. Afterwards it clears the signal only if it
    /// raised it itself, so it can work inside another watchdog's limits.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        let Some(shared) = &self.shared else { return work() };
        let mut state = shared.run();
        (state.used, state.running_since) = (Duration::ZERO, Some(Instant::now()));
        drop(state);
        let result = work();
        self.pause();
        let raised = shared.lock().raised.take();
        if raised == self.stop.poll().err() {
            self.clear();
        }
        result
    }

    /// Clears the signal, and leaves the clock as it is.
    #[doc(hidden)]
    pub fn clear(&self) -> Option<StopReason> {
        let reason = self.stop.poll().err()?;
        let mut state = self.shared.as_ref().map(|shared| shared.lock());
        if let Some(state) = state.as_mut().filter(|_| reason == StopReason::Memory) {
            state.retained = state.retained.or_else(resident_memory);
        }
        self.stop.clear();
        Some(reason)
    }

    /// Stops the clock, and the watch on memory.
    pub fn pause(&self) {
        if let Some(mut state) = self.shared.as_ref().map(|shared| shared.lock()) {
            (state.used, state.running_since) = (state.elapsed(), None);
        }
    }

    /// Goes on from where [`pause`](Watchdog::pause) stopped.
    pub fn resume(&self) {
        if let Some(shared) = &self.shared {
            shared.run().running_since.get_or_insert_with(Instant::now);
        }
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        if let Some(shared) = &self.shared {
            shared.run().is_ended = true;
        }
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Locks the state, and sees to it that the thread will look at it. The thread falls asleep only
    /// at a tick, so a stream of short queries costs no system calls.
    fn run(&self) -> MutexGuard<'_, State> {
        let mut state = self.lock();
        if std::mem::take(&mut state.is_asleep) {
            self.wake.notify_one();
        }
        state
    }

    fn watch(&self, stop: &Stop) {
        let mut state = self.lock();
        while !state.is_ended {
            state.is_asleep = state.running_since.is_none();
            if state.is_asleep {
                state = self.wake.wait(state).unwrap_or_else(PoisonError::into_inner);
            } else if let Some(reason) = state.passed() {
                state.raised.get_or_insert(reason);
                stop.raise(reason);
            }
            state = self.wake.wait_timeout(state, TICK).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}

impl State {
    fn elapsed(&self) -> Duration {
        self.used + self.running_since.map_or(Duration::ZERO, |since| since.elapsed())
    }

    fn passed(&mut self) -> Option<StopReason> {
        if self.limits.time.is_some_and(|limit| self.elapsed() >= limit) {
            return Some(StopReason::Timeout);
        }
        let (limit, held) = (self.limits.memory?, resident_memory()?);
        if held <= limit {
            self.retained = None;
        }
        let ceiling = self.retained.map_or(limit, |retained| retained + MEMORY_GRACE);
        (held > ceiling).then_some(StopReason::Memory)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn await_reason(stop: &Stop) -> Option<StopReason> {
        (0..10_000).find_map(|_| {
            thread::sleep(Duration::from_millis(1));
            stop.poll().err()
        })
    }

    #[test]
    fn time_runs_out_again_after_a_restart_and_a_pause() {
        let stop = Stop::new();
        let watchdog = Watchdog::start(stop.clone(), Limits::new().time(4 * TICK));
        assert_eq!(await_reason(&stop), Some(StopReason::Timeout));
        assert_eq!(watchdog.restart(), Some(StopReason::Timeout));
        watchdog.pause();
        stop.clear();
        thread::sleep(8 * TICK);
        assert_eq!(stop.poll(), Ok(()));
        watchdog.resume();
        assert_eq!(await_reason(&stop), Some(StopReason::Timeout));
    }

    #[test]
    fn memory_runs_out() {
        let stop = Stop::new();
        let _watchdog = Watchdog::start(stop.clone(), Limits::new().memory(1));
        assert_eq!(await_reason(&stop), Some(StopReason::Memory));
    }
}
