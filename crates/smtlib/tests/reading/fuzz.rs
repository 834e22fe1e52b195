//! Seeded mutation of valid inputs. No mutant may panic, and none may be read differently when it
//! arrives in small pieces.
//!
//! `QUOD_FUZZ_SECONDS` makes each fuzzer run that long, and `QUOD_FUZZ_SEED` sets its first seed.

use std::time::Instant;

use fastrand::Rng;

use crate::{Trickle, dimacs, read_bytes};

const SCRIPT: &str = r#"(set-option :global-declarations false) (set-logic QF_UFLRA) (set-info :source |a
b|) (declare-sort P 2) (declare-sort U 0) (define-sort T (X) (P X (P U X))) ; comment
(declare-const x Real) (declare-fun f ((T Real) Bool) Real) (declare-const |a b| (T Real))
(define-fun m ((a Real) (b Real)) Real (ite (< a b) (* a b) (/ a 2.5)))
(push 2) (define-fun g ((a Real)) Bool (distinct (m a 1) (m -2 a) (/ a 0))) (define-const c Bool (g x))
(assert (! (let ((y (f |a b| c)) (x 3)) (=> (g y) (<= x y (as x Real)))) :named n :k (1 "s" #x1f)))
(check-sat-assuming (n (not c))) (get-value (x (as @U_1 U))) (pop 1) (echo "a""b")
(assert (xor (= (m x 1) ((as - Real) x)) true)) (get-info :name) (reset-assertions) (reset) (exit)"#;

const CNF: &str = "c comment\np cnf 20 5\n1 -2 0\n-20 13\n 4 0 0\nc more\n7 0 -1 -1 1 0\n%\n0\n";

const PIECES: [&[u8]; 20] = [
    b"(",
    b")",
    b"|",
    b"\"",
    b";",
    b"\r",
    b"\n",
    b" ",
    b"-",
    b"0",
    b"\0",
    b"\xff\xfe",
    b"\xc3",
    b"_",
    b"(push)",
    b"(pop)",
    b"true",
    b"2147483647",
    b"99999999999999999999",
    b"(forall ((",
];

/// The bounds of a list or a word that starts near a random place.
fn item(rng: &mut Rng, text: &[u8]) -> std::ops::Range<usize> {
    let from = rng.usize(..=text.len());
    let start = text[..from].iter().rposition(|byte| b" \n".contains(byte)).map_or(0, |at| at + 1);
    let mut depth = 0;
    let length = text[start..].iter().position(|&byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth < 0 || depth == 0 && byte.is_ascii_whitespace()
    });
    start..length.map_or(text.len(), |length| start + length)
}

fn mutant(rng: &mut Rng, original: &[u8]) -> Vec<u8> {
    let mut text = original.to_vec();
    for _ in 0..rng.usize(1..6) {
        let at = rng.usize(..=text.len());
        let (place, new) = match rng.u8(..12) {
            0 => (at..text.len(), Vec::new()),
            1 => (at..text.len().min(at + 1), vec![rng.u8(..)]),
            2 | 3 => (at..at, PIECES[rng.usize(..PIECES.len())].to_vec()),
            4 => (item(rng, &text), PIECES[rng.usize(..PIECES.len())].to_vec()),
            5 => (item(rng, &text), Vec::new()),
            6 | 7 => {
                let start = item(rng, &text).start;
                (start..start, [&text[item(rng, &text)], b" "].concat())
            }
            _ => (item(rng, &text), text[item(rng, &text)].to_vec()),
        };
        text.splice(place, new);
    }
    text
}

fn fuzz(original: &[u8], quick_rounds: u64, check: impl Fn(&[u8], usize)) {
    let setting = |name| std::env::var(name).map_or(0, |value| value.parse::<u64>().expect(name));
    let (seconds, first, start) =
        (setting("QUOD_FUZZ_SECONDS"), setting("QUOD_FUZZ_SEED"), Instant::now());
    let mut rounds = 0;
    while rounds < quick_rounds || start.elapsed().as_secs() < seconds {
        let mut rng = Rng::with_seed(first + rounds);
        let (text, step) = (mutant(&mut rng, original), rng.usize(1..40));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&text, step)));
        assert!(outcome.is_ok(), "seed {}: {}", first + rounds, text.escape_ascii());
        rounds += 1;
    }
    println!("{rounds} mutants");
}

#[test]
fn scripts() {
    assert_eq!(
        read_bytes(SCRIPT.as_bytes()).iter().filter(|line| !line.starts_with("t:")).count(),
        2
    );
    fuzz(SCRIPT.as_bytes(), 3_000, |text, step| {
        let lines = read_bytes(text);
        for error in lines.iter().filter(|line| line.starts_with("t:")) {
            assert!(!error.contains(['"', '\n', '\r']), "{error}");
        }
        // A decoder's error surfaces earlier or later with the size of the pieces.
        if !lines.iter().any(|line| line.contains("the UTF-")) {
            assert_eq!(lines, read_bytes(Trickle(text, step)));
        }
    });
}

#[test]
fn dimacs() {
    assert_eq!(dimacs::clauses(CNF.as_bytes(), 1).unwrap().len(), 5);
    fuzz(CNF.as_bytes(), 10_000, |text, step| {
        let whole = dimacs::clauses(text, usize::MAX);
        if !whole.as_ref().is_err_and(|error| error.contains("the UTF-")) {
            assert_eq!(whole, dimacs::clauses(text, step));
        }
    });
}

#[test]
fn compressed_files() {
    let files: [&[u8]; 4] = [
        include_bytes!("compressed/two-parts.gz"),
        include_bytes!("compressed/two-parts.bz2"),
        include_bytes!("compressed/two-parts.xz"),
        include_bytes!("compressed/two-parts.zst"),
    ];
    fuzz(&files.concat(), 300, |text, step| {
        let start: usize = files[..step % 4].iter().map(|file| file.len()).sum();
        let lines = read_bytes(text.get(start..).unwrap_or_default());
        assert!(lines.iter().all(|line| !line.is_empty()));
    });
}
