//! The checker, through its public interface.

mod random;
mod rules;
mod sections;
mod theories;
mod writer;
