//! The formats, and how to tell them apart.

use std::fmt;

use rustc_hash::FxHashSet;

/// A format for refutations of DIMACS problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Clauses to add and to delete, without hints.
    Drat,
    /// The same, in the compact encoding that most solvers write by default.
    BinaryDrat,
    /// Numbered clauses, each with its hints in order.
    Lrat,
    /// The same, in the compact encoding.
    BinaryLrat,
    /// Numbered clauses, each with its antecedents, all in any order.
    TraceCheck,
}

impl Format {
    /// The format of a proof that starts like this, for a problem with so many clauses. A few
    /// lines are enough.
    pub fn recognise(start: &[u8], clause_count: usize) -> Format {
        match start {
            [b'a', ..] => recognise_binary(start),
            [b'd', ..] if start.contains(&0) => recognise_binary(start),
            _ => recognise_text(&String::from_utf8_lossy(start), clause_count as i64),
        }
    }
}

/// In DRAT, a letter follows every zero. In LRAT, hints follow every second one.
fn recognise_binary(start: &[u8]) -> Format {
    let is_drat = start.windows(2).all(|pair| pair[0] != 0 || matches!(pair[1], b'a' | b'd'));
    if is_drat { Format::BinaryDrat } else { Format::BinaryLrat }
}

/// DRAT has one zero for each clause, and the others two. LRAT numbers its clauses above the
/// problem's and refers only to those it has given; a trace repeats the clauses of the problem.
fn recognise_text(start: &str, clause_count: i64) -> Format {
    let (mut format, mut given, mut is_doubtful) = (Format::Drat, FxHashSet::default(), false);
    for line in start.lines().filter(|line| !line.trim_start().starts_with(['c', '%'])) {
        let words: Vec<&str> = line.split_ascii_whitespace().collect();
        let number = |word: &str| word.parse::<i64>().unwrap_or(0);
        match (&words[..], &words.split(|&word| word == "0").collect::<Vec<_>>()[..]) {
            ([_, "*", ..], _) => return Format::TraceCheck,
            ([_, "d", ..], _) => return Format::Lrat,
            (_, [[step, ..], hints, []]) if number(step) > 0 => {
                let is_known = |hint: i64| hint <= clause_count || given.contains(&hint);
                let is_lrat =
                    number(step) > clause_count && hints.iter().all(|it| is_known(number(it)));
                if is_doubtful || !is_lrat && (!hints.is_empty() || format == Format::Lrat) {
                    return Format::TraceCheck;
                }
                // `1 2 0 0` starts a trace, or is all of a DRAT proof: the next line tells.
                is_doubtful = !is_lrat;
                if is_lrat && !(hints.is_empty() && given.is_empty()) {
                    format = Format::Lrat;
                }
                given.insert(number(step));
            }
            (_, [_, _, ..]) => return format,
            _ => {}
        }
    }
    format
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Format::Drat => "DRAT",
            Format::BinaryDrat => "binary DRAT",
            Format::Lrat => "LRAT",
            Format::BinaryLrat => "binary LRAT",
            Format::TraceCheck => "TraceCheck",
        })
    }
}
