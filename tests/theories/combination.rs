//! Random incremental scripts over two theories from outside, arithmetic and functions. The oracle
//! is the same script with the theories' symbols uninterpreted, and their axioms spelt out.
//!
//! `QUOD_COMBINATION_SCRIPTS` sets how many are run.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use quod::theory::*;

use crate::{assert_replies, configurations, replies, strict_order};

/// Two colours, and two functions to them with no axioms. It gives neither values nor subsets, and
/// leaves the size of its sort to the adapter.
struct Colours;

impl Predicate for Colours {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        Ok(Classes::of(query)?.conflict().map_or(Verdict::consistent(), Verdict::from))
    }
}

impl SmallChecker for Colours {
    fn name(&self) -> &str {
        "colours"
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let apart = claim.hypotheses.iter().filter(|literal| !literal.is_positive());
        let pairs: BTreeSet<_> = apart.map(|literal| claim.terms.args(literal.atom())).collect();
        let terms: BTreeSet<_> = pairs.iter().copied().flatten().collect();
        (pairs.len() == 3 && terms.len() == 3).then_some(()).ok_or(Objection::new("no triangle"))
    }

    fn check_model(&self, found: &Interpretation) -> Result<(), Objection> {
        let is_colour = |sort| &*found.terms.sort_info(sort).name == "Colour";
        let is_third =
            |value: &Value| matches!(*value, Value::Element(sort, 2..) if is_colour(sort));
        let has_third = found.values.iter().any(|(_, value)| is_third(value));
        (!has_third).then_some(()).ok_or(Objection::new("a third colour"))
    }
}

fn colours() -> Extension {
    let declare = |signature: &mut Signature| {
        let colour = signature.finite_sort("Colour", 2);
        signature.symbol("shade", &[SortId::REAL], colour);
        signature.symbol("lamp", &[SortId::BOOL], colour);
    };
    Extension::predicate("colours", declare, || Colours).checked_by(Colours)
}

const DECLARATIONS: &str = "(declare-const x Real) (declare-const y Real) (declare-const p Bool)
(declare-const c Colour) (declare-const d Colour) (declare-fun f (Real) Real)
(declare-fun g (Colour) Colour) (declare-fun w (Colour) Real) (declare-fun q (Bool Real) Bool)\n";
const ORDERED: [&str; 4] = ["x", "y", "(f x)", "(+ y 1)"];
const REALS: [&str; 7] = ["(f y)", "(w c)", "(w (shade x))", "0", "1", "(* 2 x)", "(ite p x y)"];
const COLOURS: [&str; 8] = [
    "c",
    "d",
    "(g c)",
    "(shade x)",
    "(shade (f y))",
    "(lamp (not p))",
    "(lamp (< x y))",
    "(ite (before x y) c d)",
];

fn axioms() -> String {
    let mut text = "(declare-sort Colour 0) (declare-fun before (Real Real) Bool)
        (declare-fun shade (Real) Colour) (declare-fun lamp (Bool) Colour)
        (declare-const k0 Colour) (declare-const k1 Colour)\n"
        .to_string()
        + DECLARATIONS;
    COLOURS.iter().for_each(|it| _ = writeln!(text, "(assert (or (= {it} k0) (= {it} k1)))"));
    for a in ORDERED {
        _ = writeln!(text, "(assert (not (before {a} {a})))");
        for (b, c) in ORDERED.iter().flat_map(|b| ORDERED.map(|c| (b, c))) {
            _ = writeln!(text, "(assert (=> (before {a} {b}) (before {b} {c}) (before {a} {c})))");
        }
    }
    text
}

fn literal(rng: &mut Rng) -> String {
    let [a, b] = [(); 2].map(|()| ORDERED[rng.usize(..4)]);
    let [r, s] =
        [(); 2].map(|()| if rng.bool() { ORDERED[rng.usize(..4)] } else { REALS[rng.usize(..7)] });
    let [c, d, e] = [(); 3].map(|()| COLOURS[rng.usize(..8)]);
    let atom = match rng.u8(..14) {
        0..4 => format!("(before {a} {b})"),
        4..7 => format!("(<= {r} {s})"),
        7 => format!("(= {r} {s})"),
        8..11 => format!("(= {c} {d})"),
        11 => format!("(q (before {a} {b}) {r})"),
        12 => format!("(distinct {r} {s} {a})"),
        _ => format!("(distinct {c} {d} {e})"),
    };
    if rng.u8(..5) < 2 { format!("(not {atom})") } else { atom }
}

fn commands(rng: &mut Rng) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for _ in 0..16 {
        _ = match rng.u8(..12) {
            0..2 => {
                depth += 1;
                writeln!(text, "(push 1)")
            }
            2..4 if depth > 0 => {
                depth -= 1;
                writeln!(text, "(check-sat) (pop 1)")
            }
            4 => writeln!(text, "(check-sat-assuming ({} {}))", literal(rng), literal(rng)),
            5..8 if depth > 0 => writeln!(text, "(assert {})", literal(rng)),
            8 => writeln!(text, "(check-sat)"),
            _ => writeln!(text, "(assert (or {} {}))", literal(rng), literal(rng)),
        };
    }
    text + "(check-sat)\n"
}

#[test]
fn every_engine_agrees_with_the_axioms_and_is_verified() {
    let count = std::env::var("QUOD_COMBINATION_SCRIPTS").map_or(8, |text| text.parse().unwrap());
    let all = configurations(&[strict_order::extension(), colours()], true);
    let (mut sat, mut unsat) = (0, 0);
    for seed in 0..count {
        let commands = commands(&mut Rng::with_seed(seed));
        let expected = replies(&quod::Options::default(), &(axioms() + &commands));
        assert!(expected.lines().all(|line| line == "sat" || line == "unsat"), "{expected}");
        sat += expected.lines().filter(|&line| line == "sat").count();
        unsat += expected.lines().filter(|&line| line == "unsat").count();
        for options in &all {
            assert_replies(options, &format!("{DECLARATIONS}{commands}"), &expected);
        }
    }
    println!("{sat} sat and {unsat} unsat, in each of {} configurations", all.len());
    assert!(sat.min(unsat) * 8 > sat + unsat, "{sat} sat and {unsat} unsat");
}
