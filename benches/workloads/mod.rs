//! Generated problems, each of which spends its time in one part of the solver.
#![allow(dead_code, reason = "each benchmark uses some")]

use std::fmt::Write;

use fastrand::Rng;

/// A factor for the sizes of the long benchmarks, from `QUOD_BENCH_SCALE`.
pub fn scaled(size: usize) -> usize {
    let scale = std::env::var("QUOD_BENCH_SCALE").ok().and_then(|text| text.parse().ok());
    ((size as f64 * scale.unwrap_or(1.0)) as usize).max(1)
}

fn declarations(count: usize, sort: &str) -> String {
    (0..count).map(|index| format!("(declare-const x{index} {sort})\n")).collect()
}

/// Random clauses of three literals, as many as make them hardest. In DIMACS.
pub fn random_cnf(variables: usize) -> String {
    let (mut rng, clauses) = (Rng::with_seed(1), variables * 426 / 100);
    let mut text = format!("p cnf {variables} {clauses}\n");
    for _ in 0..clauses {
        for _ in 0..3 {
            _ = write!(text, "{}{} ", if rng.bool() { "-" } else { "" }, rng.usize(1..=variables));
        }
        text += "0\n";
    }
    text
}

/// Many short disjunctions of linear atoms: a long text with an easy answer.
pub fn shallow_arithmetic(assertions: usize) -> String {
    let (mut rng, variables) = (Rng::with_seed(2), assertions.max(2));
    let mut text = declarations(variables, "Real");
    for _ in 0..assertions {
        let [a, b, c] = [(); 3].map(|()| rng.usize(..variables));
        let (factor, bound) = (rng.u32(2..9), rng.u32(1..1000));
        _ = writeln!(
            text,
            "(assert (let ((s (+ x{a} (* {factor} x{b})))) (or (<= s {bound}.5) (< x{c} s))))"
        );
    }
    text + "(check-sat)\n"
}

/// Equalities that each define a variable by all before it, so that substitution has work to do.
pub fn chained_equalities(variables: usize) -> String {
    let mut text = declarations(2 * variables, "Real");
    for index in 1..variables {
        let (before, fresh) = (index - 1, variables + index);
        _ = writeln!(
            text,
            "(assert (= x{index} (ite (< x{fresh} 0) (+ x{before} 1) (- x{before} x{fresh}))))"
        );
    }
    text + "(assert (< x0 x1))(check-sat)\n"
}

/// A conjunction of inequalities over all variables: pivots, and no Boolean search.
pub fn dense_inequalities(variables: usize) -> String {
    let mut rng = Rng::with_seed(3);
    let mut text = declarations(variables, "Real");
    for _ in 0..2 * variables {
        let sum: String =
            (0..variables).map(|x| format!(" (* {} x{x})", rng.i32(-20..=20))).collect();
        _ = writeln!(text, "(assert (<= (+{sum}) {}))", rng.i32(-50..100));
    }
    text + "(check-sat)\n"
}

/// Random clauses of equalities between applications of one function.
pub fn random_congruences(constants: usize) -> String {
    let mut rng = Rng::with_seed(4);
    let mut text = "(declare-sort U 0)(declare-fun f (U U) U)\n".to_owned();
    text += &declarations(constants, "U");
    let values = constants / 2;
    for (a, b) in (0..constants).flat_map(|a| (0..constants).map(move |b| (a, b))) {
        let choices: String = (0..values)
            .map(|_| format!(" (= (f x{a} x{b}) x{})", rng.usize(..constants)))
            .collect();
        _ = writeln!(
            text,
            "(assert (and (or{choices}) (= (f (f x{a} x{b}) x{a}) (f x{b} (f x{a} x{b})))))"
        );
    }
    let all: String = (0..constants).map(|x| format!(" x{x}")).collect();
    text + &format!("(assert (distinct{all}))(check-sat)\n")
}
