//! The `quod` executable.

fn main() {}
