//! The sequent and derivation engines as users run them, and against the other engines.
//!
//! The long comparison is sized by `QUOD_RANDOM_COUNT`, starts at `QUOD_RANDOM_SEED`, and covers
//! the `QUOD_RANDOM_LOGICS`:
//!
//! ```text
//! QUOD_RANDOM_COUNT=10000 cargo test --release --test calculi -- --ignored --nocapture
//! ```

mod agreement;
mod command_line;

// The generator of random scripts, of which only a part is needed here.
#[path = "../random/bit_vectors.rs"]
mod bit_vectors;
#[allow(dead_code)]
#[path = "../random/expr.rs"]
mod expr;
#[path = "../random/families.rs"]
mod families;
#[allow(dead_code)]
#[path = "../random/generate.rs"]
mod generate;
#[allow(dead_code)]
#[path = "../random/integers.rs"]
mod integers;
#[path = "../random/judge.rs"]
mod judge;
#[allow(dead_code)]
#[path = "../random/logic.rs"]
mod logic;
#[allow(dead_code)]
#[path = "../random/script.rs"]
mod script;
#[path = "../random/session.rs"]
mod session;
#[allow(dead_code)]
#[path = "../random/solver.rs"]
mod solver;
