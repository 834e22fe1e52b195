//! Arithmetic where the approximate simplex is misled, and where theories share many terms.

use crate::quod_reading;

/// The replies to a script, verified, and the counter of this name.
fn solve(script: &str, counter: &str) -> (String, u64) {
    let reply = quod_reading(&["--verify", "--stats", "--set", "simplify.substitute=0"], script);
    let mut words = reply.err.split_whitespace().skip_while(|word| !word.contains(counter));
    let count = words.nth(1).and_then(|count| count.parse().ok());
    (reply.out.clone(), count.unwrap_or_else(|| panic!("no {counter}: {reply:?}")))
}

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

const REALS: &str = "(declare-const x Real) (declare-const y Real)";

#[test]
fn exact_numbers_take_over_when_floats_or_residues_mislead() {
    let (prime, huge) = ((1u64 << 61) - 1, format!("1{}", "0".repeat(400)));
    let cases = [
        // The floats of the two bounds are equal, and their order decides.
        (format!("(>= x {huge}) (>= y 1) (<= (+ x y) (+ {huge} 2))"), "sat\n"),
        // The coefficient has the residue zero.
        (format!("(<= y 0) (>= (+ (* {prime} x) y) 1)"), "sat\n"),
        // The bounds have one residue.
        (format!("(<= x 0) (<= y 0) (>= (+ x y) {prime})"), "unsat\n"),
    ];
    let mut fallbacks = 0;
    for (bounds, expected) in cases {
        let script = format!("{REALS} (assert (and {bounds})) (check-sat)");
        let (answer, count) = solve(&script, "exact-fallbacks");
        assert_eq!(answer, expected, "{bounds}");
        fallbacks += count;
    }
    assert!(fallbacks >= 2, "{fallbacks}");
}

#[test]
fn shared_sums_are_moved_apart_without_search() {
    let bounds = each(100, |n| {
        format!("(declare-const x{n} Real) (assert (< {n} (g (+ 1 x{n})) {}))", n + 1)
    });
    let script = format!("(declare-fun g (Real) Real) {bounds} (check-sat)");
    assert_eq!(solve(&script, "final_checks"), ("sat\n".to_string(), 1));
}

#[test]
fn a_distinct_that_the_formula_does_not_need_false_is_left_alone() {
    let (reals, names) =
        (each(60, |n| format!("(declare-const x{n} Real)")), each(60, |n| format!(" x{n}")));
    let script = format!(
        "{reals} (declare-const p Bool) (declare-const q Bool)
         (assert (< {names})) (assert (or p q (distinct {names}))) (check-sat)"
    );
    assert_eq!(solve(&script, "final_checks"), ("sat\n".to_string(), 1));
}
