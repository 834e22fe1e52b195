//! Files as people have them, and pipes as clients write them.

use std::io::{self, Read};

use quod_smtlib::{Command, Input, Script, decompress};
use quod_term::{Stop, Terms};

use crate::{Trickle, read, read_bytes};

const TEXT: &str = "; café\n(set-info :source \"a \"\") b\")\n(declare-const |é| Real)\n\n(assert (< |é| 10.25))\n(assert oops)\n";
const LINES: [&str; 2] = ["(< |é| (/ 41.0 4.0))", "t:6:9: unknown symbol oops"];

const COMPRESSED: [(&str, &[u8]); 4] = [
    ("gzip", include_bytes!("compressed/two-parts.gz")),
    ("bzip2", include_bytes!("compressed/two-parts.bz2")),
    ("xz", include_bytes!("compressed/two-parts.xz")),
    ("zstd", include_bytes!("compressed/two-parts.zst")),
];

#[test]
fn every_encoding_and_line_end_reads_alike() {
    for line_end in ["\n", "\r\n", "\r"] {
        let plain = TEXT.replace('\n', line_end);
        let mut variants = vec![plain.chars().map(|character| character as u8).collect::<Vec<_>>()];
        for text in [plain.clone(), format!("\u{feff}{plain}"), format!("{plain}; 𝔸\n\u{1a}")] {
            variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            variants.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
            variants.push(text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
            variants.push(text.into_bytes());
        }
        for bytes in &variants {
            for step in [1, 2, 3, 7, 1000] {
                assert_eq!(read_bytes(Trickle(bytes, step)), LINES, "{step} at a time: {bytes:?}");
            }
        }
    }
}

#[test]
fn files_with_marks_can_be_joined() {
    assert_eq!(read("\u{feff}(assert true)\u{feff}(assert false)"), ["true", "false"]);
}

#[test]
fn broken_utf16_is_refused() {
    assert!(read_bytes(&b"\xff\xfe(\0a"[..])[0].contains("UTF-16 text is cut off"));
    assert!(read_bytes(&b"\xff\xfe;\0\x00\xdc"[..])[0].contains("invalid character"));
}

#[test]
fn every_part_of_a_compressed_file_is_read() {
    for (name, bytes) in COMPRESSED {
        for step in [1, 1000] {
            assert_eq!(read_bytes(Trickle(bytes, step)), ["(< x 1.0)", "(> x 0.0)"], "{name}");
        }
    }
}

#[test]
fn a_compressed_file_that_is_cut_off_says_so() {
    for (name, bytes) in COMPRESSED {
        for length in [12, 30, bytes.len() - 9, bytes.len() - 1] {
            let lines = read_bytes(&bytes[..length]);
            let message = format!("the {name} data is cut off or damaged");
            assert!(
                lines.last().is_some_and(|last| last.contains(&message)),
                "{length}: {lines:?}"
            );
        }
    }
}

#[test]
fn zeros_after_a_stream_and_frames_before_it_are_skipped() {
    for (name, bytes) in COMPRESSED {
        let padded = [bytes, &[0; 512]].concat();
        assert_eq!(read_bytes(&padded[..]), ["(< x 1.0)", "(> x 0.0)"], "{name}");
        let followed = [&padded[..], b"(assert false)"].concat();
        assert!(read_bytes(&followed[..])[2].contains("damaged"), "{name}");
    }
    for first in 0x50..=0x5f {
        let skipping = [&[first, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7], COMPRESSED[3].1].concat();
        assert_eq!(read_bytes(Trickle(&skipping, 1)), ["(< x 1.0)", "(> x 0.0)"]);
    }
}

#[test]
fn a_window_past_the_limit_is_not_called_damage() {
    let lines = read_bytes(&b"\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00"[..]);
    assert!(lines[0].contains("a window of more than 128 MiB, which is the limit"), "{lines:?}");
}

#[test]
fn names_in_two_encodings_are_refused() {
    for text in [
        &b"(declare-const |\xe9| Bool) (assert |\xc3\xa9|) (assert true)"[..],
        b"(declare-const |\xc3\xa9| Bool) (assert |\xe9|) (assert true)",
    ] {
        let lines = read_bytes(text);
        assert!(lines[0].contains("both in UTF-8 and in Latin-1"), "{lines:?}");
        assert_eq!(lines[1..], ["true"]);
    }
}

#[test]
fn binary_data_is_only_decompressed() {
    let bytes =
        |data| decompress(data).map(io::BufReader::new).unwrap().bytes().map(Result::unwrap);
    assert!(bytes(&b"a\0\xff"[..]).eq(*b"a\0\xff"));
    assert!(bytes(COMPRESSED[0].1).take(14).eq(*b"(declare-const"));
}

#[test]
fn an_archive_is_refused_by_name() {
    assert!(read_bytes(&b"PK\x03\x04rest"[..])[0].contains("zip archive"));
}

#[test]
fn lines_are_counted_across_refills() {
    let text = format!("{}(assert\r\n  oops)", "(check-sat)\r\n; a comment\n".repeat(10_000));
    assert_eq!(read(&text), ["t:20002:3: unknown symbol oops"]);
}

/// A client that waits for the reply before it writes again.
struct Waiting;

impl Read for Waiting {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the reader asked for bytes beyond the command");
    }
}

#[test]
fn a_command_ends_at_its_parenthesis() {
    let wide: Vec<u8> = "(exit)".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&b"(exit)"[..], b"; )\n ( exit ;(\n)", &wide] {
        let mut input = Input::new("t", Trickle(bytes, 1).chain(Waiting)).unwrap();
        input.format().unwrap();
        let mut terms = Terms::new();
        let command = Script::new(&terms, Stop::new()).next(&mut input, &mut terms);
        assert_eq!(command.unwrap(), Some(Command::Exit));
    }
}
