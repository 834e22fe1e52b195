//! What release 0.1.0 stored, and programs written against it. All of it must keep working.
//!
//! Nothing in `frozen/` may change. If a test here fails or does not compile, mend the product.

#[cfg(unix)]
mod bench_results;
mod certificates;
#[rustfmt::skip]
mod frozen;
mod seal;

use std::path::{Path, PathBuf};

fn frozen_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release/frozen").join(name)
}
