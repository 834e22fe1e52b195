//! Runs one process under limits of time and memory.
//!
//! One thread does nothing but wait for the process, so its time has no polling delay. Another
//! reads its output and watches the limits. The process leads a group of its own, and the whole
//! group is killed before [`run`] returns.

mod lines;
mod memory;
mod system;

use std::io::{self, PipeReader, PipeWriter, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use lines::Lines;
use memory::Gauge;
use quod_term::{Stop, StopReason};
use system::Child;
pub(crate) use system::try_lock;

/// The longest pause between two looks at the limits. The first pauses are shorter.
const WATCH_INTERVAL: Duration = Duration::from_millis(16);

/// What one process may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Wall time.
    pub time: Duration,
    /// Resident memory of all the processes in its group, in bytes.
    pub memory: Option<u64>,
}

/// What one process did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// How it ended.
    pub status: ExitStatus,
    /// The limit that it passed, or the cancellation that ended it.
    pub stopped: Option<StopReason>,
    /// From just before its program was loaded to its exit.
    pub wall_time: Duration,
    /// User and system time, with that of the processes that it waited for.
    pub cpu_time: Duration,
    /// Its greatest resident memory, in bytes.
    pub peak_memory: u64,
    /// The first line on its standard error that is not blank.
    pub complaint: String,
}

/// Runs `command` to its end, to a limit, or until `cancel` is raised. Each line of its standard
/// output goes to `on_line`; a line of more than a megabyte is cut.
pub fn run(
    mut command: Command,
    limits: &Limits,
    cancel: &Stop,
    mut on_line: impl FnMut(&str),
) -> io::Result<Run> {
    let (output, output_end) = io::pipe()?;
    let (errors, errors_end) = io::pipe()?;
    let (exited, exited_end) = io::pipe()?;
    command.stdin(Stdio::null()).stdout(output_end).stderr(errors_end);
    let mut complaint = String::new();
    let mut on_complaint = |line: &str| {
        if complaint.is_empty() {
            complaint.push_str(line.trim());
        }
    };
    let mut streams = [Lines::new(output, &mut on_line)?, Lines::new(errors, &mut on_complaint)?];
    let mut gauge = Gauge::new();

    let (sender, receiver) = mpsc::channel();
    let waiter =
        thread::Builder::new().spawn(move || start_and_wait(command, sender, exited_end))?;
    let child = receiver.recv().map_err(io::Error::other)??;
    let watched = watch(&child, &exited, &mut streams, &mut gauge, limits, cancel);
    child.kill_group();
    let wall_time = waiter.join().map_err(|_| io::Error::other("the waiting thread failed"))?;
    let usage = child.reap()?;
    for stream in streams {
        stream.finish()?;
    }

    let (wall_time, peak_memory) = (wall_time?, gauge.peak(usage.peak_memory));
    let stopped = watched?.or_else(|| limits.passed(wall_time, peak_memory));
    let (status, cpu_time) = (usage.status, usage.cpu_time);
    Ok(Run { status, stopped, wall_time, cpu_time, peak_memory, complaint })
}

impl Limits {
    fn passed(&self, time: Duration, memory: u64) -> Option<StopReason> {
        if self.memory.is_some_and(|limit| memory > limit) {
            Some(StopReason::Memory)
        } else {
            (time >= self.time).then_some(StopReason::Timeout)
        }
    }
}

fn start_and_wait(
    command: Command,
    started: mpsc::Sender<io::Result<Child>>,
    mut exited: PipeWriter,
) -> io::Result<Duration> {
    let child = Child::spawn(command);
    let copy = child.as_ref().ok().cloned();
    _ = started.send(child);
    let wall_time = copy.ok_or(io::ErrorKind::NotFound)?.wait();
    // A byte, rather than the end of the pipe: a process that another thread is starting holds a
    // copy of it for a moment.
    exited.write_all(&[0])?;
    wall_time
}

/// Returns when the child has exited, or has to be killed for the reason given.
fn watch(
    child: &Child,
    exited: &PipeReader,
    streams: &mut [Lines; 2],
    gauge: &mut Gauge,
    limits: &Limits,
    cancel: &Stop,
) -> io::Result<Option<StopReason>> {
    let start = Instant::now();
    let mut next_look = Duration::ZERO;
    loop {
        let elapsed = start.elapsed();
        if elapsed >= next_look {
            let memory = gauge.sample(child.id());
            if let Some(reason) = cancel.poll().err().or(limits.passed(elapsed, memory)) {
                return Ok(Some(reason));
            }
            next_look = limits.time.min(elapsed + elapsed.min(WATCH_INTERVAL));
        }
        let pipes = [Some(exited), streams[0].pipe(), streams[1].pipe()];
        let [has_exited, readable @ ..] = system::poll(pipes, next_look.saturating_sub(elapsed))?;
        if has_exited {
            return Ok(None);
        }
        for (stream, _) in streams.iter_mut().zip(readable).filter(|(_, readable)| *readable) {
            stream.read()?;
        }
    }
}
