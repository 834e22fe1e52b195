//! What happens when the system refuses memory.
//!
//! The watchdog stops a query well before the system's limit, but it looks only now and then, and
//! one table can double at once. Rust would then abort; this gives the answer `unknown` instead.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;

/// What to print, and the exit status.
static LAST_WORDS: Mutex<Option<(&str, u8)>> = Mutex::new(None);

/// The system's allocator, except that a command which runs out of memory ends with `unknown`.
/// Make it the `#[global_allocator]` of a program that calls [`run`](crate::run).
pub struct Allocator;

/// From now on, running out of memory prints `answer` and ends the process with `status`.
pub(crate) fn ends_with(answer: &'static str, status: u8) {
    LAST_WORDS.lock().into_iter().for_each(|mut words| *words = Some((answer, status)));
}

/// The most memory that the system lets this process map, if there is a limit.
pub(crate) fn system_limit() -> Option<u64> {
    #[cfg(unix)]
    return [libc::RLIMIT_AS, libc::RLIMIT_DATA]
        .into_iter()
        .filter_map(|resource| {
            let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
            // SAFETY: the call writes only to `limit`.
            unsafe { libc::getrlimit(resource, &mut limit) };
            (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
        })
        .min();
    #[cfg(not(unix))]
    None
}

#[inline]
fn granted(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        give_up();
    }
    memory
}

#[cold]
fn give_up() {
    #[cfg(unix)]
    if let Ok(Some((answer, status))) = LAST_WORDS.lock().as_deref() {
        let reason = "quod: unknown: memout\n";
        // SAFETY: both texts are whole, and none of these calls allocates.
        unsafe {
            libc::write(libc::STDOUT_FILENO, answer.as_ptr().cast(), answer.len());
            libc::write(libc::STDERR_FILENO, reason.as_ptr().cast(), reason.len());
            libc::_exit((*status).into());
        }
    }
}

// SAFETY: each method passes its arguments to the system's, and returns that one's result.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(memory, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
