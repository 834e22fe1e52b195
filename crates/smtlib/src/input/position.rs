//! Lines and columns. LF, CR and CRLF each end one line.

use memchr::{memchr_iter, memchr2, memrchr2};

use super::encoding::decode;
use crate::Location;
use crate::error::visible;

/// How many bytes an excerpt shows on each side of its place.
const CONTEXT: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Position {
    line: u64,
    column: u64,
    /// Whether the last byte was a CR, which an LF may complete.
    after_return: bool,
}

impl Position {
    pub const START: Position = Position { line: 1, column: 1, after_return: false };

    /// Moves past `text`.
    pub fn advance(&mut self, text: &[u8]) {
        let Some((&first, &last)) = text.first().zip(text.last()) else { return };
        let feeds = memchr_iter(b'\n', text).count();
        let returns = memchr_iter(b'\r', text).filter(|&at| text.get(at + 1) != Some(&b'\n'));
        let counted_before = self.after_return && first == b'\n';
        self.line += (feeds + returns.count() - usize::from(counted_before)) as u64;
        self.after_return = last == b'\r';
        match memrchr2(b'\n', b'\r', text) {
            Some(end) => self.column = 1 + characters(&text[end + 1..]),
            None => self.column += characters(text),
        }
    }

    /// This position, which lies between `before` and `after`.
    pub fn location(self, file: &str, before: &[u8], after: &[u8]) -> Location {
        let mut start = before.len().saturating_sub(CONTEXT);
        start += before[start..].iter().take_while(|&&byte| continues(byte)).count();
        start += memrchr2(b'\n', b'\r', &before[start..]).map_or(0, |end| end + 1);
        let mut end = after.len().min(CONTEXT);
        end += after[end..].iter().take(3).take_while(|&&byte| continues(byte)).count();
        end = memchr2(b'\n', b'\r', &after[..end]).unwrap_or(end);
        let (before, after) = (decode(&before[start..]), decode(&after[..end]));
        let before = before.trim_start_matches('\u{feff}');
        Location {
            file: file.to_string(),
            line: self.line,
            column: self.column,
            excerpt: before.chars().chain(after.chars()).map(visible).collect(),
            caret: before.chars().count(),
        }
    }
}

/// Whether the byte continues a character in UTF-8.
fn continues(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

fn characters(text: &[u8]) -> u64 {
    if text.is_ascii() {
        return text.len() as u64;
    }
    text.iter().filter(|&&byte| !continues(byte)).count() as u64
}
