//! What a file says of its own answers.
//!
//! The scan knows only tokens, so it works on every logic, also those that quod does not solve.

use std::io::{self, BufRead};

use crate::{Answer, Answers};

/// No word of interest is longer.
const MAX_WORD: usize = 20;

/// One answer for each query of the text: the `:status` given since the query before, or unknown.
/// A text that is not a script, such as DIMACS, has none.
pub(crate) fn statuses(mut text: impl BufRead) -> io::Result<Answers> {
    let mut scan = Scan::default();
    loop {
        let chunk = text.fill_buf()?;
        let length = chunk.len();
        if length == 0 || !chunk.iter().all(|&byte| scan.take(byte)) {
            return Ok(scan.answers);
        }
        text.consume(length);
    }
}

#[derive(Default)]
struct Scan {
    /// The byte that ends the comment, string or quoted symbol that is open.
    closer: Option<u8>,
    word: Vec<u8>,
    depth: usize,
    /// The words of the present command that are in no inner parentheses, up to three.
    command: Vec<Vec<u8>>,
    status: Option<Answer>,
    answers: Answers,
}

impl Scan {
    /// Takes one byte, and says whether the script goes on.
    fn take(&mut self, byte: u8) -> bool {
        if let Some(closer) = self.closer {
            if byte == closer || (byte, closer) == (b'\r', b'\n') {
                self.closer = None;
            }
            return true;
        }
        if !byte.is_ascii_whitespace() && !b"();\"|".contains(&byte) {
            if self.depth == 1 && self.word.len() < MAX_WORD {
                self.word.push(byte);
            }
            return self.depth > 0;
        }
        if !self.word.is_empty() && self.command.len() < 3 {
            self.command.push(self.word.clone());
        }
        self.word.clear();
        match byte {
            b';' => self.closer = Some(b'\n'),
            b'"' | b'|' => self.closer = Some(byte),
            b'(' => self.depth += 1,
            b')' if self.depth > 1 => self.depth -= 1,
            b')' => return self.end_command(),
            _ => {}
        }
        true
    }

    fn end_command(&mut self) -> bool {
        self.depth = 0;
        let command = std::mem::take(&mut self.command);
        match command.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] {
            [b"set-info", b":status", word] => {
                self.status = Answer::from_word(&String::from_utf8_lossy(word));
            }
            [b"check-sat" | b"check-sat-assuming", ..] => {
                self.answers.push(self.status.take().unwrap_or(Answer::Unknown));
            }
            [b"exit"] => return false,
            _ => {}
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_query_gets_its_own_status() {
        let cases = [
            ("(set-info :status sat)(check-sat)(check-sat)", "sat unknown"),
            ("( set-info\n:status unsat )(check-sat-assuming (a (not b)))", "unsat"),
            ("; (set-info :status sat)\r(echo \"(check-sat) \"\" ;\")(check-sat)", "unknown"),
            ("(set-info :source |(set-info :status sat) \"|)(check-sat)", "unknown"),
            ("(check-sat)(exit)(check-sat)", "unknown"),
            ("c (check-sat)\np cnf 1 1\n1 0\n", ""),
        ];
        for (text, expected) in cases {
            assert_eq!(statuses(text.as_bytes()).unwrap().to_string(), expected, "{text}");
        }
    }
}
