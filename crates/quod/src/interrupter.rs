//! Interrupts from another thread.
//!
//! The stop signal is raised only while the solver is at work that may be long. At any other time
//! an interrupt waits, so none is lost, and none spoils a declaration.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use quod_term::{Stop, StopReason};

/// Interrupts one [`Solver`](crate::Solver) from any thread.
///
/// ```
/// use quod::{Answer, Reason, Solver, StopReason};
///
/// let mut solver = Solver::new();
/// let x = solver.real("x")?;
/// solver.assert(x.gt(0))?;
///
/// let interrupter = solver.interrupter();
/// std::thread::spawn(move || interrupter.interrupt()).join().unwrap();
/// assert_eq!(solver.check()?, Answer::Unknown(Reason::Stopped(StopReason::Interrupted)));
/// assert_eq!(solver.check()?, Answer::Sat);
/// # Ok::<(), quod::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interrupter {
    stop: Stop,
    state: Arc<Mutex<State>>,
}

#[derive(Debug, Default)]
struct State {
    is_working: bool,
    is_waiting: bool,
}

impl Interrupter {
    /// Makes the query that is running answer `unknown`; or the next one, if none is running.
    pub fn interrupt(&self) {
        let mut state = self.lock();
        if state.is_working {
            self.stop.raise(StopReason::Interrupted);
        } else {
            state.is_waiting = true;
        }
    }

    /// Withdraws an interrupt that came too late for its query and is waiting for the next.
    pub fn withdraw(&self) {
        self.lock().is_waiting = false;
    }

    pub(crate) fn new(stop: Stop) -> Interrupter {
        Interrupter { stop, state: Arc::default() }
    }

    pub(crate) fn set_working(&self, is_working: bool) {
        let mut state = self.lock();
        state.is_working = is_working;
        if is_working && std::mem::take(&mut state.is_waiting) {
            self.stop.raise(StopReason::Interrupted);
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
