//! Each kind of theory, presented as the other kind.

mod arrangement;
mod lifted;
mod lowered;

pub use lifted::Lifted;
pub use lowered::{Lowered, PrivateSearch};
