//! The counters, for a person and for a tool.

use std::time::Instant;

/// Time and memory, and then the counters of the parts that ran.
pub(super) fn table(counters: &[(String, u64)], start: Instant) -> String {
    let rows = rows(counters, start, ["seconds", "megabytes"]);
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    rows.iter().map(|(name, value)| format!("{name:<width$} {value:>12}\n")).collect()
}

/// The same, as Z3 prints it.
pub(super) fn expression(counters: &[(String, u64)], start: Instant) -> String {
    let rows = rows(counters, start, ["total-time", "memory"]).into_iter();
    let rows: Vec<_> = rows.map(|(name, it)| format!(":{} {it}", name.replace(' ', "-"))).collect();
    format!("({})\n", rows.join("\n "))
}

fn rows<'a>(
    counters: &'a [(String, u64)],
    start: Instant,
    [time, memory]: [&'a str; 2],
) -> Vec<(&'a str, String)> {
    let part = |name: &'a str| name.split_once('.').map(|(part, _)| part);
    let has_run = |name: &'a str| {
        part(name).is_none()
            || counters.iter().any(|(it, count)| *count > 0 && part(it) == part(name))
    };
    let mut rows = vec![(time, format!("{:.3}", start.elapsed().as_secs_f64()))];
    rows.extend(quod_session::resident_memory().map(|bytes| (memory, (bytes >> 20).to_string())));
    let counters = counters.iter().filter(|(name, _)| has_run(name));
    rows.extend(counters.map(|(name, count)| (name.as_str(), count.to_string())));
    rows
}
