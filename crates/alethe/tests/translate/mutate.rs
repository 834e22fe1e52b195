//! Whatever is done to a proof, the importer does not panic, and refutes no satisfiable problem.

use quod_alethe::Reproof;

use crate::{check, check_with};

const DEFINITION: &str = "(define-fun d ((u Real)) Real (+ u 1))";
const ASSERTIONS: [&str; 3] = ["(or (< (d x) y) (= a b))", "(<= y x)", "(not (= (f a) (f b)))"];
const PROOF: &str = "( assume h0 ( = d ( lambda ( ( u Real ) ) ( + u 1 ) ) ) )
( assume h1 ( or ( ! ( < ( d x ) y ) :named @l ) ( = a b ) ) )
( assume h2 ( let ( ( w y ) ) ( <= w x ) ) )
( assume h3 ( not ( ! ( = ( f a ) ( f b ) ) :named @e ) ) )
( define-fun @g ( ) Bool ( >= x y ) )
( step t1 ( cl @l ( = a b ) ) :rule or :premises ( h1 ) )
( step t2 ( cl ( = ( <= y x ) @g ) ) :rule hole :args ( \"text\" |a b| ) )
( step t3 ( cl ( not ( <= y x ) ) @g ) :rule equiv1 :premises ( t2 ) )
( step t4 ( cl ( not @l ) ( not @g ) ) :rule la_generic :args ( 1/1 1.0 ) )
( anchor :step t5 )
( assume t5.a ( = a b ) )
( step t5.t ( cl @e ) :rule cong :premises ( t5.a ) )
( step t5 ( cl ( not ( = a b ) ) @e ) :rule subproof :discharge ( t5.a ) )
( step t6 ( cl ) :rule resolution :premises ( t1 t4 t3 h2 t5 h3 ) )";

fn problem(assertions: &[&str]) -> String {
    assertions.iter().fold(DEFINITION.into(), |text, each| format!("{text} (assert {each})"))
}

fn mutant(random: &mut fastrand::Rng, proof: &str) -> Vec<u8> {
    let mut words: Vec<&str> = proof.split_whitespace().collect();
    let odd =
        ["true", "false", "0", "-1/0", "/", "*", "ite", "distinct", "xor", "!", "|", ";", "()"];
    for _ in 0..random.usize(1..4) {
        let [here, there] = [(); 2].map(|()| random.usize(..words.len()));
        // Most changes keep the parentheses balanced, to reach beyond the reader.
        if ["(", ")"].contains(&words[here]) && random.u8(..8) > 0 {
            continue;
        }
        match random.u8(..5) {
            0 => _ = words.remove(here),
            1 => words.insert(here, words[there]),
            2 => words[here] = odd[random.usize(..odd.len())],
            _ => words[here] = words[there],
        }
    }
    let mut bytes = words.join(" ").into_bytes();
    let place = random.usize(..bytes.len());
    match random.u8(..20) {
        0 => bytes.truncate(place),
        1 => bytes[place] = random.u8(..),
        _ => {}
    }
    bytes
}

#[test]
fn no_mutant_refutes_a_satisfiable_problem() {
    let count = std::env::var("QUOD_MUTANTS").map_or(3000, |count| count.parse().unwrap());
    check(&problem(&ASSERTIONS), PROOF).unwrap();
    // Each problem is satisfiable, and its proof is right but for one step.
    let weakened = [
        (
            problem(&[ASSERTIONS[0], "(<= x y)", ASSERTIONS[2]]),
            PROOF.replace("<= y x", "<= x y").replace("<= w x", "<= x w"),
        ),
        (
            problem(&[ASSERTIONS[0], ASSERTIONS[1], "(not (= (f a) (f c)))"]),
            PROOF.replace("f b", "f c"),
        ),
        (problem(&ASSERTIONS).replace("+ u 1", "- u 1"), PROOF.replace("+ u 1", "- u 1")),
        (problem(&ASSERTIONS[..2]), PROOF.to_string()),
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..count {
        let (problem, proof) = &weakened[random.usize(..weakened.len())];
        let mutant = mutant(&mut random, proof);
        let outcome = check_with(problem, &mutant, Reproof::Satisfiable);
        assert!(outcome.is_err(), "{}", String::from_utf8_lossy(&mutant));
    }
}

#[test]
fn no_command_can_be_left_out() {
    let lines: Vec<&str> = PROOF.lines().collect();
    // The first line only repeats a definition.
    for left_out in 1..lines.len() {
        let proof = [&lines[..left_out], &lines[left_out + 1..]].concat().join("\n");
        assert!(check(&problem(&ASSERTIONS), &proof).is_err(), "{}", lines[left_out]);
    }
}
