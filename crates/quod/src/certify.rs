//! The certify module.
