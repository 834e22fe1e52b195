//! The symmetry module.
