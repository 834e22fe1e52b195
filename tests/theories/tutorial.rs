//! The tutorial's program is compiled here, and its scripts are run.

#[allow(dead_code)]
mod program {
    include!("tutorial_program.rs");

    pub fn extensions() -> Vec<Extension> {
        options().extensions
    }
}

use crate::{assert_replies, configurations, replies};

const TUTORIAL: &str = include_str!("../../docs/writing-a-theory.md");

fn blocks(language: &str) -> Vec<&'static str> {
    TUTORIAL
        .split("```")
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

fn comments(script: &str) -> String {
    script.lines().filter_map(|line| Some(format!("{}\n", line.split_once(" ; ")?.1))).collect()
}

#[test]
fn the_rust_blocks_are_the_program() {
    assert_eq!(blocks("rust").join("\n"), include_str!("tutorial_program.rs"));
}

#[test]
fn the_scripts_get_the_replies_in_their_comments() {
    let [league, game] = blocks("smt2")[..] else { panic!("the tutorial has two scripts") };
    for (script, verify) in [(league, true), (game, false)] {
        for options in configurations(&program::extensions(), verify) {
            assert_replies(&options, script, &comments(script));
        }
    }
}

#[test]
fn a_theory_without_a_checker_is_named_and_never_verified() {
    let options = &configurations(&program::extensions(), true)[0];
    for script in ["(assert (beats rock paper))", "(assert (beats paper rock))"] {
        let reply = replies(options, &format!("{script} (check-sat)"));
        assert!(reply.contains("error") && reply.contains("game"), "{reply}");
    }
}

#[test]
fn a_finite_sort_has_no_more_values_than_it_declares() {
    let script = "(declare-const a Hand) (declare-const b Hand) (declare-const c Hand)
        (declare-fun next (Hand) Hand)
        (assert (distinct a b c)) (check-sat)
        (assert (distinct a b c (next a))) (check-sat)";
    for options in configurations(&program::extensions(), false) {
        assert_replies(&options, script, "sat\nunsat\n");
    }
}
