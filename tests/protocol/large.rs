//! Large input, at sizes that would still overflow a recursive pass or stall an exponential one.

use crate::large_cases::{CASES, first_words};
use crate::run_file;

#[test]
fn each_case_gets_its_answers() {
    for case in CASES {
        let size = match case.size {
            1_000_000 => 100_000,
            200_000 | 20_000 | 10_000 => case.size / 10,
            size => size,
        };
        let (replies, _) = run_file((case.text)(size));
        assert_eq!(first_words(&replies), case.answers, "{size} {}: {replies:.200}", case.name);
    }
}

#[test]
fn a_deep_term_is_echoed_and_evaluated() {
    let term = format!("{}true{}", "(not ".repeat(100_001), ")".repeat(100_001));
    let (replies, _) = run_file(format!("(check-sat) (get-value ({term}))"));
    assert!(replies == format!("sat\n(({term} false))\n"));
}
