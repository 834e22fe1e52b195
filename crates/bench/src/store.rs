//! Result files: CSV or JSON lines, one record a line.
//!
//! A file only grows. The one exception is a last line that a crash cut short, which is dropped
//! when the next records are written. Of two records for one solver and one file, the later counts.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use crate::record::VERSION;
use crate::{Error, Record, process};

const CSV_HEADER: &str = "version,file,family,solver,outcome,answers,expected,seconds,cpu_seconds,\
    peak_kb,limit_seconds,limit_kb,command,build,digest,message,release,date,machine";

/// The columns that version 1 lacks. A file with its header is continued in that version.
const LATER_COLUMNS: &str = ",release,date,machine";

/// A spreadsheet takes a cell that starts with one of these for a formula, so an apostrophe goes in
/// front. The apostrophe is among them so that reading can always take one off.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', ' ', '\''];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Csv,
    JsonLines,
}

/// A result file that is open for a run, and locked against other runs.
#[derive(Debug)]
pub struct Store {
    path: PathBuf,
    format: Format,
    file: File,
    records: Vec<Record>,
    has_first_header: bool,
    /// Until the first write: the length of the part to keep, and what must follow it.
    repair: Option<(u64, String)>,
}

impl Store {
    /// Reads the records of a file, which a run may be writing to.
    pub fn read(path: &Path) -> Result<Vec<Record>, Error> {
        let format = Format::of(path)?;
        Ok(format.read(path, &fs::read(path).map_err(Error::io(path))?)?.0)
    }

    /// Opens or makes a file. One that holds anything but results is refused and left as it is.
    pub fn open(path: &Path) -> Result<Store, Error> {
        let format = Format::of(path)?;
        let opened = File::options().read(true).append(true).create(true).open(path);
        let mut file = opened.map_err(Error::io(path))?;
        if !process::try_lock(&file) {
            return Err(refusal(path, "another run is writing to it"));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(Error::io(path))?;
        let (records, whole) = format.read(path, &bytes)?;
        let opening = match bytes[..whole].last() {
            None if format == Format::Csv => format!("{CSV_HEADER}\n"),
            None | Some(b'\n') => String::new(),
            Some(_) => "\n".to_owned(),
        };
        let repair = Some((whole as u64, opening));
        let header = bytes[..whole].split(|&byte| byte == b'\n').next().unwrap_or_default();
        let has_first_header = format == Format::Csv
            && whole > 0
            && !String::from_utf8_lossy(header).contains("machine");
        Ok(Store { path: path.to_owned(), format, file, records, has_first_header, repair })
    }

    /// Hands over the records that the file held when it was opened.
    pub(crate) fn take_records(&mut self) -> Vec<Record> {
        std::mem::take(&mut self.records)
    }

    pub(crate) fn refusal(&self, problem: String) -> Error {
        refusal(&self.path, problem)
    }

    /// Adds records with one write.
    pub(crate) fn append(&mut self, records: &[Record]) -> Result<(), Error> {
        let mut write = || {
            let mut bytes = Vec::new();
            if let Some((length, opening)) = self.repair.take() {
                self.file.set_len(length)?;
                bytes = opening.into_bytes();
            }
            for mut record in records.iter().cloned() {
                if self.has_first_header {
                    record =
                        Record { version: 1, release: None, date: None, machine: None, ..record };
                }
                self.format.write(record, &mut bytes)?;
            }
            self.file.write_all(&bytes)
        };
        write().map_err(Error::io(&self.path))
    }
}

fn refusal(path: &Path, problem: impl Into<String>) -> Error {
    Error::Store { path: path.to_owned(), problem: problem.into() }
}

impl Format {
    fn of(path: &Path) -> Result<Format, Error> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("csv") => Ok(Format::Csv),
            Some("jsonl" | "ndjson" | "json") => Ok(Format::JsonLines),
            _ => Err(refusal(path, "the name of a result file ends in .csv or .jsonl")),
        }
    }

    /// The records, and the length of the file without a last line that was cut short.
    fn read(self, path: &Path, bytes: &[u8]) -> Result<(Vec<Record>, usize), Error> {
        let (mut records, mut whole) = (Vec::new(), 0);
        for (index, raw) in bytes.split_inclusive(|&byte| byte == b'\n').enumerate() {
            let text = String::from_utf8_lossy(raw);
            let line = text.trim_start_matches('\u{feff}').trim_end();
            let parsed = match self {
                Format::Csv if index == 0 => check_header(line).map(|()| None),
                _ if line.is_empty() => Ok(None),
                Format::Csv => parse_csv(line).map(Some),
                Format::JsonLines => parse_json(line).map(Some),
            };
            match parsed {
                Ok(record) => records.extend(record),
                Err(_) if !raw.ends_with(b"\n") && self.could_start(line, index) => break,
                Err(problem) => {
                    return Err(Error::Line { path: path.to_owned(), line: index + 1, problem });
                }
            }
            whole += raw.len();
        }
        Ok((records, whole))
    }

    /// Whether any release could have written a line that starts so.
    fn could_start(self, line: &str, index: usize) -> bool {
        let start = |version| match self {
            Format::Csv if index == 0 => CSV_HEADER.to_owned(),
            Format::Csv => format!("{version},\""),
            Format::JsonLines => format!("{{\"version\":{version},\"file\":"),
        };
        let may_go_on = match self {
            Format::Csv => index > 0,
            Format::JsonLines if serde_json::from_str::<serde_json::Value>(line).is_ok() => {
                return false;
            }
            Format::JsonLines => true,
        };
        (1..=VERSION)
            .map(start)
            .any(|it| may_go_on && line.starts_with(&it) || it.starts_with(line))
    }

    fn write(self, mut record: Record, bytes: &mut Vec<u8>) -> std::io::Result<()> {
        if self == Format::JsonLines {
            serde_json::to_writer(&mut *bytes, &record)?;
            return bytes.write_all(b"\n");
        }
        for text in record.free_text().filter(|text| text.starts_with(FORMULA_STARTS)) {
            text.insert(0, '\'');
        }
        let mut builder = csv::WriterBuilder::new();
        builder.has_headers(false).quote_style(csv::QuoteStyle::NonNumeric);
        let mut writer = builder.from_writer(bytes);
        writer.serialize(record)?;
        writer.flush()
    }
}

