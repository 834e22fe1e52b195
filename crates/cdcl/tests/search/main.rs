//! Seeded property tests. Every model is evaluated and every step of every certificate is checked;
//! small problems are also compared with brute force.
//!
//! `QUOD_CDCL_SCALE=100 cargo test -p quod-cdcl` runs a hundred times as many cases.

mod checker;
mod contracts;
mod hidden;
mod incremental;
mod problems;
mod rig;
mod techniques;

/// The seeds of a test that has `count` cases by default.
fn seeds(count: u64) -> std::ops::Range<u64> {
    let scale = std::env::var("QUOD_CDCL_SCALE").ok().and_then(|scale| scale.parse().ok());
    0..count * scale.unwrap_or(1)
}
