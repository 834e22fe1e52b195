//! Files that the command writes.
//!
//! An output is opened at the start, so that a bad path is found before the work. But it keeps what
//! it held until there is something to put in its place, and it is never one of the inputs.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::messages::Fatal;

/// What problems are called. An output with such a name is a slip, like `--certificate p.smt2`.
const PROBLEM_EXTENSIONS: [&str; 4] = ["smt2", "smt", "cnf", "dimacs"];

/// The files that are spoken for.
#[derive(Default)]
pub(crate) struct Claims {
    files: Vec<(Identity, &'static str)>,
}

impl Claims {
    /// Keeps outputs off a file. `role` says what it is, for the message.
    pub fn protect(&mut self, path: &Path, role: &'static str) {
        self.files.extend(identity(path).map(|identity| (identity, role)));
    }

    /// Fails unless the command may write to this file.
    pub fn check(&self, path: &Path) -> Result<(), Fatal> {
        if path == Path::new("-") {
            return Err(refusal(path, "standard output is for answers; name a file"));
        }
        let Some(existing) = identity(path) else { return Ok(()) };
        if let Some((_, role)) = self.files.iter().find(|(other, _)| *other == existing) {
            return Err(refusal(path, format_args!("it is {role}")));
        }
        if PROBLEM_EXTENSIONS.iter().any(|&it| path.extension().is_some_and(|own| own == it)) {
            return Err(refusal(path, "by its name it is a problem, and it would be lost"));
        }
        Ok(())
    }

    /// Opens an output, without changing it yet.
    pub fn open(&mut self, path: &Path) -> Result<Output, Fatal> {
        self.check(path)?;
        let is_new = fs::symlink_metadata(path).is_err();
        let file = File::options().write(true).create(true).truncate(false).open(path);
        let file = file.map_err(|error| refusal(path, error))?;
        self.protect(path, "another output");
        Ok(Output(Arc::new(Shared { path: path.to_owned(), file, is_new, is_begun: false.into() })))
    }
}

fn refusal(path: &Path, reason: impl Display) -> Fatal {
    Fatal::Usage(format!("cannot write {}: {reason}", path.display()))
}

/// A handle on an output. If the last is dropped before any write, the file is left as it was.
#[derive(Clone)]
pub(crate) struct Output(Arc<Shared>);

struct Shared {
    path: PathBuf,
    file: File,
    is_new: bool,
    is_begun: AtomicBool,
}

impl Output {
    /// A handle for the solver.
    pub fn boxed(&self) -> Box<dyn Write + Send> {
        Box::new(self.clone())
    }

    /// Ends the file with `rest`. Even if that is all, nothing of an earlier run is left in it.
    pub fn finish(mut self, rest: &str) -> Result<(), Fatal> {
        let written = self.begin().and_then(|()| self.write_all(rest.as_bytes()));
        written.map_err(|it| Fatal::Failed(format!("cannot write {}: {it}", self.0.path.display())))
    }

    fn begin(&self) -> io::Result<()> {
        let Shared { file, is_begun, .. } = &*self.0;
        if !is_begun.swap(true, Ordering::Relaxed) && file.metadata()?.is_file() {
            file.set_len(0)?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.begin()?;
        (&self.0.file).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        if self.is_new && !*self.is_begun.get_mut() {
            _ = fs::remove_file(&self.path);
        }
    }
}

#[cfg(unix)]
type Identity = (u64, u64);
#[cfg(not(unix))]
type Identity = PathBuf;

/// What all names of one regular file have in common. Devices and pipes have nothing to lose.
fn identity(path: &Path) -> Option<Identity> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        Some((metadata.dev(), metadata.ino()))
    }
    #[cfg(not(unix))]
    {
        _ = metadata;
        path.canonicalize().ok()
    }
}
