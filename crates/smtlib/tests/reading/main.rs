//! The crate through its public interface.

mod commands;
mod dialect;
mod dimacs;
mod errors;
mod fuzz;
mod large;
mod rough;
mod round_trip;
mod theories;

use std::io::{self, Read};

use quod_smtlib::{Command, Input, Script, print};
use quod_term::{Stop, Terms};

/// Each assertion as it prints and each error's message. The store is truncated whenever a command
/// allows it, so a stale id would show.
fn transcript(mut input: Input) -> Vec<String> {
    let mut terms = Terms::new();
    let mut script = Script::new(&terms, Stop::new());
    let mut marks = vec![terms.mark()];
    let mut lines = Vec::new();
    while let Some(command) = script.next(&mut input, &mut terms).transpose() {
        match command {
            Ok(Command::Assert { formula, .. }) => {
                lines.push(print::term(&terms, formula).to_string())
            }
            Ok(Command::Push { levels }) => marks.resize(marks.len() + levels, terms.mark()),
            Ok(Command::Pop { levels, keep_terms }) => {
                let popped = marks.split_off(marks.len() - levels);
                if let (Some(&mark), false) = (popped.first(), keep_terms) {
                    terms.truncate(mark);
                }
            }
            Ok(Command::ResetAssertions { keep_terms: true }) => marks.truncate(1),
            Ok(Command::Reset | Command::ResetAssertions { .. }) => {
                marks.truncate(1);
                terms.truncate(marks[0]);
            }
            Ok(_) => {}
            Err(error) => lines.push(error.to_string()),
        }
    }
    lines
}

fn read(text: &str) -> Vec<String> {
    transcript(Input::from_text("t", text))
}

fn read_bytes(bytes: impl Read) -> Vec<String> {
    Input::new("t", bytes).map_or_else(|error| vec![error.to_string()], transcript)
}

/// Gives its bytes so many at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = out.len().min(self.1);
        self.0.read(&mut out[..count])
    }
}
