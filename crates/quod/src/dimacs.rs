//! The dimacs module.
