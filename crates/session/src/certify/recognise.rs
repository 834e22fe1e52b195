//! Tells the formats of proofs apart by their first bytes. A mistake here cannot make a proof pass.

use quod_proof::Format as Clausal;

use super::MAGIC;

/// A format that [`check_certificate_as`](super::check_certificate_as) reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofFormat {
    /// Our own, alone or among the replies to a script that says `get-proof`.
    Quod,
    /// Alethe, for a script.
    Alethe,
    /// DRAT, as text or binary, for a DIMACS problem.
    Drat,
    /// LRAT, likewise.
    Lrat,
    /// TraceCheck, for a DIMACS problem.
    TraceCheck,
}

/// What only the proofs of a format that we do not read hold.
const FOREIGN: [(&str, &[&str]); 6] = [
    ("LFSC", &["\n(check\n", "\n(check ", "\n(define cvc.", "\n(declare cvc."]),
    ("CPC", &["\n(define @t1 ", "\n(assume @p1 ", "\n(step @p1 ", "\n(include \""]),
    ("ZChaff", &["\nCL: ", "\nVAR: ", "\nCONF: "]),
    ("FRAT", &["\no 1 "]),
    ("VeriPB", &["\npseudo-Boolean proof"]),
    ("Z3", &["\n(proof\n", "\n((proof\n"]),
];

/// The name of the format, if it is one that we know and do not read.
pub(super) fn foreign(start: &[u8]) -> Option<&'static str> {
    let text = format!("\n{}", String::from_utf8_lossy(start));
    let is_ours = holds(start, MAGIC) || text.contains("(cl") && text.contains(":rule");
    let found = FOREIGN.iter().find(|(_, marks)| marks.iter().any(|mark| text.contains(mark)));
    found.map(|&(name, _)| name).filter(|_| !is_ours && !start.contains(&0))
}

/// The version of a certificate, if it is past the last that the checker reads.
pub(super) fn later_version(start: &[u8]) -> Option<u64> {
    let word = start.strip_prefix(MAGIC)?.split(u8::is_ascii_whitespace).nth(1)?;
    str::from_utf8(word).ok()?.parse().ok().filter(|&version| version > quod_check::VERSION)
}

/// What follows the replies that say nothing, with which a solver's saved output may start.
pub(super) fn after_courtesies(mut start: &[u8]) -> &[u8] {
    while let Some(rest) =
        ["success", "unsupported"].iter().find_map(|it| start.strip_prefix(it.as_bytes()))
    {
        start = rest.trim_ascii_start();
    }
    start
}

/// The format of a proof about a script.
pub(super) fn for_script(start: &[u8]) -> ProofFormat {
    let is_quoted = holds(start, &[b"\"", MAGIC].concat());
    if !is_quoted && quod_alethe::looks_like_alethe(start) {
        ProofFormat::Alethe
    } else {
        ProofFormat::Quod
    }
}

/// The format of a refutation of so many clauses, and whether it is binary.
pub(super) fn for_clauses(start: &[u8], count: usize, stated: Option<ProofFormat>) -> Clausal {
    let guess = Clausal::recognise(start, count);
    match (stated, matches!(guess, Clausal::BinaryDrat | Clausal::BinaryLrat)) {
        (Some(ProofFormat::Drat), false) => Clausal::Drat,
        (Some(ProofFormat::Drat), true) => Clausal::BinaryDrat,
        (Some(ProofFormat::Lrat), false) => Clausal::Lrat,
        (Some(ProofFormat::Lrat), true) => Clausal::BinaryLrat,
        (Some(ProofFormat::TraceCheck), _) => Clausal::TraceCheck,
        _ => guess,
    }
}

fn holds(text: &[u8], part: &[u8]) -> bool {
    text.windows(part.len()).any(|window| window == part)
}
