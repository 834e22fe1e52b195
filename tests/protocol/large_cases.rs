//! Inputs that are extreme in one way each. The tests run them at a fraction of their size, and the
//! benchmark `large_input` at all of it.

pub struct Case {
    pub name: &'static str,
    /// The full size, in the unit that the name says.
    pub size: usize,
    pub text: fn(usize) -> String,
    /// The first word of each reply.
    pub answers: &'static str,
}

const REALS: &str =
    "(declare-const x Real) (declare-const y Real) (declare-const p Bool) (declare-const q Bool)\n";
const INTEGERS: &str = "(declare-const m Int) (declare-const n Int)";

#[rustfmt::skip]
pub const CASES: [Case; 17] = [
    Case { name: "levels of not", size: 1_000_000, answers: "sat unsat", text: |size| {
        query(&nest("(not (not ", "p", "))", size / 2), "(not p)")
    }},
    Case { name: "levels of and and or", size: 1_000_000, answers: "sat unsat", text: |size| {
        query(&nest("(and p (or q ", "(< x 0)", "))", size / 2), "(not q) (> x 0)")
    }},
    Case { name: "levels of +", size: 1_000_000, answers: "sat unsat", text: |size| {
        query(&format!("(= y {})", nest("(+ 1 ", "x", ")", size)), &format!("(< (- y x) {size})"))
    }},
    Case { name: "levels of ite", size: 1_000_000, answers: "sat unsat", text: |size| {
        query(&format!("(< {} 0)", nest("(ite p x (ite q y ", "1", "))", size / 2)), "(> x 0) (> y 0)")
    }},
    Case { name: "levels of a function", size: 1_000_000, answers: "sat unsat", text: |size| {
        let formula = format!("(distinct a {})", nest("(f ", "a", ")", size));
        format!("(declare-sort U 0) (declare-const a U) (declare-fun f (U) U) {}", query(&formula, "(= (f a) a)"))
    }},
    Case { name: "levels of bvadd and bvneg", size: 1_000_000, answers: "sat unsat", text: |size| {
        let formula = format!("(= w {})", nest("(bvadd #x01 (bvneg ", "v", "))", size / 4 * 2));
        format!("(declare-const v (_ BitVec 8)) (declare-const w (_ BitVec 8)) {}", query(&formula, "(distinct v w)"))
    }},
    Case { name: "levels of abs", size: 200_000, answers: "sat unsat", text: |size| {
        format!("{INTEGERS} {}", query(&format!("(= m {})", nest("(abs (- ", "n", "))", size / 2)), "(< m 0)"))
    }},
    Case { name: "rows in a table of ite", size: 200_000, answers: "sat unsat", text: |size| {
        let rows = each(size, |row| format!("(ite (= n {row}) {} ", row + 1));
        format!("{INTEGERS} {}", query(&format!("(= m {rows}0{})", ")".repeat(size)), "(< m 0)"))
    }},
    Case { name: "nested lets", size: 200_000, answers: "sat unsat", text: |size| {
        let lets = each(size, |n| format!("(let ((v{} (+ v{n} 1))) ", n + 1));
        query(&format!("(let ((v0 x)) {lets}(< v{size} 0){})", ")".repeat(size)), &format!("(>= x (- {size}))"))
    }},
    Case { name: "nested definitions", size: 200_000, answers: "sat unsat", text: |size| {
        let definitions = each(size, |n| format!("(define-fun f{} ((a Real)) Real (+ (f{n} a) 1))\n", n + 1));
        let query = query(&format!("(< (f{size} x) 0)"), &format!("(>= x (- {size}))"));
        format!("(define-fun f0 ((a Real)) Real a) {definitions} {query}")
    }},
    Case { name: "doublings of a sum", size: 300, answers: "sat unsat", text: |size| {
        query(&nest("(let ((x (+ x x))) ", "(> x 1)", ")", size), "(<= x 0)")
    }},
    Case { name: "doublings of a formula", size: 300, answers: "sat unsat", text: |size| {
        query(&nest("(let ((p (and (or p q) (or p (not q))))) ", "p", ")", size), "(not p)")
    }},
    Case { name: "distinct elements", size: 20_000, answers: "sat unsat", text: |size| {
        format!("(declare-sort U 0) {}", distinct("U", size))
    }},
    Case { name: "distinct reals", size: 20_000, answers: "sat unsat", text: |size| distinct("Real", size) },
    Case { name: "digits in numerals", size: 10_000, answers: "sat unsat", text: |size| {
        let (sevens, threes) = ("7".repeat(size), "3".repeat(size));
        query(&format!("(and (= (* {sevens} x) {threes}) (< 0.{threes} y x))"), "(distinct (* 7 x) 3)")
    }},
    Case { name: "coefficients at the edges of a word", size: 300, answers: "sat unsat", text: |size| {
        let edge = |n: usize| (1u128 << 63) - 2 + n as u128 % 4;
        let declarations = each(size + 1, |n| format!("(declare-const v{n} Real)"));
        let steps = each(size, |n| format!("(< (* (- {}) v{}) (* (- {}) v{n}))", edge(n), n + 1, edge(n + 1)));
        format!("{declarations} {}", query(&format!("(and (> v0 0) {steps})"), &format!("(< v{size} 0)")))
    }},
    Case { name: "variables claimed in DIMACS", size: 2_000_000_000, answers: "s v", text: |size| {
        format!("p cnf {size} 2\n1 -{size} 0\n{size} 0\n")
    }},
];

/// Asks whether the formula can hold, and then whether it can under assumptions that contradict it.
fn query(formula: &str, assumptions: &str) -> String {
    format!("{REALS}(assert {formula})\n(check-sat)\n(check-sat-assuming ({assumptions}))\n")
}

fn distinct(sort: &str, size: usize) -> String {
    let declarations = each(size, |n| format!("(declare-const c{n} {sort})\n"));
    let formula = format!("(distinct {})", each(size, |n| format!("c{n} ")));
    format!("{declarations} {}", query(&formula, &format!("(= c0 c{})", size - 1)))
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

/// The first word of each line, to compare with [`Case::answers`].
pub fn first_words(replies: &str) -> String {
    replies.lines().filter_map(|line| line.split(' ').next()).collect::<Vec<_>>().join(" ")
}
