//! The resident memory of a process group, as `/proc` shows it.
//!
//! Where there is no `/proc`, samples are zero: the peak is then the one that the system reports at
//! the exit, and a memory limit is judged by that.

use std::fs;

/// Finding the members of a group means reading all of `/proc`, so only one sample in so many does.
const SAMPLES_PER_CENSUS: u32 = 8;

/// What a fork may touch, beyond its copy of this process, before it loads its program.
const FORK_ALLOWANCE: u64 = 1 << 20;

pub(super) struct Gauge {
    /// The system counts a child's life as a copy of this process towards its peak. A reported peak
    /// above this floor is the child's own.
    floor: u64,
    followers: Vec<u32>,
    samples: u32,
    sampled_peak: u64,
}

impl Gauge {
    pub fn new() -> Gauge {
        let own = field(&status("self"), "RssAnon:");
        let floor = if own == 0 { 0 } else { own + FORK_ALLOWANCE };
        Gauge { floor, followers: Vec::new(), samples: 0, sampled_peak: 0 }
    }

    /// Looks at the group, and returns the most that it has been seen to use.
    pub fn sample(&mut self, leader: u32) -> u64 {
        self.samples += 1;
        if self.samples.is_multiple_of(SAMPLES_PER_CENSUS) {
            self.followers = followers(leader);
        }
        let own = status(leader);
        let others: u64 = self.followers.iter().map(|id| field(&status(id), "VmRSS:")).sum();
        let peak = field(&own, "VmHWM:").max(field(&own, "VmRSS:") + others);
        self.sampled_peak = self.sampled_peak.max(peak);
        self.sampled_peak
    }

    /// The group's own peak, given the one that the system reported at the leader's exit.
    pub fn peak(&self, reported: u64) -> u64 {
        // Samples can miss a short run altogether, so a small report is the smaller error.
        let is_usable = reported > self.floor || reported <= 2 * FORK_ALLOWANCE;
        self.sampled_peak.max(if is_usable { reported } else { 0 })
    }
}

fn status(process: impl std::fmt::Display) -> String {
    read(&format!("/proc/{process}/status"))
}

/// The text of a file that is gone as soon as its process is, and in which a name may be any bytes.
fn read(path: &str) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

/// A size in a `status` file, in bytes.
fn field(status: &str, name: &str) -> u64 {
    let value = status.lines().find_map(|line| line.strip_prefix(name));
    value.and_then(|value| value.trim_end_matches("kB").trim().parse().ok()).unwrap_or(0) * 1024
}

fn followers(leader: u32) -> Vec<u32> {
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    let processes = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    processes.filter(|&id| id != leader && super::system::group_of(id) == Some(leader)).collect()
}
