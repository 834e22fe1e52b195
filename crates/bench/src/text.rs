//! Text that is safe to store on one line, to print, and to put in a page.

use std::fmt::Write;
use std::io::{self, Read};

/// Bytes as one line of text. Different bytes give different text: backslashes, control characters
/// and whatever is not UTF-8 are escaped.
pub(crate) fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_control() || character == '\\' {
                text.extend(character.escape_default());
            } else {
                text.push(character);
            }
        }
        for byte in chunk.invalid() {
            _ = write!(text, "\\x{byte:02x}");
        }
    }
    text
}

/// Text for an element or an attribute of HTML or SVG.
pub(crate) fn markup(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(text.to_owned(), |text, (special, entity)| text.replace(*special, entity))
}

/// Tells whether a file has changed. It is stored in results, so the function is fixed for ever:
/// 64-bit FNV-1a.
pub(crate) fn digest(mut input: impl Read) -> io::Result<String> {
    struct Fnv(u64);
    impl io::Write for Fnv {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let step = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
            self.0 = bytes.iter().fold(self.0, step);
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut hash = Fnv(0xcbf2_9ce4_8422_2325);
    io::copy(&mut input, &mut hash)?;
    Ok(format!("fnv-{:016x}", hash.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_names_stay_distinct_and_on_one_line() {
        assert_eq!(printable(b"a\nb\xff\x1b"), r"a\nb\xff\u{1b}");
        assert_eq!(printable(r"é\n".as_bytes()), r"é\\n");
    }

    #[test]
    fn the_digest_is_fnv_1a() {
        assert_eq!(digest(&b"a"[..]).unwrap(), "fnv-af63dc4c8601ec8c");
    }
}
