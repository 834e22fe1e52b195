//! The engines that build proofs for people to read.

/// How they search, and where their proofs are drawn.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {}
