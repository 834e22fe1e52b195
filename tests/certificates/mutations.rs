//! Attempts to fool the checker. A damaged certificate may still be right, but it may never prove
//! another answer, and the checker may never panic.

use fastrand::Rng;
use quod::{Answer, Options};

use crate::problems;
use crate::solving::{audit, rounds, solve};

type Lines = Vec<Vec<String>>;

/// Changes the word at a place, or its line.
type Mutation = fn(&mut Rng, &mut Lines, usize, usize);

const MUTATIONS: [(&str, Mutation); 10] = [
    ("a dropped step", |_, lines, line, _| _ = lines.remove(line)),
    ("a cut-off file", |_, lines, line, word| {
        lines.truncate(line + 1);
        lines[line].truncate(word);
    }),
    ("a flipped literal", |_, lines, line, word| change(&mut lines[line][word], |number| -number)),
    ("a changed coefficient", |rng, lines, line, _| {
        lines[line].last_mut().into_iter().for_each(|word| change(word, |it| it + rng.i64(1..3)));
    }),
    ("a cycle", |_, lines, line, word| {
        lines[line][word] = lines[line].get(1).cloned().unwrap_or_default()
    }),
    ("a forward reference", |rng, lines, line, _| {
        let later = rng.usize(line..lines.len());
        lines[line..=later].rotate_left(1);
    }),
    ("a reused name", |rng, lines, line, word| {
        change(&mut lines[line][word], |it| it - rng.i64(1..4))
    }),
    ("a dropped word", |_, lines, line, word| _ = lines[line].remove(word)),
    ("a word from elsewhere", |rng, lines, line, word| {
        let other = &lines[rng.usize(..lines.len())];
        lines[line][word] = rng.choice(other).cloned().unwrap_or_default();
    }),
    ("a RAT step without hints", |_, lines, line, _| {
        let clause = lines[line].iter().skip(1).take_while(|word| *word != "0").map(String::as_str);
        lines[line] = ["x"].into_iter().chain(clause).chain(["0", "0"]).map(String::from).collect();
    }),
];

fn change(word: &mut String, how: impl FnOnce(i64) -> i64) {
    if let Ok(number) = word.parse::<i32>() {
        *word = how(number.into()).to_string();
    }
}

fn mutate(rng: &mut Rng, certificate: &str, kind: usize) -> String {
    let words = |line: &str| line.split(' ').map(String::from).collect();
    let mut lines: Lines = certificate.lines().map(words).collect();
    let line = rng.usize(..lines.len());
    let word = rng.usize(..lines[line].len());
    MUTATIONS[kind].1(rng, &mut lines, line, word);
    lines.iter().map(|line| line.join(" ") + "\n").collect()
}

/// A problem that differs from this one in one line, and has other answers, with those answers.
fn neighbour(rng: &mut Rng, problem: &str, answers: &[Answer]) -> Option<(String, Vec<Answer>)> {
    let lines: Vec<&str> = problem.lines().collect();
    (0..20).find_map(|_| {
        let at = rng.usize(1..lines.len());
        let changed = match lines[at].strip_prefix("(assert ") {
            Some(rest) => format!("(assert (not {rest})"),
            None if lines[at].ends_with(" 0") => {
                format!("{} 0", ["1 -1", "1", "-2"][rng.usize(..3)])
            }
            None => return None,
        };
        let other = [&lines[..at], &[&changed], &lines[at + 1..]].concat().join("\n");
        let its_answers = solve(&other, &Options::default(), false).answers;
        (its_answers != answers).then_some((other, its_answers))
    })
}

fn problem(seed: u64) -> String {
    if seed.is_multiple_of(4) { problems::cnf(seed) } else { problems::script(seed, seed % 4 == 1) }
}

#[test]
fn no_certificate_proves_a_wrong_answer() {
    let (mut rejected, mut neighbours) = ([0; MUTATIONS.len()], 0);
    for seed in rounds(60) {
        let (mut rng, problem) = (Rng::with_seed(seed), problem(seed));
        let solved = solve(&problem, &Options::default(), true);
        let other = neighbour(&mut rng, &problem, &solved.answers);
        if let Some((other, _)) = &other {
            assert!(audit(other, &solved.certificate).is_err(), "seed {seed}");
            neighbours += 1;
        }
        for kind in (0..MUTATIONS.len()).cycle().take(40) {
            let mutant = mutate(&mut rng, &solved.certificate, kind);
            let name = MUTATIONS[kind].0;
            match audit(&problem, &mutant) {
                Ok(answers) => assert_eq!(answers, solved.answers, "seed {seed}: {name}"),
                Err(_) => rejected[kind] += 1,
            }
            if let Some((other, truth)) = &other {
                let audited = audit(other, &mutant);
                assert!(
                    audited.ok().is_none_or(|answers| answers == *truth),
                    "seed {seed}: {name}"
                );
            }
        }
    }
    assert!(
        neighbours > 20 && rejected.iter().all(|&count| count > 20),
        "{neighbours} {rejected:?}"
    );
}

#[test]
fn damaged_bytes_get_an_error_or_the_right_answer() {
    for seed in rounds(60) {
        let (mut rng, problem) = (Rng::with_seed(seed), problem(seed));
        let solved = solve(&problem, &Options::default(), true);
        for _ in 0..30 {
            let mut bytes = solved.certificate.clone().into_bytes();
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(..bytes.len());
                let pieces: [&[u8]; 8] =
                    [b"", b"%", b"\n", b" 0", b"/0", b"-", b"99999999999999999999", &[rng.u8(..)]];
                bytes.splice(at..at + rng.usize(..2), pieces[rng.usize(..8)].iter().copied());
            }
            let audited = audit(&problem, bytes);
            assert!(audited.ok().is_none_or(|answers| answers == solved.answers), "seed {seed}");
        }
    }
}