fn check_header(line: &str) -> Result<(), String> {
    if matches!(CSV_HEADER.strip_prefix(&line.replace('"', "")), Some("" | LATER_COLUMNS)) {
        Ok(())
    } else {
        Err("not the header of results that this release of quod can read".to_owned())
    }
}

fn parse_csv(line: &str) -> Result<Record, String> {
    if line.matches('"').count() % 2 == 1 {
        return Err("a quotation is not closed".to_owned());
    }
    check_version(line.split(',').next().and_then(|cell| cell.trim_matches('"').parse().ok()))?;
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(line.as_bytes());
    let parsed = reader.deserialize().next().ok_or("not a result")?;
    let mut record: Record = parsed.map_err(|error| error.to_string())?;
    for text in record.free_text().filter(|text| text.starts_with('\'')) {
        text.remove(0);
    }
    if record.version > 1 && record.machine.is_none() {
        return Err("the last columns are missing".to_owned());
    }
    check_times(record)
}

fn parse_json(line: &str) -> Result<Record, String> {
    let value: serde_json::Value = serde_json::from_str(line).unwrap_or_default();
    check_version(value["version"].as_u64())?;
    check_times(serde_json::from_value(value).map_err(|error| error.to_string())?)
}

fn check_version(version: Option<u64>) -> Result<(), String> {
    match version {
        Some(version) if version > VERSION.into() => {
            Err(format!("results of version {version} need a later release of quod"))
        }
        Some(1..) => Ok(()),
        _ => Err("not a result of quod bench".to_owned()),
    }
}

fn check_times(record: Record) -> Result<Record, String> {
    let times = [record.seconds, record.cpu_seconds, record.limit_seconds];
    if times.iter().all(|time| time.is_finite() && *time >= 0.0) {
        Ok(record)
    } else {
        Err("a time is negative or not a number".to_owned())
    }
}
