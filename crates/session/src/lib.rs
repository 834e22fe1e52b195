//! The state of one solver: its assertion stack, options and limits, its last answer, and the
//! certificate. Scripts and the Rust API are two doors onto a [`Session`].
//!
//! Users add the crate `quod`, which re-exports what is meant for them.
#![forbid(unsafe_code)]

mod answer;
mod budget;
pub mod certify;
mod deciders;
mod error;
mod extension;
mod misuse;
mod options;
mod pipeline;
mod reprove;
mod session;
mod subterms;
mod tuning;
mod watchdog;

pub use answer::{Answer, Reason};
pub use error::Error;
pub use extension::{Extension, Signature};
pub use misuse::Misuse;
pub use options::{Deciders, Engine, Mode, Options, TracePart};
pub use pipeline::{Assertion, Note};
pub use quod_study::Trace;
pub use session::Session;
pub use subterms::symbols_in;
pub use tuning::{Tuning, TuningEntry};
pub use watchdog::{Limits, Watchdog, resident_memory};
