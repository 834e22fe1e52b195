//! The translators, on small proofs of each format and on random ones.

use std::io::Write;

use fastrand::Rng;
use quod_check::Settings;
use quod_proof::{Exporter, Format, import};

type Clauses = Vec<Vec<i32>>;

/// All four clauses on the variables 1 and 2.
fn square() -> Clauses {
    vec![vec![1, 2], vec![1, -2], vec![-1, 2], vec![-1, -2]]
}

fn check(clauses: &Clauses, format: Format, proof: &[u8]) -> Result<(), String> {
    match import(format, clauses.iter().map(Vec::as_slice), proof, &Settings::default()) {
        Ok(report) => {
            assert!(report.is_valid());
            Ok(())
        }
        Err(error) => Err(error.to_string()),
    }
}

/// The binary encoding of a text proof that has one step on each line.
fn binary(text: &str, is_lrat: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    for line in text.lines() {
        let is_deletion = line.contains('d');
        bytes.push(if is_deletion { b'd' } else { b'a' });
        let words = line.split_whitespace().skip(usize::from(is_lrat && is_deletion));
        for number in words.filter_map(|word| word.parse::<i64>().ok()) {
            let mut code = 2 * number.unsigned_abs() + u64::from(number < 0);
            while code > 0x7f {
                bytes.push(code as u8 | 0x80);
                code >>= 7;
            }
            bytes.push(code as u8);
        }
    }
    bytes
}

#[track_caller]
fn expect(format: Format, cases: &[(&str, &str)]) {
    for (proof, wanted) in cases {
        let proof = proof.replace(';', "\n");
        let found = check(&square(), format, proof.as_bytes()).err().unwrap_or("valid".into());
        assert!(found.contains(wanted), "{proof}\n  wanted: {wanted}\n  found: {found}");
        if found == "valid" {
            assert_eq!(Format::recognise(proof.as_bytes(), 4), format, "{proof}");
        }
    }
}

#[test]
fn drat() {
    expect(
        Format::Drat,
        &[
            ("1 0; 0", "valid"),
            ("c a comment; d 7 8 0; 2 2 0", "valid"),
            ("300 -1 0; -300 1 0; 300 0", "valid"),
            ("3 4 0; -3 5 0", "without the empty clause"),
            ("3 4 0; 0", "lemma 2 (line 2): the clause `0` follows neither"),
            ("d 2 1 0; 1 0; 0", "lemma 1 (line 2): the clause `1 0`"),
            ("", "without the empty clause"),
            ("1 2", "line 1: the proof is cut off"),
            ("1 2 0; 1 x 0", "line 2: expected a number"),
            ("99999999999999999999 0", "too large"),
        ],
    );
}

#[test]
fn lrat() {
    expect(
        Format::Lrat,
        &[
            ("5 1 0 1 2 0; 5 d 1 2 0; 9 0 5 3 4 0", "valid"),
            ("5 3 -1 0 0; 6 -3 1 0 0; 7 3 0 -6 1 2 0; 8 0 7 6 3 4 0", "valid"),
            ("5 1 0 1 0; 6 0 5 3 4 0", "step 5 (line 1)"),
            ("5 1 0 1 2 0; 5 d 3 0; 6 0 5 3 4 0", "step 6 (line 3): step 3 has not been made"),
            ("9 1 0 1 2 0; 9 d 1 0; 6 0 9 3 4 0", "valid"),
            ("9 1 0 1 2 0; 6 2 0 9 3 0; 6 d 6 0; 7 0 9 6 4 0", "step 7 (line 4)"),
            ("5 3 0 0; 6 -3 0 0; 7 0 5 6 0", "step 6 (line 2)"),
            ("5 1 0 1 2 0", "without the empty clause"),
        ],
    );
}

#[test]
fn tracecheck() {
    let given = |rest| format!("1 2 1 0 0; 2 1 -2 0 0; 3 -1 2 0 0; 4 -1 -2 0 0; {rest}");
    expect(
        Format::TraceCheck,
        &[
            (&given("5 1 0 2 1 0; 6 0 4 3 5 0"), "valid"),
            (&given("7 * 6 5 0; 5 * 1 2 0; 6 * 3 4 0"), "valid"),
            (&given("5 1 0 1 3 0; 6 0 4 3 5 0"), "clause 5 (line 5): it does not follow"),
            (
                &given("5 1 0 0; 6 0 4 3 5 0"),
                "clause 5 (line 5): it is not a clause of the problem",
            ),
            (&given("5 0 6 0; 6 0 5 0"), "in a cycle"),
            (&given("5 0 5 0"), "in a cycle"),
            (&given("5 0 9 0"), "antecedent 9 is not in the trace"),
            (&given("4 0 1 0"), "the same number"),
        ],
    );
}

#[test]
fn binary_proofs_are_recognised_and_checked() {
    let drat = binary("300 -1 0\nd 7 0\n-300 1 0\n300 0\n0", false);
    let lrat = binary("500 1 0 1 2 0\n500 d 1 2 0\n501 0 500 3 4 0", true);
    for (format, proof) in [(Format::BinaryDrat, drat), (Format::BinaryLrat, lrat)] {
        assert_eq!(Format::recognise(&proof, 4), format);
        assert_eq!(check(&square(), format, &proof), Ok(()));
        assert!(
            check(&square(), format, &proof[..2])
                .unwrap_err()
                .contains("byte 2: the proof is cut off")
        );
    }
}

