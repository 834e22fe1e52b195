//! Notices an edit to a frozen file. `frozen.sums` is in the form that POSIX `cksum` prints.

use std::fs;

use crate::frozen_path;

/// The CRC of POSIX `cksum`, which covers the bytes and then their number.
fn cksum(bytes: &[u8]) -> u32 {
    let length = bytes.len().to_le_bytes();
    let digits = length.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1);
    let shift = |crc: u32, _| (crc << 1) ^ if crc >> 31 == 1 { 0x04c1_1db7 } else { 0 };
    let add = |crc: u32, &byte: &u8| (0..8).fold(crc ^ (u32::from(byte) << 24), shift);
    !bytes.iter().chain(&length[..digits]).fold(0, add)
}

#[test]
fn no_frozen_file_is_changed_added_or_removed() {
    let mut found = Vec::new();
    for folder in fs::read_dir(frozen_path("")).unwrap() {
        for file in fs::read_dir(folder.unwrap().path()).unwrap() {
            let path = file.unwrap().path();
            let name = path.strip_prefix(frozen_path("")).unwrap().to_str().unwrap();
            let bytes = fs::read(&path).unwrap();
            found.push(format!("{} {} {}", cksum(&bytes), bytes.len(), name.replace('\\', "/")));
        }
    }
    let sealed: Vec<String> = include_str!("frozen.sums").lines().map(String::from).collect();
    let mut strays = found.iter().chain(&sealed).collect::<Vec<_>>();
    strays.retain(|line| !found.contains(line) || !sealed.contains(line));
    assert!(strays.is_empty(), "the frozen files differ from their sums: {strays:#?}");
}

#[test]
fn every_frozen_program_is_compiled() {
    let programs = include_str!("frozen.sums").lines().filter_map(|line| line.strip_suffix(".rs"));
    for module in programs.filter_map(|line| line.rsplit('/').next()) {
        assert!(include_str!("frozen.rs").contains(&format!("mod {module};")), "{module}");
    }
}
