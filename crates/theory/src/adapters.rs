//! Each kind of theory presented as the other kind, and a theory with its contract enforced.

mod arrangement;
mod audited;
mod ledger;
mod lifted;
mod lowered;

pub use audited::Audited;
pub use lifted::Lifted;
pub use lowered::{Lowered, PrivateSearch};
