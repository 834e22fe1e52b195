//! The system calls that the standard library does not offer. All `unsafe` of the crate is here.
//!
//! A [`Child`] is reaped only after its group has been killed. Until then the system cannot give
//! its id to another process, so a signal never reaches a stranger.
#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, Read};
use std::mem;
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::time::Duration;

/// A process that leads its own group.
#[derive(Clone)]
pub(super) struct Child {
    id: libc::pid_t,
    start: Duration,
}

pub(super) struct Usage {
    pub status: ExitStatus,
    pub cpu_time: Duration,
    pub peak_memory: u64,
}

impl Child {
    /// Starts a process. On Linux it dies with the calling thread, even if that is killed outright.
    ///
    /// The process reads the clock itself, just before it loads its program, so that the cost of
    /// copying this one is no part of its time.
    pub fn spawn(mut command: Command) -> io::Result<Child> {
        let (mut clock, clock_end) = io::pipe()?;
        let prepare = move || {
            let nanoseconds = (now().as_nanos() as u64).to_ne_bytes();
            // SAFETY: the buffer is valid for its length, and `prctl` is given no pointer.
            unsafe {
                #[cfg(target_os = "linux")]
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                libc::write(clock_end.as_raw_fd(), nanoseconds.as_ptr().cast(), nanoseconds.len());
            }
            Ok(())
        };
        // SAFETY: `prepare` neither allocates nor locks, so it may run between fork and exec.
        unsafe { command.pre_exec(prepare) };
        let id = command.process_group(0).spawn()?.id() as libc::pid_t;
        drop(command);
        let mut nanoseconds = [0; 8];
        let start = match clock.read_exact(&mut nanoseconds) {
            Ok(()) => Duration::from_nanos(u64::from_ne_bytes(nanoseconds)),
            Err(_) => now(),
        };
        Ok(Child { id, start })
    }

    pub fn id(&self) -> u32 {
        self.id as u32
    }

    /// Blocks until the process has exited, without reaping it, and says how long it lived.
    pub fn wait(&self) -> io::Result<Duration> {
        let options = libc::WEXITED | libc::WNOWAIT;
        // SAFETY: `siginfo_t` is plain data, and the pointer is valid for the call.
        retry(|| unsafe { libc::waitid(libc::P_PID, self.id as _, &mut mem::zeroed(), options) })?;
        Ok(now().saturating_sub(self.start))
    }

    pub fn kill_group(&self) {
        // SAFETY: no pointers. The second call reaches a leader that has moved to another group.
        unsafe {
            libc::kill(-self.id, libc::SIGKILL);
            libc::kill(self.id, libc::SIGKILL);
        }
    }

    pub fn reap(self) -> io::Result<Usage> {
        let mut status = 0;
        // SAFETY: `rusage` is plain data, and both pointers are valid for the call.
        let usage = unsafe {
            let mut usage: libc::rusage = mem::zeroed();
            retry(|| libc::wait4(self.id, &mut status, 0, &mut usage))?;
            usage
        };
        let time = |it: libc::timeval| Duration::new(it.tv_sec as u64, it.tv_usec as u32 * 1000);
        let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
        Ok(Usage {
            status: ExitStatus::from_raw(status),
            cpu_time: time(usage.ru_utime) + time(usage.ru_stime),
            peak_memory: usage.ru_maxrss as u64 * unit,
        })
    }
}

pub(super) fn group_of(process: u32) -> Option<u32> {
    // SAFETY: no pointers.
    u32::try_from(unsafe { libc::getpgid(process as libc::pid_t) }).ok()
}

pub(super) fn never_block(pipe: &PipeReader) -> io::Result<()> {
    // SAFETY: the descriptor is open while it is borrowed.
    retry(|| unsafe { libc::fcntl(pipe.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) })
}

/// Waits, for about `patience` at most, until some pipe can be read, and says which can.
pub(super) fn poll<const N: usize>(
    pipes: [Option<&PipeReader>; N],
    patience: Duration,
) -> io::Result<[bool; N]> {
    let mut polled = pipes.map(|pipe| libc::pollfd {
        fd: pipe.map_or(-1, AsRawFd::as_raw_fd),
        events: libc::POLLIN,
        revents: 0,
    });
    let milliseconds = patience.as_micros().div_ceil(1000).clamp(1, 1000) as libc::c_int;
    // SAFETY: the array has `N` entries.
    retry(|| unsafe { libc::poll(polled.as_mut_ptr(), N as _, milliseconds) })?;
    Ok(polled.map(|entry| entry.revents != 0))
}

/// Locks the file until it is closed, or returns false if another process has. A file system that
/// has no locks is used without.
pub(crate) fn try_lock(file: &File) -> bool {
    // SAFETY: the descriptor is open while it is borrowed.
    let locked = retry(|| unsafe { libc::flock(file.as_raw_fd(), libc::LOCK_EX | libc::LOCK_NB) });
    !locked.is_err_and(|error| error.kind() == ErrorKind::WouldBlock)
}

/// A monotonic clock that all processes share.
fn now() -> Duration {
    // SAFETY: `timespec` is plain data, and the pointer is valid for the call.
    let time = unsafe {
        let mut time: libc::timespec = mem::zeroed();
        libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut time);
        time
    };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

fn retry(mut call: impl FnMut() -> libc::c_int) -> io::Result<()> {
    while call() == -1 {
        let error = io::Error::last_os_error();
        if error.kind() != ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(())
}
