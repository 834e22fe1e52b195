//! The limits on time and memory.

use std::io::{self, Write};
use std::time::Duration;
use std::{process, thread};

use quod::{Limits, Options, Watchdog};

use crate::messages::Fatal;
use crate::{exhaustion, signals};

#[derive(clap::Args, Default)]
pub(crate) struct LimitArguments {
    /// Give up after this long, counted from the start or from the answer before
    #[arg(long, short, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    /// Give up when the process holds this much memory [default: half of the system's limit, if any]
    #[arg(long, value_name = "MB", value_parser = parse_megabytes)]
    memory: Option<u64>,
}

impl LimitArguments {
    /// Makes Ctrl-C raise `options.stop`, and so do the limits while the result lives.
    pub fn watch(&self, options: &Options) -> Watchdog {
        signals::interrupt_raises(&options.stop);
        let mut limits = Limits::new();
        // The system counts what is mapped, and a table maps up to twice what it holds.
        let memory = self.memory.or_else(|| exhaustion::system_limit().map(|bytes| bytes / 2));
        (limits.time, limits.memory) = (self.timeout, memory);
        Watchdog::start(options.stop.clone(), limits)
    }
}

/// Ends the process after this long, whatever it is doing, with the word that Z3 has for it.
pub(crate) fn end_after(limit: Duration) -> Result<(), Fatal> {
    let timer = thread::Builder::new().stack_size(1 << 17).spawn(move || {
        thread::sleep(limit);
        // The lock is kept, so that no answer follows.
        let mut output = io::stdout().lock();
        _ = output.write_all(b"timeout\n").and_then(|()| output.flush());
        process::exit(0)
    });
    timer.map(drop).map_err(|error| Fatal::Failed(format!("cannot start a timer: {error}")))
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let positive = duration.filter(|duration| !duration.is_zero());
    positive.ok_or_else(|| "expected a number of seconds above zero, such as 10 or 0.5".to_owned())
}

/// Gives bytes.
pub(crate) fn parse_megabytes(text: &str) -> Result<u64, String> {
    let megabytes = text.parse::<u64>().ok().filter(|&megabytes| megabytes > 0);
    let bytes = megabytes.map(|megabytes| megabytes.saturating_mul(1 << 20));
    bytes.ok_or_else(|| "expected a whole number of megabytes above zero".to_owned())
}
