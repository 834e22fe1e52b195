//! Why a benchmark cannot start or go on.

use std::io;
use std::path::{Path, PathBuf};

/// Why a benchmark cannot start or go on. A solver that fails on a file is a result, not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read, written or run.
    #[error("{}: {source}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// A line of a list or of a result file makes no sense.
    #[error("{}:{line}: {problem}", path.display())]
    Line {
        /// The file.
        path: PathBuf,
        /// The line, counted from one.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
    /// A result file cannot be used for this run.
    #[error("{}: {problem}", path.display())]
    Store {
        /// The file.
        path: PathBuf,
        /// Why not.
        problem: String,
    },
    /// A solver's name or command cannot be used.
    #[error("solver {name}: {problem}")]
    Solver {
        /// Its name.
        name: String,
        /// Why not.
        problem: String,
    },
}

impl Error {
    pub(crate) fn io(path: &Path) -> impl Fn(io::Error) -> Error {
        move |source| Error::Io { path: path.to_owned(), source }
    }
}
