//! The output channels of a script.

use std::fs::File;
use std::io::{self, Write};

use crate::Observer;

/// What the caller gives for the standard output and the standard error.
pub(crate) struct Streams<'r> {
    pub output: &'r mut dyn Write,
    pub observer: &'r mut dyn Observer,
}

pub(crate) enum Channel {
    StandardOutput,
    StandardError,
    File(String, File),
}

impl Channel {
    /// The channel of this name. A file is created if need be, and appended to.
    pub fn open(name: &str) -> io::Result<Channel> {
        Ok(match name {
            "stdout" => Channel::StandardOutput,
            "stderr" => Channel::StandardError,
            _ => Channel::File(
                name.to_string(),
                File::options().append(true).create(true).open(name)?,
            ),
        })
    }

    pub fn name(&self) -> &str {
        match self {
            Channel::StandardOutput => "stdout",
            Channel::StandardError => "stderr",
            Channel::File(name, _) => name,
        }
    }

    /// Writes the line and its end at once, so that a client is woken once, and flushes.
    pub fn write_line(&mut self, mut line: String, streams: &mut Streams) -> io::Result<()> {
        line.push('\n');
        match self {
            Channel::StandardOutput => {
                streams.output.write_all(line.as_bytes())?;
                streams.output.flush()
            }
            Channel::StandardError => {
                streams.observer.standard_error(&line);
                Ok(())
            }
            Channel::File(_, file) => file.write_all(line.as_bytes()),
        }
    }
}
