//! The checker, through its public interface.

mod bit_vectors;
mod integers;
mod random;
mod rules;
mod sections;
mod theories;
mod writer;
