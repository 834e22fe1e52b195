//! Cuts what comes through a pipe into lines, in bounded memory and without ever blocking.

use std::io::{self, ErrorKind, PipeReader, Read};

use super::system;

const MAX_LINE: usize = 1 << 20;
const CHUNK: usize = 1 << 14;

/// The most that a pipe can hold. More than that, after the group is dead, comes from a process
/// that left the group.
const PIPE_CAPACITY: usize = 1 << 20;

pub(super) struct Lines<'a> {
    /// `None` once the pipe has ended.
    pipe: Option<PipeReader>,
    partial: Vec<u8>,
    on_line: &'a mut dyn FnMut(&str),
}

impl<'a> Lines<'a> {
    pub fn new(pipe: PipeReader, on_line: &'a mut dyn FnMut(&str)) -> io::Result<Lines<'a>> {
        system::never_block(&pipe)?;
        Ok(Lines { pipe: Some(pipe), partial: Vec::new(), on_line })
    }

    pub fn pipe(&self) -> Option<&PipeReader> {
        self.pipe.as_ref()
    }

    /// Reads one chunk, and says how long it was.
    pub fn read(&mut self) -> io::Result<usize> {
        let Some(pipe) = &mut self.pipe else { return Ok(0) };
        let mut chunk = [0; CHUNK];
        let length = match pipe.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Ok(0),
            result => result?,
        };
        if length == 0 {
            self.pipe = None;
        }
        for piece in chunk[..length].split_inclusive(|&byte| byte == b'\n') {
            let room = MAX_LINE - self.partial.len();
            self.partial.extend_from_slice(&piece[..piece.len().min(room)]);
            if piece.ends_with(b"\n") {
                self.deliver();
            }
        }
        Ok(length)
    }

    /// Delivers what is still in the pipe, and a last line without an end.
    pub fn finish(mut self) -> io::Result<()> {
        for _ in 0..=PIPE_CAPACITY / CHUNK {
            if self.read()? == 0 {
                break;
            }
        }
        if !self.partial.is_empty() {
            self.deliver();
        }
        Ok(())
    }

    fn deliver(&mut self) {
        (self.on_line)(String::from_utf8_lossy(&self.partial).trim_end());
        self.partial.clear();
    }
}
