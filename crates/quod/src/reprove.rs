//! The reprove module.