#[test]
fn export_trims_what_strict_checkers_refuse() {
    let clauses: [&[i32]; 4] = [&[1, 2, 1], &[1, -2], &[-1, 2], &[-1, -2]];
    let certificate =
        "quod-certificate 1\nr 5 1 -1 0 0\nr 6 1 1 0 3 1 2 4 0\nd 1 5 0\nr 7 0 6 3 4 0\nunsat 7\n";
    let (mut lrat, mut drat) = (Vec::new(), Vec::new());
    for mut exporter in [Exporter::lrat(clauses, &mut lrat), Exporter::drat(clauses, &mut drat)] {
        certificate.as_bytes().chunks(7).for_each(|piece| exporter.write_all(piece).unwrap());
    }
    assert_eq!(str::from_utf8(&lrat).unwrap(), "5 1 2 0 1 0\n7 1 0 5 2 0\n7 d 5 0\n8 0 7 3 4 0\n");
    assert_eq!(str::from_utf8(&drat).unwrap(), "1 -1 0\n1 0\nd 1 2 0\nd 1 -1 0\n0\n");
}

fn random_clause(rng: &mut Rng, variables: i32, length: usize) -> Vec<i32> {
    (0..length).map(|_| rng.i32(1..=variables) * if rng.bool() { 1 } else { -1 }).collect()
}

fn is_satisfiable(clauses: &Clauses, variables: i32) -> bool {
    let holds = |row: u32, literal: &i32| (row >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
    (0..1 << variables)
        .any(|row| clauses.iter().all(|clause| clause.iter().any(|it| holds(row, it))))
}

fn line(clause: &[i32]) -> String {
    clause.iter().map(|literal| format!("{literal} ")).collect::<String>() + "0\n"
}

/// Grows a proof from whatever random steps are accepted. It may end only for a problem that has no
/// model, and often must.
#[test]
fn random_drat_steps_refute_only_what_is_unsatisfiable() {
    let mut refuted = 0;
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let mut live: Clauses =
            (0..rng.usize(12..40)).map(|_| random_clause(&mut rng, 4, 3)).collect();
        let (clauses, mut proof) = (live.clone(), String::new());
        for _ in 0..60 {
            let length = rng.usize(1..4);
            let clause = random_clause(&mut rng, 6, length);
            let longer = proof.clone() + &line(&clause);
            match check(&clauses, Format::Drat, longer.as_bytes()) {
                Ok(()) => {
                    assert!(!is_satisfiable(&clauses, 4), "seed {seed}");
                    refuted += 1;
                    break;
                }
                Err(why) if why.contains("without the empty clause") => {
                    proof = longer;
                    live.push(clause);
                }
                // The checker must never have to reject what the translator made.
                Err(why) => assert!(why.contains("follows neither"), "seed {seed}: {why}"),
            }
            if rng.u8(..8) == 0 {
                proof += &format!("d {}", line(&live.swap_remove(rng.usize(..live.len()))));
            }
        }
    }
    assert!(refuted > 20, "{refuted}");
}

/// Damaged proofs of the square are offered for a problem that lacks one of its clauses.
#[test]
fn no_damaged_proof_refutes_a_satisfiable_problem() {
    let rounds = std::env::var("QUOD_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let drat = "3 -1 0\n-3 1 0\nd 1 7 0\n3 0\n0\n";
    let lrat = "5 3 -1 0 0\n6 -3 1 0 0\n7 3 0 -6 1 2 0\n7 d 1 0\n8 0 7 6 3 4 0\n";
    let trace =
        "1 2 1 0 0\n2 1 -2 0 0\n3 -1 2 0 0\n4 -1 -2 0 0\n7 * 6 5 0\n5 1 0 1 2 0\n6 * 3 4 0\n";
    let seeds = [
        (Format::Drat, drat.into()),
        (Format::BinaryDrat, binary(drat, false)),
        (Format::Lrat, lrat.into()),
        (Format::BinaryLrat, binary(lrat, true)),
        (Format::TraceCheck, trace.into()),
    ];
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let (format, mut proof) = seeds[rng.usize(..seeds.len())].clone();
        assert!(seed > 100 || check(&square(), format, &proof).is_ok());
        for _ in 0..rng.usize(..5) {
            let (at, other) = (rng.usize(..proof.len()), proof[rng.usize(..proof.len())]);
            match rng.u8(..4) {
                0 => _ = proof.remove(at),
                1 => proof.insert(at, other),
                2 => proof[at] = other,
                _ => proof[at] = rng.u8(..),
            }
        }
        let mut clauses = square();
        clauses[rng.usize(..4)].push(9);
        for format in [format, Format::recognise(&proof, 4)] {
            assert!(check(&clauses, format, &proof).is_err(), "seed {seed}");
            _ = check(&square(), format, &proof);
        }
    }
}
