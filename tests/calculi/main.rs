//! The sequent and derivation engines as users run them, and against the other engines.
//!
//! The long comparison is sized by `QUOD_RANDOM_COUNT`, and starts at `QUOD_RANDOM_SEED`:
//!
//! ```text
//! QUOD_RANDOM_COUNT=10000 cargo test --release --test calculi -- --ignored --nocapture
//! ```

mod agreement;
mod command_line;

// The generator of random scripts, of which only a part is needed here.
#[allow(dead_code)]
#[path = "../random/expr.rs"]
mod expr;
#[path = "../random/families.rs"]
mod families;
#[allow(dead_code)]
#[path = "../random/generate.rs"]
mod generate;
#[path = "../random/judge.rs"]
mod judge;
#[allow(dead_code)]
#[path = "../random/script.rs"]
mod script;
#[allow(dead_code)]
#[path = "../random/solver.rs"]
mod solver;
