//! Turns Ctrl-C into the stop signal, without a thread.
//!
//! The handler touches only atomics and the clock, so it may interrupt anything. Where there are no
//! Unix signals, Ctrl-C ends the process.
#![allow(unsafe_code)]
#![cfg_attr(not(unix), allow(dead_code))]

use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use quod::{Stop, StopReason};

/// A second Ctrl-C ends the process if the first has gone unanswered for this long. Sooner than
/// that it is an echo: `timeout`, for one, signals both the process and its group.
const PATIENCE: Duration = Duration::from_millis(200);

/// Null, or a leaked `Target`.
static TARGET: AtomicPtr<Target> = AtomicPtr::new(ptr::null_mut());
static IS_FATAL: AtomicBool = AtomicBool::new(false);

struct Target {
    stop: Stop,
    origin: Instant,
    /// When the last interrupt was raised, in milliseconds from `origin`.
    raised_at: AtomicU64,
}

/// From now on, Ctrl-C raises `stop`.
pub(crate) fn interrupt_raises(stop: &Stop) {
    let target = Target { stop: stop.clone(), origin: Instant::now(), raised_at: 0.into() };
    TARGET.store(Box::leak(Box::new(target)), Ordering::Release);
    #[cfg(unix)]
    install(libc::SIGINT);
}

/// From now on, so do the other requests to end, except a hang-up under `nohup`.
#[cfg(unix)]
pub(crate) fn termination_raises(stop: &Stop) {
    interrupt_raises(stop);
    install(libc::SIGTERM);
    if install(libc::SIGHUP) == libc::SIG_IGN {
        // SAFETY: ignoring a signal runs no code.
        unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) };
    }
}

/// Says whether Ctrl-C is to end the process, as it should when there is nothing to interrupt.
pub(crate) fn set_fatal(is_fatal: bool) {
    IS_FATAL.store(is_fatal, Ordering::Relaxed);
}

#[cfg(unix)]
fn install(signal: libc::c_int) -> libc::sighandler_t {
    // SAFETY: `handle` neither allocates nor locks.
    unsafe { libc::signal(signal, handle as extern "C" fn(libc::c_int) as libc::sighandler_t) }
}

#[cfg(unix)]
extern "C" fn handle(signal: libc::c_int) {
    // SAFETY: a target is never freed.
    let Some(target) = (unsafe { TARGET.load(Ordering::Acquire).as_ref() }) else { return };
    let now = target.origin.elapsed().as_millis() as u64;
    let is_pending = target.stop.poll().is_err();
    let waited = now.saturating_sub(target.raised_at.load(Ordering::Relaxed));
    if IS_FATAL.load(Ordering::Relaxed) || (is_pending && waited >= PATIENCE.as_millis() as u64) {
        // SAFETY: both calls are allowed in a handler.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    } else if !is_pending {
        target.raised_at.store(now, Ordering::Relaxed);
        target.stop.raise(StopReason::Interrupted);
    }
}
