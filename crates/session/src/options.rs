//! How to solve.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use quod_study::Trace;
use quod_term::Stop;

use crate::{Extension, Limits, Tuning};

/// The search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Clause learning, after simplification. The other engines are for study.
    #[default]
    Cdcl,
    /// Elementary DPLL(T), rule by rule.
    Elementary,
    /// Proof search in the sequent calculus LKp(T).
    Sequent,
    /// The DPLL proof system, which is propositional.
    Derivation,
}

/// Whether atoms have their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// The theories interpret their atoms.
    #[default]
    Smt,
    /// Each atom, as written, is an opaque Boolean variable. Answers concern that skeleton.
    Sat,
}

/// Which implementation of each built-in theory runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Deciders {
    /// The fast ones.
    #[default]
    Tuned,
    /// The short ones.
    Reference,
}

/// A part of the default engine, whose steps can be traced alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TracePart {
    /// The clauses that simplification and clausification make.
    Clauses,
    /// Decisions.
    Decide,
    /// Unit propagation.
    Propagate,
    /// Conflicts, and the clauses learned from them.
    Learn,
    /// What the theories imply, refute and add.
    Theory,
    /// Restarts, changes of mode, forgetting and inprocessing.
    Schedule,
}

/// How to solve. Clones share `stop` and `conflicts`.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The search.
    pub engine: Engine,
    /// Whether atoms have their meaning.
    pub mode: Mode,
    /// Which implementation of each built-in theory runs.
    pub deciders: Deciders,
    /// The seed of all random choices.
    pub seed: u64,
    /// Whether the trusted checker must confirm each answer before it is given.
    pub verify: bool,
    /// The format in which a certificate is written.
    pub certificate_format: crate::certify::CertificateFormat,
    /// Raising this makes a query answer `unknown`. Whoever raises it clears it.
    pub stop: Stop,
    /// The limits of the search for each answer. A script can change them with its options.
    pub limits: Limits,
    /// Where the steps of the engine go.
    pub trace: Option<Trace>,
    /// The parts of the default engine that are traced; all, if none is named.
    pub trace_parts: Vec<TracePart>,
    /// Counts conflicts as they happen, for another thread to show progress.
    pub conflicts: Arc<AtomicU64>,
    /// The values and switches of the techniques.
    pub tuning: Tuning,
    /// Theories beside the built-in ones.
    pub extensions: Vec<Extension>,
    /// The settings of the sequent and derivation engines.
    pub calculi: quod_study::Settings,
}
