//! Finds the files of a benchmark set. Each file is in the set once, however often it is named.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{self, Path, PathBuf};

use crate::{Answers, Error};

const EXTENSIONS: [&str; 4] = ["smt2", "smt", "cnf", "dimacs"];
const COMPRESSED: [&str; 4] = ["gz", "xz", "bz2", "zst"];

/// One file of a benchmark set.
#[derive(Clone, Debug)]
pub struct Problem {
    /// Absolute, and with the links of its folder resolved.
    pub(crate) path: PathBuf,
    /// The right answers, as far as a list gave them.
    pub(crate) listed: Answers,
}

impl Problem {
    /// Where the file is.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// The files of a benchmark set, in the order of their paths.
#[derive(Debug, Default)]
pub struct ProblemSet {
    files: BTreeMap<PathBuf, Answers>,
}

impl ProblemSet {
    /// Adds a file of any name, or all SMT-LIB and DIMACS files under a folder.
    pub fn add(&mut self, path: &Path) -> Result<(), Error> {
        if !fs::metadata(path).map_err(Error::io(path))?.is_dir() {
            return self.add_file(path, Answers::default());
        }
        let mut folders = vec![path.to_owned()];
        let mut seen = BTreeSet::new();
        while let Some(folder) = folders.pop() {
            if !seen.insert(folder.canonicalize().map_err(Error::io(&folder))?) {
                continue;
            }
            for entry in fs::read_dir(&folder).map_err(Error::io(&folder))? {
                let entry = entry.map_err(Error::io(&folder))?;
                let path = entry.path();
                if entry.file_name().as_bytes().starts_with(b".") {
                    continue;
                } else if path.is_dir() {
                    folders.push(path);
                } else if is_benchmark(&path) {
                    self.add_file(&path, Answers::default())?;
                }
            }
        }
        Ok(())
    }

    /// Adds what a list names. Each line is a path, and optionally a tab and the right answers.
    /// Blank lines, and lines that start with `#`, are skipped. `name` is for messages.
    pub fn add_list(&mut self, name: &Path, list: &[u8]) -> Result<(), Error> {
        let list = list.strip_prefix(b"\xef\xbb\xbf").unwrap_or(list);
        for (index, line) in list.split(|&byte| byte == b'\n').enumerate() {
            let line = line.trim_ascii_end();
            if line.is_empty() || line.starts_with(b"#") {
                continue;
            }
            let at_line = |problem| Error::Line { path: name.to_owned(), line: index + 1, problem };
            let mut fields = line.splitn(2, |&byte| byte == b'\t');
            let path = Path::new(OsStr::from_bytes(fields.next().unwrap_or_default()));
            let added = match fields.next().map(String::from_utf8_lossy) {
                Some(answers) => self.add_file(path, answers.parse().map_err(at_line)?),
                None => self.add(path),
            };
            added.map_err(|error| at_line(error.to_string()))?;
        }
        Ok(())
    }

    /// The files.
    pub fn into_problems(self) -> Vec<Problem> {
        self.files.into_iter().map(|(path, listed)| Problem { path, listed }).collect()
    }

    /// A link to a file keeps its own name and folder, since sets are often made of links.
    fn add_file(&mut self, path: &Path, listed: Answers) -> Result<(), Error> {
        let resolve = || {
            if !fs::metadata(path)?.is_file() {
                return Err(std::io::Error::other("not a regular file"));
            }
            let path = path::absolute(path)?;
            let folder = path.parent().unwrap_or(&path).canonicalize()?;
            Ok(folder.join(path.file_name().unwrap_or_default()))
        };
        let known = self.files.entry(resolve().map_err(Error::io(path))?).or_default();
        *known = listed.completed_by(known);
        Ok(())
    }
}

fn is_benchmark(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut extensions = name.rsplit('.').skip_while(|extension| COMPRESSED.contains(extension));
    extensions.next().is_some_and(|it| EXTENSIONS.contains(&it)) && extensions.next().is_some()
}
