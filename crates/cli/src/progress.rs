//! The line that shows, on a terminal, that a long run is alive.
//!
//! The line is erased before any other output, and stays away until that is written. So the two
//! never mix.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use crate::messages::diagnose;

/// How long the solver may be silent before the line appears.
const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);
const ERASE: &str = "\r\x1b[K";

/// A progress line, or nothing at all if none is to be shown.
#[derive(Default)]
pub(crate) struct Progress(Option<Arc<Mutex<Line>>>);

struct Line {
    /// When the solver last spoke or was spoken to; `None` while it waits for input.
    since: Option<Instant>,
    activity: &'static str,
    is_shown: bool,
}

impl Progress {
    pub fn on_terminal(conflicts: &Arc<AtomicU64>) -> Progress {
        if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|it| it == "dumb") {
            return Progress(None);
        }
        let line = Line { since: Some(Instant::now()), activity: "reading", is_shown: false };
        let line = Arc::new(Mutex::new(line));
        let (weak, conflicts) = (Arc::downgrade(&line), Arc::clone(conflicts));
        let drawer = thread::Builder::new().spawn(move || draw(&weak, &conflicts));
        Progress(drawer.ok().map(|_| line))
    }

    /// Names what the solver is doing.
    pub fn set_activity(&self, activity: &'static str) {
        self.with_line(|line| line.activity = activity);
    }

    /// Runs `action`, which may write or wait for input, with the line out of the way.
    pub fn aside<T>(&self, action: impl FnOnce() -> T) -> T {
        self.hide();
        let result = action();
        self.with_line(|line| line.since = Some(Instant::now()));
        result
    }

    /// Erases the line, and keeps it away.
    pub fn hide(&self) {
        self.with_line(|line| {
            line.since = None;
            if std::mem::take(&mut line.is_shown) {
                diagnose(ERASE);
            }
        });
    }

    fn with_line(&self, change: impl FnOnce(&mut Line)) {
        if let Some(line) = &self.0 {
            change(&mut line.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
    }
}

fn draw(line: &Weak<Mutex<Line>>, conflicts: &AtomicU64) {
    loop {
        thread::sleep(REFRESH);
        let Some(line) = line.upgrade() else { return };
        let mut line = line.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(elapsed) = line.since.map(|it| it.elapsed()).filter(|it| *it >= DELAY) {
            let memory =
                quod_session::resident_memory().map(|bytes| format!(", {} MB", bytes >> 20));
            diagnose(&format!(
                "{ERASE}{}: {} s, {} conflicts{}",
                line.activity,
                elapsed.as_secs(),
                conflicts.load(Ordering::Relaxed),
                memory.unwrap_or_default()
            ));
            line.is_shown = true;
        }
    }
}
