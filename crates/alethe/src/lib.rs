//! Translators between quod's certificates and Alethe proofs.
//!
//! Nothing here is trusted. What [`export`] writes is for other checkers to judge, and what
//! [`translate`] makes of a proof is for quod's trusted checker.
#![forbid(unsafe_code)]

mod error;
mod export;
mod import;
mod linear;
mod local;
mod native;
mod propagate;
mod rounding;
mod unfold;

pub use error::Error;
pub use export::export;
pub use import::{Report, Reproof, Reprover, check, looks_like_alethe, translate};
