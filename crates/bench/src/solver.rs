//! A solver: a name, and a command that takes a file.

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::SystemTime;

use crate::{Error, text};

/// The word of a command that stands for the file.
const PLACEHOLDER: &str = "{}";

/// A solver whose program is known to exist.
#[derive(Clone, Debug)]
pub struct Solver {
    pub(crate) name: String,
    /// The command as results show it.
    pub(crate) command: String,
    /// The digest of the program, which tells one build from another.
    pub(crate) build: String,
    /// What it says of its version. It is asked before its first run.
    pub(crate) release: OnceLock<String>,
    pub(crate) program: PathBuf,
    /// When the program had last been written, as of its digest.
    written: Option<SystemTime>,
    arguments: Vec<String>,
}

impl Solver {
    /// A solver given by its program, and options that are split as a shell would.
    pub fn new(name: &str, program: &Path, options: &str) -> Result<Solver, Error> {
        Solver::with_arguments(name, program, split(name, options)?)
    }

    /// Reads `NAME=COMMAND`. The command is split as a shell would, but no shell runs it. The file
    /// takes the place of `{}`, or else comes last.
    pub fn parse(specification: &str) -> Result<Solver, Error> {
        let Some((name, command)) = specification.split_once('=') else {
            return Err(problem(specification, "write it as NAME=COMMAND, such as z3=z3"));
        };
        let words = split(name, command)?;
        let (program, arguments) =
            words.split_first().ok_or_else(|| problem(name, "its command is empty"))?;
        let program = find_program(program)
            .ok_or_else(|| problem(name, format!("there is no program {program}")))?;
        Solver::with_arguments(name, &program, arguments.to_vec())
    }

    /// The words of its command after the program.
    pub fn arguments(&self) -> &[String] {
        &self.arguments
    }

    /// Fails if the program has been rebuilt, so that no result goes under the wrong build.
    pub(crate) fn check_unchanged(&self) -> Result<(), Error> {
        if last_written(&self.program) == self.written {
            Ok(())
        } else {
            Err(problem(&self.name, "its program has changed during the run"))
        }
    }

    pub(crate) fn command_for(&self, file: &Path) -> Command {
        let mut command = Command::new(&self.program);
        for argument in &self.arguments {
            let pieces: Vec<OsString> = argument.split(PLACEHOLDER).map(Into::into).collect();
            command.arg(pieces.join(file.as_os_str()));
        }
        if !self.arguments.iter().any(|argument| argument.contains(PLACEHOLDER)) {
            command.arg(file);
        }
        command
    }

    fn with_arguments(name: &str, program: &Path, arguments: Vec<String>) -> Result<Solver, Error> {
        if name.is_empty() || name.chars().any(char::is_control) {
            return Err(problem(&format!("{name:?}"), "a name is one line, and not empty"));
        }
        let written = last_written(program);
        let build = File::open(program).and_then(text::digest).map_err(Error::io(program))?;
        // The folder is left out, so that a run resumes when the same build has moved.
        let program_name = program.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let words = shell_words::join([program_name].iter().chain(&arguments));
        let command = text::printable(words.as_bytes());
        let (name, program) = (name.to_owned(), program.to_owned());
        Ok(Solver { name, command, build, release: OnceLock::new(), program, written, arguments })
    }
}

fn problem(name: &str, problem: impl Into<String>) -> Error {
    Error::Solver { name: name.to_owned(), problem: problem.into() }
}

fn last_written(program: &Path) -> Option<SystemTime> {
    program.metadata().ok()?.modified().ok()
}

fn split(name: &str, command: &str) -> Result<Vec<String>, Error> {
    shell_words::split(command).map_err(|error| problem(name, error.to_string()))
}

fn find_program(word: &str) -> Option<PathBuf> {
    let candidates = match word.strip_prefix("~/") {
        Some(rest) => vec![env::home_dir()?.join(rest)],
        None if word.contains('/') => vec![word.into()],
        None => env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(word)).collect(),
    };
    let runs = |path: &PathBuf| {
        path.metadata().is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
    };
    std::path::absolute(candidates.into_iter().find(runs)?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arguments(specification: &str) -> Vec<OsString> {
        let command = Solver::parse(specification).unwrap().command_for(Path::new("/a b"));
        command.get_args().map(Into::into).collect()
    }

    #[test]
    fn the_file_comes_last_or_at_the_placeholder() {
        assert_eq!(arguments("x=sh -c 'a=b c'"), ["-c", "a=b c", "/a b"]);
        assert_eq!(arguments("x=sh --input={} -q"), ["--input=/a b", "-q"]);
    }

    #[test]
    fn a_rebuild_is_noticed() {
        let program = tempfile::NamedTempFile::new().unwrap();
        let solver = Solver::new("x", program.path(), "").unwrap();
        assert!(solver.check_unchanged().is_ok());
        program.as_file().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        assert!(solver.check_unchanged().is_err());
    }

    #[test]
    fn bad_specifications_say_why() {
        let error = |text| Solver::parse(text).unwrap_err().to_string();
        assert_eq!(error("z3"), "solver z3: write it as NAME=COMMAND, such as z3=z3");
        assert_eq!(error("x="), "solver x: its command is empty");
        assert_eq!(error("x=./absent"), "solver x: there is no program ./absent");
        assert_eq!(error("x=sh 'a"), "solver x: missing closing quote");
    }
}
