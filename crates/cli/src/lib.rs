//! The `quod` command.
