//! The options `--timeout` and `--memory`.

use std::time::Duration;

use quod::{Limits, Options, Watchdog};

use crate::signals;

#[derive(clap::Args, Default)]
pub(crate) struct LimitArguments {
    /// Give up after this long, counted from the start or from the answer before
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    /// Give up when the process holds this much memory
    #[arg(long, value_name = "MB", value_parser = parse_megabytes)]
    memory: Option<u64>,
}

impl LimitArguments {
    /// Makes Ctrl-C raise `options.stop`, and so do the limits while the result lives.
    pub fn watch(&self, options: &Options) -> Watchdog {
        signals::interrupt_raises(&options.stop);
        let mut limits = Limits::new();
        (limits.time, limits.memory) = (self.timeout, self.memory);
        Watchdog::start(options.stop.clone(), limits)
    }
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
