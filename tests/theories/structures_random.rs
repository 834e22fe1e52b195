//! Random scripts of arrays and datatypes: the tuned deciders against the reference ones.

use fastrand::Rng;
use quod::{Deciders, Options};

use crate::replies;
use crate::structures_trusted::{arrays, datatypes};

const DECLARATIONS: &str = "
    (declare-datatypes ((Flag 0) (List 0))
        (((off) (on (level Bool))) ((nil) (cons (head Int) (tail List)))))
    (declare-fun size (List) Int) (declare-fun total ((Array Int Int)) Int)";

/// Each sort, and the ways to make a term of it. A digit stands for a term of the sort at that position.
const GRAMMAR: [(&str, &[&str]); 7] = [
    (
        "Bool",
        &[
            "(= 1 1)",
            "(< 1 1)",
            "(= 2 2)",
            "(= 3 3)",
            "(= 4 4)",
            "(= 5 5)",
            "(= 6 6)",
            "(not 0)",
            "(or 0 0)",
            "(is-nil 3)",
            "(is-on 4)",
            "(level 4)",
        ],
    ),
    ("Int", &["(select 2 1)", "(head 3)", "(size 3)", "(total 2)", "(- 1)", "(ite 0 1 1)"]),
    ("(Array Int Int)", &["(store 2 1 1)", "(store 2 1 1)", "(ite 0 2 2)"]),
    ("List", &["(cons 1 3)", "(tail 3)", "nil", "(select 5 4)"]),
    ("Flag", &["off", "(on 0)", "(select 6 0)"]),
    ("(Array Flag List)", &["(store 5 4 3)"]),
    ("(Array Bool Flag)", &["(store 6 0 4)"]),
];

fn term(rng: &mut Rng, sort: usize, depth: u32) -> String {
    if depth == 0 || sort != 0 && rng.u32(..3) == 0 {
        return format!("c{sort}.{}", rng.u32(..2));
    }
    let form = rng.choice(GRAMMAR[sort].1).unwrap();
    let expand = |character: char| match character.to_digit(10) {
        Some(sort) => term(rng, sort as usize, depth - 1),
        None => character.to_string(),
    };
    form.chars().map(expand).collect()
}

fn script(rng: &mut Rng) -> String {
    let mut script = DECLARATIONS.to_string();
    for (number, (sort, _)) in GRAMMAR.iter().enumerate() {
        script += &format!("(declare-const c{number}.0 {sort}) (declare-const c{number}.1 {sort})");
    }
    for command in ["(push 1)", "(push 1)", "(pop 1)", "(pop 1)"] {
        for _ in 0..rng.u32(1..5) {
            script += &format!("\n(assert {})", term(rng, 0, 4));
        }
        script += &format!("\n(check-sat) {command}");
    }
    script
}

#[test]
fn tuned_and_reference_deciders_agree_and_are_verified() {
    let mut tuned = Options::default();
    tuned.verify = true;
    let (mut reference, mut plain) = (tuned.clone(), tuned.clone());
    reference.extensions = vec![arrays(Deciders::Reference), datatypes(Deciders::Reference)];
    for entry in tuned.tuning.entries() {
        if ["array.", "datatype.", "search.resume"].iter().any(|it| entry.name.starts_with(it)) {
            plain.tuning.set(&entry.name, 0).unwrap();
        }
    }
    let mut counts = [0; 2];
    for seed in 0..300 {
        let script = script(&mut Rng::with_seed(seed));
        let expected = replies(&reference, &script);
        for answer in expected.lines() {
            assert!(answer == "sat" || answer == "unsat", "{expected} on:\n{script}");
            counts[usize::from(answer == "sat")] += 1;
        }
        assert_eq!(replies(&tuned, &script), expected, "{script}");
        assert_eq!(replies(&plain, &script), expected, "{script}");
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}
