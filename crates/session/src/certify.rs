//! What becomes of the certificate: it is written, exported, kept for `get-proof`, or verified.
//!
//! The solver writes one stream whichever of these are wanted, and none of them touches its terms.
//! So the search is the same with them on or off, but for Alethe, which rules out some techniques.

mod audit;
mod destination;
mod format;
mod mirror;
mod recognise;
mod replies;
mod sort_mirror;
mod verifier;

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use quod_check::Settings;
use quod_theory::engine::Proof;

use crate::{Options, extension};
pub use audit::{Audit, AuditError, check_certificate, check_certificate_as};
pub(crate) use destination::Destination;
pub use format::CertificateFormat;
pub use recognise::ProofFormat;
pub(crate) use verifier::Verifier;

/// How a certificate in our own format starts.
const MAGIC: &[u8] = b"quod-certificate";

/// All who read the certificate while it is written.
#[derive(Default)]
pub(crate) struct Readers {
    pub(crate) destination: Option<Destination>,
    pub(crate) verifier: Option<Verifier>,
    /// The text so far, for `get-proof`.
    pub(crate) record: Option<Vec<u8>>,
}

/// The readers, shared by the session and by the writer deep inside the solver.
#[derive(Clone)]
pub(crate) struct Tap(Arc<Mutex<Readers>>);

impl Tap {
    pub(crate) fn new(options: &Options, sink: Option<Box<dyn Write + Send>>) -> Tap {
        Tap(Arc::new(Mutex::new(Readers {
            destination: sink.map(|sink| Destination::new(options.certificate_format, sink)),
            verifier: options.verify.then(|| Verifier::new(settings(options))),
            record: None,
        })))
    }

    /// The lock must be given back before the solver next writes.
    pub(crate) fn readers(&self) -> MutexGuard<'_, Readers> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A writer that feeds the readers, and that does nothing if there are none.
    pub(crate) fn proof(&self) -> Proof {
        match *self.readers() {
            Readers { destination: None, verifier: None, record: None } => Proof::default(),
            _ => Proof::to(Box::new(self.clone())),
        }
    }
}

impl Write for Tap {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Readers { destination, verifier, record } = &mut *self.readers();
        record.iter_mut().for_each(|record| record.extend(bytes));
        verifier.iter_mut().for_each(|verifier| verifier.feed(bytes));
        destination.iter_mut().try_for_each(|destination| destination.write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.readers().destination.iter_mut().try_for_each(Destination::flush)
    }
}

/// What the checker must know of the theories in the options.
fn settings(options: &Options) -> Settings {
    let mut settings = Settings::default();
    settings.signature = extension::signature(options);
    settings.checkers = extension::checkers(options);
    settings.stop = options.stop.clone();
    settings
}
